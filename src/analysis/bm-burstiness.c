/* Rates each matching document by the events that hold it. */

#include "analysis/bm-burstiness.h"

#include "analysis/bm-events-private.h"

#include <math.h>

/* A document from this long after an event broke out is routine, and counts half. */
#define HALF_WORTH_DAYS 180.0

typedef struct
{
  BmBurstiness burstiness;
  guint n_events, n_seen;
} Rating;

typedef struct
{
  const BmEvents *bursts;
  const BmCells *cells;
  Rating *ratings; /* by cell */
  guint8 *marks;   /* by place: in the burst in hand */
  double *place_counts, *step_counts;
} Rater;

static const guint *
get_rated_places (const BmEvents *bursts, guint index, guint *n_places)
{
  const BmEvent *burst = &bursts->events[index];
  gboolean paper = bursts->settings.scoring == BM_SCORING_PAPER;

  *n_places = (paper ? burst->n_places : burst->n_bursty) + (burst->n_unplaced > 0);
  return paper ? burst->places : burst->bursty;
}

static gboolean
is_kept (const BmEvent *burst, const BmSearchOptions *options)
{
  return (options->at_place == BM_ANY || bm_event_has_place (burst, options->at_place))
         && (!options->has_on
             || (burst->first <= options->on_last && burst->last >= options->on_first));
}

static void
count_burst (Rater *self, guint index)
{
  const BmEvent *burst = &self->bursts->events[index];

  for (gsize i = self->cells->starts[burst->first]; i < self->cells->starts[burst->last + 1]; i++)
    self->ratings[i].n_events += self->marks[self->cells->cells[i].place];
}

/* Bursts come best first, which orders each cell's scores for the median. */
static void
aggregate_burst (Rater *self, guint index)
{
  const BmEvent *burst = &self->bursts->events[index];

  for (gsize i = self->cells->starts[burst->first]; i < self->cells->starts[burst->last + 1]; i++)
    {
      Rating *rating = &self->ratings[i];
      guint rank;

      if (!self->marks[self->cells->cells[i].place])
        continue;
      rank = rating->n_seen++;
      if (rank == 0)
        rating->burstiness.event = index;
      switch (self->bursts->settings.aggregate)
        {
        case BM_AGGREGATE_MEAN:
          rating->burstiness.value += burst->score / rating->n_events;
          break;
        case BM_AGGREGATE_MEDIAN:
          rating->burstiness.value +=
              burst->score / 2
              * ((rank == rating->n_events / 2) + (rank == (rating->n_events - 1) / 2));
          break;
        case BM_AGGREGATE_MIN:
          rating->burstiness.value = burst->score;
          break;
        default:
          rating->burstiness.value = MAX (rating->burstiness.value, burst->score);
        }
    }
}

/* An event's score goes in full to its busiest place and step, and less to the others, so that the
 * top documents are about the event itself. The shares are of those busiest counts. */
static double
focus (double place_share, double step_share)
{
  return MIN (place_share, 1) * sqrt (step_share);
}

static double
freshness (const BmCube *cube, const BmEvent *event, guint step)
{
  return 1
         / (1
            + (bm_timeline_start (&cube->timeline, step).day
               - bm_timeline_start (&cube->timeline, event->first).day)
                  / HALF_WORTH_DAYS);
}

static void
focus_burst (Rater *self, guint index)
{
  const BmEvent *burst = &self->bursts->events[index];
  const BmCells *cells = self->cells;
  double top_place = 0, top_step = 0;

  for (guint i = 0; i < bm_event_count_columns (burst); i++)
    self->place_counts[burst->bursty[i]] = 0;
  for (guint t = burst->first; t <= burst->last; t++)
    {
      self->step_counts[t] = 0;
      for (gsize i = cells->starts[t]; i < cells->starts[t + 1]; i++)
        if (self->marks[cells->cells[i].place])
          {
            self->place_counts[cells->cells[i].place] += cells->cells[i].value;
            self->step_counts[t] += cells->cells[i].value;
            top_place = MAX (top_place, self->place_counts[cells->cells[i].place]);
          }
      top_step = MAX (top_step, self->step_counts[t]);
    }

  for (guint t = burst->first; t <= burst->last; t++)
    for (gsize i = cells->starts[t]; i < cells->starts[t + 1]; i++)
      if (self->marks[cells->cells[i].place] && self->ratings[i].burstiness.event == (int) index)
        self->ratings[i].burstiness.value *=
            focus (self->place_counts[cells->cells[i].place] / top_place,
                   self->step_counts[t] / top_step)
            * freshness (self->bursts->cube, burst, t);
}

