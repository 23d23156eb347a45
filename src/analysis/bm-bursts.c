/* Mines the bursts of a query, with either scoring. */

#include "analysis/bm-caveats.h"
#include "analysis/bm-events-private.h"
#include "analysis/bm-outlets.h"
#include "analysis/calibrated/bm-expected.h"
#include "analysis/calibrated/bm-scan.h"
#include "corpus/bm-forms.h"

#include <math.h>

/* A look-up by bisection costs about as much as reading this many cells. */
#define CELLS_PER_LOOKUP 16
/* This many bursts, about the first screens of a list, get the checks that read documents or all
 * matches. */
#define N_CHECKED 20

/* From merged steps to the cube's own: the run in which the bursty places weigh most. */
static void
refine_period (const BmEvents *self, BmEvent *burst)
{
  guint stride = self->cube->stride, start = burst->first * stride;
  guint end = MIN ((burst->last + 1) * stride, self->cube->n_steps);
  double expected = MAX (burst->expected, BM_EPSILON), q = MAX (burst->observed / expected, 2);
  double cost = (q - 1) / log (q) * expected / (end - start), sum = 0, best = 0;

  burst->first = burst->last = start;
  for (guint t = start; t < end; t++)
    {
      if (sum <= 0)
        {
          sum = 0;
          start = t;
        }
      sum -= cost;
      for (guint i = 0; i < burst->n_bursty; i++)
        sum += bm_cells_get (self->observed, burst->bursty[i], t);
      if (sum > best)
        {
          best = sum;
          burst->first = start;
          burst->last = t;
        }
    }
  if (burst->aftermath_last > 0)
    burst->aftermath_last = MIN ((burst->aftermath_last + 1) * stride, self->cube->n_steps) - 1;
}

static gboolean
mine_calibrated (BmEvents *self, BmJob *job, GError **error)
{
  g_autoptr (BmModel) model = bm_model_new (self->cube, &self->settings);
  g_autoptr (BmScan) scan = bm_scan_new (model);
  g_autoptr (GPtrArray) strong = g_ptr_array_new ();
  GArray *bursts;

  bm_model_add_cells (model, self->observed);
  bm_model_fit (model);
  bursts = bm_scan_find_bursts (scan, &self->exact, job);
  if (!bursts)
    return bm_job_check (job, error);

  bm_events_take (self, bursts);
  for (guint i = 0; i < self->n_events; i++)
    {
      if (self->cube->coarse)
        refine_period (self, &self->events[i]);
      if (!bm_events_is_weak (self, i))
        g_ptr_array_add (strong, &self->events[i]);
    }
  bm_expected_calibrate (model, (const BmEvent *const *) strong->pdata, strong->len);
  bm_model_expect_weightless (model, self->observed);
  bm_expected_sum_steps (self->cube, model->expected, self->step_expected);
  self->priv->expected = g_steal_pointer (&model->expected);
  for (guint i = 0; i < self->n_events && !bm_job_is_cancelled (job); i++)
    {
      BmEvent *burst = &self->events[i];

      burst->expected = 0;
      for (guint t = burst->first; t <= burst->last; t++)
        for (guint k = 0; k < burst->n_bursty; k++)
          burst->expected +=
              bm_expected_get (self->cube, self->priv->expected, burst->bursty[k], t);
    }
  return TRUE;
}

