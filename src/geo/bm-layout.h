#pragma once

#include "geo/bm-places.h"
#include "mine/bm-pattern.h"

typedef enum
{
  BM_PROJECTION_MDS,
  BM_PROJECTION_GEOGRAPHIC,
  /* For drawing a world map: MDS that also keeps the land's shapes, and north up. It is no setting.
   */
  BM_PROJECTION_UPRIGHT,
} BmProjection;

/* Places on the plane, and the mapping that carries any other position along. Immutable and
 * deterministic. A unit is about a degree in either projection. */
typedef struct _BmLayout BmLayout;

BmLayout *
bm_layout_new (const BmPlaces *places, BmProjection projection, BmJob *job, GError **error);
BmLayout *bm_layout_ref (BmLayout *self);
void bm_layout_unref (BmLayout *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmLayout, bm_layout_unref)

/* For keeping it with a corpus: names the positions and the method. (transfer full) */
char *bm_layout_make_key (const BmPlaces *places, BmProjection projection);
/* (transfer full) */
GBytes *bm_layout_save (const BmLayout *self);
/* NULL if the bytes do not fit. (transfer full) (nullable) */
BmLayout *bm_layout_load (const BmPlaces *places, BmProjection projection, GBytes *bytes);

/* One point for each place. */
const BmPoint *bm_layout_get_points (const BmLayout *self);
BmBox bm_layout_get_bounds (const BmLayout *self);
/* Whether it is an MDS layout of places all round the globe, whose edges lean. */
gboolean bm_layout_leans (const BmLayout *self);
/* The longitude at which the map is cut. */
double bm_layout_get_seam (const BmLayout *self);
BmPoint bm_layout_project (const BmLayout *self, BmLatLon position);
