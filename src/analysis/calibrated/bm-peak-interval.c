/* Finds the few steps that stand far above the rest of a burst. */

#include "analysis/calibrated/bm-peak-interval.h"

#include "mine/bm-pattern.h"

#include <math.h>

/* The rate inside a peak over the rate outside it. The ups and downs of an even story are smaller.
 */
#define MIN_RATIO 4
/* A log-likelihood ratio, beyond what the choice of a run gives by chance. */
#define MIN_EVIDENCE 2
/* A peak's least share of the mentions or of the evidence, unless the rest is thin. A spike does
 * not stand for a long, busy story. */
#define MIN_SHARE 0.25
/* An aftermath in which most steps have no mention is thin. */
#define THIN_MENTIONS_PER_STEP 0.5
/* Rates from the mean up to 64 times the mean. */
#define N_THRESHOLDS 7
/* An outbreak is looked for only at a burst's start, so it needs a lower ratio than a peak. It
 * takes at most this share of the steps. */
#define MIN_OUTBREAK_RATIO 2
#define MAX_OUTBREAK_SHARE 0.34
/* Every burst opens with a mention or two. */
#define MIN_OUTBREAK_MENTIONS 3

typedef struct
{
  guint first, last;
  double count, exposure;
} Run;

static double
log_likelihood (double count, double exposure)
{
  return count > BM_EPSILON && exposure > BM_EPSILON ? count * log (count / exposure) : 0;
}

double
bm_two_rates (double count, double exposure, double all_count, double all_exposure)
{
  return log_likelihood (count, exposure)
         + log_likelihood (all_count - count, all_exposure - exposure)
         - log_likelihood (all_count, all_exposure);
}

static Run
find_best_run (const double *counts, const double *exposure, guint n, double rate)
{
  Run best = { 0 }, run = { 0 };

  for (guint t = 0; t < n; t++)
    {
      if (run.count - rate * run.exposure <= 0)
        run = (Run){ .first = t };
      run.last = t;
      run.count += counts[t];
      run.exposure += exposure[t];
      if (run.count - rate * run.exposure > best.count - rate * best.exposure + BM_EPSILON)
        best = run;
    }
  return best;
}

static double
weigh_excess (double count, double expected)
{
  return log_likelihood (count, expected) - (count - expected);
}

static gboolean
stands_for_all (Run run, double all_count, double all_exposure, double expected)
{
  return run.count >= MIN_SHARE * all_count
         || (expected > 0
             && weigh_excess (run.count, expected * run.exposure / all_exposure)
                    >= MIN_SHARE * weigh_excess (all_count, expected));
}

gboolean
bm_peak_interval_find (const double *counts,
                       const double *exposure,
                       guint n,
                       double expected,
                       guint *first,
                       guint *last)
{
  double all_count = 0, all_exposure = 0, evidence = MIN_EVIDENCE + log (n);
  gboolean found = FALSE;

  for (guint t = 0; t < n; t++)
    {
      all_count += counts[t];
      all_exposure += exposure[t];
    }
  /* The likeliest run is the best one above some rate, so a few rates are enough to try. */
  for (guint i = 0; i < N_THRESHOLDS && all_exposure > 0; i++)
    {
      Run run = find_best_run (counts, exposure, n, ldexp (all_count / all_exposure, i));
      double rest = all_count - run.count, rest_exposure = all_exposure - run.exposure;
      double ratio = bm_two_rates (run.count, run.exposure, all_count, all_exposure);
      gboolean thin = rest < THIN_MENTIONS_PER_STEP * (n - (run.last - run.first + 1));

      if (run.count == 0)
        break;
      if (ratio > evidence && run.count * rest_exposure >= MIN_RATIO * rest * run.exposure
          && (thin || stands_for_all (run, all_count, all_exposure, expected)))
        {
          evidence = ratio;
          found = TRUE;
          *first = run.first;
          *last = run.last;
        }
    }
  return found;
}

/* The cut, after at most @longest steps, at which the part before is surest to be louder than the
 * part after, or with @later the other way round. 0 if none has @evidence. */
static guint
find_cut (const double *counts,
          const double *exposure,
          guint n,
          guint longest,
          gboolean later,
          double evidence)
{
  Run all = { 0 }, before = { 0 };
  guint cut = 0;

  for (guint t = 0; t < n; t++)
    {
      all.count += counts[t];
      all.exposure += exposure[t];
    }
  for (guint t = 0; t < longest; t++)
    {
      Run loud;
      double ratio;

      before.count += counts[t];
      before.exposure += exposure[t];
      loud = later ? (Run){ .count = all.count - before.count,
                            .exposure = all.exposure - before.exposure }
                   : before;
      ratio = bm_two_rates (loud.count, loud.exposure, all.count, all.exposure);
      if (ratio > evidence && loud.count >= MIN_OUTBREAK_MENTIONS
          && loud.count * (all.exposure - loud.exposure)
                 >= MIN_OUTBREAK_RATIO * (all.count - loud.count) * loud.exposure)
        {
          evidence = ratio;
          cut = t + 1;
        }
    }
  return cut;
}

gboolean
bm_outbreak_find (const double *counts, const double *exposure, guint n, guint *last)
{
  guint cut = find_cut (counts, exposure, n, MAX_OUTBREAK_SHARE * n, FALSE, MIN_EVIDENCE);

  *last = cut - 1;
  return cut > 0;
}

gboolean
bm_step_up_find (const double *counts, const double *exposure, guint n, guint *step)
{
  *step = find_cut (counts, exposure, n, n - 1, TRUE, MIN_EVIDENCE + log (n));
  return *step > 0;
}
