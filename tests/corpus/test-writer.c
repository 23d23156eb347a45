/* Storing documents: duplicates, copies and limits. */

#include "corpus-fixture.h"

#include <glib/gstdio.h>
#include <math.h>

#define WIRE_START                                                                                 \
  "Rescue teams searched collapsed houses on Tuesday after a strong earthquake shook the coast, cutting power to thousands of homes and closing the main road to the port, officials said. "
#define WIRE_END                                                                                   \
  "The army sent tents and drinking water, and hospitals in three towns treated the injured outdoors for fear of aftershocks."

static void
test_round_trip (void)
{
  g_autofree char *path = bm_test_path ("file:odd name?.burstmap");
  BmDocument document = {
    .id = "a1",
    .title = "Títle",
    .text = "One two\nthree",
    .url = "https://example.org/a",
    .extra = "{\"n\":1}",
    .moment = { 14423, 84600, -21600 },
    .site = { "Tegucigalpa", "HN", "Francisco Morazán", { 14.1, -87.2 }, BM_SITE_TOWN },
    .outlet = "El Diario",
    .language = "es",
    .searched = "Battles",
    .placed_by = BM_PLACED_BY_TEXT,
    .evidence = "Tegus\nHonduras",
    .home = { "Spain", "ES", "", { 40, -4 }, BM_SITE_COUNTRY },
  };
  g_autoptr (BmWriter) writer = bm_writer_new (path, BM_WRITE_NEW, BM_CORPUS_DOCUMENTS, NULL, NULL);
  g_autoptr (BmCorpus) corpus = NULL;
  g_autoptr (BmDocument) read = NULL;
  g_autofree char *note = NULL, *found = NULL;

  g_assert_true (bm_writer_add (writer, &document, NULL));
  bm_writer_set_property (writer, BM_PROPERTY_LOCATE, "place");
  bm_writer_set_note (writer, "feeds", "[1]");
  g_assert_false (g_file_test (path, G_FILE_TEST_EXISTS));
  g_assert_true (bm_writer_commit (writer, "news.csv", 3, NULL, NULL));
  g_assert_cmpuint (fixture_count_files_beside (path), ==, 0);

  corpus = fixture_open (path);
  read = bm_corpus_read_document (corpus, 0, NULL);
  g_assert_cmpstr (read->id, ==, "a1");
  g_assert_cmpstr (read->title, ==, document.title);
  g_assert_cmpstr (read->text, ==, document.text);
  g_assert_cmpstr (read->url, ==, document.url);
  g_assert_cmpstr (read->extra, ==, document.extra);
  g_assert_cmpmem (&read->moment, sizeof (BmMoment), &document.moment, sizeof (BmMoment));
  g_assert_cmpstr (read->site.region, ==, document.site.region);
  g_assert_cmpfloat (read->site.position.lon, ==, -87.2);
  g_assert_cmpint (read->site.kind, ==, BM_SITE_TOWN);
  g_assert_cmpuint (bm_corpus_get_catalog (corpus)->lengths[0], ==, 5);
  g_assert_cmpstr (read->outlet, ==, "El Diario");
  g_assert_cmpstr (read->language, ==, "es");
  g_assert_cmpstr (read->evidence, ==, document.evidence);
  g_assert_cmpint (read->placed_by, ==, BM_PLACED_BY_TEXT);
  g_assert_cmpstr (read->home.country, ==, "ES");
  g_assert_cmpfloat (read->home.position.lon, ==, -4);
  found = fixture_look_up (corpus, "battles");
  g_assert_cmpstr (found, ==, "0:1");
  g_assert_cmpuint (bm_corpus_get_catalog (corpus)->n_skipped, ==, 3);
  g_assert_cmpstr (bm_corpus_get_property (corpus, BM_PROPERTY_TITLE), ==, "file:odd name?");
  g_assert_cmpstr (bm_corpus_get_property (corpus, BM_PROPERTY_SOURCE), ==, "news.csv");
  g_assert_cmpstr (bm_corpus_get_property (corpus, BM_PROPERTY_LOCATE), ==, "place");
  g_assert_true (bm_notes_load (corpus, "feeds", &note, NULL));
  g_assert_cmpstr (note, ==, "[1]");
}

