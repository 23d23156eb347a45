/* Turns a fitted model into the expected counts that are shown. */

#include "analysis/calibrated/bm-expected.h"

/* A word is new if this many mentions were expected before its first: chance gives none once in
 * 20,000 times. */
#define MIN_MISSING_FOR_NEW 10

static void
sum_outside (const BmModel *model,
             const BmEvent *const *events,
             guint n_events,
             double *counts,
             double *expected)
{
  gsize n = model->cube->n_places;
  g_autofree guint8 *is_inside = g_new0 (guint8, n * model->cube->n_steps + 1);

  memcpy (counts, model->place_counts, n * sizeof *counts);
  for (gsize t = 0; t < model->cube->n_steps; t++)
    for (gsize s = 0; s < n; s++)
      expected[s] += model->expected[t * n + s];
  for (guint k = 0; k < n_events; k++)
    for (gsize t = events[k]->first / model->stride;
         t <= MAX (events[k]->last, events[k]->aftermath_last) / model->stride; t++)
      for (guint i = 0; i < events[k]->n_bursty; i++)
        {
          gsize place = events[k]->bursty[i], cell = t * n + place;

          if (is_inside[cell])
            continue;
          is_inside[cell] = TRUE;
          counts[place] -= model->counts[cell];
          expected[place] -= model->expected[cell];
        }
}

/* Before a new word's first mention, almost nothing is expected of it, however common it became. */
static void
allow_for_a_new_word (BmModel *model)
{
  gsize end = 0;
  double missing = 0;

  while (end < model->cube->n_steps && model->step_counts[end] == 0)
    end++;
  end *= model->cube->n_places;
  for (gsize i = 0; i < end; i++)
    missing += model->expected[i];
  for (gsize i = 0; missing >= MIN_MISSING_FOR_NEW && i < end; i++)
    model->expected[i] *= (float) (BM_PRIOR_MENTIONS / missing);
}

void
bm_expected_calibrate (BmModel *model, const BmEvent *const *events, guint n_events)
{
  gsize n = model->cube->n_places;
  g_autofree double *counts = g_new (double, n + 1), *expected = g_new0 (double, n + 1);
  g_autofree float *factors = g_new (float, n + 1);
  double all_count = BM_PRIOR_MENTIONS, all_expected = BM_PRIOR_MENTIONS;

  /* The other baselines look only backwards, and so must not learn from what came later. */
  if (model->settings.baseline != BM_BASELINE_MEAN)
    return;
  sum_outside (model, events, n_events, counts, expected);
  for (gsize s = 0; s < n; s++)
    {
      all_count += counts[s] = MAX (counts[s], 0);
      all_expected += expected[s] = MAX (expected[s], 0);
    }
  /* A place with few mentions leans on the factor of all places. */
  for (gsize s = 0; s < n; s++)
    factors[s] = MIN ((counts[s] + all_count / all_expected) / (expected[s] + 1), 1);
  for (gsize t = 0; t < model->cube->n_steps; t++)
    for (gsize s = 0; s < n; s++)
      model->expected[t * n + s] *= factors[s];
  allow_for_a_new_word (model);
}

static double
get_step_share (const BmCube *cube, guint step)
{
  double volume = cube->coarse->step_volume[step / cube->stride];

  return volume > 0 ? cube->step_volume[step] / volume : 0;
}

/* Merged steps share a place's expectation by its own documents, or else by those of all. */
double
bm_expected_get (const BmCube *cube, const float *table, guint place, guint step)
{
  double expected = table[(gsize) (step / cube->stride) * cube->n_places + place], volume;

  if (!cube->coarse)
    return expected;
  volume = bm_cube_get_volume (cube->coarse, place, step / cube->stride);
  return expected
         * (volume > 0 ? bm_cube_get_volume (cube, place, step) / volume
                       : get_step_share (cube, step));
}

void
bm_expected_fill (const BmCube *cube, const float *table, guint step, double *row)
{
  const float *values = table + (gsize) (step / cube->stride) * cube->n_places;
  const BmCells *volume = cube->coarse ? cube->coarse->volume : NULL;
  double share = cube->coarse ? get_step_share (cube, step) : 1;

  for (guint s = 0; s < cube->n_places; s++)
    row[s] = values[s] * share;
  for (gsize i = volume ? volume->starts[step / cube->stride] : 0;
       volume && i < volume->starts[step / cube->stride + 1]; i++)
    row[volume->cells[i].place] = bm_expected_get (cube, table, volume->cells[i].place, step);
}

void
bm_expected_sum_steps (const BmCube *cube, const float *table, double *sums)
{
  gsize n = cube->n_places;

  for (guint first = 0; first < cube->n_steps; first += cube->stride, table += n)
    {
      double parts[4] = { 0 };

      for (gsize s = 0; s < n; s++)
        parts[s % 4] += table[s];
      for (guint t = first; t < MIN (first + cube->stride, cube->n_steps); t++)
        sums[t] = (parts[0] + parts[1] + parts[2] + parts[3])
                  * (cube->coarse ? get_step_share (cube, t) : 1);
    }
}
