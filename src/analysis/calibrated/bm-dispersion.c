#include "analysis/calibrated/bm-dispersion.h"

#include "analysis/calibrated/bm-settle.h"

/* Left in, a spike would pass for the usual scatter, and so explain itself away. The strongest
 * burst is left out, and the next few if they score far beyond chance. */
#define MAX_LEFT_OUT 10
#define FAR_BEYOND 3
/* Mentions' worth of belief that there is no clumping. */
#define PRIOR_VARIANCE 10.0
#define LEAST_DISPERSION 1.1

static guint
count_left_out (const BmEvents *bursts)
{
  double chance = bm_settle_guess_chance_score (bursts->settings.method, bursts->observed->total);
  guint n = MIN (bursts->n_events, 1);

  while (n < MIN (bursts->n_events, MAX_LEFT_OUT) && bursts->events[n].score > FAR_BEYOND * chance)
    n++;
  return n;
}

static void
fill_step (const BmEvents *bursts, guint n_left_out, guint step, double *counts, double *expected)
{
  bm_cells_fill_step (bursts->observed, step, counts);
  bm_events_fill_expected (bursts, step, expected);
  for (guint b = 0; b < n_left_out; b++)
    {
      const BmEvent *burst = &bursts->events[b];

      for (guint i = 0; step >= burst->first && step <= burst->last && i < burst->n_bursty; i++)
        expected[burst->bursty[i]] = 0;
    }
}

/* By how two neighbouring steps share a place's mentions, so that a level which drifts, or which
 * the baseline misjudges, does not count as scatter. */
double
bm_dispersion_estimate (const BmEvents *bursts)
{
  const BmCube *cube = bursts->cube;
  gsize n = cube->n_places;
  g_autofree double *counts = g_new (double, 2 * n + 1), *expected = g_new (double, 2 * n + 1);
  guint n_left_out = count_left_out (bursts);
  double squares = PRIOR_VARIANCE, variance = PRIOR_VARIANCE;

  if (bm_corpus_get_catalog (cube->corpus)->kind == BM_CORPUS_DOCUMENTS)
    return 1;
  for (guint t = 0; t < cube->n_steps; t++)
    {
      fill_step (bursts, n_left_out, t, counts + t % 2 * n, expected + t % 2 * n);
      for (gsize s = 0; t > 0 && s < n; s++)
        if (expected[s] > 0 && expected[n + s] > 0)
          {
            double both = counts[s] + counts[n + s];
            double share = expected[s] / (expected[s] + expected[n + s]);

            squares += (counts[s] - share * both) * (counts[s] - share * both);
            variance += both * share * (1 - share);
          }
    }
  return squares < LEAST_DISPERSION * variance ? 1 : squares / variance;
}
