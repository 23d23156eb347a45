/* Chooses which events go on the map, and words their labels. */

#include "config.h"

#include "draw/bm-episodes-private.h"

#include "analysis/bm-describe.h"
#include "base/bm-format.h"
#include "draw/bm-map-pane-private.h"
#include "draw/bm-viewport-private.h"
#include "text/bm-words.h"

#include <glib/gi18n-lib.h>

#define MAX_EPISODES 100
#define MAX_WINDOWS_AT_ONCE 6
/* Sets of places lie among one another, and more colours than this make a mosaic. */
#define MAX_SETS_AT_ONCE 3
#define MAX_DETAIL_CHARACTERS 34
/* An event with this share in one place is simply said to be there. */
#define SOLE_PLACE_SHARE 0.7
/* A summary of more days than this dates its events by month. */
#define DAYS_FOR_MONTHS 730

static void
episode_clear (gpointer data)
{
  BmEpisode *self = data;

  g_free (self->title);
  g_free (self->detail);
  g_free (self->short_detail);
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
make_episode (const BmScene *scene, guint result, guint index, guint hue)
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
    .hue = hue,
    .named = bm_events_has_name (events, index),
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
  int years[2], months[2], day;
  BmMoment start, end;

  if (bm_timeline_end (timeline, period.last).day - bm_timeline_start (timeline, period.first).day
      < DAYS_FOR_MONTHS)
    return bm_format_period (timeline, self->first, self->last);
  /* The first step ends, and the last starts, in a month that the event surely reaches. */
  start = bm_timeline_end (timeline, self->first);
  end = self->first == self->last ? start : bm_timeline_start (timeline, self->last);
  bm_day_to_civil (start.day, &years[0], &months[0], &day);
  bm_day_to_civil (end.day, &years[1], &months[1], &day);
  from = bm_format_date (start, years[0] == years[1] ? "MMM" : "yMMM");
  to = bm_format_date (end, "yMMM");
  return years[0] == years[1] && months[0] == months[1] ? g_steal_pointer (&to)
                                                        : g_strjoin (" – ", from, to, NULL);
}

/* The map colours only an event's leading places, and its label must not promise more. */
static char *
name_seat (const BmEpisode *self, const BmScene *scene)
{
  const BmEvent *event = self->event;
  const char *seat = scene->cube->places->places[self->places[0]].label;
  double share =
      bm_sum_place (self->observed, self->places[0], (BmSteps){ self->first, self->last })
      / (event->observed - event->n_unplaced);
  g_autofree char *number = bm_format_number (event->n_bursty, 0);
  g_autofree char *title = bm_words_fold (self->title), *name = bm_words_fold (seat);

  if (self->listed && share < BM_MAIN_PLACE_SHARE)
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%s place", "%s places", event->n_bursty),
                            number);
  if (!self->named || strstr (title, name) != NULL)
    return NULL;
  if (share >= SOLE_PLACE_SHARE)
    return g_strdup (seat);
  /* Translators: under the name of an event that has other places too; %s is a place. */
  return g_strdup_printf (
      self->places[0] == event->bursty[0] ? _ ("Strongest in %s") : _ ("Partly in %s"), seat);
}

/* "Japan, Mar 2011", or just the dates if the title says where. A small map has no room for more
 * than a place's bare name. */
static void
word_details (BmEpisode *self, const BmScene *scene)
{
  g_autofree char *where = name_seat (self, scene), *period = name_period (self, scene);
  gboolean bare = g_strcmp0 (where, scene->cube->places->places[self->places[0]].label) == 0;

  /* Translators: places, then dates. */
  self->detail =
      where != NULL ? g_strdup_printf (C_ ("burst", "%s, %s"), where, period) : g_strdup (period);
  self->short_detail = g_strdup (bare ? self->detail : period);
}

