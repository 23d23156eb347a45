/* Finds countries by code, and the town, region and country at a position. */

#include "geo/bm-areas-private.h"
#include "geo/bm-sphere.h"

/* Borders are drawn roughly, so a point this near a town is in that town's country. */
#define BORDER_ERROR_KM 1.5
/* Ports, reefs and offshore earthquakes belong to a country within this distance. */
#define COASTAL_KM 100.0
/* Wide enough to reach a settlement from anywhere in a desert. */
#define INLAND_KM 1000.0

typedef struct
{
  BmVector vector;
  guint entry;
} Settlement;

static int
compare_settlements (gconstpointer left, gconstpointer right)
{
  const Settlement *a = left, *b = right;

  return (a->vector.z > b->vector.z) - (a->vector.z < b->vector.z);
}

/* From south to north: the towns that points are grouped under, or with @all every settlement. */
static gpointer
load_settlements (gpointer all)
{
  GArray *settlements = g_array_new (FALSE, FALSE, sizeof (Settlement));
  const BmPackedEntry *entries = bm_geo_index_get_entries ();
  guint n = all ? bm_geo_index_get ()->n_entries : bm_geo_index_get ()->n_major;

  for (guint i = 0; i < n; i++)
    if (entries[i].kind == BM_SITE_TOWN
        && !(entries[i].flags & (all ? BM_ENTRY_COUNTY : BM_ENTRY_DISTRICT)))
      {
        Settlement settlement = {
          bm_vector_from_position (bm_packed_entry_get_position (&entries[i])), i
        };

        g_array_append_val (settlements, settlement);
      }
  g_array_sort (settlements, compare_settlements);
  return settlements;
}

typedef struct
{
  gboolean towns_only;
  const BmEntry *country; /* may be NULL */
  double km;              /* the reach, and then the distance found */
} Search;

/* Looks north and south until the latitudes alone are farther apart than the best so far. */
static const BmEntry *
find_nearest (BmLatLon position, Search *search)
{
  static GOnce towns = G_ONCE_INIT, settlements = G_ONCE_INIT;
  const GArray *array = g_once (search->towns_only ? &towns : &settlements, load_settlements,
                                GINT_TO_POINTER (!search->towns_only));
  const Settlement *all = (const Settlement *) array->data;
  BmVector vector = bm_vector_from_position (position);
  double least = pow (search->km / BM_EARTH_RADIUS_KM, 2);
  const BmEntry *best = NULL;
  int n = (int) array->len, start = 0;

  for (int high = n; start < high;)
    {
      int middle = (start + high) / 2;

      if (all[middle].vector.z < vector.z)
        start = middle + 1;
      else
        high = middle;
    }
  for (int step = 0, open = 2; open > 0; step++)
    {
      const int sides[] = { start + step, start - 1 - step };

      open = 0;
      for (guint side = 0; side < 2; side++)
        {
          const Settlement *other;
          double gap;

          if (sides[side] < 0 || sides[side] >= n)
            continue;
          other = &all[sides[side]];
          open += (other->vector.z - vector.z) * (other->vector.z - vector.z) < least;
          gap = bm_vector_gap (vector, other->vector);
          if (gap >= least
              || (search->country != NULL
                  && bm_entries_at (other->entry)->country != search->country))
            continue;
          least = gap;
          best = bm_entries_at (other->entry);
        }
    }
  search->km = BM_EARTH_RADIUS_KM * bm_gap_to_radians (least);
  return best;
}

const BmSite *
bm_gazetteer_nearest_town (BmLatLon position, double *km)
{
  Search search = { TRUE, NULL, INFINITY };
  const BmEntry *town = find_nearest (position, &search);

  if (km != NULL)
    *km = search.km;
  return bm_entry_get_site (town);
}

/* A settlement, region or country that says where @position is. */
static const BmEntry *
find_witness (BmLatLon position)
{
  Search search = { FALSE, NULL, BORDER_ERROR_KM };
  const BmEntry *nearest = find_nearest (position, &search), *area;

  if (nearest != NULL)
    return nearest;
  if ((area = bm_areas_find (position, BM_SITE_REGION)) != NULL)
    return area;
  area = bm_areas_find (position, BM_SITE_COUNTRY);
  search = (Search){ FALSE, area, area != NULL ? INLAND_KM : COASTAL_KM };
  nearest = find_nearest (position, &search);
  return nearest != NULL ? nearest : area;
}

const BmSite *
bm_gazetteer_country_at (BmLatLon position)
{
  const BmEntry *witness = find_witness (position);

  return witness != NULL ? &witness->country->site : NULL;
}

const BmSite *
bm_gazetteer_region_at (BmLatLon position)
{
  const BmEntry *witness = find_witness (position);

  return witness != NULL ? bm_entry_get_site (witness->region) : NULL;
}

const BmSite *
bm_gazetteer_find_code (const char *code, BmCodes codes)
{
  guint n_words;
  BmSpelling spelling = bm_spelling_of (code, &n_words);
  BmList list = codes == BM_CODES_FIPS && strlen (code) == 2 ? BM_LIST_FIPS : BM_LIST_CODES;

  for (const BmName *name = spelling.names; name < spelling.end; name++)
    if ((name->list == list || (name->list == BM_LIST_KEY && list == BM_LIST_CODES))
        && name->n_words == n_words
        && bm_geo_index_get_entries ()[name->value].kind == BM_SITE_COUNTRY)
      return &bm_name_get_entry (name)->site;
  return NULL;
}

const BmSite *
bm_gazetteer_find_country_word (const char *word)
{
  BmSpelling spelling = bm_spelling_of (word, NULL);

  for (const BmName *name = spelling.names; name < spelling.end; name++)
    if (name->list != BM_LIST_CODES && name->list < BM_LIST_FIPS
        && bm_geo_index_get_entries ()[name->value].kind == BM_SITE_COUNTRY
        && !(spelling.classes & (BM_WORD_VAGUE | BM_WORD_NOWHERE))
        && (name->list != BM_LIST_FOREIGN || !(spelling.classes & BM_WORD_COMMON)))
      return &bm_name_get_entry (name)->site;
  return NULL;
}
