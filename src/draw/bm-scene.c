/* All that a picture shows. */

#include "draw/bm-scene-private.h"

#include "draw/bm-hues-private.h"

#include <math.h>

/* The longest gap, in steps, over which a spread reaches back to an earlier mention. */
#define MAX_LEAD 3

static const char *const view_names[BM_N_VIEWS] = { "moment", "summary", "spread", "panels" };

const char *
bm_view_kind_get_name (BmViewKind view)
{
  return view_names[view];
}

gboolean
bm_view_kind_from_name (const char *name, BmViewKind *view)
{
  for (BmViewKind i = 0; i < BM_N_VIEWS; i++)
    if (g_str_equal (name, view_names[i]))
      {
        *view = i;
        return TRUE;
      }
  return FALSE;
}

BmScene
bm_scene_default (void)
{
  return (BmScene){ .event = BM_NONE, .place = BM_NONE, .hovered_place = BM_NONE };
}

BmScene
bm_scene_copy (const BmScene *self)
{
  if (self->cube != NULL)
    bm_cube_ref (self->cube);
  if (self->former_cube != NULL)
    bm_cube_ref (self->former_cube);
  if (self->outlines != NULL)
    bm_outlines_ref (self->outlines);

  for (guint i = 0; i < BM_MAX_QUERIES; i++)
    if (self->results[i] != NULL)
      bm_events_ref (self->results[i]);
  if (self->places != NULL)
    g_array_ref (self->places);
  bm_annotations_ref (self->annotations);
  return *self;
}

void
bm_scene_clear (BmScene *self)
{
  for (guint i = 0; i < BM_MAX_QUERIES; i++)
    g_clear_pointer (&self->results[i], bm_events_unref);

  g_clear_pointer (&self->places, g_array_unref);
  g_clear_pointer (&self->annotations, bm_annotations_unref);
  g_clear_pointer (&self->outlines, bm_outlines_unref);
  g_clear_pointer (&self->former_cube, bm_cube_unref);
  g_clear_pointer (&self->cube, bm_cube_unref);
}

guint
bm_scene_count_results (const BmScene *self)
{
  guint n = 0;

  while (n < BM_MAX_QUERIES && self->results[n] != NULL && self->results[n]->cube == self->cube)
    n++;
  return n;
}

guint
bm_scene_count_queries (const BmScene *self)
{
  guint n = bm_scene_count_results (self);

  return n > 0 && self->results[0]->query != NULL ? n : 0;
}

int
bm_scene_get_chosen (const BmScene *self, guint result)
{
  return result == self->result && self->event >= 0
                 && (guint) self->event < self->results[result]->n_events
             ? self->event
             : BM_ANY;
}

const BmEvent *
bm_scene_get_event (const BmScene *self)
{
  return self->result < bm_scene_count_results (self)
                 && bm_scene_get_chosen (self, self->result) != BM_ANY
             ? &self->results[self->result]->events[self->event]
             : NULL;
}

guint
bm_scene_get_step (const BmScene *self)
{
  if (self->cube == NULL || self->cube->n_steps == 0 || !(self->time > 0))
    return 0;
  return (guint) MIN (round (self->time), self->cube->n_steps - 1);
}

BmSteps
bm_scene_get_period (const BmScene *self)
{
  guint last = self->cube != NULL ? MAX (self->cube->n_steps, 1) - 1 : 0;

  if (!self->has_period || self->period.first > MIN (self->period.last, last))
    return (BmSteps){ 0, last };
  return (BmSteps){ self->period.first, MIN (self->period.last, last) };
}

int
bm_scene_find_strongest (const BmScene *self)
{
  for (guint i = 0; bm_scene_count_results (self) > 0 && i < self->results[0]->n_events; i++)
    if (self->results[0]->events[i].n_bursty > 0
        && bm_scene_has_in_focus (self, &self->results[0]->events[i]))
      return (int) i;
  return BM_NONE;
}

/* The strongest burst need not be the first, so a query's spread takes in those that overlap it. */
static BmSteps
find_spread_steps (const BmScene *self, const BmEvent *strongest)
{
  const BmEvents *events = self->results[0];
  BmSteps steps = { strongest->first, strongest->last };

  for (guint i = 0; i < events->n_events && events->query != NULL; i++)
    if (events->events[i].first <= strongest->last && events->events[i].last >= strongest->first
        && !bm_events_is_weak (events, i))
      steps = (BmSteps){ MIN (steps.first, events->events[i].first),
                         MAX (steps.last, events->events[i].last) };
  /* A rare word's first article often comes a little ahead of its burst. */
  for (guint step = steps.first; step-- > 0 && steps.first - step <= MAX_LEAD;)
    if (events->query != NULL
        && events->observed->step_sums[step] > BM_SPREAD_EXCESS * events->step_expected[step])
      steps.first = step;
  return steps;
}

BmSteps
bm_scene_get_shown (const BmScene *self)
{
  const BmEvent *event = bm_scene_get_event (self);
  BmSteps period = bm_scene_get_period (self);
  int strongest =
      event == NULL && self->view == BM_VIEW_SPREAD ? bm_scene_find_strongest (self) : BM_NONE;

  if (self->view == BM_VIEW_MOMENT)
    return (BmSteps){ bm_scene_get_step (self), bm_scene_get_step (self) };
  if (strongest != BM_NONE)
    return find_spread_steps (self, &self->results[0]->events[strongest]);
  if (event == NULL)
    return period;
  /* A spread starts with the event, or it would name the wrong place as the first. */
  if (self->view == BM_VIEW_SPREAD || event->first > period.last || event->last < period.first)
    return (BmSteps){ event->first, event->last };
  return (BmSteps){ MAX (event->first, period.first), MIN (event->last, period.last) };
}

