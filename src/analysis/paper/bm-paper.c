/* The paper's weights, summed over any period. */

#include "analysis/paper/bm-baselines.h"
#include "analysis/paper/bm-paper-private.h"

/* STComb and TB compare with the mean of all steps, whatever the baseline. */
static gboolean
has_flat_baseline (const BmPaper *self)
{
  return self->settings.method == BM_METHOD_COMB || self->settings.method == BM_METHOD_TEMPORAL;
}

static void
index_by_place (BmPaper *self)
{
  const BmCells *cells = self->frequencies;
  gsize n_cells = cells->starts[cells->n_steps];

  self->starts = g_new0 (gsize, cells->n_places + 2);
  self->mentions = g_new0 (BmPaperCell, n_cells + 1);
  for (gsize i = 0; i < n_cells; i++)
    self->starts[cells->cells[i].place + 2]++;
  for (guint place = 0; place < cells->n_places; place++)
    self->starts[place + 2] += self->starts[place + 1];
  for (guint t = 0; t < cells->n_steps; t++)
    for (gsize i = cells->starts[t]; i < cells->starts[t + 1]; i++)
      self->mentions[self->starts[cells->cells[i].place + 1]++] =
          (BmPaperCell){ t, cells->cells[i].value, 0 };
  for (guint place = 0; place < cells->n_places; place++)
    for (gsize i = self->starts[place] + 1; i < self->starts[place + 1]; i++)
      self->mentions[i].before = self->mentions[i - 1].before + self->mentions[i - 1].value;
}

static void
sum_seasonal_shares (BmShares *shares, const BmTimeline *timeline, guint n_steps)
{
  guint n_earlier[12] = { 0 };

  shares->month_of = g_new0 (guint8, n_steps + 1);
  shares->month_end = g_new0 (guint, n_steps + 1);
  for (guint month = 0; month < 12; month++)
    shares->seasons[month] = g_new0 (double, n_steps + 1);

  for (guint first = 0, end = 0; first < n_steps; first = end)
    {
      guint month = bm_baselines_get_month (timeline, first), n = n_earlier[month % 12];

      while (end < n_steps && bm_baselines_get_month (timeline, end) == month)
        end++;
      for (guint t = first; t < end; t++)
        {
          shares->month_of[t] = month % 12;
          shares->month_end[t] = end;
          shares->mean[t + 1] = shares->mean[t] + (n == 0 && t > 0 ? 1.0 / t : 0);
          for (guint other = 0; other < 12; other++)
            shares->seasons[other][t + 1] =
                shares->seasons[other][t] + (n > 0 && other == month % 12 ? 1.0 / n : 0);
        }
      n_earlier[month % 12] += end - first;
    }
}

BmPaper *
bm_paper_new (BmCube *cube, BmCells *frequencies, const BmSettings *settings)
{
  BmPaper *self = g_new0 (BmPaper, 1);
  BmShares *shares = &self->shares;
  guint n_steps = frequencies->n_steps;

  self->cube = bm_cube_ref (cube);
  self->frequencies = bm_cells_ref (frequencies);
  self->settings = *settings;
  index_by_place (self);

  shares->reach = settings->baseline == BM_BASELINE_RECENT
                      ? CLAMP (settings->recent_steps, 1, n_steps)
                      : n_steps;
  shares->mean = g_new0 (double, n_steps + 1);
  if (settings->baseline == BM_BASELINE_SEASONAL)
    sum_seasonal_shares (shares, &cube->timeline, n_steps);
  else
    for (guint t = 1; t < n_steps; t++)
      shares->mean[t + 1] = shares->mean[t] + 1.0 / MIN (t, shares->reach);
  return self;
}

void
bm_paper_free (BmPaper *self)
{
  for (guint month = 0; month < 12; month++)
    g_free (self->shares.seasons[month]);
  g_free (self->shares.month_end);
  g_free (self->shares.month_of);
  g_free (self->shares.mean);
  g_free (self->mentions);
  g_free (self->starts);
  bm_cells_unref (self->frequencies);
  bm_cube_unref (self->cube);
  g_free (self);
}

static inline double
sum_between (const double *running, guint from, guint end)
{
  return from < end ? running[end] - running[from] : 0;
}

/* What one mention at @step adds to the baselines from @first to @last. */
static inline double
get_share (const BmShares *shares, guint step, guint first, guint last)
{
  /* The first step has no weight: it is its own baseline. */
  double share = step == 0 && first == 0;

  share += sum_between (shares->mean, MAX (first, step + 1), MIN (last, step + shares->reach) + 1);
  if (shares->month_of)
    share += sum_between (shares->seasons[shares->month_of[step]],
                          MAX (first, shares->month_end[step]), last + 1);
  return share;
}

/* The place's first mention at or after @step. */
static gsize
find_mention (const BmPaper *self, guint place, guint step)
{
  gsize low = self->starts[place], n = self->starts[place + 1] - low;

  for (; n > 0; n /= 2)
    low += self->mentions[low + n / 2].step < step ? n - n / 2 : 0;
  return low;
}

/* The place's frequency before one of its mentions, or before their end. */
static double
sum_before (const BmPaper *self, guint place, gsize mention)
{
  return mention < self->starts[place + 1] ? self->mentions[mention].before
                                           : self->frequencies->place_sums[place];
}

double
bm_paper_sum_expected (const BmPaper *self, guint place, guint first, guint last)
{
  const BmShares *shares = &self->shares;
  gsize i = self->starts[place];
  double sum = 0;

  if (has_flat_baseline (self))
    return self->frequencies->place_sums[place] * (last - first + 1) / self->frequencies->n_steps;
  if (self->settings.baseline == BM_BASELINE_RECENT)
    i = find_mention (self, place, first - MIN (first, shares->reach));
  else if (self->settings.baseline == BM_BASELINE_MEAN)
    {
      /* All that came before the period has the same share. */
      i = find_mention (self, place, first);
      sum = sum_before (self, place, i) * sum_between (shares->mean, first, last + 1);
    }
  for (; i < self->starts[place + 1] && self->mentions[i].step <= last; i++)
    sum += self->mentions[i].value * get_share (shares, self->mentions[i].step, first, last);
  return sum;
}

void
bm_paper_fill_expected (const BmPaper *self, guint step, double *row)
{
  for (guint place = 0; place < self->frequencies->n_places; place++)
    row[place] = bm_paper_sum_expected (self, place, step, step);
}

/* A baseline is linear, so the places' sum is the baseline of one place that says what all do. */
void
bm_paper_fill_step_expected (const BmPaper *self, double *by_step)
{
  const BmCells *cells = self->frequencies;
  g_autoptr (BmBaselines) baselines = bm_baselines_new (1, &self->cube->timeline, &self->settings);

  for (guint t = 0; t < cells->n_steps; t++)
    {
      BmCell all = { 0, (float) cells->step_sums[t] };
      double weight;

      bm_baselines_advance (baselines, &all, 1, &weight);
      by_step[t] = has_flat_baseline (self) ? cells->total / cells->n_steps : all.value - weight;
    }
}

double
bm_paper_sum_weights (const BmPaper *self, guint place, guint first, guint last)
{
  double observed = sum_before (self, place, find_mention (self, place, last + 1))
                    - sum_before (self, place, find_mention (self, place, first));

  return observed - bm_paper_sum_expected (self, place, first, last);
}
