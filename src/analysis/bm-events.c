#include "analysis/bm-caveats.h"
#include "analysis/bm-events-private.h"
#include "analysis/calibrated/bm-dispersion.h"
#include "analysis/calibrated/bm-null-distribution.h"
#include "analysis/calibrated/bm-scan.h"
#include "analysis/calibrated/bm-settle.h"

#include <math.h>

static void
clear_burst (gpointer data)
{
  g_free (((BmEvent *) data)->places);
  g_free (((BmEvent *) data)->bursty);
}

GArray *
bm_event_array_new (void)
{
  GArray *bursts = g_array_new (FALSE, FALSE, sizeof (BmEvent));

  g_array_set_clear_func (bursts, clear_burst);
  return bursts;
}

static gboolean
mine_calibrated (BmEvents *self, BmJob *job, GError **error)
{
  guint n = self->cube->n_places;
  g_autoptr (BmModel) model = bm_model_new (self->cube, &self->settings);
  g_autoptr (BmScan) scan = bm_scan_new (model);

  bm_model_add_cells (model, self->observed);
  bm_model_fit (model);
  self->priv->bursts = bm_scan_find_bursts (scan, &self->exact, job);
  if (!self->priv->bursts)
    return bm_job_check (job, error);

  for (guint t = 0; t < self->cube->n_steps; t++)
    {
      float *row = model->expected + (gsize) t * n;
      double sums[4] = { 0 };

      /* With nothing to compare it with, a step is shown as being as expected. */
      for (gsize i = self->observed->starts[t];
           model->weightless[t] && i < self->observed->starts[t + 1]; i++)
        row[self->observed->cells[i].place] = self->observed->cells[i].value;
      for (guint s = 0; s < n; s++)
        sums[s % 4] += row[s];
      self->step_expected[t] = sums[0] + sums[1] + sums[2] + sums[3];
    }
  self->priv->expected = g_steal_pointer (&model->expected);
  return TRUE;
}

static gboolean
mine_paper (BmEvents *self, BmJob *job, GError **error)
{
  BmPaper *paper = self->priv->paper = bm_paper_new (self->cube, self->observed, &self->settings);
  g_autoptr (GArray) patterns = bm_paper_mine (paper, &self->exact, job, error);

  if (!patterns)
    return FALSE;
  self->priv->bursts = bm_event_array_new ();
  for (guint i = 0; i < patterns->len && !bm_job_is_cancelled (job); i++)
    {
      BmPattern *pattern = &g_array_index (patterns, BmPattern, i);
      GArray *bursty = bm_paper_rank_places (paper, pattern);
      BmEvent burst = { .first = pattern->first,
                        .last = pattern->last,
                        .score = pattern->score,
                        .n_places = pattern->n_places,
                        .n_bursty = bursty->len };

      burst.bursty = (guint *) g_array_free (bursty, FALSE);
      burst.places = g_steal_pointer (&pattern->places);
      for (guint k = 0; k < burst.n_bursty; k++)
        burst.expected += bm_paper_sum_expected (paper, burst.bursty[k], burst.first, burst.last);
      g_array_append_val (self->priv->bursts, burst);
    }
  bm_paper_fill_step_expected (paper, self->step_expected);
  return bm_job_check (job, error);
}

static void
mark_bursty (const BmEvent *burst, guint8 *marks, guint8 value)
{
  for (guint i = 0; i < burst->n_bursty; i++)
    marks[burst->bursty[i]] = value;
}

/* @marks is all zeros, by place, before and after. */
static void
count_mentions (const BmCells *observed, BmEvent *burst, guint8 *marks)
{
  double most = -1;

  mark_bursty (burst, marks, 1);
  burst->observed = 0;
  for (guint t = burst->first; t <= burst->last; t++)
    {
      double count = 0;

      if (observed->starts[t + 1] - observed->starts[t] > 16 * (gsize) burst->n_bursty)
        for (guint i = 0; i < burst->n_bursty; i++)
          count += bm_cells_get (observed, burst->bursty[i], t);
      else
        for (gsize i = observed->starts[t]; i < observed->starts[t + 1]; i++)
          count += marks[observed->cells[i].place] * observed->cells[i].value;
      burst->observed += count;
      if (count > most)
        {
          most = count;
          burst->peak = t;
        }
    }
  mark_bursty (burst, marks, 0);
}

static gboolean
complete_bursts (BmEvents *self, BmJob *job, GError **error)
{
  g_autofree guint8 *marks = g_new0 (guint8, self->cube->n_places + 1);

  self->events = (BmEvent *) self->priv->bursts->data;
  self->n_events = self->priv->bursts->len;
  for (guint i = 0; i < self->n_events && !bm_job_is_cancelled (job); i++)
    {
      BmEvent *burst = &self->events[i];

      burst->p_value = NAN;
      burst->box = bm_plane_bound (self->cube->plane, burst->places, burst->n_places);
      burst->places_in_box =
          self->settings.method == BM_METHOD_COMB || self->settings.method == BM_METHOD_BASE
              ? bm_plane_count_inside (self->cube->plane, burst->box)
              : burst->n_places;
      count_mentions (self->observed, burst, marks);
      if (self->settings.scoring == BM_SCORING_CALIBRATED)
        burst->caveats = bm_caveats_find (self, i);
    }
  return bm_job_check (job, error);
}

