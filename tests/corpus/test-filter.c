/* Columns, and filters held against corpora of just the documents that they keep. */

#include "corpus-fixture.h"
#include "corpus/bm-columns.h"
#include "corpus/bm-filter.h"

#define N_DOCUMENTS 900
#define WHERE(...) ((const char *const[]){ __VA_ARGS__, NULL })

static const char *const outlets[] = { "Herald", "Courier", "Gazette", "" };
static const char *const desks[] = { "home", "world", "sport" };

typedef struct
{
  guint outlet, desk;
} Fields;

typedef gboolean (*KeepFunc) (Fields fields);

/* Each outlet has a flood of its own, and the Gazette alone covers one town and the last weeks. */
static void
write_news (const char *path, guint seed, guint n, KeepFunc keep)
{
  static const char *const towns[] = { "Alba", "Brix", "Cole", "Dunn", "Esk", "Fife" };
  g_autoptr (BmWriter) writer =
      bm_writer_new (path, BM_WRITE_APPEND, BM_CORPUS_DOCUMENTS, NULL, NULL);
  BmRandom random = bm_random_stream (seed, 0);

  for (guint i = 0; i < n; i++)
    {
      Fields fields = { bm_random_below (&random, 4), bm_random_below (&random, 3) };
      gboolean flood = bm_random_below (&random, 8) == 0;
      guint town = flood ? fields.outlet : bm_random_below (&random, fields.outlet == 2 ? 6 : 5);
      guint day = flood ? 50 * fields.outlet + bm_random_below (&random, 9)
                        : bm_random_below (&random, fields.outlet == 2 ? 260 : 220);
      g_autofree char *id = g_strdup_printf ("n%u-%u", seed, i);
      g_autofree char *extra =
          g_strdup_printf ("{\"desk\":\"%s\",\"row\":%u}", desks[fields.desk], i);
      g_autofree char *text = g_strdup_printf ("%s w%u w%u", flood ? "River flood" : "Council",
                                               bm_random_below (&random, 60), i);
      BmDocument document = fixture_document (id, towns[town], day, "", text);

      document.extra = extra;
      document.outlet = outlets[fields.outlet];
      if (!keep || keep (fields))
        g_assert_true (bm_writer_add (writer, &document, NULL));
    }
  g_assert_true (bm_writer_commit (writer, "news", 0, NULL, NULL));
}

static gboolean
is_herald (Fields fields)
{
  return fields.outlet == 0;
}

static gboolean
is_either_and_not_sport (Fields fields)
{
  return (fields.outlet == 1 || fields.outlet == 2) && fields.desk != 2;
}

static gboolean
is_named_and_not_gazette (Fields fields)
{
  return fields.outlet < 2;
}

static const struct
{
  KeepFunc keep;
  const char *where[3];
} filters[] = {
  { is_herald, { "outlet=Herald", "outlet=herald", "outlet=Nobody" } },
  { is_either_and_not_sport, { "outlet=Courier", "Desk!=sport", "OUTLET=gazette" } },
  { is_named_and_not_gazette, { "outlet!=", "outlet!=Gazette", "desk!=none" } },
};

static void
assert_same_output (const char *whole,
                    const char *part,
                    const char *const *where,
                    const char *command,
                    const char *query)
{
  g_autoptr (BmTestRun) filtered = bm_test_cli (command, "--json", "--where", where[0], "--where",
                                                where[1], "--where", where[2], whole, query, NULL);
  g_autoptr (BmTestRun) plain = bm_test_cli (command, "--json", part, query, NULL);

  g_assert_cmpint (filtered->status, ==, 0);
  g_assert_nonnull (strstr (plain->out, "flood"));
  g_assert_cmpstr (filtered->out, ==, plain->out);
}

static void
test_equals_smaller_corpus (void)
{
  for (guint seed = 0; seed < 6; seed++)
    {
      const char *const *where = filters[seed % G_N_ELEMENTS (filters)].where;
      g_autofree char *whole_name = g_strdup_printf ("whole-%u.burstmap", seed);
      g_autofree char *part_name = g_strdup_printf ("part-%u.burstmap", seed);
      g_autofree char *whole_path = bm_test_path (whole_name),
                      *part_path = bm_test_path (part_name);
      g_autoptr (BmCorpus) whole = NULL, part = NULL, subset = NULL;
      g_autofree char *expected = NULL, *found = NULL;

      write_news (whole_path, seed, N_DOCUMENTS, NULL);
      write_news (part_path, seed, N_DOCUMENTS, filters[seed % G_N_ELEMENTS (filters)].keep);
      whole = fixture_open (whole_path);
      part = fixture_open (part_path);
      subset = bm_corpus_filter (whole, WHERE (where[0], where[1], where[2]), NULL, NULL);
      expected = fixture_digest_contents (part);
      found = fixture_digest_contents (subset);
      g_assert_cmpstr (found, ==, expected);
      g_assert_cmpstr (bm_corpus_get_revision (subset), !=, bm_corpus_get_revision (whole));
      assert_same_output (whole_path, part_path, where, "mine", "flood");
      assert_same_output (whole_path, part_path, where, "search", "flood");
      assert_same_output (whole_path, part_path, where, "discover", NULL);
    }
}

