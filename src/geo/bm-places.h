#pragma once

#include "base/bm-job.h"
#include "geo/bm-site.h"

typedef enum
{
  BM_GROUP_AUTO,
  BM_GROUP_NONE,
  BM_GROUP_TOWN,
  BM_GROUP_REGION,
  BM_GROUP_COUNTRY,
  BM_GROUP_GRID,
  /* Regions or towns in the countries that the corpus is mostly about, and countries elsewhere. */
  BM_GROUP_MIXED,
} BmGroup;

typedef struct
{
  char *name;  /* unique among the places: "Georgia" and "Georgia, US" */
  char *label; /* the name for people to read; data has @name */
  char country[3];
  BmLatLon position;
  BmSiteKind kind;
  /* (nullable) The gazetteer's country or region that the place fills. A country has none where
   * other places divide it. */
  const BmSite *area;
} BmPlace;

/* The places of a map. Immutable; the same whatever the order of the sites. */
typedef struct
{
  /* One more follows the last, of kind BM_SITE_NONE, for the sites of that kind. */
  BmPlace *places;
  guint n_places;
  guint32 *place_of_site;
  BmGroup
      group; /* what was done; never BM_GROUP_AUTO, and BM_GROUP_MIXED only if levels are mixed */
  double grid_km;
} BmPlaces;

/* @weights (nullable) are how many documents each site holds. BM_GROUP_AUTO chooses better with
 * them: points with a document or two each cannot burst until they are grouped. @grid_km is for
 * BM_GROUP_GRID, where 0 chooses a size. */
BmPlaces *bm_places_new_weighted (const BmSite *sites,
                                  guint n_sites,
                                  const guint32 *weights,
                                  BmGroup group,
                                  double grid_km,
                                  BmJob *job,
                                  GError **error);
/* One place for each site, in the same order. The sites' names are unique, and none is of kind
 * BM_SITE_NONE. */
BmPlaces *bm_places_new_ungrouped (const BmSite *sites, guint n_sites);
BmPlaces *bm_places_ref (BmPlaces *self);
void bm_places_unref (BmPlaces *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmPlaces, bm_places_unref)

/* The place that a user means by @name, whatever its case and accents. The error names near ones.
 */
gboolean bm_places_find (const BmPlaces *self, const char *name, guint *place, GError **error);
