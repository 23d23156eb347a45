/* From a new filter to its bursts, on the corpus "outlets", beside the same without a filter. */

#include "analysis/bm-events.h"
#include "bm-bench.h"
#include "corpus/bm-columns.h"
#include "corpus/bm-filter.h"

#include <stdio.h>

#define QUERY "covid"

/* In milliseconds. */
static double
time_bursts (BmCorpus *whole, const char *condition)
{
  gint64 start = g_get_monotonic_time ();
  BmSettings settings = bm_settings_default ();
  g_autoptr (GError) error = NULL;
  g_autoptr (BmCorpus) corpus =
      bm_corpus_filter (whole, (const char *const[]){ condition, NULL }, NULL, &error);
  g_autoptr (BmCube) cube = corpus ? bm_cube_new (corpus, &settings, NULL, &error) : NULL;
  g_autoptr (BmEvents) events = cube ? bm_events_mine (cube, QUERY, &settings, NULL, &error) : NULL;

  bm_bench_check (error);
  return (g_get_monotonic_time () - start) / 1000.0;
}

int
main (void)
{
  g_autoptr (BmCorpus) corpus = bm_bench_open ("outlets");
  g_autoptr (GError) error = NULL;
  gint64 start = g_get_monotonic_time ();
  g_autoptr (BmColumn) outlets = bm_column_new (corpus, BM_COLUMN_OUTLET, NULL, &error);
  g_autoptr (GArray) codes = NULL;
  double plain;

  bm_bench_check (error);
  printf ("The columns, once for each opening: %.0f ms\n\n",
          (g_get_monotonic_time () - start) / 1000.0);
  codes = bm_column_rank (outlets);
  time_bursts (corpus, NULL);
  plain = time_bursts (corpus, NULL);
  printf ("| filter | mean | slowest | no filter | ratio |\n| --- | ---: | ---: | ---: | ---: |\n");
  for (guint negated = 0; negated < 2; negated++)
    {
      double sum = 0, slowest = 0;

      for (guint i = 0; i < codes->len; i++)
        {
          g_autofree char *condition =
              g_strconcat ("outlet", negated ? "!=" : "=",
                           outlets->values[g_array_index (codes, guint32, i)], NULL);
          double time = time_bursts (corpus, condition);

          sum += time;
          slowest = MAX (slowest, time);
        }
      printf ("| %s, each of %u | %.0f ms | %.0f ms | %.0f ms | %.2f |\n",
              negated ? "all but one outlet" : "one outlet", codes->len, sum / codes->len, slowest,
              plain, sum / codes->len / plain);
    }
  return 0;
}
