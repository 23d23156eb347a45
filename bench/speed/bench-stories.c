/* How the cost of stories grows with the timeline, and what is left of it after a small append. */

#include "bm-bench.h"

#include "base/bm-random.h"
#include "corpus/bm-writer.h"
#include "stories/bm-stories.h"

#include <glib/gstdio.h>
#include <math.h>
#include <stdio.h>
#include <time.h>

#define N_PLACES 50
#define N_WORDS 20000
#define WORDS_A_HEADLINE 8
#define HEADLINES_A_YEAR 500
#define N_APPENDED 5
#define N_RUNS 3

/* Opens the corpus and finds its stories. Returns the seconds of processor time. */
static double
time_stories (const char *path, BmStep step, gboolean afresh, char **result)
{
  clock_t start = clock ();
  BmSettings settings = bm_settings_default ();
  BmStoryFocus focus = bm_story_focus_default ();
  g_autoptr (GError) error = NULL;
  g_autoptr (BmCorpus) corpus = bm_corpus_open (path, NULL, &error);
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmEvents) stories = NULL;
  g_autoptr (GString) text = g_string_new (NULL);

  settings.step = step;
  focus.top = 10;
  focus.afresh = afresh;
  bm_bench_check (error);
  cube = bm_cube_new (corpus, &settings, NULL, &error);
  bm_bench_check (error);
  stories = bm_stories_discover (cube, &settings, &focus, NULL, &error);
  bm_bench_check (error);
  for (const BmEvent *story = stories->events; story < stories->events + stories->n_events; story++)
    g_string_append_printf (text, "%s %s %s %u %.17g %.17g\n", story->key, story->label,
                            story->headline, story->n_documents, story->score, story->expected);
  if (result)
    *result = g_strdup (text->str);
  return (double) (clock () - start) / CLOCKS_PER_SEC;
}

/* Headlines of words by Zipf's law, on random days and in random places. */
static double
time_years (const char *path, guint n_years)
{
  BmRandom random = bm_random_stream (1, 0);
  g_autoptr (GError) error = NULL;
  g_autoptr (BmWriter) writer =
      bm_writer_new (path, BM_WRITE_REPLACE, BM_CORPUS_DOCUMENTS, NULL, &error);
  double least = G_MAXDOUBLE;

  for (guint d = 0; d < n_years * HEADLINES_A_YEAR && !error; d++)
    {
      guint place = bm_random_below (&random, N_PLACES);
      g_autofree char *id = g_strdup_printf ("%u", d), *name = g_strdup_printf ("Town %u", place);
      g_autoptr (GString) title = g_string_new (NULL);
      BmDocument document = { .id = id,
                              .text = "",
                              .url = "",
                              .extra = "",
                              .moment = { 18000 - (gint32) bm_random_below (&random, 365 * n_years),
                                          BM_NO_TIME, 0 },
                              .site = { name, "", "", { 30 + place % 7, place }, BM_SITE_POINT } };

      for (guint i = 0; i < WORDS_A_HEADLINE; i++)
        g_string_append_printf (
            title, "word%u ",
            (guint) pow (N_WORDS, bm_random_below (&random, 1 << 20) / (double) (1 << 20)));
      document.title = title->str;
      bm_writer_add (writer, &document, &error);
    }
  if (!error)
    bm_writer_commit (writer, "bench", 0, NULL, &error);
  bm_bench_check (error);
  g_clear_pointer (&writer, bm_writer_free);
  for (guint run = 0; run < N_RUNS; run++)
    least = fmin (least, time_stories (path, BM_STEP_DAY, TRUE, NULL));
  return least;
}

/* The newest documents again, each with one more word. */
static void
append (BmCorpus *source, const char *path)
{
  guint n = bm_corpus_get_catalog (source)->n_documents;
  g_autoptr (GError) error = NULL;
  g_autoptr (BmWriter) writer =
      bm_writer_new (path, BM_WRITE_APPEND, BM_CORPUS_DOCUMENTS, NULL, &error);

  for (guint i = 1; i <= N_APPENDED && !error; i++)
    {
      g_autoptr (BmDocument) old = bm_corpus_read_document (source, n - i, &error);
      g_autofree char *title = NULL;
      BmDocument document;

      bm_bench_check (error);
      title = g_strconcat (old->title, " again", NULL);
      document = *old;
      document.id = document.title = title;
      document.url = "";
      bm_writer_add (writer, &document, &error);
    }
  if (!error)
    bm_writer_commit (writer, "bench", 0, NULL, &error);
  bm_bench_check (error);
}

static void
print_append (const char *path)
{
  g_autoptr (BmCorpus) outlets = bm_bench_open ("outlets");
  g_autoptr (GError) error = NULL;
  g_autofree char *quick = NULL, *full = NULL;
  double after, afresh;

  bm_corpus_save_as (outlets, path, NULL, &error);
  bm_bench_check (error);
  time_stories (path, BM_STEP_WEEK, FALSE, NULL);
  append (outlets, path);
  after = time_stories (path, BM_STEP_WEEK, FALSE, &quick);
  afresh = time_stories (path, BM_STEP_WEEK, TRUE, &full);
  printf ("| outlets, after %d rows are appended | %.2f s | afresh: %.2f s | %.2f; %s | 0.15 |\n",
          N_APPENDED, after, afresh, after / afresh,
          g_str_equal (quick, full) ? "the same stories" : "OTHER STORIES");
}

int
main (void)
{
  g_autofree char *folder = g_dir_make_tmp ("burstmap-XXXXXX", NULL);
  g_autofree char *path = g_build_filename (folder, "stories.burstmap", NULL);
  double decade = time_years (path, 10), century = time_years (path, 100);

  printf (
      "| stories | processor time | against | ratio | at most |\n| --- | --- | --- | --- | --- |\n");
  printf (
      "| by day, 100 years of 50,000 headlines | %.2f s | 10 years of 5,000: %.2f s | %.1f | 12 |\n",
      century, decade, century / decade);
  (void) fflush (stdout);
  print_append (path);
  g_unlink (path);
  g_rmdir (folder);
  return 0;
}
