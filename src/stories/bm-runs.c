/* Finds the runs of steps in which one word is far above its usual level. */

#include "stories/bm-runs-private.h"

#include "stories/bm-jumps-private.h"

#include <math.h>

/* A run in one place that is too weak to stand alone may still join a set. */
#define MIN_RUN_SCORE 5.0
/* The steps before and after a run that it has to rise above: two months, by week. */
#define FLANK_STEPS 8
/* What follows counts for less than what went before: great events leave a long aftermath. */
#define AFTERMATH 0.6
/* Long runs are tried at ends about 8% apart, which keeps the scan near linear. */
#define END_SPACING 12
/* A word breaks out if it was rare for at least as long as an outbreak, and then stays this many
 * times commoner for longer than a burst may last. */
#define OUTBREAK_RISE 8
#define MIN_OUTBREAK_MENTIONS 8
/* A table's counts have heavier tails than their variance tells, and no texts to check them by. */
#define COUNTS_CAUTION 2.0

double
bm_runs_weigh (double observed, double expected, double total)
{
  double inside = observed - 1, outside = total - observed, share = expected / total;

  if (inside <= share * (total - 1))
    return 0;
  return inside * log (inside / (share * (total - 1)))
         + (outside > 1e-6 ? outside * log (outside / ((1 - share) * (total - 1))) : 0);
}

int
bm_scored_run_compare (gconstpointer a, gconstpointer b)
{
  const BmScoredRun *one = a, *other = b;

  return (one->score < other->score) - (one->score > other->score);
}

/* The mentions that the whole timeline would have at the rate of some of its steps. */
static double
project (const BmExposure *exposure, const BmTally *tally, gint64 first, gint64 last)
{
  double count = bm_tally_sum (tally, first, last),
         share = bm_exposure_get_share (exposure, first, last);

  /* A rate from few mentions is taken at its lower end. */
  return share > 0 ? (count - sqrt (count)) / share : 0;
}

/* The greatest of what the place says at @level, what any documents would say, and what it says
 * before or after. The last keeps a lasting change, such as a new source, from bursting. */
static double
expect (const BmWordScan *scan, const BmTally *tally, BmRun run, double level)
{
  const BmExposure *exposure = scan->exposure;
  gint64 first = run.first, last = run.last, length = last - first + 1;
  double expected;

  level = fmax (level, AFTERMATH * project (exposure, tally, last + 1, last + FLANK_STEPS));
  if (length > FLANK_STEPS)
    {
      level = fmax (level, project (exposure, tally, first - length, first - 1));
      level = fmax (level, AFTERMATH * project (exposure, tally, last + 1, last + length));
    }
  expected = level * bm_exposure_get_share (exposure, first, last);
  if (run.place != BM_EVERYWHERE)
    expected = fmax (expected, scan->rate * bm_exposure_sum (exposure, run.place, first, last));
  return expected;
}

/* Whether a run may score above @score, judged without a logarithm where that is enough. */
static gboolean
may_beat (double observed, double expected, double total, double score)
{
  double excess = observed - 1 - expected * (total - 1) / total;

  /* Pearson's statistic bounds the score. */
  return excess > 0
         && excess * excess * total * total > score * expected * (total - 1) * (total - expected)
         && bm_runs_weigh (observed, expected, total) > score;
}

/* The best run that begins with the tally's entry @start. */
static BmScoredRun
extend (const BmWordScan *scan, const BmTally *tally, guint place, guint start)
{
  const BmExposure *exposure = scan->exposure;
  double total = bm_tally_total (tally), level = total;
  BmScoredRun best = { .score = MIN_RUN_SCORE };
  gboolean looked_back = FALSE;

  for (guint end = start; end < tally->n; end += 1 + (end - start) / END_SPACING)
    {
      BmRun run = { place, tally->steps[start], tally->steps[end] };
      double observed = tally->sums[end + 1] - tally->sums[start];
      double share = exposure->elapsed[run.last + 1] - exposure->elapsed[run.first];
      double expected, score;

      /* No maximal segment of the weights for q = 2 runs past this. */
      if (run.last - run.first >= exposure->max_steps || observed * G_LN2 <= share * level
          || share <= 0)
        break;
      if (!may_beat (observed, share * level, total, best.score))
        continue;
      if (!looked_back)
        level = fmax (level, project (exposure, tally, (gint64) run.first - FLANK_STEPS,
                                      (gint64) run.first - 1));
      looked_back = TRUE;
      expected = expect (scan, tally, run, level);
      score = bm_runs_weigh (observed, expected, total);
      if (score > best.score)
        best = (BmScoredRun){ run, observed, expected, score, FALSE, FALSE };
    }
  return best;
}

