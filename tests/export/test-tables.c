/* Tests CSV and GeoJSON exports. */

#include "fixture.h"

#include "corpus/bm-edits.h"
#include "corpus/bm-writer.h"
#include "export/bm-escape.h"

#include <math.h>

static JsonArray *
read_rows (const char *path, const char *separator)
{
  g_autoptr (JsonNode) root = fixture_run_script ("read.py", path, separator, NULL);

  return json_node_dup_array (root);
}

static const char *
cell (JsonArray *rows, guint row, const char *column)
{
  return json_object_get_string_member (json_array_get_object_element (rows, row), column);
}

static double
number (JsonArray *rows, guint row, const char *column)
{
  return g_ascii_strtod (cell (rows, row, column), NULL);
}

static void
test_bursts (void)
{
  g_autofree char *corpus = fixture_write_month ();
  g_autofree char *path = fixture_export (corpus, "bursts.csv", NULL);
  g_autoptr (JsonArray) rows = read_rows (path, ",");
  g_autoptr (JsonObject) mined = bm_test_cli_json ("mine", corpus, "cyclone", "--top", "0", NULL);
  g_autoptr (GBytes) bytes = fixture_read (path);
  JsonArray *patterns = json_object_get_array_member (mined, "patterns");

  g_assert_true (g_str_has_prefix (g_bytes_get_data (bytes, NULL), "\xef\xbb\xbfquery,rank,"));
  g_assert_true (g_str_has_suffix (g_bytes_get_data (bytes, NULL), ",10,false,,,\r\n"));
  g_assert_cmpstr (cell (rows, 0, "made_up"), ==, "true");
  g_assert_cmpuint (json_array_get_length (rows), ==, json_array_get_length (patterns));
  for (guint i = 0; i < json_array_get_length (rows); i++)
    {
      JsonObject *pattern = json_array_get_object_element (patterns, i);

      g_assert_cmpstr (cell (rows, i, "start"), ==,
                       json_object_get_string_member (pattern, "start"));
      g_assert_cmpfloat_with_epsilon (number (rows, i, "score"),
                                      json_object_get_double_member (pattern, "score"), 1e-3);
    }
  g_assert_cmpstr (cell (rows, 0, "start"), ==, "2020-01-11");
  g_assert_cmpstr (cell (rows, 0, "end"), ==, "2020-01-13");
  g_assert_cmpstr (cell (rows, 0, "observed"), ==, "42");
  assert_contains (cell (rows, 0, "bursty_places"), AMPERSAND);
  g_assert_true (g_str_has_prefix (cell (rows, 0, "headline"), "'" FORMULA));
}

static void
test_counts (void)
{
  g_autofree char *corpus = fixture_write_month ();
  g_autofree char *path = fixture_export (corpus, "counts.csv", "--table", "counts", "--compare",
                                          "drought", "--semicolons", NULL);
  g_autoptr (JsonArray) rows = read_rows (path, ";");
  double cyclone = 0, drought = 0, in_formula = 0;

  g_assert_cmpuint (json_array_get_length (rows), ==, 480);
  for (guint i = 0; i < json_array_get_length (rows); i++)
    {
      *(g_str_equal (cell (rows, i, "query"), "cyclone") ? &cyclone : &drought) +=
          number (rows, i, "observed");
      if (!g_str_equal (cell (rows, i, "place"), "'" FORMULA))
        continue;
      g_assert_cmpstr (cell (rows, i, "lat"), ==, "-18,1");
      if (g_str_equal (cell (rows, i, "in_burst"), "true"))
        in_formula += number (rows, i, "observed");
    }
  g_assert_cmpfloat (cyclone, ==, 52);
  g_assert_cmpfloat (drought, ==, 15);
  g_assert_cmpfloat (in_formula, ==, 14);
}

