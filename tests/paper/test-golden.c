/* Twelve small corpora, with the answers of a brute-force reference for paper scoring. */

#include "support/bm-test.h"

#define N_CASES 12
#define TOP 10
#define TOLERANCE 1e-6

static JsonObject *
run (
    const char *command, const char *corpus, const char *method, const char *query, const char *top)
{
  return bm_test_cli_json (command, corpus, query, "--method", method, "--top", top, "--scoring",
                           "paper", "--step", "day", "--projection", "geographic", NULL);
}

static gboolean
has_same_score (JsonObject *a, JsonObject *b)
{
  return G_APPROX_VALUE (json_object_get_double_member (a, "score"),
                         json_object_get_double_member (b, "score"), TOLERANCE);
}

static gboolean
has_same_member (JsonObject *a, JsonObject *b, const char *member)
{
  return json_node_equal (json_object_get_member (a, member), json_object_get_member (b, member));
}

static gboolean
is_same_pattern (JsonObject *a, JsonObject *b)
{
  return has_same_score (a, b) && has_same_member (a, b, "start") && has_same_member (a, b, "end")
         && has_same_member (a, b, "places");
}

static gboolean
is_same_hit (JsonObject *a, JsonObject *b)
{
  return has_same_score (a, b) && has_same_member (a, b, "id");
}

static guint
count_same (JsonArray *list, JsonObject *item, gboolean (*is_same) (JsonObject *, JsonObject *))
{
  guint n = 0;

  for (guint i = 0; i < json_array_get_length (list); i++)
    n += is_same (json_array_get_object_element (list, i), item);
  return n;
}

/* Equal scores may come in any order. */
static void
check_mine (const char *corpus, const char *method, const char *query, JsonArray *expected)
{
  g_autoptr (JsonObject) output = run ("mine", corpus, method, query, "0");
  JsonArray *found = json_object_get_array_member (output, "patterns");

  g_assert_cmpuint (json_array_get_length (found), ==, json_array_get_length (expected));
  for (guint i = 0; i < json_array_get_length (expected); i++)
    {
      JsonObject *pattern = json_array_get_object_element (expected, i);

      g_assert_true (has_same_score (json_array_get_object_element (found, i), pattern));
      g_assert_cmpuint (count_same (found, pattern, is_same_pattern), ==, 1);
    }
}

/* Any of the documents that tie with the tenth may be listed. */
static void
check_search (const char *corpus, const char *method, const char *query, JsonArray *expected)
{
  g_autoptr (JsonObject) output = run ("search", corpus, method, query, G_STRINGIFY (TOP));
  JsonArray *found = json_object_get_array_member (output, "results");
  guint n = json_array_get_length (expected);

  g_assert_cmpuint (json_array_get_length (found), >=, n);
  for (guint i = 0; i < json_array_get_length (found); i++)
    {
      JsonObject *hit = json_array_get_object_element (found, i);

      g_assert_cmpint (json_object_get_boolean_member (hit, "in_burst"), ==, i < n);
      if (i >= n)
        continue;
      g_assert_true (has_same_score (json_array_get_object_element (expected, i), hit));
      g_assert_cmpuint (count_same (found, hit, is_same_hit), ==, 1);
      if (n < TOP || !has_same_score (json_array_get_object_element (expected, TOP - 1), hit))
        g_assert_cmpuint (count_same (expected, hit, is_same_hit), ==, 1);
    }
}

static void
check_all (const char *corpus,
           JsonObject *methods,
           void (*check) (const char *, const char *, const char *, JsonArray *))
{
  JsonObjectIter by_method, by_query;
  const char *method, *query;
  JsonNode *queries, *expected;

  g_assert_cmpuint (json_object_get_size (methods), >, 0);
  json_object_iter_init (&by_method, methods);
  while (json_object_iter_next (&by_method, &method, &queries))
    {
      json_object_iter_init (&by_query, json_node_get_object (queries));
      while (json_object_iter_next (&by_query, &query, &expected))
        {
          g_test_message ("%s: %s", method, query);
          check (corpus, method, query, json_node_get_array (expected));
        }
    }
}

static void
test_case (gconstpointer name)
{
  g_autofree char *stem = g_test_build_filename (G_TEST_DIST, "paper", "golden", name, NULL);
  g_autofree char *documents = g_strconcat (stem, ".jsonl", NULL);
  g_autofree char *answers = g_strconcat (stem, ".expected.json", NULL);
  g_autoptr (JsonParser) parser = json_parser_new ();
  g_autoptr (GError) error = NULL;
  JsonObject *root;

  json_parser_load_from_file (parser, answers, &error);
  g_assert_no_error (error);
  root = json_node_get_object (json_parser_get_root (parser));
  check_all (documents, json_object_get_object_member (root, "mine"), check_mine);
  check_all (documents, json_object_get_object_member (root, "search"), check_search);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  for (guint i = 1; i <= N_CASES; i++)
    {
      char *name = g_strdup_printf ("case-%02u", i);
      g_autofree char *path = g_strconcat ("/golden/", name, NULL);

      g_test_add_data_func_full (path, name, test_case, g_free);
    }
  return g_test_run ();
}
