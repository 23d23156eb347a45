#pragma once

#include "geo/bm-places.h"

/* Beyond this, two places are neighbours only if they share a border. */
#define BM_MAX_REACH_KM 3000

/* Which places of a map are neighbours. Safe in any thread. */
typedef struct _BmRegions BmRegions;

BmRegions *bm_regions_new (BmPlaces *places);
void bm_regions_free (BmRegions *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmRegions, bm_regions_free)

gboolean bm_regions_within_reach (const BmRegions *self, guint a, guint b);

/* Splits @places into connected parts. Writes, for each, the index of its part's first place. */
void bm_regions_split (BmRegions *self, const guint *places, guint n, guint *part_of);