static void
test_documents (void)
{
  g_autofree char *corpus = fixture_write_month ();
  g_autofree char *path = fixture_export (corpus, "documents.csv", "--table", "documents", NULL);
  g_autoptr (JsonArray) rows = read_rows (path, ",");
  g_autoptr (JsonObject) found = bm_test_cli_json ("search", corpus, "cyclone", "--top", "0", NULL);
  JsonArray *results = json_object_get_array_member (found, "results");

  g_assert_cmpuint (json_array_get_length (rows), ==, 52);
  for (guint i = 0; i < json_array_get_length (rows); i++)
    {
      gboolean in_perth = g_str_equal (cell (rows, i, "place"), "Perth");

      g_assert_cmpstr (cell (rows, i, "id"), ==, cell (results, i, "id"));
      g_assert_cmpstr (cell (rows, i, "url"), ==, in_perth ? cell (results, i, "url") : "");
      g_assert_true (g_str_has_prefix (cell (rows, i, "title"), in_perth ? "Perth" : "'" HEADLINE));
    }
}

/* A story's figures are the same in discover and in every table, and its count is its rows. */
static void
test_one_story (void)
{
  g_autofree char *corpus = fixture_write_month (), *path = bm_test_path ("story.csv");
  g_autoptr (JsonObject) found = bm_test_cli_json ("discover", corpus, NULL);
  JsonArray *stories = json_object_get_array_member (found, "stories");
  const char *key = cell (stories, 0, "key");
  double n_documents =
      json_object_get_int_member (json_array_get_object_element (stories, 0), "documents");
  const char *tables[] = { "bursts", "counts", "documents" };
  g_autoptr (BmTestRun) unknown =
      bm_test_cli ("export", corpus, "--event", "1999-01-01-nothing", "-o", path, NULL);

  g_assert_cmpint (unknown->status, ==, 1);
  assert_contains (unknown->err, "no such story");
  g_assert_cmpfloat (n_documents, >, 0);
  for (BmExportTable table = 0; table < G_N_ELEMENTS (tables); table++)
    {
      g_autoptr (BmTestRun) run = bm_test_cli ("export", corpus, "--event", key, "--table",
                                               tables[table], "-o", path, NULL);
      g_autoptr (JsonArray) rows = read_rows (path, ",");
      double sum = 0;

      g_assert_cmpint (run->status, ==, 0);
      for (guint i = 0; i < json_array_get_length (rows); i++)
        sum += table == BM_EXPORT_DOCUMENTS ? 1 : number (rows, i, "observed");
      g_assert_cmpfloat (sum, ==, n_documents);
      if (table == BM_EXPORT_BURSTS)
        g_assert_cmpstr (cell (rows, 0, "key"), ==, key);
    }
}

static void
test_filter_and_focus (void)
{
  g_autofree char *corpus = fixture_write_month (), *all = bm_test_path ("all.csv");
  g_autofree char *west =
      fixture_export (corpus, "west.csv", "--table", "documents", "--where", "outlet=west", NULL);
  g_autofree char *late = fixture_export (corpus, "late.csv", "--from", "2020-01-20", NULL);
  g_autoptr (BmTestRun) run =
      bm_test_cli ("export", corpus, "--table", "corpus", "--to", "2020-01-02", "-o", all, NULL);
  g_autoptr (JsonArray) documents = read_rows (west, ","), bursts = read_rows (late, ","),
                        everything = read_rows (all, ",");

  g_assert_cmpuint (json_array_get_length (documents), ==, 10);
  g_assert_cmpstr (cell (documents, 0, "outlet"), ==, "west");
  g_assert_cmpstr (cell (documents, 0, "filter"), ==, "outlet=west");
  g_assert_cmpuint (json_array_get_length (bursts), ==, 1);
  g_assert_cmpstr (cell (bursts, 0, "bursty_places"), ==, "Perth");
  g_assert_cmpstr (cell (bursts, 0, "rank"), ==, "2");
  g_assert_cmpint (run->status, ==, 0);
  g_assert_cmpuint (json_array_get_length (everything), ==, 96);
}

