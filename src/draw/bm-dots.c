/* The layer of dots, which give each place's count. */

#include "draw/bm-renderer-private.h"

#define DIMMED 0.3

static int
compare_totals (gconstpointer a, gconstpointer b, gpointer data)
{
  const double *totals = data;
  double x = totals[*(const guint *) a], y = totals[*(const guint *) b];

  return (x < y) - (x > y);
}

void
bm_digest_init (BmDigest *self, const BmScene *scene)
{
  const BmCube *cube = scene->cube;
  g_autofree double *totals = NULL;

  *self =
      (BmDigest){ .home = bm_camera_fit_corpus (cube), .n_series = bm_scene_count_results (scene) };
  if (cube == NULL)
    return;

  for (guint i = 0; i < self->n_series; i++)
    self->series[i] = bm_events_get_observed (scene->results[i], bm_scene_get_chosen (scene, i));
  if (self->n_series == 0 && cube->volume != NULL)
    self->series[self->n_series++] = cube->volume;

  totals = g_new (double, cube->n_places);
  self->by_total = g_new (guint, cube->n_places);
  for (guint place = 0; place < cube->n_places; place++)
    {
      self->by_total[place] = place;
      /* Among places without a mention, the best covered come first. */
      totals[place] = cube->place_volume[place] / (cube->total_volume + 1);
      for (guint i = 0; i < self->n_series; i++)
        totals[place] += self->series[i]->place_sums[place];
    }
  g_qsort_with_data (self->by_total, (int) cube->n_places, sizeof (guint), compare_totals, totals);

  for (guint i = 0; i < self->n_series; i++)
    for (gsize cell = 0; cell < self->series[i]->starts[cube->n_steps]; cell++)
      self->largest = MAX (self->largest, self->series[i]->cells[cell].value);

  for (guint side = 0; side < G_N_ELEMENTS (self->rows); side++)
    {
      BmStepRows *rows = &self->rows[side];

      rows->step = -1;
      rows->volume = g_new (double, (gsize) cube->n_places *(2 + self->n_series));
      rows->excess = rows->volume + cube->n_places;
      for (guint i = 0; i < self->n_series; i++)
        rows->counts[i] = rows->excess + (gsize) cube->n_places * (i + 1);
    }
}

void
bm_digest_clear (BmDigest *self)
{
  g_clear_pointer (&self->by_total, g_free);
  for (guint side = 0; side < G_N_ELEMENTS (self->rows); side++)
    g_clear_pointer (&self->rows[side].volume, g_free);
}

/* Two steps in a row have different slots, so playing fills each step once. */
static const BmStepRows *
get_rows (BmRenderer *self, guint step)
{
  const BmCube *cube = self->scene.cube;
  BmStepRows *rows = &self->digest.rows[step % 2];

  if (rows->step == step)
    return rows;

  rows->step = step;
  bm_cube_fill_volume (cube, step, rows->volume);
  for (guint i = 0; i < self->digest.n_series; i++)
    bm_cells_fill_step (self->digest.series[i], step, rows->counts[i]);
  if (self->n_results == 1)
    {
      bm_events_fill_expected (self->scene.results[0], bm_scene_get_chosen (&self->scene, 0), step,
                               rows->excess);
      for (guint place = 0; place < cube->n_places; place++)
        rows->excess[place] = bm_measure_excess (rows->counts[0][place], rows->excess[place]);
    }
  return rows;
}

static double
get_quiet_radius (const BmRenderer *self)
{
  return CLAMP (self->map.max_radius / 12, 1.3 * self->unit, 2.1 * self->unit);
}

double
bm_dots_get_radius (const BmRenderer *self, double count)
{
  if (count <= 0)
    return 0;
  return MAX (self->map.max_radius * bm_measure_size (count, self->digest.largest),
              (self->n_results > 0 ? 1.6 : 1) * get_quiet_radius (self));
}

double
bm_dots_find_reach (const BmRenderer *self, guint place, guint first, guint last)
{
  guint stride = (last - first) / 64 + 1;
  double largest = 0;

  for (guint i = 0; i < self->digest.n_series; i++)
    for (guint step = first; step <= last; step += stride)
      largest = MAX (largest, bm_cells_get (self->digest.series[i], place, step));
  return MAX (bm_dots_get_radius (self, largest), get_quiet_radius (self));
}

void
bm_dots_draw_quiet (
    const BmRenderer *self, BmPainter *painter, BmPoint center, double presence, double alpha)
{
  double radius = get_quiet_radius (self);
  BmColor color = self->palette->quiet;

  bm_painter_draw_disc (painter, center, radius, (BmPaint){ color, alpha * presence },
                        (BmPaint){ color, alpha * 0.75 * (1 - presence) }, 0.38 * radius);
}

void
bm_dots_draw_one (const BmRenderer *self,
                  BmPainter *painter,
                  BmPoint center,
                  double radius,
                  BmColor color,
                  double alpha)
{
  gboolean strong = self->scene.style.high_contrast;

  bm_painter_draw_disc (
      painter, center, radius, (BmPaint){ color, alpha * 0.86 },
      (BmPaint){ bm_color_mix (color, self->palette->ink, strong ? 1 : 0.4), alpha * 0.9 },
      (strong ? 1.2 : 0.8) * self->unit);
}

