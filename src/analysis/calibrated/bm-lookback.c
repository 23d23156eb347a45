/* The baselines that look only backwards: recent:N and seasonal. */

#include "analysis/calibrated/bm-lookback.h"

#include "analysis/calibrated/bm-model.h"

#define N_MONTHS 12

/* Sums are rows of mentions by place, followed by volume by place. */
struct _BmLookback
{
  BmBaseline baseline;
  guint n_recent, n_places;
  double *sums; /* of the recent steps, or of all earlier ones */
  GQueue recent;
  int year;
  double *earlier_years, *this_year; /* one row for each month */
};

BmLookback *
bm_lookback_new (const BmSettings *settings, guint n_places)
{
  BmLookback *self = g_new0 (BmLookback, 1);
  gsize row_length = 2 * (gsize) n_places;

  self->baseline = settings->baseline;
  self->n_recent = settings->recent_steps;
  self->n_places = n_places;
  self->sums = g_new0 (double, row_length + 1);
  if (self->baseline == BM_BASELINE_SEASONAL)
    {
      self->earlier_years = g_new0 (double, N_MONTHS *row_length + 1);
      self->this_year = g_new0 (double, N_MONTHS *row_length + 1);
    }
  return self;
}

void
bm_lookback_free (BmLookback *self)
{
  g_queue_clear_full (&self->recent, g_free);
  g_free (self->sums);
  g_free (self->earlier_years);
  g_free (self->this_year);
  g_free (self);
}

static double
add_up (const double *values, guint n)
{
  double sum = 0;

  for (guint i = 0; i < n; i++)
    sum += values[i];
  return sum;
}

static gboolean
expect_from (const double *sums, const double *volume, guint n, float *expected)
{
  double total = add_up (sums + n, n), rate, step_volume;

  if (total < BM_EPSILON)
    return FALSE;
  rate = (add_up (sums, n) + BM_PRIOR_MENTIONS) / total;
  step_volume = add_up (volume, n);
  for (guint s = 0; s < n; s++)
    expected[s] = MAX ((sums[s] + BM_PRIOR_MENTIONS * sums[n + s] / total) * step_volume / total,
                       volume[s] * rate);
  return TRUE;
}

static void
add_step (double *sums, const float *counts, const double *volume, guint n)
{
  for (guint s = 0; s < n; s++)
    {
      sums[s] += counts[s];
      sums[n + s] += volume[s];
    }
}

static void
remember_recent (BmLookback *self, const float *counts, const double *volume)
{
  guint n = self->n_places;
  double *row = g_new0 (double, 2 * (gsize) n + 1);

  add_step (row, counts, volume, n);
  g_queue_push_tail (&self->recent, row);
  if (self->recent.length > self->n_recent)
    {
      g_autofree double *oldest = g_queue_pop_head (&self->recent);

      for (guint i = 0; i < 2 * n; i++)
        self->sums[i] = MAX (self->sums[i] - oldest[i], 0);
    }
}

/* Where the rows of the month of @start lie. */
static gsize
turn_to_month (BmLookback *self, BmMoment start)
{
  gsize row_length = 2 * (gsize) self->n_places;
  int year, month, day;

  bm_day_to_civil (start.day, &year, &month, &day);
  if (year != self->year)
    for (gsize i = 0; i < N_MONTHS * row_length; i++)
      {
        self->earlier_years[i] += self->this_year[i];
        self->this_year[i] = 0;
      }
  self->year = year;
  return (month - 1) * row_length;
}

gboolean
bm_lookback_try (BmLookback *self, BmMoment start, const double *volume, float *expected)
{
  return (self->baseline == BM_BASELINE_SEASONAL
          && expect_from (self->earlier_years + turn_to_month (self, start), volume, self->n_places,
                          expected))
         || expect_from (self->sums, volume, self->n_places, expected);
}

gboolean
bm_lookback_push (
    BmLookback *self, BmMoment start, const float *counts, const double *volume, float *expected)
{
  gboolean weighted = bm_lookback_try (self, start, volume, expected);

  if (self->baseline == BM_BASELINE_SEASONAL)
    add_step (self->this_year + turn_to_month (self, start), counts, volume, self->n_places);
  if (!weighted)
    memcpy (expected, counts, self->n_places * sizeof *expected);
  add_step (self->sums, counts, volume, self->n_places);
  if (self->baseline == BM_BASELINE_RECENT)
    remember_recent (self, counts, volume);
  return weighted;
}