/* The outbreak that begins with the tally's entry @start, or one without a score. */
static BmScoredRun
measure_outbreak (const BmWordScan *scan, const BmTally *tally, guint place, guint start)
{
  const BmExposure *exposure = scan->exposure;
  gint64 first = tally->steps[start], last = first + exposure->outbreak_steps - 1;
  gint64 from = MAX (first - exposure->max_steps,
                     place == BM_EVERYWHERE ? 0 : exposure->covered[place].first);
  gint64 end = first + exposure->max_steps, middle = (last + end) / 2;
  double before, quiet, level, observed, share;

  if (first - from < exposure->outbreak_steps || end >= exposure->cube->n_steps || last >= middle)
    return (BmScoredRun){ 0 };
  before = tally->sums[start] - tally->sums[bm_tally_locate (tally, from)];
  if (bm_tally_total (tally) < OUTBREAK_RISE * (before + 1)
      || (quiet = bm_exposure_get_share (exposure, from, first - 1)) <= 0)
    return (BmScoredRun){ 0 };
  level = OUTBREAK_RISE * (before + 1) / quiet;
  observed = bm_tally_sum (tally, first, last);
  share = bm_exposure_get_share (exposure, first, last);
  if (observed < MAX (MIN_OUTBREAK_MENTIONS, level * share)
      || bm_tally_sum (tally, middle, end) < level * bm_exposure_get_share (exposure, middle, end))
    return (BmScoredRun){ 0 };
  return (BmScoredRun){ { place, first, last },
                        observed,
                        (observed + before) * share / (share + quiet),
                        bm_runs_weigh (observed, (observed + before) * share / (share + quiet),
                                       observed + before),
                        FALSE,
                        TRUE };
}

/* A story that runs for years never stands out from what follows it. This appends its outbreak,
 * unless one of the runs from @base on has it. */
static void
find_outbreak (BmWordScan *scan, const BmTally *tally, guint place, guint base)
{
  BmScoredRun best = { .score = MIN_RUN_SCORE };

  for (guint start = 0;
       start < tally->n && tally->sums[tally->n] - tally->sums[start] >= 2 * MIN_OUTBREAK_MENTIONS;
       start++)
    {
      BmScoredRun candidate = measure_outbreak (scan, tally, place, start);

      if (candidate.score > best.score)
        best = candidate;
    }
  for (guint i = base; best.lasting && i < scan->found->len; i++)
    {
      const BmScoredRun *other = &g_array_index (scan->found, BmScoredRun, i);

      if (bm_runs_touch (other->run, best.run) && 2 * other->score >= best.score)
        return;
    }
  if (best.lasting)
    g_array_append_val (scan->found, best);
}

void
bm_runs_find (BmWordScan *scan, guint place)
{
  BmTally tally = bm_tallies_get_place (scan->counts, place);
  GArray *found = scan->found;
  guint base = found->len, n_kept = 0;
  g_autoptr (BmJumps) jumps = NULL;
  BmScoredRun *runs;

  for (guint start = 0; start < tally.n; start++)
    {
      BmScoredRun candidate = extend (scan, &tally, place, start);

      if (candidate.observed > 0)
        g_array_append_val (found, candidate);
    }
  if (scan->exposure->has_texts)
    find_outbreak (scan, &tally, place, base);
  if (found->len == base)
    return;

  runs = &g_array_index (found, BmScoredRun, base);
  g_qsort_with_data (runs, found->len - base, sizeof *runs,
                     (GCompareDataFunc) (GCallback) bm_scored_run_compare, NULL);
  jumps = bm_jumps_new (&tally, scan->exposure->cube);
  for (guint i = 0; i < found->len - base; i++)
    {
      guint k = 0;

      while (k < n_kept && !bm_runs_touch (runs[k].run, runs[i].run))
        k++;
      if (k < n_kept)
        continue;
      runs[n_kept] = runs[i];
      runs[n_kept].score /= bm_jumps_get_dispersion (jumps, runs[i].run.first, runs[i].run.last)
                            * (scan->exposure->has_texts ? 1 : COUNTS_CAUTION);
      n_kept++;
    }
  g_array_set_size (found, base + n_kept);
}
