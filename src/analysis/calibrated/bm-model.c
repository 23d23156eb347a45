/* The calibrated model: observed and expected counts by place and step. */

#include "analysis/calibrated/bm-model.h"

#include "analysis/bm-coverage.h"
#include "analysis/calibrated/bm-lookback.h"
#include "analysis/calibrated/bm-rates.h"

/* A place needs this many other documents to show what it usually writes about. */
#define MIN_OWN_VOLUME 10

BmModel *
bm_model_new (const BmCube *fine, const BmSettings *settings)
{
  const BmCube *cube = fine->coarse ? fine->coarse : fine;
  BmModel *self = g_new0 (BmModel, 1);
  gsize n_cells = (gsize) cube->n_places * cube->n_steps;

  self->cube = cube;
  self->stride = fine->stride;
  self->settings = *settings;
  self->settings.recent_steps = (settings->recent_steps + self->stride - 1) / self->stride;
  self->counts = g_new0 (float, n_cells + 1);
  self->expected = g_new (float, n_cells + 1);
  self->place_counts = g_new0 (double, cube->n_places + 1);
  self->step_counts = g_new0 (double, cube->n_steps + 1);
  self->weightless = g_new0 (gboolean, cube->n_steps + 1);
  return self;
}

void
bm_model_free (BmModel *self)
{
  g_free (self->counts);
  g_free (self->expected);
  g_free (self->place_counts);
  g_free (self->step_counts);
  g_free (self->weightless);
  g_free (self);
}

void
bm_model_clear (BmModel *self)
{
  const BmCube *cube = self->cube;

  for (guint t = 0; t < cube->n_steps; t++)
    if (self->step_counts[t] > 0)
      memset (self->counts + (gsize) t * cube->n_places, 0, cube->n_places * sizeof (float));
  memset (self->place_counts, 0, cube->n_places * sizeof (double));
  memset (self->step_counts, 0, cube->n_steps * sizeof (double));
  self->total = 0;
}

void
bm_model_add_cells (BmModel *self, const BmCells *mentions)
{
  for (guint t = 0; t < mentions->n_steps; t++)
    for (gsize i = mentions->starts[t]; i < mentions->starts[t + 1]; i++)
      bm_model_add (self, mentions->cells[i].place, t / self->stride, mentions->cells[i].value);
}

/* In a gap or a dump the number of documents says nothing about the news, so the place is expected
 * to mention the query in its usual share of them. */
static void
expect_own_share (BmModel *self, guint place, guint step)
{
  const BmCube *cube = self->cube;
  gsize cell = (gsize) step * cube->n_places + place;
  double volume = bm_cube_get_volume (cube, place, step);
  double elsewhere = cube->place_volume[place] - volume;

  if (elsewhere >= MIN_OWN_VOLUME)
    self->expected[cell] =
        MAX (self->expected[cell],
             volume * (self->place_counts[place] - self->counts[cell]) / elsewhere);
}

static void
allow_for_coverage (BmModel *self)
{
  const BmCube *cube = self->cube;
  const BmCoverage *coverage = cube->coverage;

  for (guint i = 0; i < coverage->absences->len; i++)
    {
      const BmAbsence *absence = &g_array_index (coverage->absences, BmAbsence, i);

      if (absence->excused && self->place_counts[absence->place] > 0)
        for (guint t = absence->first; t <= absence->last; t++)
          self->expected[(gsize) t * cube->n_places + absence->place] = 0;
    }
  for (guint i = 0; i < coverage->dumps->len; i++)
    expect_own_share (self, g_array_index (coverage->dumps, BmDump, i).place,
                      g_array_index (coverage->dumps, BmDump, i).step);
  for (guint t = 0; t < cube->n_steps; t++)
    if (coverage->gaps[t])
      for (gsize i = cube->volume->starts[t]; i < cube->volume->starts[t + 1]; i++)
        expect_own_share (self, cube->volume->cells[i].place, t);
}

/* The greater of what the place usually says, scaled by how busy the step is, and of what as many
 * documents would say anywhere. */
static void
fit_whole (BmModel *self, gboolean quiet_only)
{
  const BmCube *cube = self->cube;
  const BmCells *volume = cube->volume;
  guint n = cube->n_places;
  g_autofree double *place_rates = g_new0 (double, n + 1);
  double rate = bm_rates_fit (self, quiet_only, place_rates), least = volume ? 0 : rate;

  for (guint t = 0; t < cube->n_steps; t++)
    {
      float *row = self->expected + (gsize) t * n;
      double busyness = cube->coverage->busyness[t];

      for (guint s = 0; s < n; s++)
        row[s] = MAX (place_rates[s] * busyness, least);
      for (gsize i = volume ? volume->starts[t] : 0; volume && i < volume->starts[t + 1]; i++)
        row[volume->cells[i].place] =
            MAX (row[volume->cells[i].place], (float) (volume->cells[i].value * rate));
    }
  if (volume)
    allow_for_coverage (self);
}

static void
fit_backwards (BmModel *self)
{
  const BmCube *cube = self->cube;
  guint n = cube->n_places;
  g_autoptr (BmLookback) lookback = bm_lookback_new (&self->settings, n);
  g_autofree double *volume = g_new (double, n + 1);

  for (guint t = 0; t < cube->n_steps; t++)
    {
      float *counts = self->counts + (gsize) t * n, *expected = self->expected + (gsize) t * n;

      bm_cube_fill_volume (cube, t, volume);
      self->weightless[t] =
          !bm_lookback_push (lookback, bm_timeline_start (&cube->timeline, t * self->stride),
                             counts, volume, expected);
      if (self->weightless[t])
        {
          memset (counts, 0, n * sizeof *counts);
          memset (expected, 0, n * sizeof *expected);
        }
    }
}

void
bm_model_fit (BmModel *self)
{
  if (self->settings.baseline == BM_BASELINE_MEAN)
    fit_whole (self, TRUE);
  else
    fit_backwards (self);
}

void
bm_model_expect_weightless (BmModel *self, const BmCells *observed)
{
  for (guint t = 0; t < observed->n_steps; t++)
    for (gsize i = observed->starts[t];
         self->weightless[t / self->stride] && i < observed->starts[t + 1]; i++)
      self->expected[(gsize) (t / self->stride) * observed->n_places + observed->cells[i].place] +=
          observed->cells[i].value;
}

void
bm_model_fit_null (BmModel *self)
{
  fit_whole (self, FALSE);
}