static gboolean
mine_paper (BmEvents *self, BmJob *job, GError **error)
{
  BmPaper *paper = self->priv->paper = bm_paper_new (self->cube, self->observed, &self->settings);
  g_autoptr (GArray) patterns = bm_paper_mine (paper, &self->exact, job, error);

  if (!patterns)
    return FALSE;
  self->priv->events = bm_event_array_new ();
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
      g_array_append_val (self->priv->events, burst);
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

/* @marks is set for the bursty places. */
static void
count_mentions (const BmCells *observed, BmEvent *burst, guint8 *marks)
{
  double most = -1;

  burst->observed = 0;
  for (guint t = burst->first; t <= burst->last; t++)
    {
      double count = 0;

      if (observed->starts[t + 1] - observed->starts[t]
          > CELLS_PER_LOOKUP * (gsize) burst->n_bursty)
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
}

/* @bits has one for each match, all clear before and after. Reading them back sorts the documents.
 */
static void
collect_documents (const BmEvents *self, BmEvent *burst, const guint8 *marks, guint64 *bits)
{
  const BmSeries *series = self->priv->series;
  guint n = 0, lowest = G_MAXUINT;

  for (guint i = series->starts[burst->first]; i < series->starts[burst->last + 1]; i++)
    {
      guint match = series->by_step[i];

      if (marks[self->cube->place_of[series->documents[match]]])
        {
          bits[match / 64] |= G_GUINT64_CONSTANT (1) << match % 64;
          lowest = MIN (lowest, match);
          n++;
        }
    }
  burst->documents = g_new (guint32, n + 1);
  for (guint word = lowest / 64; burst->n_documents < n; word++)
    for (; bits[word]; bits[word] &= bits[word] - 1)
      burst->documents[burst->n_documents++] =
          series->documents[word * 64 + __builtin_ctzll (bits[word])];
}

/* Lowers the scores of the bursts that copies or outlets explain, and ranks them again. */
static void
discount (BmEvents *self, BmJob *job)
{
  guint n_checked = 0;

  for (guint i = 0; i < self->n_events && !bm_job_is_cancelled (job); i++)
    {
      BmEvent *burst = &self->events[i];
      gboolean checked = n_checked < N_CHECKED && !bm_events_is_weak (self, i);

      if (checked && bm_outlets_change (self->cube, job))
        burst->score =
            bm_caveats_discount_outlets (self->cube, burst, self->priv->series, burst->score);
      burst->score *= bm_caveats_discount_copies (self->cube, burst, checked);
      n_checked += !bm_events_is_weak (self, i);
    }
  g_array_sort (self->priv->events, bm_event_compare_scores);
}

static gboolean
complete_bursts (BmEvents *self, BmJob *job, GError **error)
{
  g_autofree guint8 *marks = g_new0 (guint8, self->cube->n_places + 1);
  g_autofree guint64 *bits = g_new0 (guint64, self->priv->series->n / 64 + 1);

  bm_events_take (self, self->priv->events);
  for (guint i = 0; i < self->n_events && !bm_job_is_cancelled (job); i++)
    {
      BmEvent *burst = &self->events[i];

      burst->p_value = NAN;
      mark_bursty (burst, marks, 1);
      count_mentions (self->observed, burst, marks);
      collect_documents (self, burst, marks, bits);
      mark_bursty (burst, marks, 0);
      burst->label = g_strdup (self->query->quotable);
      burst->headline = g_strdup ("");
      burst->headline_step = burst->peak;
      if (self->settings.scoring == BM_SCORING_CALIBRATED)
        burst->caveats = bm_caveats_find (self->cube, burst, self->observed, self->observed);
      bm_event_set_aside_unplaced (burst, self->cube);
      burst->places_in_box = burst->n_places > 0
                                     && (self->settings.method == BM_METHOD_COMB
                                         || self->settings.method == BM_METHOD_BASE)
                                 ? bm_plane_count_inside (self->cube->plane, burst->box)
                                 : burst->n_places;
    }
  if (self->settings.scoring == BM_SCORING_CALIBRATED)
    discount (self, job);
  bm_events_assign_keys (self);
  g_debug ("%u bursts in %u matches", self->n_events, self->n_matches);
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
  g_autoptr (BmEvents) self = bm_events_new (cube, query, settings);
  gboolean paper = settings->scoring == BM_SCORING_PAPER || settings->method == BM_METHOD_BASE;

  self->settings.scoring = paper ? BM_SCORING_PAPER : BM_SCORING_CALIBRATED;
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
    self->priv->events = bm_event_array_new ();
  else if (!(paper ? mine_paper : mine_calibrated) (self, job, error))
    return NULL;
  return complete_bursts (self, job, error) ? g_steal_pointer (&self) : NULL;
}

BmEvents *
bm_events_mine (
    BmCube *cube, const char *text, const BmSettings *settings, BmJob *job, GError **error)
{
  g_autoptr (BmQuery) query = settings->forms && !cube->generator
                                  ? bm_forms_parse (cube->corpus, text, job, error)
                                  : bm_query_parse (text);
  g_autoptr (BmSeries) series = query ? bm_series_new (cube, query, job, error) : NULL;

  return series ? bm_events_mine_series (cube, query, series, settings, job, error) : NULL;
}
