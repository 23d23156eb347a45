#include "config.h"

#include "draw/bm-episodes.h"

#include "analysis/bm-describe.h"
#include "base/bm-format.h"
#include "draw/bm-view-private.h"

#define MAX_EPISODES 100
#define MAX_AT_ONCE BM_N_HUES
#define MAX_CLIQUES_AT_ONCE 3
#define MAX_TITLE_CHARACTERS 34
#define MAX_TIES 150
#define MAX_STORY_PLACES 10

static void
episode_clear (gpointer data)
{
  BmEpisode *self = data;

  g_free (self->title);
  g_free (self->detail);
  g_free (self->ties);
}

static BmShape
get_shape (BmMethod method)
{
  if (method == BM_METHOD_TEMPORAL)
    return BM_SHAPE_NONE;
  return method == BM_METHOD_COMB || method == BM_METHOD_BASE ? BM_SHAPE_CLIQUE : BM_SHAPE_WINDOW;
}

static void
add_burst (GArray *episodes, const BmScene *scene, guint query, guint index)
{
  const BmEvents *bursts = scene->queries[query];
  const BmEvent *burst = &bursts->events[index];
  BmEpisode episode = {
    .shape = get_shape (bursts->settings.method),
    .query = query,
    .index = index,
    .first = burst->first,
    .last = burst->last,
    .peak = burst->peak,
    .places = burst->bursty,
    .n_places = burst->n_bursty,
    .box = burst->box,
    .weak = bm_events_is_weak (bursts, index),
    .selected = query == scene->query && (int) index == scene->burst,
    .hue = query,
  };

  g_array_append_val (episodes, episode);
}

static void
add_story (GArray *episodes, const BmScene *scene, guint index)
{
  const BmStory *story = &scene->stories->stories[index];
  BmEpisode episode = {
    .shape = BM_SHAPE_STORY,
    .index = index,
    .first = story->first,
    .last = story->last,
    .peak = story->peak,
    .places = story->places,
    .n_places = MIN (story->n_places, MAX_STORY_PLACES),
    .selected = (int) index == scene->story,
  };

  if (story->n_places > 0)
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
word (BmEpisode *self, const BmScene *scene, gboolean comparing)
{
  if (self->shape == BM_SHAPE_STORY && scene->stories != NULL)
    {
      const BmStory *story = &scene->stories->stories[self->index];

      self->title = g_strdup (story->label);
      self->detail = name_places (scene->cube, story->places, story->n_places);
      return;
    }

  self->title = name_places (scene->cube, self->places, self->n_places);
  self->detail = comparing ? g_strdup (scene->queries[self->query]->query->text)
                           : bm_format_period (&scene->cube->timeline, self->first, self->last);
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
      /* The crowd is at its thickest as one of them begins. */
      guint step = MAX (other->first, self->first), crowd = 0;

      if (!other->on_map || other->query != self->query || step > MIN (other->last, self->last))
        continue;
      used_hues |= 1u << other->hue;
      for (guint j = 0; j < position; j++)
        crowd += g_array_index (episodes, BmEpisode, j).query == self->query
                 && bm_episode_is_showing (&g_array_index (episodes, BmEpisode, j), step);
      most = MAX (most, crowd);
    }

  self->on_map = !self->weak && most < limit;
  if (!comparing && self->shape != BM_SHAPE_WINDOW)
    while (self->hue < BM_N_HUES - 1 && (used_hues & 1u << self->hue) != 0)
      self->hue++;
}

GArray *
bm_episodes_list (const BmScene *scene)
{
  GArray *episodes = g_array_new (FALSE, FALSE, sizeof (BmEpisode));
  guint n_queries = bm_scene_count_queries (scene);

  g_array_set_clear_func (episodes, episode_clear);
  if (n_queries > 0)
    {
      guint quota = MAX_EPISODES / n_queries;

      for (guint index = 0; index < quota; index++)
        for (guint query = 0; query < n_queries; query++)
          if (index < scene->queries[query]->n_events)
            add_burst (episodes, scene, query, index);
      if (scene->query < n_queries && scene->burst >= (int) quota
          && (guint) scene->burst < scene->queries[scene->query]->n_events)
        add_burst (episodes, scene, scene->query, scene->burst);
    }
  else if (scene->stories != NULL && scene->stories->cube == scene->cube)
    {
      for (guint index = 0; index < scene->stories->n_stories; index++)
        if (index < MAX_EPISODES || (int) index == scene->story)
          add_story (episodes, scene, index);
    }

  for (guint i = 0; i < episodes->len; i++)
    admit (episodes, i, n_queries > 1);
  for (guint i = 0; i < episodes->len; i++)
    {
      BmEpisode *episode = &g_array_index (episodes, BmEpisode, i);

      episode->on_map |= episode->selected;
      if (!episode->on_map)
        continue;
      word (episode, scene, n_queries > 1);
      if (episode->shape == BM_SHAPE_CLIQUE || episode->shape == BM_SHAPE_STORY)
        tie (episode, bm_layout_get_points (scene->cube->layout));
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
  BmPick pick = { .place = BM_NONE, .burst = BM_NONE, .story = BM_NONE };

  if (self != NULL && self->shape == BM_SHAPE_STORY)
    pick.story = (int) self->index;
  else if (self != NULL)
    {
      pick.query = self->query;
      pick.burst = (int) self->index;
    }
  return pick;
}

gboolean
bm_episode_has_place (const BmEpisode *self, int place)
{
  for (guint i = 0; i < self->n_places; i++)
    if ((int) self->places[i] == place)
      return TRUE;
  return FALSE;
}
