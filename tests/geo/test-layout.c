/* Layouts keep distances and neighbours, and can be saved. */

#include "base/bm-parallel.h"
#include "base/bm-random.h"
#include "geo/bm-entries-private.h"
#include "geo/bm-layout.h"
#include "geo/bm-sphere.h"
#include "support/bm-test.h"

static BmPlaces *
make_places (const BmLatLon *positions, guint n)
{
  g_autofree BmSite *sites = g_new0 (BmSite, n + 1);

  for (guint i = 0; i < n; i++)
    sites[i] = (BmSite){ "", "", "", positions[i], BM_SITE_POINT };
  return bm_places_new_ungrouped (sites, n);
}

static BmLayout *
lay_out (const BmLatLon *positions, guint n)
{
  g_autoptr (BmPlaces) places = make_places (positions, n);

  return bm_layout_new (places, BM_PROJECTION_MDS, NULL, NULL);
}

/* The centres of all countries, or of the regions of @country. */
static BmLatLon *
list_centres (const char *country, guint *n)
{
  guint n_entries = bm_geo_index_get ()->n_major;
  BmLatLon *centres = g_new0 (BmLatLon, n_entries);

  *n = 0;
  for (guint i = 0; i < n_entries; i++)
    {
      const BmEntry *entry = bm_entries_at (i);

      if (!bm_entry_is (entry, BM_ENTRY_FORMER)
          && (country == NULL
                  ? entry == entry->country
                  : entry == entry->region && g_str_equal (entry->site.country, country)))
        centres[(*n)++] = entry->site.position;
    }
  return centres;
}

static BmLatLon *
scatter (BmRandom *random, BmLatLon centre, double degrees, guint n)
{
  BmLatLon *positions = g_new0 (BmLatLon, n);

  for (guint i = 0; i < n; i++)
    {
      positions[i].lat =
          fmax (-90, fmin (90, centre.lat + degrees * (bm_random_uniform (random) - 0.5) / 2));
      positions[i].lon =
          bm_longitude_wrap (centre.lon + degrees * (bm_random_uniform (random) - 0.5));
    }
  return positions;
}

static double
plane_km (const BmLayout *layout, guint i, guint j)
{
  const BmPoint *points = bm_layout_get_points (layout);

  return hypot (points[i].x - points[j].x, points[i].y - points[j].y) * BM_KM_PER_DEGREE;
}

/* The mean relative error of the distances below @km. */
static double
measure_error (const BmLayout *layout, const BmLatLon *positions, guint n, double km)
{
  double sum = 0, n_pairs = 0;

  for (guint i = 0; i < n; i++)
    for (guint j = 0; j < i; j++)
      {
        double truth = bm_distance_km (positions[i], positions[j]);

        if (truth > 0 && truth < km
            && fabs (bm_longitude_wrap (positions[i].lon - bm_layout_get_seam (layout) + 180)
                     - bm_longitude_wrap (positions[j].lon - bm_layout_get_seam (layout) + 180))
                   < 180)
          {
            sum += fabs (plane_km (layout, i, j) / truth - 1);
            n_pairs++;
          }
      }
  return sum / n_pairs;
}

/* A step east and then north must turn left, all over the world. */
static void
assert_unfolded (const BmLayout *layout)
{
  for (int lat = -88; lat < 88; lat += 3)
    for (int east = 1; east < 358; east += 3)
      {
        double lon = bm_layout_get_seam (layout) + east;
        BmPoint a = bm_layout_project (layout, (BmLatLon){ lat, lon });
        BmPoint b = bm_layout_project (layout, (BmLatLon){ lat, lon + 0.01 });
        BmPoint c = bm_layout_project (layout, (BmLatLon){ lat + 0.01, lon });

        g_assert_cmpfloat ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x), >, 0);
      }
}

static void
test_world (void)
{
  guint n, n_kept = 0;
  g_autofree BmLatLon *centres = list_centres (NULL, &n);
  g_autoptr (BmLayout) layout = lay_out (centres, n);

  for (guint i = 0; i < n; i++)
    {
      guint on_plane = i == 0, on_globe = i == 0;

      for (guint j = 0; j < n; j++)
        {
          if (j != i && plane_km (layout, i, j) < plane_km (layout, i, on_plane))
            on_plane = j;
          if (j != i
              && bm_distance_km (centres[i], centres[j])
                     < bm_distance_km (centres[i], centres[on_globe]))
            on_globe = j;
        }
      n_kept += bm_distance_km (centres[i], centres[on_plane])
                    - bm_distance_km (centres[i], centres[on_globe])
                <= 500;
    }
  g_test_message ("%u of %u countries keep a near neighbour; error %.3f", n_kept, n,
                  measure_error (layout, centres, n, 3000));
  g_assert_cmpfloat (n_kept, >=, 0.95 * n);
  g_assert_cmpfloat (bm_layout_get_seam (layout), ==, -169);
  assert_unfolded (layout);
}

