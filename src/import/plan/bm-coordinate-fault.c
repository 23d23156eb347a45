/* Holds a file's coordinates against its place names, to find swapped axes or a missing minus. */

#include "import/plan/bm-coordinate-fault.h"

#include "geo/bm-sphere.h"
#include "import/plan/bm-name-resolver.h"
#include "import/values/bm-coordinates.h"

/* How far from the gazetteer's point a row that is there may lie. */
#define TOWN_KM 100
#define COUNTRY_KM 1000

static gboolean
is_better (const BmSite *site, BmLatLon written, BmLatLon mended)
{
  double km = bm_distance_km (site->position, mended);

  return km < (site->kind == BM_SITE_TOWN ? TOWN_KM : COUNTRY_KM)
         && bm_distance_km (site->position, written) > MAX (3 * km, COUNTRY_KM);
}

BmCoordinateFault
bm_coordinate_fault_find (const BmPlan *plan, const BmPlaceTable *table, const GPtrArray *sample)
{
  g_autoptr (BmNameResolver) resolver = bm_name_resolver_new (plan, table, sample);
  g_autoptr (BmRow) row = bm_row_new ();
  guint n_compared = 0, n_swapped = 0, n_western = 0;

  for (guint i = 0; i < sample->len; i += bm_plan_get_stride (sample))
    {
      BmRowLocation named = { 0 };
      BmLatLon position;

      bm_row_fill (row, plan, sample->pdata[i]);
      if (!bm_row_parse_position (row, plan, &position) || !bm_coordinates_check (position)
          || !bm_name_resolver_place (resolver, row, &named))
        continue;
      n_compared++;
      n_swapped += is_better (&named.site, position, (BmLatLon){ position.lon, position.lat });
      n_western += position.lon > 0
                   && is_better (&named.site, position, (BmLatLon){ position.lat, -position.lon });
    }
  if (MAX (n_swapped, n_western) < 2)
    return BM_COORDINATES_SOUND;
  return n_swapped * 4 >= n_compared * 3    ? BM_COORDINATES_SWAPPED
         : n_western * 10 >= n_compared * 9 ? BM_COORDINATES_NO_MINUS
                                            : BM_COORDINATES_SOUND;
}
