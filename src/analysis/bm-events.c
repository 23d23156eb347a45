/* A set of events: its memory, and the counts behind it. */

#include "analysis/bm-events-private.h"
#include "analysis/calibrated/bm-expected.h"
#include "analysis/calibrated/bm-settle.h"

BmEvents *
bm_events_new (BmCube *cube, BmQuery *query, const BmSettings *settings)
{
  BmEvents *self = g_atomic_rc_box_new0 (BmEvents);

  self->cube = bm_cube_ref (cube);
  self->query = query ? bm_query_ref (query) : NULL;
  self->settings = *settings;
  self->exact = TRUE;
  self->step_expected = g_new0 (double, cube->n_steps + 1);
  self->priv = g_new0 (BmEventsPrivate, 1);
  return self;
}

void
bm_events_take (BmEvents *self, GArray *events)
{
  self->priv->events = events;
  self->events = (BmEvent *) events->data;
  self->n_events = events->len;
}

BmEvents *
bm_events_new_for_all (BmCube *cube)
{
  guint n = bm_corpus_get_catalog (cube->corpus)->n_documents;
  g_autoptr (GArray) postings = g_array_sized_new (FALSE, FALSE, sizeof (BmPosting), n);
  BmEvents *self = bm_events_new (cube, NULL, &cube->settings);

  g_array_set_size (postings, n);
  for (guint d = 0; d < n; d++)
    g_array_index (postings, BmPosting, d) = (BmPosting){ d, 1 };
  self->settings.scoring = BM_SCORING_CALIBRATED;
  self->priv->series = bm_series_new_from_postings (cube, postings);
  self->n_matches = n;
  self->observed = cube->words ? bm_cells_ref (cube->volume)
                               : bm_cube_count (cube, self->priv->series->documents, n);
  bm_events_take (self, bm_event_array_new ());
  return self;
}

const guint32 *
bm_events_get_matches (const BmEvents *self, guint *n_documents)
{
  const BmSeries *series = self->priv->series;

  *n_documents = series ? series->n : 0;
  return series ? series->documents : NULL;
}

BmEvents *
bm_events_copy (BmEvents *self)
{
  BmEvents *copy = g_atomic_rc_box_dup (sizeof *self, self);

  copy->priv = g_memdup2 (self->priv, sizeof *self->priv);
  copy->priv->original = bm_events_ref (self->priv->original ? self->priv->original : self);
  copy->events = g_memdup2 (self->events, self->n_events * sizeof *self->events);
  for (guint i = 0; i < copy->n_events; i++)
    {
      BmEvent *event = &copy->events[i];

      event->label = g_strdup (event->label);
      event->headline = g_strdup (event->headline);
      event->words = g_strdupv (event->words);
      event->query = g_strdup (event->query);
    }
  return copy;
}

BmEvents *
bm_events_ref (BmEvents *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
finalize_copy (BmEvents *self)
{
  for (guint i = 0; i < self->n_events; i++)
    {
      g_free (self->events[i].label);
      g_free (self->events[i].headline);
      g_strfreev (self->events[i].words);
      g_free (self->events[i].query);
    }
  g_free (self->events);
  bm_events_unref (self->priv->original);
}

static void
finalize (gpointer data)
{
  BmEvents *self = data;
  g_autofree BmEventsPrivate *priv = self->priv;

  if (priv->original)
    {
      finalize_copy (self);
      return;
    }
  for (guint i = 0; priv->stories && i < self->n_events; i++)
    {
      g_clear_pointer (&priv->stories[i].mentions, bm_cells_unref);
      g_clear_pointer (&priv->stories[i].observed, bm_cells_unref);
      g_clear_pointer (&priv->stories[i].expected, bm_cells_unref);
    }
  g_free (priv->stories);
  g_clear_pointer (&priv->events, g_array_unref);
  g_clear_pointer (&priv->paper, bm_paper_free);
  g_clear_pointer (&priv->series, bm_series_unref);
  g_free (priv->expected);
  g_clear_pointer (&self->observed, bm_cells_unref);
  g_clear_pointer (&self->query, bm_query_unref);
  g_free (self->step_expected);
  bm_cube_unref (self->cube);
}

void
bm_events_unref (BmEvents *self)
{
  g_atomic_rc_box_release_full (self, finalize);
}

gboolean
bm_events_is_weak (const BmEvents *self, guint index)
{
  const BmStoryCounts *story = self->priv->stories ? &self->priv->stories[index] : NULL;

  if (self->settings.scoring == BM_SCORING_PAPER)
    return FALSE;
  if (self->has_p_values)
    return self->events[index].p_value > BM_SIGNIFICANT;
  if (story)
    return story->evidence < bm_settle_guess_chance_score (BM_METHOD_COMB, story->mentions->total);
  return self->events[index].score
         < bm_settle_guess_chance_score (self->settings.method, self->observed->total);
}

gboolean
bm_events_touches (const BmEvents *self, guint index, const BmFocus *focus)
{
  const BmEvent *event = &self->events[index];

  if (event->first > focus->last || event->last < focus->first)
    return FALSE;
  for (guint i = 0; i < focus->n_places; i++)
    if (bm_event_has_place (event, focus->places[i])
        && bm_event_is_bursty_in (event, focus->places[i]))
      return TRUE;
  return focus->n_places == 0;
}

const BmCells *
bm_events_get_observed (const BmEvents *self, int index)
{
  return self->priv->stories && index >= 0 ? self->priv->stories[index].observed : self->observed;
}

const double *
bm_events_get_step_expected (const BmEvents *self, int index)
{
  return self->priv->stories && index >= 0 ? self->priv->stories[index].expected->step_sums
                                           : self->step_expected;
}

void
bm_events_fill_expected (const BmEvents *self, int index, guint step, double *row)
{
  const BmEventsPrivate *priv = self->priv;
  guint n = self->cube->n_places;

  if (priv->paper)
    {
      bm_paper_fill_expected (priv->paper, step, row);
      return;
    }
  if (priv->expected)
    bm_expected_fill (self->cube, priv->expected, step, row);
  else
    memset (row, 0, n * sizeof *row);
  for (guint k = 0; priv->stories && k < self->n_events; k++)
    {
      const BmCells *expected = priv->stories[k].expected;

      if (index < 0 || index == (int) k)
        for (gsize i = expected->starts[step]; i < expected->starts[step + 1]; i++)
          row[expected->cells[i].place] += expected->cells[i].value;
    }
}

BmEventCount
bm_events_count (const BmEvents *self, guint index, int place, guint first, guint last)
{
  const BmEventsPrivate *priv = self->priv;
  const BmEvent *event = &self->events[index];
  const BmCells *observed = bm_events_get_observed (self, index);
  BmEventCount count = { 0, 0 };

  first = MAX (first, event->first);
  last = MIN (last, event->last);
  for (guint i = 0; first <= last && i < bm_event_count_columns (event); i++)
    {
      guint s = event->bursty[i];

      if (place != BM_ANY && place != (int) s)
        continue;
      if (priv->paper)
        count.expected += bm_paper_sum_expected (priv->paper, s, first, last);
      for (guint t = first; t <= last; t++)
        {
          count.observed += bm_cells_get (observed, s, t);
          if (priv->stories)
            count.expected += bm_cells_get (priv->stories[index].expected, s, t);
          else if (priv->expected)
            count.expected += bm_expected_get (self->cube, priv->expected, s, t);
        }
    }
  return count;
}
