/* Chooses which events go on the map, and words their labels. */

#include "config.h"

#include "draw/bm-episodes.h"

#include "analysis/bm-describe.h"
#include "base/bm-format.h"
#include "draw/bm-viewport-private.h"

#include <glib/gi18n-lib.h>

#define MAX_EPISODES 100
#define MAX_WINDOWS_AT_ONCE 6
/* Sets of places lie among one another, and more colours than this make a mosaic. */
#define MAX_SETS_AT_ONCE 3
#define MAX_DETAIL_CHARACTERS 34
/* In a summary an event colours its leading places: so many, with this share of the first's count.
 */
#define MAX_LEADING_PLACES 4
#define LEADING_SHARE 0.3
/* So that one country's wars do not take all of a summary's labels. */
#define MAX_NAMED_IN_PLACE 2
/* A summary of more days than this dates its events by month. */
#define DAYS_FOR_MONTHS 730

static void
choose_strongest (BmScene *self)
{
  for (guint i = 0; i < self->results[0]->n_events && self->event == BM_NONE; i++)
    if (self->results[0]->events[i].n_bursty > 0
        && bm_scene_has_in_focus (self, &self->results[0]->events[i]))
      self->event = (int) i;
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
  if (scene.view == BM_VIEW_SPREAD && n_results > 0)
    choose_strongest (&scene);
  if (scene.view == BM_VIEW_SPREAD && scene.event == BM_NONE)
    scene.view = BM_VIEW_SUMMARY;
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

static void
episode_clear (gpointer data)
{
  BmEpisode *self = data;

  g_free (self->title);
  g_free (self->detail);
}

static BmShape
get_shape (const BmEvents *events, const BmEvent *event)
{
  BmMethod method = events->settings.method;

  if (event->n_bursty == 0 || (events->query != NULL && method == BM_METHOD_TEMPORAL))
    return BM_SHAPE_NONE;
  if (events->query == NULL)
    return BM_SHAPE_PLACES;
  return method == BM_METHOD_COMB || method == BM_METHOD_BASE ? BM_SHAPE_CLIQUE : BM_SHAPE_WINDOW;
}

static BmEpisode
make_episode (const BmScene *scene, guint result, guint index)
{
  const BmEvents *events = scene->results[result];
  const BmEvent *event = &events->events[index];

  return (BmEpisode){
    .shape = get_shape (events, event),
    .result = result,
    .index = index,
    .event = event,
    .observed = bm_events_get_observed (events, (int) index),
    .first = event->first,
    .last = event->last,
    .peak = event->peak,
    .places = event->bursty,
    .n_places = event->n_bursty,
    .box = event->box,
    .weak = bm_events_is_weak (events, index),
    .selected = (int) index == bm_scene_get_chosen (scene, result),
    .hue = bm_scene_count_results (scene) > 1 ? result : index % BM_N_HUES,
  };
}

/* Two names if they fit in a label, and otherwise one. */
static char *
name_places (const BmCube *cube, const guint *places, guint n_places)
{
  g_autofree char *names = bm_describe_places (cube, places, n_places, 2);

  return n_places <= 2 || g_utf8_strlen (names, -1) <= MAX_DETAIL_CHARACTERS
             ? g_steal_pointer (&names)
             : bm_describe_places (cube, places, n_places, 1);
}

static char *
name_period (const BmEpisode *self, const BmScene *scene)
{
  const BmTimeline *timeline = &scene->cube->timeline;
  BmSteps period = bm_scene_get_period (scene);
  g_autofree char *from = NULL, *to = NULL;

  if (bm_timeline_end (timeline, period.last).day - bm_timeline_start (timeline, period.first).day
      < DAYS_FOR_MONTHS)
    return bm_format_period (timeline, self->first, self->last);
  /* The first step ends, and the last starts, in a month that the event surely reaches. */
  from = bm_format_date (bm_timeline_end (timeline, self->first), "yMMM");
  to = bm_format_date (bm_timeline_start (timeline, self->last), "yMMM");
  return self->first == self->last || g_str_equal (from, to) ? g_steal_pointer (&from)
                                                             : g_strjoin (" – ", from, to, NULL);
}

static void
word (BmEpisode *self, const BmScene *scene)
{
  const char *lead = self->n_places > 0 ? scene->cube->places->places[self->places[0]].label : "";
  g_autofree char *period = NULL;

  self->title = g_strdup (self->event->label);
  if (!bm_scene_is_overview (scene))
    {
      self->detail = self->shape == BM_SHAPE_WINDOW
                         ? name_places (scene->cube, self->places, self->n_places)
                         : NULL;
      return;
    }
  period = name_period (self, scene);
  /* Translators: places, then dates. */
  self->detail = strstr (self->title, lead) != NULL
                     ? g_steal_pointer (&period)
                     : g_strdup_printf (C_ ("burst", "%s, %s"), lead, period);
}

/* Whether few enough better ones share its time. The selection changes nothing for the others. */
static gboolean
fits_in_time (const BmEpisode *episodes, guint position, gboolean comparing)
{
  const BmEpisode *self = &episodes[position];
  guint limit = self->shape == BM_SHAPE_WINDOW ? MAX_WINDOWS_AT_ONCE
                : comparing                    ? 1
                                               : MAX_SETS_AT_ONCE;

  for (guint i = 0; i < position; i++)
    {
      /* The most that overlap do so in a step in which one of them begins. */
      guint step = MAX (episodes[i].first, self->first), crowd = 0;

      if (!episodes[i].on_map || step > MIN (episodes[i].last, self->last))
        continue;
      for (guint j = 0; j < position; j++)
        crowd += episodes[j].result == self->result
                 && bm_episode_is_showing (&episodes[j], (BmSteps){ step, step });
      if (crowd >= limit)
        return FALSE;
    }
  return TRUE;
}

static gboolean
fits_in_summary (const BmEpisode *episodes, guint position, guint max_named)
{
  const BmEpisode *self = &episodes[position];
  guint n_named = 0, n_here = 0;

  if (self->shape == BM_SHAPE_NONE)
    return FALSE;
  for (guint i = 0; i < position; i++)
    {
      n_named += episodes[i].on_map;
      n_here += episodes[i].on_map && episodes[i].places[0] == self->places[0];
    }
  return n_named < max_named && n_here < MAX_NAMED_IN_PLACE;
}

static void
keep_leading_places (BmEpisode *self)
{
  BmSteps steps = { self->first, self->last };
  double least = LEADING_SHARE * bm_sum_place (self->observed, self->places[0], steps);
  guint n = 1;

  while (n < MIN (self->n_places, MAX_LEADING_PLACES)
         && bm_sum_place (self->observed, self->places[n], steps) >= least)
    n++;
  self->n_places = n;
}

/* The result sets take turns, so that each has its share. */
static void
add_in_focus (GArray *episodes, const BmScene *scene)
{
  guint n_results = bm_scene_count_results (scene), n_added[BM_MAX_QUERIES] = { 0 }, most = 0;

  for (guint result = 0; result < n_results; result++)
    most = MAX (most, scene->results[result]->n_events);
  for (guint index = 0; index < most; index++)
    for (guint result = 0; result < n_results; result++)
      if ((int) index == bm_scene_get_chosen (scene, result)
          || (index < scene->results[result]->n_events && n_added[result] < MAX_EPISODES / n_results
              && bm_scene_has_in_focus (scene, &scene->results[result]->events[index])))
        {
          BmEpisode episode = make_episode (scene, result, index);

          g_array_append_val (episodes, episode);
          n_added[result]++;
        }
}

GArray *
bm_episodes_list_all (const BmScene *scene, guint max_named)
{
  GArray *episodes = g_array_new (FALSE, FALSE, sizeof (BmEpisode));
  gboolean overview = bm_scene_is_overview (scene);
  gboolean alone = scene->view != BM_VIEW_MOMENT && bm_scene_get_event (scene) != NULL;
  BmEpisode *all;

  g_array_set_clear_func (episodes, episode_clear);
  add_in_focus (episodes, scene);
  all = (BmEpisode *) episodes->data;
  for (guint i = 0; i < episodes->len; i++)
    all[i].on_map = !all[i].weak && !alone
                    && (overview ? fits_in_summary (all, i, max_named)
                                 : fits_in_time (all, i, bm_scene_count_results (scene) > 1));
  for (guint i = 0; i < episodes->len; i++)
    {
      all[i].on_map |= all[i].selected;
      if (all[i].on_map && overview)
        keep_leading_places (&all[i]);
      if (all[i].on_map)
        word (&all[i], scene);
    }
  return episodes;
}

GArray *
bm_episodes_list_shown (const BmScene *scene, guint max_named)
{
  GArray *episodes = bm_episodes_list_all (scene, max_named);

  if (bm_scene_get_event (scene) != NULL && bm_scene_count_queries (scene) == 0)
    for (guint i = episodes->len; i-- > 0;)
      if (!g_array_index (episodes, BmEpisode, i).selected)
        g_array_remove_index (episodes, i);
  return episodes;
}

GArray *
bm_episodes_list (const BmScene *scene)
{
  return bm_episodes_list_shown (scene, BM_MAX_NAMED);
}

double
bm_fade (double first, double last, double time, double fade)
{
  return bm_ease (1 - MAX (first - time, time - last) / fade);
}

gboolean
bm_episode_is_showing (const BmEpisode *self, BmSteps steps)
{
  return self->on_map && self->first <= steps.last && steps.first <= self->last;
}

BmPick
bm_episode_to_pick (const BmEpisode *self)
{
  return (BmPick){ BM_NONE, self != NULL ? self->result : 0,
                   self != NULL ? (int) self->index : BM_NONE };
}

gboolean
bm_episode_has_place (const BmEpisode *self, int place)
{
  for (guint i = 0; i < self->n_places; i++)
    if ((int) self->places[i] == place)
      return TRUE;
  return FALSE;
}