static void
test_modes (void)
{
  g_autofree char *path = bm_test_write ("a.burstmap", "");
  g_autofree char *other = bm_test_write ("precious.csv", "date,text\n");
  g_autofree char *link = bm_test_path ("link.burstmap");
  g_autoptr (BmCorpus) corpus = NULL;
  g_autoptr (GError) error = NULL;
  GStatBuf status;

  g_assert_true (fixture_try_range (path, BM_WRITE_NEW, 0, 5, NULL));
  g_assert_false (fixture_try_range (path, BM_WRITE_NEW, 0, 6, &error));
  g_assert_error (error, BM_ERROR, BM_ERROR_EXISTS);
  g_clear_error (&error);
  g_assert_false (fixture_try_range (other, BM_WRITE_REPLACE, 0, 6, &error));
  g_assert_error (error, BM_ERROR, BM_ERROR_EXISTS);
  g_clear_error (&error);
  g_assert_null (bm_writer_new (path, BM_WRITE_APPEND, BM_CORPUS_COUNTS, NULL, &error));
  g_assert_error (error, BM_ERROR, BM_ERROR_INPUT);

  g_assert_cmpint (symlink (path, link), ==, 0);
  g_chmod (path, 0600);
  g_assert_true (fixture_try_range (link, BM_WRITE_REPLACE, 0, 7, NULL));
  corpus = fixture_open (path);
  g_assert_cmpuint (bm_corpus_get_catalog (corpus)->n_documents, ==, 7);
  g_stat (path, &status);
  g_assert_cmpuint (status.st_mode & 0777, ==, 0600);
}

static void
test_giving_up (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  g_autofree char *before = NULL;

  fixture_write_range (path, 0, 20);
  before = fixture_digest_path (path);
  for (BmWriteMode mode = BM_WRITE_REPLACE; mode <= BM_WRITE_APPEND; mode++)
    {
      g_autoptr (BmJob) job = bm_job_new (NULL, NULL);
      BmWriter *writer = bm_writer_new (path, mode, BM_CORPUS_DOCUMENTS, job, NULL);
      g_autoptr (GError) error = NULL;
      g_autofree char *after = NULL;

      g_assert_true (fixture_add_range (writer, 20, 4500, NULL));
      bm_job_cancel (job);
      g_assert_false (bm_writer_commit (writer, "", 0, NULL, &error));
      g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
      bm_writer_free (writer);
      g_assert_cmpuint (fixture_count_files_beside (path), ==, 0);
      after = fixture_digest_path (path);
      g_assert_cmpstr (after, ==, before);
    }
}

static void
test_appending_equals_importing (void)
{
  g_autofree char *whole = bm_test_path ("whole.burstmap"),
                  *parts = bm_test_path ("parts.burstmap");
  g_autofree char *expected = NULL, *found = NULL;
  BmRandom random = bm_random_stream (3, 0);

  fixture_write_range (whole, 0, 5000);
  for (guint end = 0; end < 5000;)
    {
      guint first = bm_random_below (&random, end + 1);

      end += bm_random_below (&random, 2000);
      end = MIN (end, 5000);
      fixture_write_range (parts, first, end);
    }
  expected = fixture_digest_path (whole);
  found = fixture_digest_path (parts);
  g_assert_cmpstr (found, ==, expected);
}

