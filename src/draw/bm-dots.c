/* The layer of dots, which give each place's count. */

#include "draw/bm-renderer-private.h"

/* These are before the style's scale. */
#define MIN_RADIUS 1.9

#define RING_WIDTH 2.6
/* A smaller area is hidden by its dot. */
#define MIN_AREA_SPAN 7

double
bm_dots_get_radius (const BmRenderer *self, double count)
{
  /* The last factor lets a dot grow from nothing between two steps. */
  return MAX (self->map.max_radius * bm_measure_size (count, self->digest.largest),
              MIN_RADIUS * self->unit * sqrt (MIN (count, 1)));
}

double
bm_dots_find_reach (const BmRenderer *self, guint place, BmSteps steps)
{
  guint stride = (steps.last - steps.first) / 64 + 1;
  double largest = 0;

  for (guint i = 0; i < self->digest.n_series; i++)
    if (self->scene.still)
      largest = MAX (largest, self->map.looks[place].counts[i]);
    else
      for (guint step = steps.first; step <= steps.last; step += stride)
        largest = MAX (largest, bm_cells_get (self->digest.series[i], place, step));
  return MAX (bm_dots_get_radius (self, largest), BM_EMPTY_RADIUS * self->unit);
}

gboolean
bm_dots_has_area (const BmRenderer *self, guint place)
{
  return bm_box_get_span (self->map.extents[place]) >= MIN_AREA_SPAN * self->unit;
}

/* The dots of compared queries step aside from one another, each in its own direction. */
static void
add_dots (BmRenderer *self, guint place)
{
  static const BmPoint sides[BM_MAX_QUERIES] = { { -1, 0 }, { 1, 0 }, { 0, -1 }, { 0, 1 } };
  const float *counts = self->map.looks[place].counts;

  for (guint i = 0; i < self->digest.n_series; i++)
    {
      BmDot dot = { self->map.positions[place], 0, place, i };
      double others = 0;

      if (counts[i] <= 0)
        continue;
      dot.radius = bm_dots_get_radius (self, counts[i]);
      /* Behind a summary's events, hundreds of the smallest dots would be only noise. */
      if (dot.radius <= MIN_RADIUS * self->unit && self->map.looks[place].dimmed > 0
          && self->digest.has_areas && bm_scene_is_overview (&self->scene))
        continue;
      for (guint j = 0; j < self->digest.n_series; j++)
        if (j != i)
          others = MAX (others, bm_dots_get_radius (self, counts[j]));
      dot.center.x += sides[i].x * 0.8 * MIN (others, dot.radius);
      dot.center.y += sides[i].y * 0.8 * MIN (others, dot.radius);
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
bm_dots_list (BmRenderer *self)
{
  g_array_set_size (self->map.dots, 0);
  for (guint place = 0; place < self->digest.n_places; place++)
    if (bm_map_is_in_view (self, place))
      add_dots (self, place);
  g_array_sort (self->map.dots, compare_dots);
}

/* A town without a count shows where the corpus has places; a lit one is part of a clique. */
static void
draw_empty (const BmRenderer *self, BmPainter *painter, guint place)
{
  const BmLook *look = &self->map.looks[place];

  if (look->lit > 0 && !bm_dots_has_area (self, place))
    bm_painter_draw_disc (painter, self->map.positions[place], 3 * self->unit,
                          (BmPaint){ look->color, 0.4 * look->lit },
                          (BmPaint){ look->color, look->lit }, self->unit);
  else if (!self->digest.has_areas && self->map.n_panels == 1)
    bm_painter_draw_disc (painter, self->map.positions[place], BM_EMPTY_RADIUS * self->unit,
                          (BmPaint){ self->palette->quiet, 0.7 - 0.4 * look->dimmed },
                          (BmPaint){ .alpha = 0 }, 0);
}

/* Grey, as all totals are. Where no area shows the event's colour, a ring round the dot does. */
static void
draw_total (const BmRenderer *self, BmPainter *painter, const BmDot *dot)
{
  const BmPalette *palette = self->palette;
  BmPaint grey = { bm_color_mix (palette->land, palette->quiet, 0.4), 0.6 };

  if (bm_box_get_span (self->map.extents[dot->place])
      < MAX (3 * dot->radius, MIN_AREA_SPAN * self->unit))
    bm_painter_draw_disc (
        painter, dot->center, dot->radius + RING_WIDTH * self->unit, (BmPaint){ .alpha = 0 },
        (BmPaint){ bm_color_mix (self->map.looks[dot->place].color, palette->ink, 0.1), 1 },
        (RING_WIDTH + 0.5) * self->unit);
  bm_painter_draw_disc (painter, dot->center, dot->radius, grey, (BmPaint){ palette->muted, 0.7 },
                        0.5 * self->unit);
}

static void
draw_dot (const BmRenderer *self, BmPainter *painter, const BmDot *dot)
{
  const BmPalette *palette = self->palette;
  const BmLook *look = &self->map.looks[dot->place];
  double strength = 1 - 0.45 * look->dimmed;
  BmPaint fill = { bm_color_mix (palette->quiet, look->color, look->lit),
                   strength * (0.4 + 0.5 * look->lit) },
          rim;

  /* In a summary of many events a dot is the place's total, and no event's count. */
  if (bm_scene_is_overview (&self->scene) && !bm_map_shows_excess (self) && self->n_results == 1
      && look->lit > 0)
    {
      draw_total (self, painter, dot);
      return;
    }

  if (self->n_results != 1)
    fill = (BmPaint){ self->n_results > 1 ? palette->hues[dot->series] : palette->mentions,
                      strength * (self->n_results > 1 ? 0.85 : 0.55) };
  /* On its own area, a dot of the same colour would be lost. */
  else if (bm_dots_has_area (self, dot->place))
    fill.color = bm_color_mix (fill.color, palette->ink, 0.3 * look->lit);
  /* A small area shows through its dot. */
  if (bm_dots_has_area (self, dot->place)
      && bm_box_get_span (self->map.extents[dot->place]) < 8 * dot->radius)
    fill.alpha *= 0.55;
  rim = (BmPaint){ bm_color_mix (fill.color, palette->ink,
                                 self->scene.style.high_contrast ? 1 : 0.35),
                   strength * (0.6 + 0.4 * look->lit) };
  if (self->n_results == 1 && bm_dots_has_area (self, dot->place))
    rim.color = bm_color_mix (rim.color, palette->paper, look->lit);
  bm_painter_draw_disc (painter, dot->center, dot->radius, fill, rim,
                        MIN (0.7 * self->unit, 0.25 * dot->radius));
}

void
bm_dots_draw (BmRenderer *self, BmPainter *painter)
{
  for (guint place = 0; place < self->digest.n_places; place++)
    if (self->map.looks[place].counts[0] < 1 && bm_map_is_in_view (self, place))
      {
        painter->place = (int) place;
        draw_empty (self, painter, place);
      }
  /* Those of lit places lie over the rest. */
  for (int lit = 0; lit < 2; lit++)
    for (guint i = 0; i < self->map.dots->len; i++)
      {
        const BmDot *dot = &g_array_index (self->map.dots, BmDot, i);

        painter->place = (int) dot->place;
        if ((self->map.looks[dot->place].lit > 0) == lit)
          draw_dot (self, painter, dot);
      }
  painter->place = -1;
}
