/* The colour and the counts of each place, in each view. */

#include "draw/bm-renderer-private.h"

/* How much of an event's colour its areas take: labels must still be read over them. */
#define TINT 0.62
/* Of that, in a summary of provinces, for a country abroad: it would outweigh them all. */
#define ABROAD_STRENGTH 0.35f

BmColor
bm_map_get_tint (const BmRenderer *self, guint hue)
{
  return bm_color_mix (self->palette->land, self->palette->hues[hue], TINT);
}

static BmColor
get_hue_level (const BmRenderer *self, BmColor hue, guint level)
{
  return bm_color_mix (self->palette->land, hue, 0.9 * level / BM_N_EXCESS_LEVELS);
}

BmColor
bm_map_get_level_color (const BmRenderer *self, guint level)
{
  /* A story keeps its own colour, and is then the only episode. */
  if (bm_scene_count_queries (&self->scene) == 0)
    return get_hue_level (self, self->palette->hues[bm_renderer_get_episode (self, 0)->hue], level);
  return self->n_results > 1 ? get_hue_level (self, self->palette->muted, level)
                             : self->palette->excess[level - 1 + (level > 2)];
}

BmColor
bm_map_get_arrival_color (const BmRenderer *self, guint class)
{
  return bm_palette_get_excess (self->palette,
                                1 - (double) class / MAX (self->digest.arrivals.n_classes - 1, 2));
}

/* Whether an episode colours its places itself. */
static gboolean
is_set (const BmRenderer *self, const BmEpisode *episode)
{
  if (episode->shape == BM_SHAPE_CLIQUE)
    return self->scene.view != BM_VIEW_PANELS;
  return episode->shape == BM_SHAPE_PLACES
             ? !episode->selected
             : episode->shape == BM_SHAPE_WINDOW && bm_scene_is_overview (&self->scene);
}

gboolean
bm_map_shows_excess (const BmRenderer *self)
{
  const BmScene *scene = &self->scene;

  if (self->n_results == 0 || scene->view == BM_VIEW_SPREAD
      || (bm_scene_count_queries (scene) == 0 && scene->event == BM_NONE))
    return FALSE;
  for (guint i = 0; i < self->episodes->len; i++)
    if (bm_renderer_get_episode (self, i)->on_map
        && is_set (self, bm_renderer_get_episode (self, i)))
      return FALSE;
  return TRUE;
}

/* Where queries are compared, a place has the colour of the one that is farthest above its usual.
 */
static void
shade_by_excess (const BmRenderer *self, BmShading *shading)
{
  const BmScene *scene = &self->scene;
  guint n = scene->cube->n_places;
  g_autofree double *expected = g_new (double, n);
  g_autofree guint *levels = g_new0 (guint, n);

  for (guint result = 0; result < self->n_results; result++)
    {
      bm_sum_expected (scene->results[result], bm_scene_get_chosen (scene, result), shading->steps,
                       expected);
      for (guint place = 0; place < n; place++)
        {
          BmLook *look = &shading->looks[place];
          guint level = bm_measure_level (look->counts[result], expected[place]);

          if (level <= levels[place])
            continue;
          levels[place] = level;
          look->lit = 1;
          look->color = self->n_results > 1
                            ? get_hue_level (self, self->palette->hues[result], level)
                            : bm_map_get_level_color (self, level);
        }
    }
}

/* Which of the events that hold a place gets it: the one with the strongest claim. */
static double
get_claim (const BmRenderer *self, const BmEpisode *episode, guint rank, BmSteps steps)
{
  if (bm_scene_is_overview (&self->scene))
    return rank == 0 ? 2 : 1;
  if (episode->shape == BM_SHAPE_CLIQUE)
    return episode->selected ? 2 : 1;
  return bm_sum_place (episode->observed, episode->places[rank], steps);
}

static void
light_sets (const BmRenderer *self, BmShading *shading)
{
  g_autofree double *claims = g_new0 (double, self->digest.n_places);
  gboolean dimming = FALSE;

  for (guint i = 0; i < self->episodes->len; i++)
    {
      const BmEpisode *episode = bm_renderer_get_episode (self, i);

      if (!bm_episode_is_showing (episode, shading->steps) || !is_set (self, episode))
        continue;
      dimming = TRUE;
      for (guint j = 0; j < episode->n_places; j++)
        {
          guint place = episode->places[j];
          double claim = get_claim (self, episode, j, shading->steps);

          if (claim <= claims[place])
            continue;
          claims[place] = claim;
          shading->looks[place].lit =
              bm_scene_is_overview (&self->scene) && bm_map_is_abroad (self, place)
                  ? ABROAD_STRENGTH
                  : 1;
          shading->looks[place].color = bm_map_get_tint (self, episode->hue);
        }
    }
  for (guint place = 0; place < self->digest.n_places; place++)
    shading->looks[place].dimmed = dimming && claims[place] == 0;
}

