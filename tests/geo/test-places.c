/* Merging, naming and grouping places. */

#include "base/bm-error.h"
#include "base/bm-random.h"
#include "geo/bm-borders.h"
#include "geo/bm-entries-private.h"
#include "geo/bm-locate.h"
#include "geo/bm-sphere.h"
#include "support/bm-test.h"

#define POINT(name, country, lat, lon)                                                             \
  {                                                                                                \
    name, country, "", { lat, lon }, BM_SITE_POINT                                                 \
  }

/* @expected names the place of each site in turn, separated by "|". */
static void
check_names (const BmSite *sites, guint n, BmGroup group, const char *expected)
{
  g_autoptr (BmPlaces) places = bm_places_new_weighted (sites, n, NULL, group, 100, NULL, NULL);
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < n; i++)
    g_string_append_printf (names, "%s%s", i > 0 ? "|" : "",
                            places->places[places->place_of_site[i]].name);
  g_assert_cmpstr (names->str, ==, expected);
}

/* However small the corpus, one name a street apart is one place. */
static void
test_least_tolerance (void)
{
  const BmSite sites[] = { POINT ("Market", "", 48.14, 11.57),
                           POINT ("Market", "", 48.145, 11.57) };

  check_names (sites, G_N_ELEMENTS (sites), BM_GROUP_NONE, "Market|Market");
}

/* Unnamed points in a box @degrees high and wide. */
static BmSite *
scatter (BmLatLon centre, double degrees, guint n)
{
  BmRandom random = bm_random_stream (1, n);
  BmSite *sites = g_new0 (BmSite, n);

  for (guint i = 0; i < n; i++)
    {
      double lat = centre.lat + degrees * (bm_random_uniform (&random) - 0.5);
      double lon = centre.lon + degrees * (bm_random_uniform (&random) - 0.5);

      sites[i] = (BmSite) POINT ("", "", lat, bm_longitude_wrap (lon));
    }
  return sites;
}

static void
test_merging (void)
{
  const BmSite sites[] = {
    POINT ("São Paulo", "BR", -23.55, -46.63),
    POINT ("SAO PAULO", "", -23.5, -46.6),
    POINT ("Daily A", "", 10, 10),
    POINT ("Daily B", "", 10, 10),
    POINT ("Texas", "US", 30.3, -97.5),
    { "Texas", "US", "Texas", { 31.4, -98.2 }, BM_SITE_REGION },
    POINT ("Guam", "GU", 13.47, 144.78),
    POINT ("Guam", "US", 13.44, 144.79),
  };

  check_names (sites, G_N_ELEMENTS (sites), BM_GROUP_AUTO,
               "São Paulo|São Paulo|Daily A|Daily B|Texas|Texas|Guam|Guam");
}

static void
test_namesakes (void)
{
  const BmSite sites[] = {
    POINT ("Georgia", "US", 33.4, -83.9),
    POINT ("Georgia", "GE", 42, 43.5),
    POINT ("Paris", "", 48.85, 2.35),
    POINT ("Paris", "", 33.66, -95.55),
    { "Kansas City", "US", "Missouri", { 39.1, -94.58 }, BM_SITE_TOWN },
    { "Kansas City", "US", "Kansas", { 39.11, -94.63 }, BM_SITE_TOWN },
    POINT ("Depot", "DE", 48.14, 11.58),
    POINT ("Depot", "DE", 49.45, 11.08),
  };

  check_names (
      sites, G_N_ELEMENTS (sites), BM_GROUP_AUTO,
      "Georgia, US|Georgia|Paris, FR|Paris, US|Kansas City, Missouri|Kansas City, Kansas|Depot (Munich)|Depot (Nuremberg)");
}

static void
test_nameless (void)
{
  const BmSite sites[] = {
    POINT ("", "", 19.73, -155.09),
    POINT ("", "", 20.18, -154.6),
    POINT ("", "", -40, -120),
    POINT ("", "", -40, -120),
    POINT ("Reykjavík", "", 64.14, -21.9),
    POINT ("", "", 64.15, -21.93),
  };

  check_names (
      sites, G_N_ELEMENTS (sites), BM_GROUP_AUTO,
      "Hilo|72 km NE of Hilo|40.0°S 120.0°W|40.0°S 120.0°W|Reykjavík|2 km NW of Reykjavík");
}

