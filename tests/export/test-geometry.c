/* Tests GeoJSON geometries. */

#include "base/bm-random.h"
#include "export/bm-geometry.h"
#include "mine/bm-pattern.h"
#include "support/bm-test.h"

#include <math.h>

static BmPoint
get_corner (JsonArray *ring, guint index)
{
  JsonArray *position = json_array_get_array_element (ring, index);

  return (BmPoint){ json_array_get_double_element (position, 0),
                    json_array_get_double_element (position, 1) };
}

static void
check_ring (JsonArray *ring)
{
  guint n = json_array_get_length (ring);
  BmPoint first = get_corner (ring, 0), last = get_corner (ring, n - 1);
  double area = 0;

  g_assert_cmpuint (n, >=, 4);
  g_assert_true (first.x == last.x && first.y == last.y);
  for (guint i = 0; i + 1 < n; i++)
    {
      BmPoint a = get_corner (ring, i), b = get_corner (ring, i + 1);

      g_assert_true (fabs (a.x) <= 180 && fabs (a.y) <= 90 && fabs (a.x - b.x) < 180);
      area += (a.x - first.x) * (b.y - first.y) - (b.x - first.x) * (a.y - first.y);
    }
  g_assert_cmpfloat (area, >, 0);
}

/* Checks every ring on the way. */
static gboolean
area_holds (JsonArray *polygons, BmLatLon position)
{
  gboolean inside = FALSE;

  for (guint i = 0; i < json_array_get_length (polygons); i++)
    {
      JsonArray *ring =
          json_array_get_array_element (json_array_get_array_element (polygons, i), 0);

      check_ring (ring);
      for (guint j = 0; j + 1 < json_array_get_length (ring); j++)
        {
          BmPoint a = get_corner (ring, j), b = get_corner (ring, j + 1);

          if ((a.y > position.lat) != (b.y > position.lat)
              && position.lon < a.x + (b.x - a.x) * (position.lat - a.y) / (b.y - a.y))
            inside = !inside;
        }
    }
  return inside;
}

static JsonArray *
make_area (const BmLatLon *positions, guint n, double seam)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (JsonNode) root = NULL;

  bm_append_area (text, positions, n, 1, seam);
  root = json_from_string (text->str, NULL);
  g_assert_nonnull (root);
  return json_array_ref (json_object_get_array_member (json_node_get_object (root), "coordinates"));
}

static void
test_random (void)
{
  for (guint trial = 0; trial < 500; trial++)
    {
      BmRandom random = bm_random_stream (7, trial);
      guint n = 1 + bm_random_below (&random, 8);
      double spread = trial % 2 ? 360 : 20, west = 360 * bm_random_uniform (&random);
      g_autoptr (JsonArray) area = NULL;
      BmLatLon positions[8];

      for (guint i = 0; i < n; i++)
        positions[i] = (BmLatLon){ 179.8 * bm_random_uniform (&random) - 89.9,
                                   fmod (west + spread * bm_random_uniform (&random), 360) - 180 };
      area = make_area (positions, n, 360 * bm_random_uniform (&random) - 180);
      for (guint i = 0; i < n; i++)
        g_assert_true (area_holds (area, positions[i]));
    }
}

static void
test_antimeridian (void)
{
  const BmLatLon islands[] = { { -18, 178 }, { -18, -175 } };
  g_autoptr (JsonArray) area = make_area (islands, 2, -30);

  g_assert_cmpuint (json_array_get_length (area), ==, 2);
  g_assert_true (area_holds (area, (BmLatLon){ -18, 179.9 }));
  g_assert_true (area_holds (area, (BmLatLon){ -18, -179.9 }));
  g_assert_false (area_holds (area, (BmLatLon){ -18, 0 }));
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/export/geometry/random", test_random);
  g_test_add_func ("/export/geometry/antimeridian", test_antimeridian);
  return g_test_run ();
}