static void
shade_by_arrival (const BmRenderer *self, BmShading *shading)
{
  const BmArrivals *arrivals = &self->digest.arrivals;

  for (guint class = 0; class < arrivals->n_classes; class ++)
    for (guint i = arrivals->starts[class]; i < arrivals->starts[class + 1]; i++)
      {
        shading->looks[arrivals->order[i]].lit = 1;
        shading->looks[arrivals->order[i]].color = bm_map_get_arrival_color (self, class);
      }
  /* A spread is of its own places' articles alone. */
  for (guint place = 0; place < self->digest.n_places; place++)
    for (guint i = 0; i < self->digest.n_series; i++)
      if (shading->looks[place].lit == 0 || i != self->scene.result)
        shading->looks[place].counts[i] = 0;
}

static void
keep_to_focus (const BmRenderer *self, BmShading *shading)
{
  const GArray *places = self->scene.places;
  g_autofree gboolean *inside = g_new0 (gboolean, self->digest.n_places);

  for (guint i = 0; i < places->len; i++)
    if (g_array_index (places, guint, i) < self->digest.n_places)
      inside[g_array_index (places, guint, i)] = TRUE;
  for (guint place = 0; place < self->digest.n_places; place++)
    if (!inside[place])
      {
        shading->looks[place].dimmed = 1;
        shading->looks[place].lit *= 0.35f;
      }
}

static const BmLook *
get_looks (BmRenderer *self, BmShading *shading)
{
  guint n = self->scene.cube->n_places;
  g_autofree double *row = NULL;

  if (shading->looks != NULL)
    return shading->looks;

  row = g_new (double, n);
  shading->looks = g_new0 (BmLook, self->digest.n_places + 1);
  for (guint i = 0; i < self->digest.n_series; i++)
    {
      bm_sum_places (self->digest.series[i], shading->steps, row);
      for (guint place = 0; place < n; place++)
        shading->looks[place].counts[i] = (float) row[place];
    }
  if (self->scene.view == BM_VIEW_SPREAD)
    shade_by_arrival (self, shading);
  else if (bm_map_shows_excess (self))
    shade_by_excess (self, shading);
  else
    light_sets (self, shading);
  if (self->scene.places != NULL && self->scene.places->len > 0)
    keep_to_focus (self, shading);
  return shading->looks;
}

/* Two steps in a row have different slots, so playing fills each step once. */
static const BmLook *
get_step_looks (BmRenderer *self, guint step)
{
  BmShading *shading = &self->digest.shadings[step % 2];

  if (shading->steps.first != step)
    g_clear_pointer (&shading->looks, g_free);
  shading->steps = (BmSteps){ step, step };
  return get_looks (self, shading);
}

static BmLook
mix_looks (BmLook from, const BmLook *to, float amount)
{
  from.color = bm_color_mix (from.color, to->color, from.lit == 0 ? 1 : to->lit == 0 ? 0 : amount);
  from.lit += (to->lit - from.lit) * amount;
  from.dimmed += (to->dimmed - from.dimmed) * amount;
  for (guint i = 0; i < BM_MAX_QUERIES; i++)
    from.counts[i] += (to->counts[i] - from.counts[i]) * amount;
  return from;
}

void
bm_map_shade (BmRenderer *self, guint panel)
{
  BmMapState *map = &self->map;
  gboolean moment = self->scene.view == BM_VIEW_MOMENT;
  guint step = (guint) self->scene.time, n = self->digest.n_places + 1;
  float between = moment ? (float) bm_ease (self->scene.time - step) : 0;
  const BmLook *from =
      moment ? get_step_looks (self, step) : get_looks (self, &self->digest.shadings[panel]);
  const BmLook *to = between > 0 ? get_step_looks (self, step + 1) : from;

  map->shown = moment ? bm_scene_get_shown (&self->scene) : self->digest.shadings[panel].steps;
  map->looks = g_renew (BmLook, map->looks, n);
  for (guint place = 0; place < n; place++)
    map->looks[place] = mix_looks (from[place], &to[place], between);
}