static void
test_starred (void)
{
  g_autofree char *path = fixture_write_month (), *csv = bm_test_path ("starred.csv"),
                  *txt = bm_test_path ("starred.txt");
  g_autoptr (BmCorpus) corpus = bm_corpus_open (path, NULL, NULL);
  g_autoptr (BmEdits) edits = bm_edits_new ();
  g_autoptr (BmTestRun) none = bm_test_cli ("export", path, "--table", "starred", "-o", txt, NULL),
                        table = NULL, cited = NULL;
  g_autoptr (JsonArray) rows = NULL;
  g_autoptr (GBytes) citations = NULL;

  g_assert_cmpint (none->status, ==, 1);
  assert_contains (none->err, "No article is starred");
  /* The first of Perth, and one of the next day. */
  bm_edits_set_document (edits, 18, &(BmEdit){ .starred = TRUE, .note = "=call them" });
  bm_edits_set_document (edits, 48, &(BmEdit){ .tags = "check" });
  bm_edits_set_document (edits, 2, &(BmEdit){ .left_out = TRUE, .starred = TRUE });
  g_assert_true (bm_edits_save (edits, corpus, NULL));
  table = bm_test_cli ("export", path, "--table", "starred", "-o", csv, NULL);
  cited =
      bm_test_cli ("export", path, "--table", "starred", "--where", "outlet=west", "-o", txt, NULL);
  g_assert_cmpint (table->status + cited->status, ==, 0);

  rows = read_rows (csv, ",");
  g_assert_cmpuint (json_array_get_length (rows), ==, 2);
  g_assert_cmpstr (cell (rows, 0, "id"), ==, "d0-3-0");
  g_assert_cmpstr (cell (rows, 0, "starred"), ==, "true");
  g_assert_cmpstr (cell (rows, 0, "note"), ==, "'=call them");
  g_assert_cmpstr (cell (rows, 1, "tags"), ==, "check");
  citations = fixture_read (txt);
  g_assert_cmpstr (g_bytes_get_data (citations, NULL), ==,
                   "“Council meets d0-3-0”, west, 1 Jan 2020, https://example.org/?a=1&b=\"2\"\n");
}

static void
test_unplaced (void)
{
  g_autofree char *news = bm_test_write (
      "news.csv",
      "date,place,text\n2020-06-01,Lyon,A cyclone\n2020-06-02,,Another cyclone\n2020-06-03,Rome,Calm\n");
  g_autofree char *corpus = bm_test_path ("news.burstmap");
  g_autoptr (BmTestRun) imported =
      bm_test_cli ("import", news, "--unplaced", "keep", "-o", corpus, NULL);
  const char *tables[] = { "counts", "documents" };

  for (guint i = 0; i < G_N_ELEMENTS (tables); i++)
    {
      g_autofree char *csv = fixture_export (corpus, "rows.csv", "--table", tables[i], NULL);
      g_autofree char *layer = fixture_export (corpus, "rows.geojson", "--table", tables[i], NULL);
      g_autoptr (JsonArray) rows = read_rows (csv, ",");
      g_autoptr (GBytes) features = fixture_read (layer);
      guint n_unplaced = 0;

      for (guint row = 0; row < json_array_get_length (rows); row++)
        n_unplaced += !*cell (rows, row, "place") && !*cell (rows, row, "lat");
      g_assert_cmpuint (n_unplaced, ==, 1);
      assert_contains (g_bytes_get_data (features, NULL), "\"geometry\":null");
    }
}

