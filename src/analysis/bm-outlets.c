/* Finds the outlets that join or leave a corpus, and what they explain of an event. */

#include "analysis/bm-outlets.h"

#include "analysis/bm-coverage.h"
#include "analysis/calibrated/bm-model.h"
#include "corpus/bm-columns.h"

#include <math.h>

/* An outlet with less than this share of its documents outside an event shows no other habit. */
#define MIN_SHARE_OUTSIDE 0.2
/* A smaller change in the expectation would make no burst. */
#define MIN_MIX_EFFECT 1.5

typedef struct
{
  guint first, last, n_present;
  gboolean joins, leaves;
} Span;

typedef struct
{
  BmColumn *column;
  BmCells *volume; /* by outlet and step */
  Span *spans;
} Outlets;

static void
free_outlets (gpointer data)
{
  Outlets *self = data;

  bm_column_free (self->column);
  bm_cells_unref (self->volume);
  g_free (self->spans);
  g_free (self);
}

/* Returns whether any outlet joins or leaves. Steps in which nobody publishes do not count. */
static gboolean
find_spans (const BmCube *cube, Outlets *self)
{
  g_autofree guint *open_before = g_new0 (guint, cube->n_steps + 1);
  gboolean any = FALSE;

  for (guint t = 0; t < cube->n_steps; t++)
    {
      open_before[t + 1] = open_before[t] + (cube->step_volume[t] > 0);
      for (gsize i = self->volume->starts[t]; i < self->volume->starts[t + 1]; i++)
        {
          Span *span = &self->spans[self->volume->cells[i].place];

          span->first = span->n_present++ == 0 ? t : span->first;
          span->last = t;
        }
    }
  for (guint code = 1; code < self->column->n_values; code++)
    {
      Span *span = &self->spans[code];
      double silence =
          1 - span->n_present / (open_before[span->last + 1] - open_before[span->first] + 1.0);

      if (self->column->counts[code] < BM_MIN_SOURCE_DOCUMENTS)
        continue;
      span->joins = pow (silence, open_before[span->first]) < BM_ABSENCE_CHANCE;
      span->leaves = pow (silence, open_before[cube->n_steps] - open_before[span->last + 1])
                     < BM_ABSENCE_CHANCE;
      any |= span->joins || span->leaves;
    }
  return any;
}

static Outlets *
find_changes (const BmCube *cube, BmColumn *column)
{
  Outlets *self = g_new (Outlets, 1);

  self->column = column;
  self->volume = bm_cells_new (column->n_values, cube->n_steps,
                               bm_corpus_get_catalog (cube->corpus)->n_documents, column->code_of,
                               cube->step_of, NULL);
  self->spans = g_new0 (Span, column->n_values);
  if (!find_spans (cube, self))
    g_clear_pointer (&self, free_outlets);
  return self;
}

gboolean
bm_outlets_change (const BmCube *cube, BmJob *job)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&cube->outlets->lock);
  BmColumn *column;

  if (!cube->outlets->is_known && cube->words)
    {
      column = bm_column_new (cube->source, BM_COLUMN_OUTLET, job, NULL);
      cube->outlets->is_known = column || !bm_job_is_cancelled (job);
      cube->outlets->data = column ? find_changes (cube, column) : NULL;
      cube->outlets->free_data = free_outlets;
    }
  return cube->outlets->data != NULL;
}

gboolean
bm_outlets_come_with (const BmCube *cube, const BmEvent *event)
{
  const Outlets *self = cube->outlets->data;
  guint n = 0;

  for (guint i = 0; i < event->n_documents; i++)
    {
      const Span *span = &self->spans[self->column->code_of[event->documents[i]]];

      n += (span->joins && ABS ((int) span->first - (int) event->first) <= BM_EDGE_STEPS)
           || (span->leaves && ABS ((int) span->last - (int) event->last) <= BM_EDGE_STEPS);
    }
  return 2 * n > event->n_documents;
}

/* Documents, and matches in the event's places. The aftermath is neither inside nor outside. */
typedef struct
{
  double inside, outside, matches, matches_inside, matches_outside;
} Tally;

static Tally *
tally_outlets (const BmCube *cube, const BmEvent *event, const BmSeries *matches)
{
  const Outlets *self = cube->outlets->data;
  Tally *tallies = g_new0 (Tally, self->column->n_values);
  g_autofree gboolean *places = bm_event_mark_columns (event, cube);
  guint end = MAX (event->last, event->aftermath_last);

  for (guint code = 0; code < self->column->n_values; code++)
    tallies[code].outside = self->column->counts[code];
  for (guint t = event->first; t <= end; t++)
    for (gsize i = self->volume->starts[t]; i < self->volume->starts[t + 1]; i++)
      {
        BmCell cell = self->volume->cells[i];

        tallies[cell.place].outside -= cell.value;
        tallies[cell.place].inside += t <= event->last ? cell.value : 0;
      }
  for (guint i = 0; i < matches->n; i++)
    {
      guint32 d = matches->documents[i];

      if (!places[cube->place_of[d]])
        continue;
      tallies[self->column->code_of[d]].matches++;
      tallies[self->column->code_of[d]].matches_inside +=
          cube->step_of[d] >= event->first && cube->step_of[d] <= event->last;
      tallies[self->column->code_of[d]].matches_outside +=
          cube->step_of[d] < event->first || cube->step_of[d] > end;
    }
  return tallies;
}

double
bm_outlets_weigh (const BmCube *cube, const BmEvent *event, const BmSeries *matches)
{
  const Outlets *self = cube->outlets->data;
  g_autofree Tally *tallies = tally_outlets (cube, event, matches);
  Tally all = { 0 };
  double observed = 0, expected = 0, habitual = 0;

  for (guint code = 0; code < self->column->n_values; code++)
    {
      const Tally *tally = &tallies[code];
      const Span *span = &self->spans[code];
      double volume = self->column->counts[code];

      /* One that is here only for as long as the event is no evidence either way. */
      if ((span->joins || span->leaves) && tally->outside < MIN_SHARE_OUTSIDE * volume
          && span->last - span->first + 1 >= BM_MIN_EXCUSED_SHARE * cube->n_steps)
        habitual += tally->inside * tally->matches / volume;
      else
        {
          observed += tally->matches_inside;
          if (tally->outside >= BM_MIN_SOURCE_DOCUMENTS)
            expected += tally->inside * tally->matches_outside / tally->outside;
        }
      all.inside += tally->inside;
      all.outside += tally->outside;
      all.matches_outside += tally->matches_outside;
    }
  if ((expected + habitual) * all.outside <= MIN_MIX_EFFECT * all.inside * all.matches_outside)
    return INFINITY;
  return bm_rises_score (observed, expected);
}