gboolean
bm_scene_has_in_focus (const BmScene *self, const BmEvent *event)
{
  BmSteps period = bm_scene_get_period (self);

  if (event->first > period.last || event->last < period.first)
    return FALSE;
  for (guint i = 0; self->places != NULL && i < self->places->len; i++)
    if (bm_event_is_bursty_in (event, g_array_index (self->places, guint, i)))
      return TRUE;
  return self->places == NULL || self->places->len == 0;
}

gboolean
bm_events_has_name (const BmEvents *self, guint index)
{
  g_autofree char *label = g_utf8_casefold (self->events[index].label, -1);
  g_autofree char *query = g_utf8_casefold (self->query != NULL ? self->query->text : "", -1);

  return strstr (query, label) == NULL;
}

/* Compared queries have a hue each, and otherwise events do. */
BmColor
bm_scene_get_event_color (const BmScene *self, guint result, guint event)
{
  guint hue =
      bm_scene_count_results (self) == 1 ? bm_events_get_hue (self->results[0], event) : result;

  return bm_style_get_palette (&self->style)->hues[hue];
}

BmScene
bm_scene_resolve (const BmScene *self)
{
  BmScene scene = *self;
  guint n_results = bm_scene_count_results (self);
  int n_places = scene.cube != NULL ? (int) scene.cube->places->n_places : 0;

  if (n_results > 0 && scene.results[0]->query == NULL && scene.results[0]->n_events == 0)
    n_results = 0;
  if (scene.cube != NULL && scene.cube->n_steps == 0)
    {
      scene.cube = NULL;
      n_results = 0;
    }
  for (guint i = n_results; i < BM_MAX_QUERIES; i++)
    scene.results[i] = NULL;
  if (bm_scene_get_event (&scene) == NULL)
    {
      scene.result = 0;
      scene.event = BM_NONE;
    }
  if (scene.view == BM_VIEW_SPREAD && scene.event == BM_NONE)
    {
      int strongest = bm_scene_find_strongest (&scene);

      if (strongest == BM_NONE)
        scene.view = BM_VIEW_SUMMARY;
      else if (bm_scene_count_queries (&scene) == 0)
        scene.event = strongest;
    }
  if (scene.place >= n_places)
    scene.place = BM_NONE;
  if (scene.hovered_place >= n_places)
    scene.hovered_place = BM_NONE;
  scene.time = scene.cube != NULL && scene.time > 0 ? MIN (scene.time, scene.cube->n_steps - 1) : 0;
  scene.still |= scene.view != BM_VIEW_MOMENT;
  return scene;
}

gboolean
bm_scene_is_overview (const BmScene *self)
{
  return self->view == BM_VIEW_SUMMARY && bm_scene_get_event (self) == NULL;
}

guint
bm_scene_list_series (const BmScene *self, const BmCells **series)
{
  guint n = bm_scene_count_results (self);

  for (guint i = 0; i < n; i++)
    series[i] = bm_events_get_observed (self->results[i], bm_scene_get_chosen (self, i));
  if (self->cube == NULL || self->cube->volume == NULL
      || (n > 0 && (self->results[0]->query != NULL || !bm_scene_is_overview (self))))
    return n;
  series[0] = self->cube->volume;
  return 1;
}

double
bm_sum_place (const BmCells *cells, guint place, BmSteps steps)
{
  double sum = 0;

  for (guint step = steps.first; step <= steps.last; step++)
    sum += bm_cells_get (cells, place, step);
  return sum;
}

void
bm_sum_places (const BmCells *cells, BmSteps steps, double *row)
{
  memset (row, 0, cells->n_places * sizeof *row);
  for (gsize i = cells->starts[steps.first]; i < cells->starts[steps.last + 1]; i++)
    row[cells->cells[i].place] += cells->cells[i].value;
}

void
bm_sum_expected (const BmEvents *events, int chosen, BmSteps steps, double *sums)
{
  guint n = events->cube->n_places;
  g_autofree double *row = g_new (double, n);

  memset (sums, 0, n * sizeof *sums);
  for (guint step = steps.first; step <= steps.last; step++)
    {
      bm_events_fill_expected (events, chosen, step, row);
      for (guint place = 0; place < n; place++)
        sums[place] += row[place];
    }
}

BmUnit
bm_scene_get_unit (const BmScene *scene)
{
  return bm_scene_count_results (scene) > 0 ? bm_unit_of_events (scene->results[0])
                                            : bm_unit_of_corpus (scene->cube->corpus);
}

static int
compare_counts (gconstpointer a, gconstpointer b, gpointer data)
{
  const double *counts = data;
  double x = counts[*(const guint *) a], y = counts[*(const guint *) b];

  return (x < y) - (x > y);
}

void
bm_sort_places (guint *places, guint n, const double *counts)
{
  g_qsort_with_data (places, (int) n, sizeof *places, compare_counts, (gpointer) counts);
}