static void
test_geojson (void)
{
  g_autofree char *corpus = fixture_write_month ();
  g_autofree char *areas = fixture_export (corpus, "bursts.geojson", NULL);
  g_autofree char *points = fixture_export (corpus, "counts.geojson", "--table", "counts", NULL);
  g_autofree char *sets = fixture_export (corpus, "sets.geojson", "--method", "comb", NULL);
  g_autoptr (JsonArray) bursts = read_rows (areas, NULL), counts = read_rows (points, NULL),
                        cliques = read_rows (sets, NULL);
  JsonObject *best = json_array_get_object_element (bursts, 0);
  JsonArray *perth =
      json_object_get_array_member (json_array_get_object_element (counts, 10), "coordinates");

  g_assert_cmpstr (cell (bursts, 0, "type"), ==, "MultiPolygon");
  g_assert_cmpuint (json_array_get_length (json_object_get_array_member (best, "coordinates")), ==,
                    2);
  g_assert_cmpstr (cell (bursts, 0, "start_time"), ==, "2020-01-11T00:00:00Z");
  g_assert_cmpstr (cell (bursts, 0, "end_time"), ==, "2020-01-13T23:59:59Z");
  g_assert_true (g_str_has_prefix (cell (bursts, 0, "headline"), HEADLINE));
  g_assert_true (json_object_get_boolean_member (best, "made_up"));
  g_assert_cmpstr (cell (cliques, 0, "type"), ==, "MultiPoint");
  g_assert_cmpuint (json_array_get_length (counts), ==, 11);
  g_assert_cmpfloat (json_array_get_double_element (perth, 0), ==, 115.9);
  g_assert_cmpfloat (json_array_get_double_element (perth, 1), ==, -31.9);
}

static void
test_nothing_found (void)
{
  g_autofree char *corpus = fixture_write_month ();

  for (BmExportFormat format = 0; format < BM_N_EXPORT_FORMATS; format++)
    {
      g_autofree char *name = g_strconcat ("none.", bm_export_format_to_string (format), NULL);
      g_autofree char *path = bm_test_path (name);
      g_autoptr (BmTestRun) run =
          bm_test_cli ("export", corpus, "unheard", "-o", path, "--size", "64x48", NULL);
      g_autoptr (JsonArray) rows =
          bm_export_format_is_table (format) ? read_rows (path, NULL) : json_array_new ();

      if (strstr (run->err, "needs an H.264 encoder"))
        continue;
      g_assert_cmpint (run->status, ==, 0);
      assert_contains (run->err, "No bursts");
      g_assert_true (g_file_test (path, G_FILE_TEST_EXISTS));
      g_assert_cmpuint (json_array_get_length (rows), ==, 0);
    }
}

static void
test_method (void)
{
  g_autofree char *corpus = fixture_write_month ();
  g_autofree char *path = fixture_export (corpus, "method.txt", "--on", "2020-01-21", NULL);
  g_autoptr (GBytes) bytes = fixture_read (path);
  const char *text = g_bytes_get_data (bytes, NULL);

  assert_contains (text, "Perth");
  assert_contains (text, "cyclone");
  assert_contains (text, "made up");
}

static void
test_cells (void)
{
  static const char *const cases[][2] = {
    { "+1", "\"'+1\"" },
    { "-1", "\"'-1\"" },
    { "@SUM(A1)", "\"'@SUM(A1)\"" },
    { " =A1", "\"' =A1\"" },
    { "\tx", "\"'\tx\"" },
    { "＝1", "\"'＝1\"" },
    { "a=\"b\"\n", "\"a=\"\"b\"\"\n\"" },
    { " ", "\" \"" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GString) out = g_string_new (NULL);

      bm_append_cell (out, cases[i][0]);
      g_assert_cmpstr (out->str, ==, cases[i][1]);
    }
}

static void
test_source_names_skipped_rows (void)
{
  g_autofree char *news = bm_test_write (
      "news.csv",
      "date,place,text\n2020-06-01,Lyon,Fire\n2020-06-31,Oslo,Fire\n2020-06-03,Rome,Fire\n");
  g_autofree char *corpus = bm_test_path ("news.burstmap"), *path = bm_test_path ("map.svg");
  g_autofree char *svg = NULL;
  g_autoptr (BmTestRun) imported = bm_test_cli ("import", news, "-o", corpus, NULL);
  g_autoptr (BmTestRun) run = bm_test_cli ("export", corpus, "fire", "-o", path, NULL);

  g_assert_cmpint (imported->status + run->status, ==, 0);
  g_assert_true (g_file_get_contents (path, &svg, NULL, NULL));
  assert_contains (svg, "1 row was left out at import.");
}

