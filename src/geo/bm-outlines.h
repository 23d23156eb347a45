#pragma once

#include "geo/bm-layout.h"

/* In the order of drawing. */
typedef enum
{
  BM_LAYER_SEA,       /* one ring: the edge of the world */
  BM_LAYER_GRATICULE, /* lines */
  BM_LAYER_LAND,      /* rings, to be filled together by the even-odd rule */
  BM_LAYER_LAKES,     /* rings */
  BM_LAYER_REGIONS,   /* lines between the states and provinces of the largest countries */
  BM_LAYER_BORDERS,   /* lines between countries */
  BM_N_LAYERS,
} BmLayer;

typedef enum
{
  BM_DETAIL_COARSE, /* 1:110 million, for the whole world in a small picture */
  BM_DETAIL_FINE,   /* 1:50 million */
} BmDetail;

/* A line, or a ring, whose last point is not a copy of its first. */
typedef struct
{
  const BmPoint *points;
  guint n_points;
  BmBox bounds;
} BmOutline;

/* The base map on a layout's plane (y grows northwards), cut at its seam. Immutable. */
typedef struct _BmOutlines BmOutlines;

/* Takes some tens of milliseconds. */
BmOutlines *bm_outlines_new (const BmLayout *layout, BmDetail detail);
/* The same with the areas of @places, and without Antarctica unless many of them lie there.
 * @places: (nullable) */
BmOutlines *
bm_outlines_new_for_places (const BmLayout *layout, const BmPlaces *places, BmDetail detail);
BmOutlines *bm_outlines_ref (BmOutlines *self);
void bm_outlines_unref (BmOutlines *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmOutlines, bm_outlines_unref)

const BmOutline *bm_outlines_get_layer (const BmOutlines *self, BmLayer layer, guint *n_outlines);
/* The rings of a place's area, to be filled together by the even-odd rule. Towns, points and some
 * regions have none. Returns: (nullable) */
const BmOutline *bm_outlines_get_area (const BmOutlines *self, guint place, guint *n_rings);
/* The box around the sea. */
BmBox bm_outlines_get_bounds (const BmOutlines *self);