static void
test_duplicates (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  BmDocument first[] = {
    fixture_document ("a", "Lima", 0, "", "Quake kills two"),
    fixture_document ("a", "Lima", 0, "", "Quake kills two"),
    fixture_document ("a", "Lima", 0, "", "Another row under one id"),
    fixture_document ("", "Lima", 0, "", "No id"),
    fixture_document ("7", "Lima", 0, "", "Council approves the budget"),
  };
  struct
  {
    BmDocument document;
    guint n_added, n_revised;
  } later[] = {
    { first[0], 0, 0 },
    { first[2], 0, 0 },
    { first[3], 0, 0 },
    { fixture_document ("a", "Lima", 0, "", "Toll rises to nine"), 0, 1 },
    { fixture_document ("7", "Lima", 0, "", "Council approves the budget, narrowly"), 0, 1 },
    { fixture_document ("7", "Lima", 0, "", "Fishermen end strike"), 1, 0 },
    { fixture_document ("a", "Quito", 0, "", "Quake kills two"), 1, 0 },
    { fixture_document ("a", "Lima", 1, "", "Quake kills two"), 1, 0 },
    { fixture_document ("b", "Lima", 0, "", "Quake kills two"), 1, 0 },
    { fixture_document ("", "Lima", 0, "", "No id either"), 1, 0 },
    { fixture_document ("", "Lima", 0, "Title", "No id"), 1, 0 },
  };
  BmWriteCounts counts = fixture_write (path, BM_CORPUS_DOCUMENTS, first, G_N_ELEMENTS (first));

  g_assert_cmpuint (counts.n_added, ==, 4);
  g_assert_cmpuint (counts.n_already_there, ==, 1);
  for (guint i = 0; i < G_N_ELEMENTS (later); i++)
    {
      counts = fixture_write (path, BM_CORPUS_DOCUMENTS, &later[i].document, 1);
      g_assert_cmpuint (counts.n_added, ==, later[i].n_added);
      g_assert_cmpuint (counts.n_already_there, ==, 1 - later[i].n_added);
      g_assert_cmpuint (counts.n_revised, ==, later[i].n_revised);
    }
}

static void
test_files_of_one_import (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  g_autoptr (BmWriter) writer = bm_writer_new (path, BM_WRITE_NEW, BM_CORPUS_DOCUMENTS, NULL, NULL);
  BmDocument draft = fixture_document ("a", "Lima", 0, "", "Two dead"), revised = draft;
  BmWriteCounts counts;

  revised.text = "Nine dead";
  g_assert_true (bm_writer_add (writer, &draft, NULL));
  bm_writer_begin_file (writer);
  g_assert_true (bm_writer_add (writer, &revised, NULL));
  g_assert_true (bm_writer_commit (writer, "", 0, &counts, NULL));
  g_assert_cmpuint (counts.n_added, ==, 1);
  g_assert_cmpuint (counts.n_revised, ==, 1);
}

static void
test_counts_may_repeat (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  BmDocument row = fixture_document ("", "Lima", 0, "", "flu");
  g_autoptr (BmCorpus) corpus = NULL;

  row.count = 2.5;
  row.total = 40;
  for (guint n = 2; n <= 3; n++)
    g_assert_cmpuint (
        fixture_write (path, BM_CORPUS_COUNTS, (BmDocument[]){ row, row, row }, n).n_added, ==,
        4 - n);
  g_assert_cmpuint (fixture_write (path, BM_CORPUS_COUNTS, &row, 1).n_added, ==, 0);
  corpus = fixture_open (path);
  g_assert_cmpfloat (bm_corpus_get_catalog (corpus)->counts[2], ==, 2.5);
  g_assert_cmpfloat (bm_corpus_get_catalog (corpus)->totals[2], ==, 40);
}

static void
test_copies (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  struct
  {
    gint64 day;
    const char *title, *text;
    guint original;
  } cases[] = {
    { 0, "Quake hits coast", WIRE_START WIRE_END, 0 },
    { 20, "Our own headline", WIRE_START WIRE_END, 0 },
    { 1, "", "LIMA, Peru (AP) — " WIRE_START WIRE_END " Editing by the desk.", 0 },
    { 90, "", WIRE_START WIRE_END, 3 },
    { 0, "",
      WIRE_START
      "Markets ignored the news, and copper closed higher for a fifth day as traders waited for figures on Chinese factory output due later this week.",
      4 },
    { 0, "Senate passes sweeping farm bill after long night", "", 5 },
    { -2, "SENATE PASSES SWEEPING FARM BILL, AFTER LONG NIGHT | The Herald", "", 5 },
    { 1, "", "WASHINGTON — Senate passes sweeping farm bill after long night.", 5 },
    { 7, "Senate passes sweeping farm bill after long night", "", 8 },
    { 0, "Senate rejects sweeping farm bill after long night", "", 9 },
    { 0, "Weather forecast", "", 10 },
    { 0, "Weather forecast", "", 11 },
  };
  g_autoptr (BmCorpus) corpus = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      char place[] = { 'A' + i, '\0' };
      BmDocument document =
          fixture_document ("", place, cases[i].day, cases[i].title, cases[i].text);

      fixture_write (path, BM_CORPUS_DOCUMENTS, &document, 1);
    }
  corpus = fixture_open (path);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    g_assert_cmpuint (bm_corpus_get_catalog (corpus)->original_of[i], ==, cases[i].original);
}