static void
test_regional (void)
{
  guint n;
  g_autofree BmLatLon *centres = list_centres ("US", &n);
  g_autoptr (BmLayout) layout = NULL;
  BmPoint south, north;

  centres[n++] = (BmLatLon){ 13.5, 144.8 };
  centres[n++] = (BmLatLon){ -14.3, -170 };
  layout = lay_out (centres, n);
  g_assert_cmpfloat (measure_error (layout, centres, n, 3000), <, 0.02);
  g_assert_cmpfloat (bm_layout_get_points (layout)[n - 2].x, ==, bm_layout_get_bounds (layout).x0);
  south = bm_layout_project (layout, (BmLatLon){ 30, -95 });
  north = bm_layout_project (layout, (BmLatLon){ 48, -95 });
  g_assert_cmpfloat (fabs (north.x - south.x), <, (north.y - south.y) / 10);
  assert_unfolded (layout);
}

static void
test_date_line (void)
{
  const BmLatLon islands[] = { { -18, 178 }, { -21, -175 }, { -14, -172 }, { -34, 151 },
                               { -37, 175 }, { -17, 180 },  { -17, -180 } };
  g_autoptr (BmLayout) layout = lay_out (islands, G_N_ELEMENTS (islands));

  g_assert_cmpfloat (fabs (bm_layout_get_seam (layout)), <, 30);
  g_assert_cmpfloat_with_epsilon (plane_km (layout, 0, 1), bm_distance_km (islands[0], islands[1]),
                                  30);
  g_assert_cmpfloat (plane_km (layout, 5, 6), <, 1e-6);
}

static void
test_city (void)
{
  BmRandom random = bm_random_stream (1, 0);
  g_autofree BmLatLon *streets = scatter (&random, (BmLatLon){ 60, 11 }, 0.1, 80);
  g_autoptr (BmLayout) layout = lay_out (streets, 80);

  g_assert_cmpfloat (measure_error (layout, streets, 80, 100), <, 0.002);
  assert_unfolded (layout);
}