static void
test_groups (void)
{
  const BmSite sites[] = {
    POINT ("Dock", "", 19.72, -155.06), POINT ("Farm", "", 19.6, -155.1),
    POINT ("Mill", "", 48.14, 11.57),   POINT ("Buoy", "", -40, -120),
    POINT ("France", "FR", 46, 2),
  };
  guint n = G_N_ELEMENTS (sites) - 2;

  check_names (sites, n, BM_GROUP_TOWN, "Hilo|Hilo|Munich");
  check_names (sites, n, BM_GROUP_REGION, "Hawaii|Hawaii|Bavaria");
  check_names (sites, n, BM_GROUP_COUNTRY, "United States|United States|Germany");
  check_names (sites, n, BM_GROUP_GRID, "Hilo area|Hilo area|Munich area");
  check_names (&sites[n], 2, BM_GROUP_TOWN, "40.0°S 119.4°W|France");
}

/* Whatever the grouping, names differ, no place is empty, and the order of the sites is nothing. */
static void
test_properties (void)
{
  enum
  {
    N = 300
  };
  static const char *const names[] = { "", "", "A", "a", "A, FJ", "A #1", "Suva", "?", "Fiji" };
  g_autofree BmSite *sites = scatter ((BmLatLon){ -17, 179 }, 6, N);
  BmSite reversed[N];

  for (guint i = 0; i < N; i++)
    {
      sites[i].name = names[i % G_N_ELEMENTS (names)];
      if (i % 3 == 0)
        sites[i].position = (BmLatLon){ -18.14 + i * 1e-6, 178.44 };
      reversed[N - 1 - i] = sites[i];
    }
  for (BmGroup group = BM_GROUP_AUTO; group <= BM_GROUP_GRID; group++)
    {
      g_autoptr (BmPlaces) a = bm_places_new_weighted (sites, N, NULL, group, 0, NULL, NULL);
      g_autoptr (BmPlaces) b = bm_places_new_weighted (reversed, N, NULL, group, 0, NULL, NULL);
      gboolean used[N] = { FALSE };

      g_assert_cmpuint (a->n_places, ==, b->n_places);
      g_assert_cmpint (a->group, !=, BM_GROUP_AUTO);
      for (guint i = 0; i < N; i++)
        {
          g_assert_cmpuint (a->place_of_site[i], ==, b->place_of_site[N - 1 - i]);
          used[a->place_of_site[i]] = TRUE;
          if (group == BM_GROUP_GRID)
            g_assert_cmpfloat (
                bm_distance_km (sites[i].position, a->places[a->place_of_site[i]].position), <,
                0.75 * a->grid_km);
        }
      for (guint i = 0; i < a->n_places; i++)
        {
          g_autofree char *capitals = g_ascii_strup (a->places[i].name, -1);
          guint found;

          g_assert_true (used[i] && bm_places_find (a, capitals, &found, NULL));
          g_assert_cmpuint (found, ==, i);
          g_assert_cmpstr (a->places[i].name, ==, b->places[i].name);
          g_assert_cmpint (bm_position_compare (a->places[i].position, b->places[i].position), ==,
                           0);
        }
    }
}

static void
test_automatic (void)
{
  static const struct
  {
    BmLatLon centre;
    double degrees;
    guint n_sites, n_documents;
    BmGroup group;
  } cases[] = {
    { { 40, -100 }, 15, 0, 0, BM_GROUP_NONE },
    { { 40, -100 }, 15, 20, 20, BM_GROUP_NONE },
    { { 40, -100 }, 15, 300, 30000, BM_GROUP_NONE },
    { { 40, -100 }, 15, 300, 300, BM_GROUP_REGION },
    { { 40, -100 }, 15, 300, 0, BM_GROUP_REGION },
    { { 50, 10 }, 2, 3000, 30000, BM_GROUP_TOWN },
    { { 8, 15 }, 30, 300, 300, BM_GROUP_COUNTRY },
    { { 51.4, 7.1 }, 0.8, 3000, 3000, BM_GROUP_GRID },
    { { 21, -157 }, 14, 3000, 3000, BM_GROUP_GRID },
    { { 41.8, -87.8 }, 0.2, 3000, 3000, BM_GROUP_GRID },
    { { -40, -120 }, 20, 3000, 3000, BM_GROUP_GRID },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree BmSite *sites = scatter (cases[i].centre, cases[i].degrees, cases[i].n_sites);
      g_autofree guint32 *weights = g_new (guint32, cases[i].n_sites + 1);
      g_autoptr (BmPlaces) places = NULL;

      for (guint j = 0; j < cases[i].n_sites; j++)
        weights[j] = cases[i].n_documents / cases[i].n_sites;
      places =
          bm_places_new_weighted (sites, cases[i].n_sites, weights, BM_GROUP_AUTO, 0, NULL, NULL);

      g_assert_cmpint (places->group, ==, cases[i].group);
      g_assert_cmpuint (places->n_places, <=, 400);
      g_assert_cmpuint (places->n_places, >=, MIN (cases[i].n_sites, 8));
    }
}

