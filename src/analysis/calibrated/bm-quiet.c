/* Tells a series' quiet steps from its long bursts. */

#include "analysis/calibrated/bm-quiet.h"

#include "analysis/calibrated/bm-peak-interval.h"
#include "analysis/calibrated/bm-rise.h"
#include "mine/bm-segments.h"

#include <math.h>

/* The quiet rate hardly moves after this many rounds. */
#define N_REFITS 2
/* Of all steps. A shorter burst hardly lifts its own baseline. */
#define MIN_LENGTH_SHARE 0.1
/* Of a run's steps, which must have a mention for it to be one burst. */
#define MIN_DENSITY 0.5

void
bm_quiet_init (BmQuiet *self, guint n_steps)
{
  *self = (BmQuiet){
    .n_steps = n_steps,
    .loud = g_new0 (gboolean, n_steps + 1),
    .values = g_new0 (double, n_steps + 1),
    .segments = g_array_new (FALSE, FALSE, sizeof (BmSegment)),
  };
}

void
bm_quiet_clear (BmQuiet *self)
{
  g_free (self->loud);
  g_free (self->values);
  g_array_unref (self->segments);
}

typedef struct
{
  const double *counts, *exposure;
  double total_count, total_exposure;
  double threshold, min_exposure;
} Series;

/* Only a long, level burst is left out. The aftermath of a short one, or stray mentions years
 * apart, are the very baseline that it stands out from. */
static gboolean
is_sustained (const Series *series, BmSegment run)
{
  guint n_open = 0, n_mentioned = 0, first, last;

  for (guint t = run.first; t <= run.last; t++)
    {
      n_open += series->exposure[t] > 0;
      n_mentioned += series->counts[t] > 0;
    }
  return n_mentioned >= MIN_DENSITY * n_open
         && !bm_peak_interval_find (series->counts + run.first, series->exposure + run.first,
                                    run.last - run.first + 1, 0, &first, &last);
}

/* One round. The first compares each run above the mean with the rest, as a burst that fills most
 * of the time is hardly above the mean. Later ones look for a threefold rise over the quiet rate.
 */
static gboolean
mark_loud (BmQuiet *self, const Series *series, gboolean first_round)
{
  BmRise rise = first_round ? (BmRise){ 1, 1 } : bm_rises[0];
  double rate = (self->count + (first_round ? 0 : BM_PRIOR_MENTIONS)) / self->exposure;
  double quiet_count = series->total_count, quiet_exposure = series->total_exposure;
  guint n_loud = 0;

  for (guint t = 0; t < self->n_steps; t++)
    self->values[t] = bm_rise_weigh (rise, series->counts[t], rate * series->exposure[t]);
  g_array_set_size (self->segments, 0);
  bm_segments_find (self->values, self->n_steps, self->segments);

  for (guint i = 0; i < self->segments->len; i++)
    {
      BmSegment segment = g_array_index (self->segments, BmSegment, i);
      double count = 0, exposure = 0, ratio;

      if (segment.last - segment.first + 1 < MIN_LENGTH_SHARE * self->n_steps)
        continue;
      for (guint t = segment.first; t <= segment.last; t++)
        {
          count += series->counts[t];
          exposure += series->exposure[t];
        }
      if (first_round)
        ratio = bm_two_rates (count, exposure, series->total_count, series->total_exposure);
      else
        ratio = count * log (count / (rate * exposure)) - count + rate * exposure;
      if (ratio < series->threshold || !is_sustained (series, segment))
        continue;
      quiet_count -= count;
      quiet_exposure -= exposure;
      g_array_index (self->segments, BmSegment, n_loud++) = segment;
    }
  if (quiet_exposure < series->min_exposure || (first_round && n_loud == 0))
    return FALSE;

  memset (self->loud, 0, self->n_steps * sizeof *self->loud);
  for (guint i = 0; i < n_loud; i++)
    {
      BmSegment segment = g_array_index (self->segments, BmSegment, i);

      for (guint t = segment.first; t <= segment.last; t++)
        self->loud[t] = TRUE;
    }
  self->count = MAX (quiet_count, 0);
  self->exposure = quiet_exposure;
  return TRUE;
}

gboolean
bm_quiet_find (BmQuiet *self,
               const double *counts,
               const double *exposure,
               double threshold,
               double min_exposure)
{
  Series series = { counts, exposure, 0, 0, threshold, MAX (min_exposure, BM_EPSILON) };

  for (guint t = 0; t < self->n_steps; t++)
    {
      series.total_count += counts[t];
      series.total_exposure += exposure[t];
    }
  self->count = series.total_count;
  self->exposure = series.total_exposure;
  if (self->exposure < series.min_exposure || !mark_loud (self, &series, TRUE))
    return FALSE;

  for (guint round = 0; round < N_REFITS; round++)
    {
      double before = self->exposure;

      if (!mark_loud (self, &series, FALSE) || self->exposure == before)
        break;
    }
  return self->exposure < series.total_exposure;
}

gboolean
bm_quiet_may_find (const BmQuiet *self, double count)
{
  return count >= MAX (MIN_DENSITY * MIN_LENGTH_SHARE * self->n_steps, 2);
}
