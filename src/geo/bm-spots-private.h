#pragma once

#include "geo/bm-places.h"
#include "geo/bm-site-private.h"

/* A site or a group of sites, before it has a unique name. */
typedef struct
{
  BmSite site;
  const char *key; /* the folded name */
  guint64 n_documents;
  const BmSite *area; /* (nullable) the country or region that it stands for */
  gboolean derived;   /* the name is ours, and gives way to a namesake from the file */
} BmSpot;

/* Spots, and the spot of each item that they were made from. */
typedef struct
{
  GArray *spots;
  guint32 *spot_of_item;
  GStringChunk *strings;
} BmSpots;

void bm_spots_free (BmSpots *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmSpots, bm_spots_free)

static inline BmSpot *
bm_spots_at (const BmSpots *self, guint index)
{
  return &g_array_index (self->spots, BmSpot, index);
}

/* Copies @name and sets the key. */
void bm_spots_rename (BmSpots *self, BmSpot *spot, const char *name);

/* Sites that share a name and nearly a position become one spot. The spots' order does not depend
 * on that of the sites, whose strings they borrow. Returns: (transfer full) */
BmSpots *bm_spots_merge (const BmSite *sites, guint n_sites);

/* Gives each spot a name that no other has. */
void bm_spots_name (BmSpots *spots, BmJob *job);

/* Groups @spots. The items of the result are those spots. For BM_GROUP_AUTO, or a grid without a
 * size, it chooses and says what it chose. Returns: (transfer full) (nullable) if nothing is to be
 * grouped */
BmSpots *bm_spots_group (
    const BmSpots *spots, guint64 n_documents, BmGroup *group, double *grid_km, BmJob *job);