static void
test_degenerate (void)
{
  static const struct
  {
    guint n;
    BmLatLon positions[4];
  } cases[] = {
    { 0, { { 0, 0 } } },
    { 1, { { 48, 2 } } },
    { 1, { { 90, 0 } } },
    { 2, { { 48, 2 }, { -34, -58 } } },
    { 2, { { 0, 0 }, { 0, 180 } } },
    { 2, { { 90, 0 }, { -90, 0 } } },
    { 3, { { 5, 5 }, { 5, 5 }, { 5, 5 } } },
    { 3, { { 90, 0 }, { 90, 100 }, { 90, -100 } } },
    { 4, { { 0, 0 }, { 0, 10 }, { 0, 20 }, { 0, 30 } } },
    { 4, { { 10, 7 }, { 20, 7 }, { 30, 7 }, { 30, 7 } } },
    { 4, { { 85, 0 }, { 85, 90 }, { 85, 180 }, { 85, -90 } } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (BmLayout) layout = lay_out (cases[i].positions, cases[i].n);
      BmBox bounds = bm_layout_get_bounds (layout);

      g_assert_true (isfinite (bounds.x0 + bounds.y0 + bounds.x1 + bounds.y1));
      for (guint j = 1; j < cases[i].n; j++)
        g_assert_cmpint (plane_km (layout, j, j - 1) == 0, ==,
                         bm_position_compare (cases[i].positions[j], cases[i].positions[j - 1])
                             == 0);
      assert_unfolded (layout);
    }
}

static void
test_never_folds (void)
{
  for (guint seed = 0; seed < 40; seed++)
    {
      BmRandom random = bm_random_stream (2, seed);
      BmLatLon centre = { 160 * bm_random_uniform (&random) - 80,
                          360 * bm_random_uniform (&random) - 180 };
      guint n = 2 + bm_random_below (&random, 30);
      g_autofree BmLatLon *positions =
          scatter (&random, centre, 360 * pow (bm_random_uniform (&random), 2), n);
      g_autoptr (BmLayout) layout = lay_out (positions, n);

      assert_unfolded (layout);
    }
}

/* With more places than landmarks. */
static void
test_deterministic (void)
{
  enum
  {
    N = 1000
  };
  BmRandom random = bm_random_stream (3, 0);
  g_autofree BmLatLon *positions = scatter (&random, (BmLatLon){ 50, 20 }, 60, N);
  BmLatLon reversed[N];
  g_autoptr (BmLayout) layout = lay_out (positions, N);
  g_autoptr (BmLayout) other = NULL;

  for (guint i = 0; i < N; i++)
    reversed[i] = positions[N - 1 - i];
  bm_parallel_set_threads (1);
  other = lay_out (reversed, N);
  bm_parallel_set_threads (0);
  for (guint i = 0; i < N; i++)
    g_assert_cmpmem (&bm_layout_get_points (layout)[i], sizeof (BmPoint),
                     &bm_layout_get_points (other)[N - 1 - i], sizeof (BmPoint));
  g_assert_cmpfloat (measure_error (layout, positions, N, 3000), <, 0.025);
}

static void
test_geographic (void)
{
  const BmLatLon positions[] = { { 0.1, 180 }, { -33.3, -180 }, { 90, 0.7 } };
  g_autoptr (BmPlaces) places = make_places (positions, 3);
  g_autoptr (BmLayout) layout = bm_layout_new (places, BM_PROJECTION_GEOGRAPHIC, NULL, NULL);

  for (guint i = 0; i < 3; i++)
    {
      g_assert_cmpfloat (bm_layout_get_points (layout)[i].x, ==, positions[i].lon);
      g_assert_cmpfloat (bm_layout_get_points (layout)[i].y, ==, positions[i].lat);
    }
}

static void
test_keeping (void)
{
  const BmLatLon positions[] = { { 10, 10 }, { 60, 80 }, { -30, 40 }, { 45, -20 } };
  g_autoptr (BmPlaces) places = make_places (positions, 4);
  g_autoptr (BmPlaces) fewer = make_places (positions, 3);
  g_autofree char *other_key = bm_layout_make_key (fewer, BM_PROJECTION_MDS);

  for (BmProjection projection = BM_PROJECTION_MDS; projection <= BM_PROJECTION_GEOGRAPHIC;
       projection++)
    {
      g_autoptr (BmLayout) layout = bm_layout_new (places, projection, NULL, NULL);
      g_autoptr (GBytes) bytes = bm_layout_save (layout);
      g_autoptr (GBytes) cut = g_bytes_new_from_bytes (bytes, 0, g_bytes_get_size (bytes) - 1);
      g_autoptr (BmLayout) loaded = bm_layout_load (places, projection, bytes);
      g_autofree char *key = bm_layout_make_key (places, projection);

      g_assert_cmpmem (bm_layout_get_points (layout), 4 * sizeof (BmPoint),
                       bm_layout_get_points (loaded), 4 * sizeof (BmPoint));
      g_assert_null (bm_layout_load (places, projection, cut));
      g_assert_cmpstr (key, !=, other_key);
      if (projection == BM_PROJECTION_MDS)
        {
          gsize size;
          guint8 *data = g_bytes_unref_to_data (bm_layout_save (layout), &size);
          g_autoptr (GBytes) damaged = g_bytes_new_take (data, size);

          memset (data + size / 2, 0xff, 8);
          g_assert_null (bm_layout_load (places, projection, damaged));
        }
    }
}

static void
test_cancelled (void)
{
  g_autoptr (BmPlaces) places = make_places ((BmLatLon[]){ { 1, 2 }, { 3, 4 } }, 2);
  g_autoptr (BmJob) job = bm_job_new (NULL, NULL);
  g_autoptr (GError) error = NULL;

  bm_job_cancel (job);
  g_assert_null (bm_layout_new (places, BM_PROJECTION_MDS, job, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/layout/world", test_world);
  g_test_add_func ("/layout/regional", test_regional);
  g_test_add_func ("/layout/date-line", test_date_line);
  g_test_add_func ("/layout/city", test_city);
  g_test_add_func ("/layout/degenerate", test_degenerate);
  g_test_add_func ("/layout/never-folds", test_never_folds);
  g_test_add_func ("/layout/deterministic", test_deterministic);
  g_test_add_func ("/layout/geographic", test_geographic);
  g_test_add_func ("/layout/keeping", test_keeping);
  g_test_add_func ("/layout/cancelled", test_cancelled);
  return g_test_run ();
}