static void
test_note_of_a_grown_burst (void)
{
  g_autofree char *path = fixture_write_month (), *csv = NULL;
  g_autoptr (BmCorpus) corpus = bm_corpus_open (path, NULL, NULL);
  g_autoptr (BmEdits) edits = bm_edits_new ();
  g_autoptr (JsonArray) rows = NULL;

  /* As if it had been written when the burst still peaked a day earlier. */
  bm_edits_set_event (edits, "cyclone", "2020-01-20-perth", &(BmEdit){ .note = "check" });
  g_assert_true (bm_edits_save (edits, corpus, NULL));
  csv = fixture_export (path, "bursts.csv", NULL);
  rows = read_rows (csv, ",");
  g_assert_cmpstr (cell (rows, 0, "note"), ==, "");
  g_assert_cmpstr (cell (rows, 1, "key"), ==, "2020-01-21-perth");
  g_assert_cmpstr (cell (rows, 1, "note"), ==, "check");
}

static void
test_placed_where_published (void)
{
  g_autofree char *path = bm_test_path ("news.burstmap"), *csv = bm_test_path ("corpus.csv");
  g_autoptr (BmWriter) writer = bm_writer_new (path, BM_WRITE_NEW, BM_CORPUS_DOCUMENTS, NULL, NULL);
  BmDocument document = { .id = "",
                          .title = "Floods in Perth",
                          .text = "",
                          .extra = "",
                          .outlet = "",
                          .url = "",
                          .moment = { 18262, BM_NO_TIME, 0 },
                          .site = { "Perth", "", "", { -32, 116 }, BM_SITE_POINT },
                          .home = { "Darwin", "", "", { -12, 131 }, BM_SITE_POINT } };
  g_autoptr (BmTestRun) run = NULL;
  g_autoptr (JsonArray) rows = NULL;
  BmWriteCounts counts;

  g_assert_true (bm_writer_add (writer, &document, NULL));
  g_assert_true (bm_writer_commit (writer, "wire.csv", 0, &counts, NULL));
  run =
      bm_test_cli ("export", path, "--table", "corpus", "--place-by", "published", "-o", csv, NULL);
  g_assert_cmpint (run->status, ==, 0);
  rows = read_rows (csv, ",");
  g_assert_cmpstr (cell (rows, 0, "place"), ==, "Darwin");
  g_assert_cmpstr (cell (rows, 0, "lat"), ==, "-12");
}

/* In the window, the name "x.txt" turns any table into the methods text. */
static void
test_method_needs_results (void)
{
  g_autofree char *path = fixture_write_month ();
  BmScene scene = fixture_mine (path, "cyclone");
  BmExportOptions options = { .format = BM_EXPORT_CSV, .table = BM_EXPORT_CORPUS };

  g_clear_pointer (&scene.results[0], bm_events_unref);
  g_assert_true (bm_export_check (&scene, &options, NULL));
  options.format = BM_EXPORT_TXT;
  g_assert_false (bm_export_check (&scene, &options, NULL));
  bm_scene_clear (&scene);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/export/tables/bursts", test_bursts);
  g_test_add_func ("/export/tables/counts", test_counts);
  g_test_add_func ("/export/tables/documents", test_documents);
  g_test_add_func ("/export/tables/one-story", test_one_story);
  g_test_add_func ("/export/tables/filter-and-focus", test_filter_and_focus);
  g_test_add_func ("/export/tables/starred", test_starred);
  g_test_add_func ("/export/tables/unplaced", test_unplaced);
  g_test_add_func ("/export/tables/geojson", test_geojson);
  g_test_add_func ("/export/tables/nothing-found", test_nothing_found);
  g_test_add_func ("/export/tables/method", test_method);
  g_test_add_func ("/export/tables/cells", test_cells);
  g_test_add_func ("/export/tables/source-names-skipped-rows", test_source_names_skipped_rows);
  g_test_add_func ("/export/tables/note-of-a-grown-burst", test_note_of_a_grown_burst);
  g_test_add_func ("/export/tables/placed-where-published", test_placed_where_published);
  g_test_add_func ("/export/tables/method-needs-results", test_method_needs_results);
  return g_test_run ();
}
