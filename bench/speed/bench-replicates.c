/* 999 replicates of 5,000 mentions in 181 places and 48 weeks, on one thread. */

#include "analysis/bm-events.h"
#include "base/bm-parallel.h"
#include "base/bm-random.h"
#include "bm-bench.h"
#include "corpus/bm-writer.h"

#include <glib/gstdio.h>
#include <math.h>

#define N_PLACES 181
#define N_WEEKS 48
#define N_MENTIONS 5000
#define N_DOCUMENTS 50000
#define FIRST_MONDAY 14123

/* With a @skew of 0 all places are alike; with 1 their sizes follow Zipf's law, as countries do. */
static BmCube *
make_cube (const char *path, double skew)
{
  BmRandom random = bm_random_stream (1, 0);
  BmSettings settings = bm_settings_default ();
  g_autoptr (GError) error = NULL;
  g_autoptr (BmWriter) writer =
      bm_writer_new (path, BM_WRITE_REPLACE, BM_CORPUS_DOCUMENTS, NULL, &error);
  g_autoptr (BmCorpus) corpus = NULL;
  BmWriteCounts counts;
  double sum = 0;
  BmCube *cube;

  bm_bench_check (error);
  for (guint s = 0; s < N_PLACES; s++)
    sum += pow (s + 1, -skew);
  for (guint s = 0, id = 0; s < N_PLACES; s++)
    {
      g_autofree char *name = g_strdup_printf ("Place %u", s);
      BmSite site = { name,
                      "",
                      "",
                      { 100 * bm_random_uniform (&random) - 40,
                        280 * bm_random_uniform (&random) - 130 },
                      BM_SITE_POINT };

      for (long n = lround (N_DOCUMENTS * pow (s + 1, -skew) / sum); n > 0; n--, id++)
        {
          g_autofree char *number = g_strdup_printf ("%u", id);
          BmMoment moment = { FIRST_MONDAY + (gint32) bm_random_below (&random, 7 * N_WEEKS),
                              BM_NO_TIME, 0 };

          bm_writer_add (writer,
                         &(BmDocument){ .id = number,
                                        .title = "",
                                        .text = id % (N_DOCUMENTS / N_MENTIONS) ? "other" : "word",
                                        .url = "",
                                        .extra = "",
                                        .moment = moment,
                                        .site = site },
                         &error);
          bm_bench_check (error);
        }
    }
  if (bm_writer_commit (writer, "bench", 0, &counts, &error))
    corpus = bm_corpus_open (path, NULL, &error);
  bm_bench_check (error);
  cube = bm_cube_new (corpus, &settings, NULL, &error);
  bm_bench_check (error);
  return cube;
}

static double
time_replicates (BmCube *cube, BmMethod method)
{
  BmSettings settings = cube->settings;
  g_autoptr (GError) error = NULL;
  g_autoptr (BmEvents) bursts = NULL, tested = NULL;
  gint64 start;

  settings.method = method;
  settings.replicates = 999;
  bursts = bm_events_mine (cube, "word", &settings, NULL, &error);
  bm_bench_check (error);
  start = g_get_monotonic_time ();
  tested = bm_events_add_p_values (bursts, NULL, &error);
  bm_bench_check (error);
  g_assert (tested->n_replicates == 999);
  return (g_get_monotonic_time () - start) / 1e6;
}

int
main (void)
{
  g_autofree char *folder = g_dir_make_tmp ("burstmap-XXXXXX", NULL);
  g_autofree char *path = g_build_filename (folder, "replicates.burstmap", NULL);

  bm_parallel_set_threads (1);
  g_print (
      "| 999 replicates, one thread | mentions | STLocal | STComb | target |\n| --- | --- | --- | --- | --- |\n");
  for (int skew = 0; skew <= 1; skew++)
    {
      g_autoptr (BmCube) cube = make_cube (path, skew);

      g_print ("| %u places %s, %u weeks | %d | %.2f s | %.2f s | 1 s |\n", cube->n_places,
               skew ? "by Zipf's law" : "of one size", cube->n_steps, N_MENTIONS,
               time_replicates (cube, BM_METHOD_LOCAL), time_replicates (cube, BM_METHOD_COMB));
    }
  g_print ("\n");
  g_unlink (path);
  g_rmdir (folder);
  return 0;
}
