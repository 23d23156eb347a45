/* The world as it is drawn: north is nearly up, and neighbours stay neighbours. */

#include "geo/bm-areas-private.h"
#include "geo/bm-layout.h"
#include "geo/bm-sphere.h"
#include "support/bm-test.h"

/* Those come first. */
#define N_IN_NORTH_AMERICA 8

static const BmLatLon towns[] = {
  { 47.6, -122.3 }, { 34, -118.2 },   { 39.7, -105 },  { 41.9, -87.6 }, { 40.7, -74 },
  { 25.8, -80.2 },  { 53.5, -113.5 }, { 19.4, -99.1 }, { -12, -77 },    { -34.6, -58.4 },
  { 51.5, 0 },      { 40.4, -3.7 },   { 55.8, 37.6 },  { 6.5, 3.4 },    { -26.2, 28 },
  { 28.6, 77.2 },   { 39.9, 116.4 },  { 35.7, 139.7 }, { -6.2, 106.8 }, { -33.9, 151.2 },
};

static BmLayout *
lay_out (BmProjection projection, guint n)
{
  BmSite sites[G_N_ELEMENTS (towns)];
  g_autoptr (BmPlaces) places = NULL;

  for (guint i = 0; i < n; i++)
    sites[i] = (BmSite){ "", "", "", towns[i], BM_SITE_POINT };
  places = bm_places_new_ungrouped (sites, n);
  return bm_layout_new (places, projection, NULL, NULL);
}

static BmPoint
find_step (const BmLayout *layout, BmLatLon from, double north, double east)
{
  BmPoint a = bm_layout_project (layout, (BmLatLon){ from.lat - north, from.lon - east }),
          b = bm_layout_project (layout, (BmLatLon){ from.lat + north, from.lon + east });

  return (BmPoint){ b.x - a.x, b.y - a.y };
}

/* The larger of the angles, in degrees, by which north and east are off. */
static double
measure_lean (const BmLayout *layout, BmLatLon position)
{
  BmPoint north = find_step (layout, position, 2, 0), east = find_step (layout, position, 0, 2);

  return MAX (fabs (atan2 (north.x, north.y)), fabs (atan2 (east.y, east.x)))
         / BM_RADIANS_PER_DEGREE;
}

static double
measure_km (const BmLayout *layout, BmLatLon a, BmLatLon b)
{
  BmPoint from = bm_layout_project (layout, a), to = bm_layout_project (layout, b);

  return hypot (to.x - from.x, to.y - from.y) * BM_KM_PER_DEGREE;
}

static void
test_lean (void)
{
  g_autoptr (BmLayout) upright = lay_out (BM_PROJECTION_UPRIGHT, 0),
                       mds = lay_out (BM_PROJECTION_MDS, G_N_ELEMENTS (towns));
  double before = 0, after = 0;

  g_assert_true (bm_layout_leans (mds));
  for (guint i = 0; i < G_N_ELEMENTS (towns); i++)
    {
      g_assert_cmpfloat (measure_lean (upright, towns[i]), <, 22);
      before += i < N_IN_NORTH_AMERICA ? measure_lean (mds, towns[i]) / N_IN_NORTH_AMERICA : 0;
      after += i < N_IN_NORTH_AMERICA ? measure_lean (upright, towns[i]) / N_IN_NORTH_AMERICA : 0;
    }
  g_test_message ("North America leans by %.0f degrees, and not %.0f", after, before);
  g_assert_cmpfloat (after, <, 0.6 * before);
}

/* Over random pairs of nearby positions on land. */
static void
test_distances (void)
{
  g_autoptr (BmLayout) layout = lay_out (BM_PROJECTION_UPRIGHT, 0);
  g_autoptr (GRand) random = g_rand_new_with_seed (17);
  double error = 0;
  guint n = 0;

  while (n < 500)
    {
      BmLatLon a = { g_rand_double_range (random, -50, 65),
                     g_rand_double_range (random, -150, 170) },
               b = { a.lat + g_rand_double_range (random, -8, 8),
                     a.lon + g_rand_double_range (random, -8, 8) };

      if (bm_areas_find (a, BM_SITE_COUNTRY) != NULL && bm_areas_find (b, BM_SITE_COUNTRY) != NULL)
        {
          error += fabs (measure_km (layout, a, b) / bm_distance_km (a, b) - 1);
          n++;
        }
    }
  g_test_message ("mean error %.3f", error / n);
  g_assert_cmpfloat (error / n, <, 0.1);
}

/* So a filter or an append does not move the world, and one kept layout serves them all. */
static void
test_same_for_any_places (void)
{
  const BmSite site = { "", "", "", { 1, 2 }, BM_SITE_POINT };
  g_autoptr (BmPlaces) one = bm_places_new_ungrouped (&site, 1),
                       none = bm_places_new_ungrouped (NULL, 0);
  g_autoptr (BmLayout) layout = lay_out (BM_PROJECTION_UPRIGHT, G_N_ELEMENTS (towns));
  g_autoptr (GBytes) bytes = bm_layout_save (layout);
  g_autoptr (BmLayout) loaded = bm_layout_load (one, BM_PROJECTION_UPRIGHT, bytes);
  g_autofree char *key = bm_layout_make_key (one, BM_PROJECTION_UPRIGHT),
                  *other_key = bm_layout_make_key (none, BM_PROJECTION_UPRIGHT);

  g_assert_cmpstr (key, ==, other_key);
  g_assert_cmpfloat (bm_layout_get_points (loaded)->x, ==,
                     bm_layout_project (layout, site.position).x);
  g_assert_cmpfloat (bm_layout_get_seam (loaded), ==, -169);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/upright/lean", test_lean);
  g_test_add_func ("/upright/distances", test_distances);
  g_test_add_func ("/upright/same-for-any-places", test_same_for_any_places);
  return g_test_run ();
}
