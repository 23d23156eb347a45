#include "corpus-fixture.h"
#include "view/bm-slide.h"

/* version-1.burstmap stands for every corpus that people have saved, so it must open in every later
 * version. `test-corpus-version-1 --write PATH` wrote it. Add a file for a new format; never write
 * this one again to make a test pass. */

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
  { "a1",
    "Flood on the Saône",
    WIRE,
    "https://example.org/a1",
    "{\"desk\":\"world\"}",
    { 14423, 84600, 7200 },
    LYON,
    0,
    0 },
  { "",
    "",
    "四川发生地震。Große Straße, İzmir, COVID-19.",
    "",
    "",
    { 14100, BM_NO_TIME, 0 },
    CHINA,
    0,
    0 },
  { "a3", "Flood abroad", WIRE, "", "", { 14424, BM_NO_TIME, 0 }, CHINA, 0, 0 },
};

static void
write_corpus (const char *path)
{
  g_autoptr (GPtrArray) slides = bm_slides_new ();
  g_autoptr (BmCorpus) corpus = NULL;
  BmSlide *slide = bm_slide_new ();

  fixture_write (path, BM_CORPUS_DOCUMENTS, documents, G_N_ELEMENTS (documents));
  fixture_write_range (path, 0, 30);
  slide->title = g_strdup ("The flood");
  slide->caption = g_strdup ("Where it began");
  slide->queries[0] = g_strdup ("flood");
  slide->settings.method = BM_METHOD_COMB;
  slide->place = g_strdup ("Lyon");
  slide->time = g_strdup ("2009-06-28");
  g_ptr_array_add (slides, slide);
  g_ptr_array_add (slides, bm_slide_new ());
  corpus = fixture_open (path);
  g_assert_true (bm_slides_save (corpus, slides, NULL));
}

static char *
copy_corpus (void)
{
  g_autoptr (GBytes) bytes =
      fixture_read_file (g_test_get_filename (G_TEST_DIST, "corpus", "version-1.burstmap", NULL));
  char *path = bm_test_path ("version-1.burstmap");

  fixture_write_file (path, bytes);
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
  const BmSlide *slide;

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

int
main (int argc, char **argv)
{
  if (argc == 3 && g_str_equal (argv[1], "--write"))
    {
      write_corpus (argv[2]);
      return 0;
    }

  bm_test_init (&argc, &argv);
  g_test_add_func ("/version-1/documents", test_documents);
  g_test_add_func ("/version-1/slides", test_slides);
  g_test_add_func ("/version-1/growing", test_growing);
  return g_test_run ();
}
