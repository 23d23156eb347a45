#include "analysis/calibrated/bm-quiet.h"

#include "analysis/calibrated/bm-model.h"
#include "mine/bm-segments.h"

#include <math.h>

#define N_REFITS 2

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

static double
log_likelihood (double count, double exposure)
{
  return count > BM_EPSILON && exposure > BM_EPSILON ? count * log (count / exposure) : 0;
}

typedef struct
{
  const double *counts, *exposure;
  double total_count, total_exposure;
  double threshold, min_exposure;
} Series;

/* One round. The first compares each run above the mean with the rest, as a burst that fills most
 * of the time is hardly above the mean. Later ones look for a threefold rise over the quiet rate.
 */
static gboolean
mark_loud (BmQuiet *self, const Series *series, gboolean first_round)
{
  BmRise rise = first_round ? (BmRise){ 1, 1 } : bm_rises[0];
  double rate = (self->count + (first_round ? 0 : BM_PRIOR_MENTIONS)) / self->exposure;
  double quiet_count = series->total_count, quiet_exposure = series->total_exposure;
  double one_rate = log_likelihood (quiet_count, quiet_exposure);
  guint n_loud = 0;

  for (guint t = 0; t < self->n_steps; t++)
    self->values[t] = bm_rise_weigh (rise, series->counts[t], rate * series->exposure[t]);
  g_array_set_size (self->segments, 0);
  bm_segments_find (self->values, self->n_steps, self->segments);

  for (guint i = 0; i < self->segments->len; i++)
    {
      BmSegment segment = g_array_index (self->segments, BmSegment, i);
      double count = 0, exposure = 0, ratio;

      /* One mention is no burst. */
      if (segment.score <= rise.gain)
        continue;
      for (guint t = segment.first; t <= segment.last; t++)
        {
          count += series->counts[t];
          exposure += series->exposure[t];
        }
      if (first_round)
        ratio = log_likelihood (count, exposure)
                + log_likelihood (series->total_count - count, series->total_exposure - exposure)
                - one_rate;
      else
        ratio = log_likelihood (count, rate * exposure) - count + rate * exposure;
      if (ratio < series->threshold)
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