static void
test_countries_stay (void)
{
  g_autoptr (GArray) sites = g_array_new (FALSE, FALSE, sizeof (BmSite));
  g_autoptr (BmPlaces) places = NULL;

  for (guint i = 0; i < bm_geo_index_get ()->n_major; i++)
    if (bm_entries_at (i)->site.kind == BM_SITE_COUNTRY)
      {
        BmSite site = { bm_entries_at (i)->site.name, "", "", bm_entries_at (i)->site.position,
                        BM_SITE_POINT };

        g_array_append_val (sites, site);
      }
  places = bm_places_new_weighted ((BmSite *) sites->data, sites->len, NULL, BM_GROUP_AUTO, 0, NULL,
                                   NULL);
  g_assert_cmpuint (places->n_places, ==, sites->len);
}

static void
test_find (void)
{
  const BmSite sites[] = { POINT ("Côte d'Ivoire", "", 8, -5), POINT ("Honduras", "", 15, -86),
                           POINT ("Peru", "", -10, -76) };
  g_autoptr (BmPlaces) places = bm_places_new_ungrouped (sites, G_N_ELEMENTS (sites));
  g_autoptr (GError) error = NULL;
  guint place;

  g_assert_true (bm_places_find (places, "COTE D’IVOIRE", &place, NULL));
  g_assert_cmpuint (place, ==, 0);
  g_assert_false (bm_places_find (places, "Hondurass", &place, &error));
  g_assert_error (error, BM_ERROR, BM_ERROR_USAGE);
  g_assert_nonnull (strstr (error->message, "“Honduras”"));
  g_assert_null (strstr (error->message, "Peru"));
  g_assert_false (bm_places_find (places, "", &place, NULL));
}