static void
for_each_burst (Rater *self,
                const BmSearchOptions *options,
                void (*visit) (Rater *, guint),
                BmJob *job)
{
  for (guint b = 0; b < self->bursts->n_events && !bm_job_is_cancelled (job); b++)
    {
      guint n_places;
      const guint *places = get_rated_places (self->bursts, b, &n_places);

      if (!is_kept (&self->bursts->events[b], options))
        continue;
      for (guint i = 0; i < n_places; i++)
        self->marks[places[i]] = 1;
      visit (self, b);
      for (guint i = 0; i < n_places; i++)
        self->marks[places[i]] = 0;
    }
}

/* Stories overlap in cells and not in documents, so they are rated document by document. */
static BmBurstiness *
rate_stories (const BmEvents *stories, const BmSearchOptions *options)
{
  const BmCube *cube = stories->cube;
  const BmSeries *series = stories->priv->series;
  BmBurstiness *by_match = g_new0 (BmBurstiness, series->n + 1);

  for (guint i = 0; i < series->n; i++)
    by_match[i].event = BM_ANY;
  for (int k = 0; k < (int) stories->n_events; k++)
    {
      const BmEvent *story = &stories->events[k];
      const BmCells *cells = bm_events_get_observed (stories, k);

      if (!is_kept (story, options) || (options->only_event != BM_ANY && options->only_event != k))
        continue;
      for (guint i = 0, match = 0; i < story->n_documents; i++)
        {
          guint32 document = story->documents[i];

          while (series->documents[match] < document)
            match++;
          if (by_match[match].event == BM_ANY)
            by_match[match] =
                (BmBurstiness){ story->score * freshness (cube, story, cube->step_of[document])
                                    * focus (cells->place_sums[cube->place_of[document]]
                                                 / cells->place_sums[story->bursty[0]],
                                             cells->step_sums[cube->step_of[document]]
                                                 / cells->step_sums[story->peak]),
                                k };
        }
    }
  return by_match;
}

static BmBurstiness *
rate_bursts (const BmEvents *bursts, const BmSearchOptions *options, BmJob *job)
{
  const BmCube *cube = bursts->cube;
  const BmCells *cells = bursts->observed;
  const BmSeries *series = bursts->priv->series;
  g_autofree Rating *ratings = g_new0 (Rating, cells->starts[cube->n_steps] + 1);
  g_autofree guint8 *marks = g_new0 (guint8, cube->n_places + 1);
  g_autofree double *place_counts = g_new0 (double, cube->n_places + 1);
  g_autofree double *step_counts = g_new0 (double, cube->n_steps + 1);
  g_autofree gsize *cell_of_place = g_new0 (gsize, cube->n_places + 1);
  Rater self = { bursts, cells, ratings, marks, place_counts, step_counts };
  BmBurstiness *by_match = g_new0 (BmBurstiness, series->n + 1);
  BmAggregate aggregate = bursts->settings.aggregate;

  for (gsize i = 0; i < cells->starts[cube->n_steps]; i++)
    ratings[i].burstiness.event = BM_ANY;
  if (aggregate == BM_AGGREGATE_MEAN || aggregate == BM_AGGREGATE_MEDIAN)
    for_each_burst (&self, options, count_burst, job);
  for_each_burst (&self, options, aggregate_burst, job);
  if (bursts->settings.scoring == BM_SCORING_CALIBRATED)
    for_each_burst (&self, options, focus_burst, job);

  for (guint t = 0; t < cube->n_steps; t++)
    {
      for (gsize i = cells->starts[t]; i < cells->starts[t + 1]; i++)
        cell_of_place[cells->cells[i].place] = i;
      for (guint i = series->starts[t]; i < series->starts[t + 1]; i++)
        {
          guint match = series->by_step[i];

          by_match[match] =
              ratings[cell_of_place[cube->place_of[series->documents[match]]]].burstiness;
        }
    }
  return by_match;
}

BmBurstiness *
bm_burstiness_rate (const BmEvents *events, const BmSearchOptions *options, BmJob *job)
{
  return events->query ? rate_bursts (events, options, job) : rate_stories (events, options);
}
