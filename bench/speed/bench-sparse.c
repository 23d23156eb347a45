/* What a query costs where nearly all cells are empty, and how soon a cancelled one ends. */

#include "analysis/bm-events.h"
#include "base/bm-random.h"
#include "bm-bench.h"
#include "corpus/bm-writer.h"

#include <glib/gstdio.h>
#include <sys/resource.h>
#include <time.h>

#define N_DOCUMENTS 50000
#define N_PLACES 5000
#define N_HOURS 19000
#define N_PLANTED 12
#define FIRST_DAY 18631
#define N_CANCELS 8

static BmCorpus *
make_corpus (const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (BmWriter) writer =
      bm_writer_new (path, BM_WRITE_NEW, BM_CORPUS_DOCUMENTS, NULL, &error);
  BmRandom random = bm_random_stream (1, 0);
  BmCorpus *corpus = NULL;
  BmWriteCounts counts;

  bm_bench_check (error);
  for (guint d = 0; d < N_DOCUMENTS; d++)
    {
      gboolean planted = d < N_PLANTED;
      guint place = planted ? 0 : d % N_PLACES;
      guint hour = planted ? N_HOURS / 2 + d / 4 : bm_random_below (&random, N_HOURS);
      BmRandom where = bm_random_stream (2, place);
      double lat = 100 * bm_random_uniform (&where) - 40,
             lon = 300 * bm_random_uniform (&where) - 150;
      g_autofree char *name = g_strdup_printf ("%u", place);
      g_autofree char *text =
          g_strdup_printf ("all %s %s n%u", planted || d % 7 == 0 ? "common" : "",
                           planted || d % 499 == 0 ? "rare" : "", d);
      BmDocument document = { .id = "",
                              .title = text,
                              .text = "",
                              .url = "",
                              .extra = "",
                              .moment = { FIRST_DAY + hour / 24, hour % 24 * 3600, 0 },
                              .site = { name, "", "", { lat, lon }, BM_SITE_POINT } };

      bm_writer_add (writer, &document, &error);
      bm_bench_check (error);
    }
  if (bm_writer_commit (writer, "bench", 0, &counts, &error))
    corpus = bm_corpus_open (path, NULL, &error);
  bm_bench_check (error);
  return corpus;
}

typedef struct
{
  BmCube *cube;
  const char *word;
  BmJob *job;
} Query;

static gpointer
run (gpointer data)
{
  const Query *query = data;
  g_autoptr (BmEvents) bursts =
      bm_events_mine (query->cube, query->word, &query->cube->settings, query->job, NULL);

  return bursts ? bm_events_add_p_values (bursts, query->job, NULL) : NULL;
}

/* The longest wait, over cancellations at several moments of a query that takes @duration. */
static double
time_cancelling (Query query, gint64 duration)
{
  gint64 longest = 0;

  for (guint i = 1; i <= N_CANCELS; i++)
    {
      g_autoptr (BmJob) job = query.job = bm_job_new (NULL, NULL);
      GThread *thread = g_thread_new ("query", run, &query);
      G_GNUC_UNUSED g_autoptr (BmEvents) result = NULL;
      gint64 start;

      g_usleep (duration >> i);
      start = g_get_monotonic_time ();
      bm_job_cancel (job);
      result = g_thread_join (thread);
      start = g_get_monotonic_time () - start;
      longest = MAX (longest, start);
    }
  return longest / 1e3;
}

int
main (void)
{
  static const char *const words[] = { "rare", "common", "all" };
  g_autofree char *folder = g_dir_make_tmp ("burstmap-XXXXXX", NULL);
  g_autofree char *path = g_build_filename (folder, "sparse.burstmap", NULL);
  g_autoptr (BmCorpus) corpus = make_corpus (path);
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (GError) error = NULL;
  BmSettings settings = bm_settings_default ();
  gint64 start = g_get_monotonic_time ();
  struct rusage usage;

  settings.step = BM_STEP_HOUR;
  settings.group = BM_GROUP_NONE;
  cube = bm_cube_new (corpus, &settings, NULL, &error);
  bm_bench_check (error);
  g_print (
      "%d documents in %u places by %u hours; the cube takes %.2f s. Targets: 3 s, 300 MB, 100 ms.\n\n",
      N_DOCUMENTS, cube->n_places, cube->n_steps, (g_get_monotonic_time () - start) / 1e6);
  g_print (
      "| matches | with p-values | processor time | top burst | a cancelled query ends in |\n| ---: | ---: | ---: | --- | ---: |\n");
  for (guint i = 0; i < G_N_ELEMENTS (words); i++)
    {
      Query query = { cube, words[i], NULL };
      g_autoptr (BmEvents) bursts = NULL;
      clock_t cpu = clock ();
      gint64 duration;

      start = g_get_monotonic_time ();
      bursts = run (&query);
      duration = g_get_monotonic_time () - start;
      cpu = clock () - cpu;
      g_print ("| %u | %.2f s | %.2f s | %u documents in %u hours | %.0f ms |\n", bursts->n_matches,
               duration / 1e6, (double) cpu / CLOCKS_PER_SEC,
               bursts->n_events ? bursts->events->n_documents : 0,
               bursts->n_events ? bursts->events->last - bursts->events->first + 1 : 0,
               time_cancelling (query, duration));
    }
  getrusage (RUSAGE_SELF, &usage);
  g_print ("\nPeak memory: %ld MB\n\n", usage.ru_maxrss / 1024);
  g_unlink (path);
  g_rmdir (folder);
  return 0;
}
