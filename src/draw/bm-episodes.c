/* Chooses which events go on the map, and their colours. */

#include "config.h"

#include "draw/bm-episodes.h"

#include "analysis/bm-describe.h"

#include "draw/bm-viewport-private.h"

#define MAX_EPISODES 100
#define MAX_AT_ONCE BM_N_HUES
#define MAX_CLIQUES_AT_ONCE 3
#define MAX_TITLE_CHARACTERS 34
#define MAX_TIES 150

static void
episode_clear (gpointer data)
{
  BmEpisode *self = data;

  g_free (self->title);
  g_free (self->detail);
  g_free (self->ties);
}

static BmShape
get_shape (const BmEvents *events)
{
  BmMethod method = events->settings.method;

  if (events->query == NULL)
    return BM_SHAPE_PLACES;

  if (method == BM_METHOD_TEMPORAL)
    return BM_SHAPE_NONE;
  return method == BM_METHOD_COMB || method == BM_METHOD_BASE ? BM_SHAPE_CLIQUE : BM_SHAPE_WINDOW;
}

static void
add_event (GArray *episodes, const BmScene *scene, guint result, guint index)
{
  const BmEvents *events = scene->results[result];
  const BmEvent *event = &events->events[index];
  BmEpisode episode = {
    .shape = get_shape (events),
    .result = result,
    .observed = bm_events_get_observed (events, (int) index),
    .index = index,
    .first = event->first,
    .last = event->last,
    .peak = event->peak,
    .places = event->bursty,
    .n_places = event->n_bursty,
    .box = event->box,
    .weak = bm_events_is_weak (events, index),
    .selected = (int) index == bm_scene_get_chosen (scene, result),
    .hue = result,
  };

  g_array_append_val (episodes, episode);
}

/* Prim's shortest tree over the strongest places. */
static void
tie (BmEpisode *self, const BmPoint *points)
{
  guint n = self->n_ties = MIN (self->n_places, MAX_TIES);
  double distances[MAX_TIES];
  guint newest = 0;

  self->ties = g_new0 (guint, n);
  for (guint i = 0; i < n; i++)
    distances[i] = INFINITY;
  for (guint round = 1; round < n; round++)
    {
      BmPoint from = points[self->places[newest]];
      guint nearest = 0;

      distances[newest] = -1;
      for (guint i = 1; i < n; i++)
        {
          double dx = points[self->places[i]].x - from.x, dy = points[self->places[i]].y - from.y;

          if (distances[i] < 0)
            continue;
          if (dx * dx + dy * dy < distances[i])
            {
              distances[i] = dx * dx + dy * dy;
              self->ties[i] = newest;
            }
          if (nearest == 0 || distances[i] < distances[nearest])
            nearest = i;
        }
      newest = nearest;
    }
}

/* Two names if they fit in a label, and otherwise one. */
static char *
name_places (const BmCube *cube, const guint *places, guint n_places)
{
  g_autofree char *names = bm_describe_places (cube, places, n_places, 2);

  return n_places <= 2 || g_utf8_strlen (names, -1) <= MAX_TITLE_CHARACTERS
             ? g_steal_pointer (&names)
             : bm_describe_places (cube, places, n_places, 1);
}

static void
word (BmEpisode *self, const BmScene *scene)
{
  self->title = g_strdup (scene->results[self->result]->events[self->index].label);
  self->detail = name_places (scene->cube, self->places, self->n_places);
}

/* Lets an episode on the map unless too many better ones share its time, and gives sets of places
 * that share their time different colours. The selection changes nothing for the others. */
static void
admit (GArray *episodes, guint position, gboolean comparing)
{
  BmEpisode *self = &g_array_index (episodes, BmEpisode, position);
  guint limit = self->shape != BM_SHAPE_CLIQUE ? MAX_AT_ONCE : comparing ? 1 : MAX_CLIQUES_AT_ONCE;
  guint most = 0, used_hues = 0;

  for (guint i = 0; i < position; i++)
    {
      const BmEpisode *other = &g_array_index (episodes, BmEpisode, i);
      /* The most that overlap do so in a step in which one of them begins. */
      guint step = MAX (other->first, self->first), crowd = 0;

      if (!other->on_map || other->result != self->result || step > MIN (other->last, self->last))
        continue;
      used_hues |= 1u << other->hue;
      for (guint j = 0; j < position; j++)
        crowd += g_array_index (episodes, BmEpisode, j).result == self->result
                 && bm_episode_is_showing (&g_array_index (episodes, BmEpisode, j), step);
      most = MAX (most, crowd);
    }

  self->on_map = !self->weak && most < limit;
  if (!comparing && self->shape != BM_SHAPE_WINDOW)
    while (self->hue < BM_N_HUES - 1 && (used_hues & 1u << self->hue) != 0)
      self->hue++;
}

GArray *
bm_episodes_list_all (const BmScene *scene)
{
  GArray *episodes = g_array_new (FALSE, FALSE, sizeof (BmEpisode));
  guint n_results = bm_scene_count_results (scene), quota = MAX_EPISODES / MAX (n_results, 1);

  g_array_set_clear_func (episodes, episode_clear);
  for (guint index = 0; index < quota; index++)
    for (guint result = 0; result < n_results; result++)
      if (index < scene->results[result]->n_events)
        add_event (episodes, scene, result, index);
  if (bm_scene_get_event (scene) != NULL && scene->event >= (int) quota)
    add_event (episodes, scene, scene->result, scene->event);

  for (guint i = 0; i < episodes->len; i++)
    admit (episodes, i, n_results > 1);
  for (guint i = 0; i < episodes->len; i++)
    {
      BmEpisode *episode = &g_array_index (episodes, BmEpisode, i);

      episode->on_map |= episode->selected;
      if (!episode->on_map)
        continue;
      word (episode, scene);
      if (episode->shape == BM_SHAPE_CLIQUE)
        tie (episode, bm_layout_get_points (scene->cube->layout));
    }
  return episodes;
}

GArray *
bm_episodes_list (const BmScene *scene)
{
  GArray *episodes = bm_episodes_list_all (scene);

  for (guint i = episodes->len; i-- > 0;)
    {
      const BmEpisode *episode = &g_array_index (episodes, BmEpisode, i);

      if (!episode->selected && episode->shape == BM_SHAPE_PLACES
          && bm_scene_get_event (scene) != NULL)
        g_array_remove_index (episodes, i);
    }
  return episodes;
}

double
bm_fade (double first, double last, double time, double fade)
{
  return bm_ease (1 - MAX (first - time, time - last) / fade);
}

double
bm_episode_get_presence (const BmEpisode *self, double time)
{
  return self->on_map ? bm_fade (self->first, self->last, time, 1) : 0;
}

gboolean
bm_episode_is_showing (const BmEpisode *self, guint step)
{
  return self->on_map && self->first <= step && step <= self->last;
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