static void
test_sites (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  g_autoptr (BmWriter) writer = bm_writer_new (path, BM_WRITE_NEW, BM_CORPUS_GENERATED, NULL, NULL);
  g_autoptr (BmCorpus) corpus = NULL;
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < 6000; i++)
    {
      BmSite site = { i % 2 ? "Georgia" : "",
                      i / 2 % 2 ? "US" : "GE",
                      "",
                      { 0, (i / 4 % 1000) * 1e-3 },
                      BM_SITE_POINT };

      g_assert_true (bm_writer_add_site (writer, &site, NULL));
    }
  g_assert_false (
      bm_writer_add_site (writer, &(BmSite){ "", "", "", { NAN, 0 }, BM_SITE_POINT }, &error));
  g_assert_error (error, BM_ERROR, BM_ERROR_INPUT);
  g_assert_true (bm_writer_commit (writer, "", 0, NULL, NULL));
  corpus = fixture_open (path);
  g_assert_cmpuint (bm_corpus_get_catalog (corpus)->n_sites, ==, 4000);
}

static void
test_size_limit (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  g_autofree char *text = g_strnfill (BM_MAX_DOCUMENT_BYTES + 1, 'a');
  g_autoptr (BmWriter) writer = bm_writer_new (path, BM_WRITE_NEW, BM_CORPUS_DOCUMENTS, NULL, NULL);
  BmDocument document = fixture_document ("", "Lima", 0, "", text);
  g_autoptr (GError) error = NULL;

  g_assert_false (bm_writer_add (writer, &document, &error));
  g_assert_error (error, BM_ERROR, BM_ERROR_LIMIT);
}

static void
test_headlines (void)
{
  static const char *const cases[][3] = {
    { " A\ntitle ", "Text.", "A title" },
    { "", "Rebels have taken the northern town. The army denies it.",
      "Rebels have taken the northern town." },
    { "", "Talks resume on Monday between Gen. Ito and U.S. Steel. More soon.",
      "Talks resume on Monday between Gen. Ito and U.S. Steel." },
    { "", "四川省今天发生了一次强烈地震。救援开始。", "四川省今天发生了一次强烈地震。" },
    { "", "One long sentence that goes on and on, well past the room that it has",
      "One long sentence that goes on and on, well past the room…" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      BmDocument document = fixture_document ("", "", 0, cases[i][0], cases[i][1]);
      g_autofree char *headline = bm_document_dup_headline (&document, 60);

      g_assert_cmpstr (headline, ==, cases[i][2]);
    }
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/writer/round-trip", test_round_trip);
  g_test_add_func ("/writer/modes", test_modes);
  g_test_add_func ("/writer/giving-up", test_giving_up);
  g_test_add_func ("/writer/appending-equals-importing", test_appending_equals_importing);
  g_test_add_func ("/writer/duplicates", test_duplicates);
  g_test_add_func ("/writer/files-of-one-import", test_files_of_one_import);
  g_test_add_func ("/writer/counts-may-repeat", test_counts_may_repeat);
  g_test_add_func ("/writer/copies", test_copies);
  g_test_add_func ("/writer/sites", test_sites);
  g_test_add_func ("/writer/size-limit", test_size_limit);
  g_test_add_func ("/writer/headlines", test_headlines);
  return g_test_run ();
}