typedef struct
{
  float amount;
  guint hue;
} Light;

static gboolean
lights_place (const BmRenderer *self, const BmEpisode *episode, guint place)
{
  return episode->shape == BM_SHAPE_CLIQUE
         || bm_cells_get (episode->observed, place, (guint) floor (self->scene.time)) > 0
         || bm_cells_get (episode->observed, place, (guint) ceil (self->scene.time)) > 0;
}

/* How far each place is lit by a set of places. Returns how far the rest are dimmed. */
static double
find_lights (const BmRenderer *self, Light *lights)
{
  double dimming = 0;

  for (guint i = 0; i < self->episodes->len; i++)
    {
      const BmEpisode *episode = bm_renderer_get_episode (self, i);
      double presence = bm_episode_get_presence (episode, self->scene.time);

      if (episode->shape == BM_SHAPE_NONE || episode->shape == BM_SHAPE_WINDOW || presence <= 0)
        continue;
      dimming = MAX (dimming, presence);
      for (guint j = 0; j < episode->n_places; j++)
        if ((presence > lights[episode->places[j]].amount || (episode->selected && presence == 1))
            && lights_place (self, episode, episode->places[j]))
          lights[episode->places[j]] = (Light){ (float) presence, episode->hue };
    }
  return dimming;
}

/* The dots of compared queries step aside from one another, each in its own direction. */
static void
add_dots (BmRenderer *self, guint place, const double *radii)
{
  static const BmPoint sides[BM_MAX_QUERIES] = { { -1, 0 }, { 1, 0 }, { 0, -1 }, { 0, 1 } };

  for (guint i = 0; i < self->digest.n_series; i++)
    {
      BmDot dot = { self->map.positions[place], radii[i], place, i };
      double others = 0;

      if (radii[i] <= 0)
        continue;
      for (guint j = 0; j < self->digest.n_series; j++)
        if (j != i)
          others = MAX (others, radii[j]);
      dot.center.x += sides[i].x * 0.8 * MIN (others, radii[i]);
      dot.center.y += sides[i].y * 0.8 * MIN (others, radii[i]);
      g_array_append_val (self->map.dots, dot);
    }
}

static int
compare_dots (gconstpointer a, gconstpointer b)
{
  double x = ((const BmDot *) a)->radius, y = ((const BmDot *) b)->radius;

  return (x < y) - (x > y);
}

void
bm_dots_sort (GArray *dots)
{
  g_array_sort (dots, compare_dots);
}

static double
mix (double from, double to, double amount)
{
  return from + (to - from) * amount;
}

void
bm_dots_draw (BmRenderer *self, BmPainter *painter)
{
  const BmCube *cube = self->scene.cube;
  guint step = (guint) self->scene.time;
  double between = bm_ease (self->scene.time - step);
  const BmStepRows *from = get_rows (self, step),
                   *to = between > 0 ? get_rows (self, step + 1) : from;
  BmBox frame = bm_box_grow (bm_viewport_get_box (&self->map.view), self->map.max_radius);
  g_autofree Light *lights = g_new0 (Light, cube->n_places);
  double rest = mix (1, DIMMED, find_lights (self, lights)), quiet_radius = get_quiet_radius (self);

  g_array_set_size (self->map.dots, 0);
  for (guint place = 0; place < cube->n_places; place++)
    {
      double radii[BM_MAX_QUERIES], largest = 0;

      if (!bm_box_contains (frame, self->map.positions[place]))
        continue;
      for (guint i = 0; i < self->digest.n_series; i++)
        {
          radii[i] = mix (bm_dots_get_radius (self, from->counts[i][place]),
                          bm_dots_get_radius (self, to->counts[i][place]), between);
          largest = MAX (largest, radii[i]);
        }
      if (largest < quiet_radius)
        bm_dots_draw_quiet (self, painter, self->map.positions[place],
                            mix (from->volume[place] > 0, to->volume[place] > 0, between),
                            mix (rest, 1, lights[place].amount) * (1 - largest / quiet_radius));
      if (largest > 0)
        add_dots (self, place, radii);
    }

  bm_dots_sort (self->map.dots);
  for (guint i = 0; i < self->map.dots->len; i++)
    {
      const BmDot *dot = &g_array_index (self->map.dots, BmDot, i);
      const Light *light = &lights[dot->place];
      double alpha = mix (rest, 1, light->amount);
      BmColor color = self->palette->hues[dot->series];

      if (self->n_results == 0)
        {
          color = self->palette->quiet;
          alpha = 0.4;
        }
      else if (self->n_results == 1)
        color = bm_color_mix (
            bm_palette_get_excess (self->palette,
                                   mix (from->excess[dot->place], to->excess[dot->place], between)),
            self->palette->hues[light->hue], light->amount);
      bm_dots_draw_one (self, painter, dot->center, dot->radius, color, alpha);
    }
}
