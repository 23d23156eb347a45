/* Each file in inputs/ stands for a kind of fault, and expected.json says what it must give. */

#include "import-fixture.h"

#include <math.h>

static JsonObject *expectations;

static double
get_gap (JsonObject *place, const char *first, double a, const char *second, double b)
{
  return hypot (json_object_get_double_member (place, first) - a,
                json_object_get_double_member (place, second) - b);
}

static void
check_near (JsonArray *places, JsonArray *positions)
{
  for (guint i = 0; i < json_array_get_length (positions); i++)
    {
      JsonArray *position = json_array_get_array_element (positions, i);
      double least = INFINITY;

      for (guint p = 0; p < json_array_get_length (places); p++)
        least = fmin (least, get_gap (json_array_get_object_element (places, p), "lat",
                                      json_array_get_double_element (position, 0), "lon",
                                      json_array_get_double_element (position, 1)));
      g_assert_cmpfloat (least, <, 3);
    }
}

static void
check_nearest (JsonArray *places, JsonArray *names)
{
  const char *nearest = NULL;
  double least = INFINITY;

  for (guint i = 0; i < json_array_get_length (places); i++)
    for (guint j = 0; j < json_array_get_length (places); j++)
      {
        JsonObject *from = json_array_get_object_element (places, i),
                   *to = json_array_get_object_element (places, j);
        double gap = get_gap (from, "x", json_object_get_double_member (to, "x"), "y",
                              json_object_get_double_member (to, "y"));

        if (i != j && gap < least
            && g_str_equal (json_object_get_string_member (from, "name"),
                            json_array_get_string_element (names, 0)))
          {
            least = gap;
            nearest = json_object_get_string_member (to, "name");
          }
      }
  g_assert_cmpstr (nearest, ==, json_array_get_string_element (names, 1));
}

static void
check_hits (JsonObject *hits, const char *query, JsonNode *count, gpointer path)
{
  g_autoptr (JsonObject) found = bm_test_cli_json ("search", path, query, "--step", "day", NULL);

  g_assert_cmpint (json_array_get_length (json_object_get_array_member (found, "results")), ==,
                   json_node_get_int (count));
}

static void
check_countries (const char *path, JsonArray *expected)
{
  g_autoptr (BmTestRun) run = bm_test_cli ("dump", path, NULL);
  g_auto (GStrv) lines = g_strsplit (g_strchomp (run->out), "\n", -1);

  g_assert_cmpuint (g_strv_length (lines), ==, json_array_get_length (expected));
  for (guint i = 0; lines[i]; i++)
    {
      g_autoptr (JsonNode) document = json_from_string (lines[i], NULL);

      g_assert_cmpstr (json_object_get_string_member (json_node_get_object (document), "country"),
                       ==, json_array_get_string_element (expected, i));
    }
}

static void
check_burst (const char *path, JsonArray *expected)
{
  g_autoptr (JsonObject) found = bm_test_cli_json (
      "mine", path, json_array_get_string_element (expected, 0), "--step", "day", NULL);
  JsonObject *top =
      json_array_get_object_element (json_object_get_array_member (found, "patterns"), 0);
  g_autofree char *places = json_to_string (json_object_get_member (top, "bursty_places"), FALSE);

  assert_contains (places, json_array_get_string_element (expected, 1));
}

static void
check_key (JsonObject *expected, const char *key, JsonNode *value, gpointer path)
{
  g_autoptr (BmTestRun) run = bm_test_cli ("info", path, "--step", "day", "--json", NULL);
  g_autoptr (JsonNode) root = json_from_string (run->out, NULL);

  g_assert_cmpint (run->status, ==, g_str_equal (key, "refused_with"));
  if (g_str_equal (key, "refused_with") || g_str_equal (key, "says"))
    assert_contains (run->err, json_node_get_string (value));
  else if (g_str_equal (key, "countries"))
    check_countries (path, json_node_get_array (value));
  else if (g_str_equal (key, "bursts_in"))
    check_burst (path, json_node_get_array (value));
  else if (g_str_equal (key, "hits"))
    json_object_foreach_member (json_node_get_object (value), check_hits, path);
  else
    {
      JsonObject *info = json_node_get_object (root);
      JsonArray *places = json_object_get_array_member (info, "places");

      if (g_str_equal (key, "places"))
        g_assert_cmpint (json_array_get_length (places), ==, json_node_get_int (value));
      else if (g_str_equal (key, "near"))
        check_near (places, json_node_get_array (value));
      else if (g_str_equal (key, "nearest"))
        check_nearest (places, json_node_get_array (value));
      else if (!g_str_equal (key, "options"))
        g_assert_true (json_node_equal (json_object_get_member (info, key), value));
    }
}

static void
test_input (gconstpointer name)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "import", "inputs", name, NULL);
  g_autofree char *corpus = bm_test_path ("out.burstmap");
  JsonObject *expected = json_object_get_object_member (expectations, name);

  if (json_object_has_member (expected, "options"))
    {
      g_autoptr (JsonObject) report = bm_test_cli_json (
          "import", path, "-o", corpus,
          json_array_get_string_element (json_object_get_array_member (expected, "options"), 0),
          NULL);

      g_assert_cmpint (json_object_get_int_member (report, "skipped"), ==, 0);
    }
  json_object_foreach_member (expected, check_key,
                              json_object_has_member (expected, "options") ? corpus : path);
}

static void
add_test (JsonObject *object, const char *name, JsonNode *value, gpointer data)
{
  g_autofree char *path = g_strconcat ("/import/inputs/", name, NULL);

  g_test_add_data_func (path, name, test_input);
}

int
main (int argc, char **argv)
{
  g_autoptr (JsonParser) parser = json_parser_new ();
  g_autofree char *path = NULL;

  bm_test_init (&argc, &argv);
  path = g_test_build_filename (G_TEST_DIST, "import", "inputs", "expected.json", NULL);
  g_assert_true (json_parser_load_from_file (parser, path, NULL));
  expectations = json_node_get_object (json_parser_get_root (parser));
  json_object_foreach_member (expectations, add_test, NULL);
  return g_test_run ();
}