static void
test_copy_becomes_original (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  BmDocument documents[3];
  g_autoptr (BmCorpus) whole = NULL, subset = NULL;
  g_autoptr (GArray) later = NULL;
  g_autoptr (BmQuery) query = bm_query_parse ("bridge");

  for (guint i = 0; i < 3; i++)
    {
      documents[i] = fixture_document ("", outlets[i], 0, "", "The old bridge was shut for a week");
      documents[i].outlet = outlets[i];
    }
  fixture_write (path, BM_CORPUS_DOCUMENTS, documents, 3);
  whole = fixture_open (path);
  subset = bm_corpus_filter (whole, WHERE ("outlet!=Herald"), NULL, NULL);
  g_assert_cmpuint (bm_corpus_get_catalog (whole)->original_of[2], ==, 0);
  g_assert_cmpuint (bm_corpus_get_catalog (subset)->original_of[0], ==, 0);
  g_assert_cmpuint (bm_corpus_get_catalog (subset)->original_of[1], ==, 0);
  later = bm_index_lookup_from (subset, &query->terms[0], 1, NULL, NULL);
  g_assert_cmpuint (later->len, ==, 1);
  g_assert_cmpuint (g_array_index (later, BmPosting, 0).document, ==, 1);
}

static void
assert_column_is_true (const char *path, const char *name)
{
  g_autoptr (BmCorpus) corpus = fixture_open (path);
  g_autoptr (BmColumn) column = bm_column_new (corpus, name, NULL, NULL);

  for (guint d = 0; d < bm_corpus_get_catalog (corpus)->n_documents; d += 37)
    {
      g_autoptr (BmDocument) document = bm_corpus_read_document (corpus, d, NULL);
      const char *value = column->values[column->code_of[d]];
      g_autofree char *field = g_strdup_printf (*name == 'r' ? ":%s}" : "\"%s\"", value);

      if (g_str_equal (name, BM_COLUMN_OUTLET))
        g_assert_cmpstr (value, ==, document->outlet);
      else
        g_assert_nonnull (strstr (document->extra, field));
    }
}

/* What the import leaves in the cache is what a scan of the documents does. */
static void
assert_import_cached_columns (const char *path)
{
  g_autoptr (BmCorpus) corpus = fixture_open (path);
  g_autoptr (GBytes) imported = bm_cache_load (corpus, "columns", "2");
  g_autoptr (GBytes) spoiled = g_bytes_new_static ("", 1);
  g_autoptr (GBytes) scanned = NULL;

  g_assert_nonnull (imported);
  bm_cache_save (corpus, "columns", "2", spoiled);
  g_strfreev (bm_column_list_names (corpus, FALSE, NULL, NULL));
  scanned = bm_cache_load (corpus, "columns", "2");
  g_assert_true (g_bytes_equal (imported, scanned));
}

/* Enough documents to be cached, and enough row numbers to be left out of the cache. */
static void
test_cached_columns (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  g_autoptr (BmCorpus) corpus = NULL;
  g_autoptr (GBytes) cached = NULL;
  g_auto (GStrv) menus = NULL;

  write_news (path, 1, 21000, NULL);
  assert_import_cached_columns (path);
  assert_column_is_true (path, "desk");
  write_news (path, 2, 300, NULL);
  corpus = fixture_open (path);
  g_assert_nonnull (cached = bm_cache_load (corpus, "columns", "2"));
  assert_column_is_true (path, "desk");
  assert_column_is_true (path, "row");
  assert_column_is_true (path, BM_COLUMN_OUTLET);
  menus = bm_column_list_names (corpus, TRUE, NULL, NULL);
  g_assert_cmpstrv (menus, WHERE ("outlet", "desk"));
}

static void
test_outlet_is_derived (void)
{
  static const char *const cases[][3] = {
    { "{\"Source\":\"wire\",\"media_name\":\"Le Matin\"}", "https://a.example/x", "Le Matin" },
    { "{\"source\":\"https://www.b.example/y\"}", "", "b.example" },
    { "{\"publisher\":\"\",\"source\":3}", "https://WWW.A.example:80/x", "a.example" },
    { "", "", "" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *outlet =
          bm_document_dup_outlet (&(BmDocument){ .extra = cases[i][0], .url = cases[i][1] });

      g_assert_cmpstr (outlet, ==, cases[i][2]);
    }
}

static void
test_wrong_conditions (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  g_autoptr (BmTestRun) column = NULL, form = NULL, none = NULL;
  g_autofree char *words = bm_filter_describe (WHERE ("a=1", "b!=", "a=x=y"));

  write_news (path, 1, 50, NULL);
  column = bm_test_cli ("mine", path, "flood", "--where=section=a", NULL);
  g_assert_cmpint (column->status, ==, 2);
  g_assert_nonnull (strstr (column->err, "desk, row"));
  form = bm_test_cli ("mine", path, "flood", "--where=!=a", NULL);
  g_assert_cmpint (form->status, ==, 2);
  none = bm_test_cli ("discover", path, "--where=desk=none", NULL);
  g_assert_cmpint (none->status, ==, 0);
  g_assert_nonnull (strstr (none->err, "No document passes"));
  g_assert_cmpstr (words, ==, "a is 1 or x=y; b is not empty");
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/filter/equals-smaller-corpus", test_equals_smaller_corpus);
  g_test_add_func ("/filter/copy-becomes-original", test_copy_becomes_original);
  g_test_add_func ("/filter/cached-columns", test_cached_columns);
  g_test_add_func ("/filter/outlet-is-derived", test_outlet_is_derived);
  g_test_add_func ("/filter/wrong-conditions", test_wrong_conditions);
  return g_test_run ();
}
