/* The gazetteer's codes, entries and reverse geocoding. */

#include "base/bm-parallel.h"
#include "base/bm-random.h"
#include "geo/bm-areas-private.h"
#include "geo/bm-locate.h"
#include "geo/bm-sphere.h"
#include "support/bm-test.h"

static const char *
name_of (const BmSite *site)
{
  return site != NULL ? site->name : NULL;
}

static void
use_everything (guint index, guint worker, gpointer data)
{
  g_assert_true (bm_locate_name ("Peru", NULL) == bm_gazetteer_country_at ((BmLatLon){ -10, -76 }));
  g_assert_nonnull (bm_locate_outlet ("lemonde.fr"));
}

/* Runs first, so that the threads race to load it. */
static void
test_threads (void)
{
  bm_parallel_set_threads (4);
  bm_parallel_for (NULL, 16, use_everything, NULL);
  bm_parallel_set_threads (0);
}

static void
test_codes (void)
{
  static const struct
  {
    const char *code, *iso, *fips;
  } cases[] = {
    { "NA", "Namibia", NULL },
    { "uk", "United Kingdom", "United Kingdom" },
    { "GB", "United Kingdom", "Gabon" },
    { "de", "Germany", NULL },
    { "GM", "Gambia", "Germany" },
    { "CH", "Switzerland", "China" },
    { "AU", "Australia", "Austria" },
    { "RS", "Serbia", "Russia" },
    { "WE", NULL, "Palestine" },
    { "FR", "France", "France" },
    { "Nga", "Nigeria", "Nigeria" },
    { "TX", NULL, "Turkmenistan" },
    { "", NULL, NULL },
    { "N/A", NULL, NULL },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_assert_cmpstr (name_of (bm_gazetteer_find_code (cases[i].code, BM_CODES_ISO)), ==,
                       cases[i].iso);
      g_assert_cmpstr (name_of (bm_gazetteer_find_code (cases[i].code, BM_CODES_FIPS)), ==,
                       cases[i].fips);
    }
}

/* Each country is found by its name and code, and all else by its name within its country. */
static void
test_every_entry (void)
{
  guint n_of_kind[BM_SITE_COUNTRY + 1] = { 0 };

  for (guint i = 0; i < bm_geo_index_get ()->n_entries; i++)
    {
      const BmEntry *entry = bm_entries_at (i);
      const BmSite *site = &entry->site;

      n_of_kind[site->kind] += !bm_entry_is (entry, BM_ENTRY_FORMER);
      g_assert_true (fabs (site->position.lat) <= 90 && fabs (site->position.lon) <= 180);
      if (site->kind == BM_SITE_COUNTRY)
        {
          g_assert_true (bm_gazetteer_find_code (site->country, BM_CODES_ISO) == site);
          g_assert_cmpstr (name_of (bm_locate_name (site->name, NULL)), ==, site->name);
        }
      else if (site->kind != BM_SITE_POINT && (i < bm_geo_index_get ()->n_major || i % 10 == 0))
        g_assert_nonnull (
            bm_locate_name (site->name, &(BmNameHints){ .country = entry->country->site.name }));
    }
  g_assert_cmpuint (n_of_kind[BM_SITE_COUNTRY], ==, 250);
  g_assert_cmpuint (n_of_kind[BM_SITE_REGION], >, 3500);
  g_assert_cmpuint (n_of_kind[BM_SITE_TOWN], >, 195000);
}

static void
test_country_words (void)
{
  g_assert_cmpstr (name_of (bm_gazetteer_find_country_word ("ermenistan")), ==, "Armenia");
  g_assert_cmpstr (name_of (bm_gazetteer_find_country_word ("libyan")), ==, "Libya");
  g_assert_null (bm_gazetteer_find_country_word ("paris"));
  g_assert_null (bm_gazetteer_find_country_word ("and"));
  g_assert_null (bm_gazetteer_find_country_word ("island"));
}

static void
test_nearest_town (void)
{
  BmRandom random = bm_random_stream (1, 0);

  for (guint trial = 0; trial < 100; trial++)
    {
      BmLatLon position = { trial == 0 ? 90 : 180 * bm_random_uniform (&random) - 90,
                            360 * bm_random_uniform (&random) - 180 };
      double km, least = INFINITY;
      const BmSite *town = bm_gazetteer_nearest_town (position, &km);

      for (guint i = 0; i < bm_geo_index_get ()->n_major; i++)
        {
          const BmEntry *entry = bm_entries_at (i);

          if (entry->site.kind == BM_SITE_TOWN && !bm_entry_is (entry, BM_ENTRY_DISTRICT))
            least = fmin (least, bm_distance_km (position, entry->site.position));
        }
      g_assert_cmpfloat_with_epsilon (km, least, 1e-6);
      g_assert_cmpfloat_with_epsilon (bm_distance_km (position, town->position), least, 1e-6);
    }
}

static void
test_areas (void)
{
  static const struct
  {
    BmLatLon position;
    const char *country, *region;
  } cases[] = {
    { { 36.7, -101.5 }, "United States", "Oklahoma" },
    { { 36.3, -101.5 }, "United States", "Texas" },
    { { 52.9, 173.1 }, "United States", "Alaska" },
    { { 48.5, 11.5 }, "Germany", "Bavaria" },
    { { 38.8, 39.9 }, "Türkiye", "Elazığ" },
    { { 67, -178 }, "Russia", "Chukotka" },
    { { -29.5, 28.5 }, "Lesotho", "Thaba-Tseka" },
    { { 45.2, 34.2 }, "Ukraine", "Crimea" },
    { { 4, -53 }, "French Guiana", "Guyane" },
    { { 36.5, -122.4 }, "United States", "California" },
    { { 36.145, -5.353 }, "Gibraltar", NULL },
    { { 41.902, 12.454 }, "Vatican City", NULL },
    { { -88, 100 }, "Antarctica", NULL },
    { { 0, -140 }, NULL, NULL },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_assert_cmpstr (name_of (bm_gazetteer_country_at (cases[i].position)), ==, cases[i].country);
      g_assert_cmpstr (name_of (bm_gazetteer_region_at (cases[i].position)), ==, cases[i].region);
    }
}

/* The outlines and the towns come from different sources, so each checks the other. */
static void
test_outlines_agree_with_towns (void)
{
  guint n = bm_geo_index_get ()->n_major, n_inside = 0, n_same = 0;

  for (guint i = 0; i < n; i++)
    {
      const BmEntry *town = bm_entries_at (i);
      const BmEntry *country = bm_areas_find (town->site.position, BM_SITE_COUNTRY);
      const BmEntry *region = bm_areas_find (town->site.position, BM_SITE_REGION);

      n_inside += country != NULL;
      n_same += country == town->country && (region == NULL || region == town->region);
    }
  g_assert_cmpfloat (n_inside, >, 0.92 * n);
  g_assert_cmpfloat (n_same, >, 0.95 * n_inside);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/gazetteer/threads", test_threads);
  g_test_add_func ("/gazetteer/codes", test_codes);
  g_test_add_func ("/gazetteer/every-entry", test_every_entry);
  g_test_add_func ("/gazetteer/nearest-town", test_nearest_town);
  g_test_add_func ("/gazetteer/country-words", test_country_words);
  g_test_add_func ("/gazetteer/areas", test_areas);
  g_test_add_func ("/gazetteer/outlines-agree-with-towns", test_outlines_agree_with_towns);
  return g_test_run ();
}
