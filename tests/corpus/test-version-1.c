/* version-1.burstmap stands for every corpus that people saved with the first release, so it must
 * open in every later version. Never write it again to make a test pass. */

#include "corpus-fixture.h"
#include "corpus/bm-filter.h"
#include "view/bm-slides.h"

#define WIRE                                                                                       \
  "Made-up rescue teams searched flooded streets on Tuesday after the river broke its banks, cutting power to thousands of homes and closing the main road to the port, officials in the town said."
#define LYON                                                                                       \
  {                                                                                                \
    "Lyon", "FR", "Auvergne-Rhône-Alpes", { 45.75, 4.85 }, BM_SITE_TOWN                            \
  }
#define CHINA                                                                                      \
  {                                                                                                \
    "China", "CN", "", { 35, 105 }, BM_SITE_COUNTRY                                                \
  }

static const BmDocument documents[] = {
  { .id = "a1",
    .title = "Flood on the Saône",
    .text = WIRE,
    .url = "https://example.org/a1",
    .extra = "{\"desk\":\"world\"}",
    .moment = { 14423, 84600, 7200 },
    .site = LYON },
  { .id = "",
    .title = "",
    .text = "四川发生地震。Große Straße, İzmir, COVID-19.",
    .url = "",
    .extra = "",
    .moment = { 14100, BM_NO_TIME, 0 },
    .site = CHINA },
  { .id = "a3",
    .title = "Flood abroad",
    .text = WIRE,
    .url = "",
    .extra = "",
    .moment = { 14424, BM_NO_TIME, 0 },
    .site = CHINA },
};

static char *
copy_corpus (void)
{
  char *path = bm_test_path ("version-1.burstmap");

  fixture_copy_version_1 (path);
  return path;
}

static void
test_documents (void)
{
  static const char *const queries[][2] = {
    { "saone", "0:1" },
    { "\"main road\"", "0:1 2:1" },
    { "地震", "1:1" },
    { "strasse OR izmir OR covid-19", "1:3" },
  };
  g_autofree char *path = copy_corpus ();
  g_autoptr (BmCorpus) corpus = fixture_open (path);
  g_autoptr (BmDocument) first = bm_corpus_read_document (corpus, 0, NULL);

  g_assert_cmpuint (bm_corpus_get_catalog (corpus)->n_documents, ==, 33);
  g_assert_cmpuint (bm_corpus_get_catalog (corpus)->original_of[2], ==, 0);
  g_assert_cmpstr (first->text, ==, WIRE);
  g_assert_cmpstr (first->extra, ==, documents[0].extra);
  g_assert_cmpstr (first->site.region, ==, documents[0].site.region);
  g_assert_cmpint (first->moment.utc_offset, ==, 7200);
  for (guint i = 0; i < G_N_ELEMENTS (queries); i++)
    {
      g_autofree char *found = fixture_look_up (corpus, queries[i][0]);

      g_assert_cmpstr (found, ==, queries[i][1]);
    }
}

static void
test_slides (void)
{
  g_autofree char *path = copy_corpus ();
  g_autoptr (BmCorpus) corpus = fixture_open (path);
  g_autoptr (GPtrArray) slides = bm_slides_load (corpus, NULL);
  const BmViewState *slide;

  g_assert_cmpuint (slides->len, ==, 2);
  slide = slides->pdata[0];
  g_assert_cmpstr (slide->title, ==, "The flood");
  g_assert_cmpstr (slide->caption, ==, "Where it began");
  g_assert_cmpstr (slide->queries[0], ==, "flood");
  g_assert_cmpint (slide->settings.method, ==, BM_METHOD_COMB);
  g_assert_cmpstr (slide->place, ==, "Lyon");
  g_assert_cmpstr (slide->time, ==, "2009-06-28");
}

static void
test_growing (void)
{
  g_autofree char *path = copy_corpus ();
  BmDocument copy = fixture_document ("", "Elsewhere", 425, "", WIRE);
  g_autoptr (BmCorpus) corpus = NULL;

  g_assert_cmpuint (
      fixture_write (path, BM_CORPUS_DOCUMENTS, documents, G_N_ELEMENTS (documents)).n_added, ==,
      0);
  g_assert_cmpuint (fixture_write (path, BM_CORPUS_DOCUMENTS, &copy, 1).n_added, ==, 1);
  corpus = fixture_open (path);
  g_assert_cmpuint (bm_corpus_get_catalog (corpus)->original_of[33], ==, 0);
  g_assert_true (bm_history_undo (corpus, 2, NULL, NULL));
}

static void
test_filter (void)
{
  g_autofree char *path = copy_corpus ();
  g_autoptr (GBytes) before = fixture_read_file (path), after = NULL;
  g_autoptr (BmCorpus) corpus = fixture_open (path);
  g_autoptr (BmCorpus) subset = bm_corpus_filter (
      corpus, (const char *const[]){ "outlet=example.org", "desk=world", NULL }, NULL, NULL);

  g_assert_cmpuint (bm_corpus_get_catalog (subset)->n_documents, ==, 1);
  after = fixture_read_file (path);
  g_assert_true (g_bytes_equal (before, after));
}

static void
test_upgrade (void)
{
  g_autofree char *path = copy_corpus ();
  g_autoptr (BmCorpus) open = fixture_open (path), upgraded = NULL;
  g_autofree char *before = fixture_digest (open), *during = NULL;
  BmDocument news = fixture_document ("b", "Elsewhere", 425, "", "New");
  g_autoptr (BmDocument) read = NULL;
  guint n;

  news.outlet = "Herald";
  g_assert_false (fixture_write (path, BM_CORPUS_DOCUMENTS, documents, 1).upgraded);
  g_assert_true (fixture_write (path, BM_CORPUS_DOCUMENTS, &news, 1).upgraded);
  news.id = "c";
  g_assert_false (fixture_write (path, BM_CORPUS_DOCUMENTS, &news, 1).upgraded);
  during = fixture_digest (open);
  g_assert_cmpstr (during, ==, before);
  upgraded = fixture_open (path);
  read = bm_corpus_read_document (upgraded, 34, NULL);
  g_assert_cmpstr (read->outlet, ==, "Herald");
  g_assert_true (bm_corpus_extends (upgraded, bm_corpus_get_revision (open), &n));
  g_assert_cmpuint (n, ==, 33);
  g_assert_false (bm_corpus_extends (open, bm_corpus_get_revision (upgraded), &n));
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/version-1/documents", test_documents);
  g_test_add_func ("/version-1/slides", test_slides);
  g_test_add_func ("/version-1/growing", test_growing);
  g_test_add_func ("/version-1/filter", test_filter);
  g_test_add_func ("/version-1/upgrade", test_upgrade);
  return g_test_run ();
}