static void
test_cancelled (void)
{
  g_autofree BmSite *sites = scatter ((BmLatLon){ 40, -100 }, 10, 100);
  g_autoptr (BmJob) job = bm_job_new (NULL, NULL);
  g_autoptr (GError) error = NULL;

  bm_job_cancel (job);
  g_assert_null (bm_places_new_weighted (sites, 100, NULL, BM_GROUP_AUTO, 0, job, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
test_regions_are_no_towns (void)
{
  static const BmSite states[] = { POINT ("Ohio", "", 40.3, -82.8),
                                   POINT ("New York", "", 42.9, -75.5) };
  static const BmSite cities[] = { POINT ("São Paulo", "", -23.55, -46.63),
                                   POINT ("Ohio", "", 48.85, 2.35) };

  check_names (states, G_N_ELEMENTS (states), BM_GROUP_TOWN, "Ohio|New York");
  check_names (states, G_N_ELEMENTS (states), BM_GROUP_COUNTRY, "United States|United States");
  check_names (cities, G_N_ELEMENTS (cities), BM_GROUP_TOWN, "São Paulo|Paris");
}

/* The places of the gazetteer's sites called @names, each with @weights documents, or with one. */
static BmPlaces *
group_named (const char *names, const guint32 *weights, BmGroup group)
{
  g_auto (GStrv) list = g_strsplit (names, "|", -1);
  guint n = g_strv_length (list);
  g_autofree BmSite *sites = g_new (BmSite, n);
  g_autofree guint32 *ones = g_new (guint32, n);

  for (guint i = 0; i < n; i++)
    {
      sites[i] =
          *list[i] ? *bm_locate_name (list[i], NULL) : (BmSite){ "", "", "", .kind = BM_SITE_NONE };
      ones[i] = 1;
    }
  return bm_places_new_weighted (sites, n, weights ? weights : ones, group, 0, NULL, NULL);
}

/* @expected lists the places, with a "*" after each that has an area. */
static void
check_places (BmPlaces *places, BmGroup group, const char *expected)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < places->n_places; i++)
    g_string_append_printf (names, "%s%s%s", i > 0 ? "|" : "", places->places[i].name,
                            places->places[i].area ? "*" : "");
  g_assert_cmpstr (names->str, ==, expected);
  g_assert_cmpint (places->group, ==, group);
  bm_places_unref (places);
}

static void
test_mixed (void)
{
  const char *national =
      "Adana|Ankara|Antalya|Bursa|Elazığ|İzmir|Bornova|Konya|Van, Turkey|Turkey|Paris|Lyon";

  check_places (
      group_named (national, NULL, BM_GROUP_MIXED), BM_GROUP_MIXED,
      "Adana*|Ankara*|Antalya*|Bursa Province*|Elazığ*|France*|İzmir Province*|Konya*|Türkiye|Van*");
  /* With most of it in one region, regions would tell too little. */
  check_places (
      group_named (national, (guint32[]){ 1, 1, 1, 1, 1, 20, 20, 1, 1, 1, 1, 1 }, BM_GROUP_MIXED),
      BM_GROUP_MIXED, "Adana|Ankara|Antalya|Bornova|Bursa|Elazığ|France*|İzmir|Konya|Türkiye|Van");
  check_places (group_named ("Marksville|Bunkie|Lima|Louisiana", NULL, BM_GROUP_MIXED),
                BM_GROUP_MIXED, "Bunkie|Louisiana*|Marksville|Peru*");
  check_places (group_named ("Paris|Lyon|Lima|Accra|Tokyo|Peru|Oslo|Cairo|Hanoi",
                             (guint32[]){ 1, 2, 1, 2, 2, 1, 1, 1, 1 }, BM_GROUP_MIXED),
                BM_GROUP_COUNTRY, "Egypt*|France*|Ghana*|Japan*|Norway*|Peru*|Vietnam*");
}

static void
test_unplaced (void)
{
  g_autoptr (BmPlaces) some = group_named ("Peru||Ghana", NULL, BM_GROUP_AUTO);

  g_assert_cmpuint (some->n_places, ==, 2);
  g_assert_cmpmem (some->place_of_site, 3 * sizeof (guint32), ((guint32[]){ 1, 2, 0 }),
                   3 * sizeof (guint32));
  g_assert_cmpint (some->places[2].kind, ==, BM_SITE_NONE);
  for (BmGroup group = BM_GROUP_AUTO; group <= BM_GROUP_MIXED; group++)
    {
      g_autoptr (BmPlaces) none = group_named ("|", NULL, group);

      g_assert_cmpuint (none->n_places, ==, 0);
      g_assert_cmpuint (none->place_of_site[1], ==, 0);
    }
}

static void
test_areas (void)
{
  const BmSite sites[] = { POINT ("Georgia", "US", 33.4, -83.9),
                           POINT ("Georgia", "GE", 42, 43.5),
                           POINT ("Peru", "", -10, -76),
                           POINT ("Peru", "", -5, -78),
                           POINT ("São Paulo", "", -23.55, -46.63),
                           POINT ("Ohio", "", 48.85, 2.35) };
  g_autoptr (BmPlaces) places =
      bm_places_new_weighted (sites, G_N_ELEMENTS (sites), NULL, BM_GROUP_NONE, 0, NULL, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (sites); i++)
    {
      const BmPlace *place = &places->places[places->place_of_site[i]];

      g_assert_cmpint (place->area != NULL, ==, i < 2);
      g_assert_cmpint (place->kind, ==,
                       i == 0   ? BM_SITE_REGION
                       : i == 1 ? BM_SITE_COUNTRY
                                : BM_SITE_POINT);
    }
}

static void
test_borders (void)
{
  g_autoptr (BmPlaces) places = group_named (
      "Guinea|Liberia|Ghana|Texas|Louisiana|Mexico|Ohio|Monrovia", NULL, BM_GROUP_NONE);
  g_autoptr (GArray) borders = bm_places_find_borders (places);
  g_autoptr (GString) pairs = g_string_new (NULL);

  for (guint i = 0; i < borders->len; i++)
    g_string_append_printf (pairs, "%s-%s ",
                            places->places[g_array_index (borders, BmBorder, i).a].name,
                            places->places[g_array_index (borders, BmBorder, i).b].name);
  g_assert_cmpstr (pairs->str, ==, "Guinea-Liberia Louisiana-Texas Mexico-Texas ");
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/places/merging", test_merging);
  g_test_add_func ("/places/least-tolerance", test_least_tolerance);
  g_test_add_func ("/places/namesakes", test_namesakes);
  g_test_add_func ("/places/nameless", test_nameless);
  g_test_add_func ("/places/groups", test_groups);
  g_test_add_func ("/places/properties", test_properties);
  g_test_add_func ("/places/automatic", test_automatic);
  g_test_add_func ("/places/countries-stay", test_countries_stay);
  g_test_add_func ("/places/mixed", test_mixed);
  g_test_add_func ("/places/unplaced", test_unplaced);
  g_test_add_func ("/places/areas", test_areas);
  g_test_add_func ("/places/borders", test_borders);
  g_test_add_func ("/places/find", test_find);
  g_test_add_func ("/places/cancelled", test_cancelled);
  g_test_add_func ("/places/regions-are-no-towns", test_regions_are_no_towns);
  return g_test_run ();
}