static void
word (BmEpisode *self, const BmScene *scene)
{
  const BmEvent *event = self->event;

  self->title = self->named ? g_strdup (event->label)
                            : name_places (scene->cube, event->bursty, event->n_bursty);
  if (bm_scene_is_overview (scene))
    word_details (self, scene);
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

/* Returns whether a summary names it. The list does not depend on @max_named, which depends on the
 * room that the list leaves. */
static gboolean
seat (BmEpisode *self, const BmScene *scene, BmSeating *seating, guint max_named)
{
  int rank = self->shape != BM_SHAPE_NONE
                 ? bm_seating_add (seating, scene->results[self->result], self->index)
                 : BM_ANY;

  self->listed = rank == BM_LISTED;
  if (self->listed)
    self->shape = BM_SHAPE_NONE;
  else if (rank != BM_ANY)
    self->leading[0] = self->places[rank];
  return self->listed || (rank != BM_ANY && seating->n_seated <= max_named);
}

static BmBox
find_area (const BmScene *scene, guint place)
{
  return bm_find_mainland (scene->outlines, place,
                           bm_layout_get_points (scene->cube->layout)[place]);
}

/* Areas of one colour that lie apart make a mosaic, and all but one of them have no label. */
static gboolean
adjoins (const BmScene *scene, guint place, const guint *others, guint n_others)
{
  BmBox area = find_area (scene, place);

  for (guint i = 0; i < n_others; i++)
    if (bm_box_overlaps (bm_box_grow (area, 0.02 * bm_box_get_span (area)),
                         find_area (scene, others[i])))
      return TRUE;
  /* Among towns, each has its name beside it. */
  return bm_box_get_span (area) == 0 && bm_box_get_span (find_area (scene, others[0])) == 0;
}

static void
keep_leading_places (BmEpisode *self, const BmScene *scene)
{
  guint n = 1;

  for (guint i = 0; bm_events_is_leading (scene->results[self->result], self->index, i); i++)
    if (self->places[i] != self->leading[0] && adjoins (scene, self->places[i], self->leading, n))
      self->leading[n++] = self->places[i];
  self->places = self->leading;
  self->n_places = n;
}

/* The result sets take turns, so that each has its share. */
static void
add_in_focus (GArray *episodes, const BmScene *scene)
{
  guint n_results = bm_scene_count_results (scene), n_added[BM_MAX_QUERIES] = { 0 }, most = 0;
  BmHues hues = n_results == 1 ? bm_events_choose_hues (scene->results[0]) : (BmHues){ 0 };

  for (guint result = 0; result < n_results; result++)
    most = MAX (most, scene->results[result]->n_events);
  for (guint index = 0; index < most; index++)
    for (guint result = 0; result < n_results; result++)
      if ((int) index == bm_scene_get_chosen (scene, result)
          || (index < scene->results[result]->n_events && n_added[result] < MAX_EPISODES / n_results
              && bm_scene_has_in_focus (scene, &scene->results[result]->events[index])))
        {
          BmEpisode episode = make_episode (scene, result, index,
                                            n_results == 1 ? bm_hues_get (&hues, index) : result);

          g_array_append_val (episodes, episode);
          n_added[result]++;
        }
}

GArray *
bm_episodes_list_all (const BmScene *scene, guint max_named)
{
  GArray *episodes = g_array_new (FALSE, FALSE, sizeof (BmEpisode));
  gboolean overview = bm_scene_is_overview (scene);
  gboolean alone = scene->view == BM_VIEW_SPREAD
                   || (scene->view != BM_VIEW_MOMENT && bm_scene_get_event (scene) != NULL);
  BmSeating seating = { 0 };
  BmEpisode *all;

  g_array_set_clear_func (episodes, episode_clear);
  add_in_focus (episodes, scene);
  all = (BmEpisode *) episodes->data;
  for (guint i = 0; i < episodes->len; i++)
    all[i].on_map = !all[i].weak && !alone
                    && (overview ? seat (&all[i], scene, &seating, max_named)
                                 : fits_in_time (all, i, bm_scene_count_results (scene) > 1));
  for (guint i = 0; i < episodes->len; i++)
    {
      all[i].on_map |= all[i].selected;
      if (all[i].on_map && overview && !all[i].listed)
        keep_leading_places (&all[i], scene);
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