BmEvents *
bm_events_mine_series (BmCube *cube,
                       BmQuery *query,
                       BmSeries *series,
                       const BmSettings *settings,
                       BmJob *job,
                       GError **error)
{
  g_autoptr (BmEvents) self = g_atomic_rc_box_new0 (BmEvents);
  gboolean paper = settings->scoring == BM_SCORING_PAPER || settings->method == BM_METHOD_BASE;

  self->cube = bm_cube_ref (cube);
  self->query = bm_query_ref (query);
  self->settings = *settings;
  self->settings.scoring = paper ? BM_SCORING_PAPER : BM_SCORING_CALIBRATED;
  self->exact = TRUE;
  self->step_expected = g_new0 (double, cube->n_steps + 1);
  self->priv = g_new0 (BmEventsPrivate, 1);
  self->priv->series = bm_series_ref (series);

  if (cube->generator)
    self->observed = bm_series_generate (cube, query, job, error);
  else
    self->observed =
        bm_cube_weigh (cube, series->documents, paper ? series->frequencies : NULL, series->n);
  if (!self->observed)
    return NULL;
  self->n_matches = cube->generator ? self->observed->starts[cube->n_steps] : series->n;

  if (self->observed->total <= 0)
    self->priv->bursts = bm_event_array_new ();
  else if (!(paper ? mine_paper : mine_calibrated) (self, job, error))
    return NULL;
  return complete_bursts (self, job, error) ? g_steal_pointer (&self) : NULL;
}

BmEvents *
bm_events_mine (
    BmCube *cube, const char *text, const BmSettings *settings, BmJob *job, GError **error)
{
  g_autoptr (BmQuery) query = bm_query_parse (text);
  g_autoptr (BmSeries) series = bm_series_new (cube, query, job, error);

  return series ? bm_events_mine_series (cube, query, series, settings, job, error) : NULL;
}

BmEvents *
bm_events_add_p_values (BmEvents *self, BmJob *job, GError **error)
{
  g_autoptr (BmNullDistribution) chance = NULL;
  BmEvents *tested;

  if (self->has_p_values || self->n_events == 0 || self->settings.scoring == BM_SCORING_PAPER
      || self->settings.replicates == 0)
    return bm_events_ref (self);
  chance = bm_null_distribution_new (self->cube, self->observed, bm_dispersion_estimate (self),
                                     &self->settings, self->events[0].score, job, error);
  if (!chance)
    return NULL;

  tested = g_atomic_rc_box_dup (sizeof *self, self);
  tested->priv = g_memdup2 (self->priv, sizeof *self->priv);
  tested->priv->original = bm_events_ref (self);
  tested->events = g_memdup2 (self->events, self->n_events * sizeof *self->events);
  tested->has_p_values = TRUE;
  tested->n_replicates = bm_null_distribution_count_replicates (chance);
  for (guint i = 0; i < self->n_events; i++)
    tested->events[i].p_value = bm_null_distribution_get_p_value (chance, self->events[i].score);
  return tested;
}

BmEvents *
bm_events_ref (BmEvents *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
finalize (gpointer data)
{
  BmEvents *self = data;
  g_autofree BmEventsPrivate *priv = self->priv;

  if (priv->original)
    {
      g_free (self->events);
      bm_events_unref (priv->original);
      return;
    }
  g_clear_pointer (&priv->bursts, g_array_unref);
  g_clear_pointer (&priv->paper, bm_paper_free);
  g_clear_pointer (&self->observed, bm_cells_unref);
  g_free (priv->expected);
  g_free (self->step_expected);
  bm_series_unref (priv->series);
  bm_query_unref (self->query);
  bm_cube_unref (self->cube);
}

void
bm_events_unref (BmEvents *self)
{
  g_atomic_rc_box_release_full (self, finalize);
}

void
bm_events_fill_expected (const BmEvents *self, guint step, double *row)
{
  guint n = self->cube->n_places;

  if (self->priv->paper)
    bm_paper_fill_expected (self->priv->paper, step, row);
  else
    for (guint s = 0; s < n; s++)
      row[s] = self->priv->expected ? self->priv->expected[(gsize) step * n + s] : 0;
}

GArray *
bm_events_list_documents (const BmEvents *self, guint index)
{
  const BmEvent *burst = &self->events[index];
  const BmSeries *series = self->priv->series;
  g_autofree guint8 *marks = g_new0 (guint8, self->cube->n_places);
  GArray *documents = g_array_sized_new (FALSE, FALSE, sizeof (guint32), 1);

  mark_bursty (burst, marks, 1);
  for (guint i = series->starts[burst->first]; i < series->starts[burst->last + 1]; i++)
    {
      guint32 document = series->documents[series->by_step[i]];

      if (marks[self->cube->place_of[document]])
        g_array_append_val (documents, document);
    }
  return documents;
}

gboolean
bm_events_is_weak (const BmEvents *self, guint index)
{
  if (self->settings.scoring == BM_SCORING_PAPER)
    return FALSE;
  if (self->has_p_values)
    return self->events[index].p_value > BM_SIGNIFICANT;
  return self->events[index].score
         < bm_settle_guess_chance_score (self->settings.method, self->observed->total);
}

gboolean
bm_event_has_place (const BmEvent *self, guint place)
{
  guint low = 0, high = self->n_places;

  while (low < high)
    {
      guint middle = low + (high - low) / 2;

      if (self->places[middle] < place)
        low = middle + 1;
      else
        high = middle;
    }
  return low < self->n_places && self->places[low] == place;
}

gboolean
bm_event_is_bursty_in (const BmEvent *self, guint place)
{
  for (guint i = 0; i < self->n_bursty; i++)
    if (self->bursty[i] == place)
      return TRUE;
  return FALSE;
}
