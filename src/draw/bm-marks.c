/* The layers that mark events, the selection and far places. */

#include "draw/bm-renderer-private.h"

void
bm_map_draw_window (const BmRenderer *self,
                    BmPainter *painter,
                    BmBox box,
                    BmColor color,
                    const BmEpisode *episode,
                    double alpha)
{
  gboolean selected = episode != NULL && episode->selected;
  double dash = 4 * self->unit;

  box =
      bm_box_intersect (box, bm_box_grow (bm_viewport_get_box (&self->map.view), 20 * self->unit));
  /* Under a stronger tint, land would pass for sea. */
  bm_painter_fill_box (painter, box, color, alpha * (selected ? 0.06 : 0.035));
  cairo_rectangle (painter->cr, box.x0, box.y0, box.x1 - box.x0, box.y1 - box.y0);
  bm_painter_dash (painter, color, alpha, (selected ? 2.4 : 1.4) * self->unit,
                   episode != NULL && episode->weak ? dash : 0);
}

static void
draw_arrowhead (BmPainter *painter,
                BmPoint from,
                BmPoint direction,
                double distance,
                double size,
                BmPaint paint)
{
  cairo_save (painter->cr);
  cairo_translate (painter->cr, from.x, from.y);
  cairo_rotate (painter->cr, atan2 (direction.y, direction.x));
  cairo_move_to (painter->cr, distance + size, 0);
  cairo_line_to (painter->cr, distance, 0.42 * size);
  cairo_line_to (painter->cr, distance + 0.25 * size, 0);
  cairo_line_to (painter->cr, distance, -0.42 * size);
  bm_painter_fill (painter, paint.color, paint.alpha);
  cairo_restore (painter->cr);
}

/* The radius of a place's dot in the last frame. */
static double
find_radius (const BmRenderer *self, guint place)
{
  for (guint i = 0; i < self->map.dots->len; i++)
    if (g_array_index (self->map.dots, BmDot, i).place == place)
      return g_array_index (self->map.dots, BmDot, i).radius;
  return 2 * self->unit;
}

static void
draw_ties (const BmRenderer *self, BmPainter *painter, const BmEpisode *episode, BmPaint paint)
{
  for (guint i = 1; i < episode->n_ties; i++)
    {
      BmPoint ends[] = { self->map.positions[episode->places[i]],
                         self->map.positions[episode->places[episode->ties[i]]] };

      bm_painter_draw_line (
          painter, ends, 2,
          (BmPaint){ paint.color, paint.alpha * (episode->selected ? 0.55 : 0.28) },
          (episode->selected ? 1.5 : 1.1) * self->unit);
    }
}

/* Rings show the places of a clique even in steps in which they have no mention. */
static void
draw_rings (const BmRenderer *self, BmPainter *painter, const BmEpisode *episode, BmPaint paint)
{

  for (guint i = episode->n_ties; i-- > 0;)
    {
      guint place = episode->places[i];
      double radius = find_radius (self, place) + 3.5 * self->unit;

      bm_painter_draw_disc (painter, self->map.positions[place], radius,
                            (BmPaint){ paint.color, paint.alpha * 0.12 }, paint,
                            (episode->selected ? 2 : 1.2) * self->unit);
    }
}

static void
draw_episodes (const BmRenderer *self, BmPainter *painter, gboolean over_dots)
{
  for (guint i = self->episodes->len; i-- > 0;)
    {
      const BmEpisode *episode = bm_renderer_get_episode (self, i);
      const BmAnchor *anchor = &g_array_index (self->map.anchors, BmAnchor, i);
      BmPaint paint = { self->palette->hues[episode->hue],
                        bm_episode_get_presence (episode, self->scene.time) };

      if (paint.alpha <= 0 || episode->shape == BM_SHAPE_NONE)
        continue;
      if (anchor->beyond)
        {
          if (over_dots)
            draw_arrowhead (painter, bm_box_get_center (anchor->box), anchor->direction,
                            -8 * self->unit, 18 * self->unit, paint);
        }
      else if (episode->shape == BM_SHAPE_WINDOW)
        {
          /* It closes in on its places as it appears. */
          if (!over_dots)
            bm_map_draw_window (self, painter,
                                bm_box_grow (anchor->box, (1 - paint.alpha) * 10 * self->unit),
                                paint.color, episode, paint.alpha);
        }
      else if (over_dots)
        draw_rings (self, painter, episode, paint);
      else
        draw_ties (self, painter, episode, paint);
    }
}

static void
draw_marker (const BmRenderer *self, BmPainter *painter, int place, double width)
{
  if (place >= 0)
    bm_painter_draw_disc (
        painter, self->map.positions[place], find_radius (self, place) + (2.5 + width) * self->unit,
        (BmPaint){ .alpha = 0 }, (BmPaint){ self->palette->ink, 1 }, width * self->unit);
}

/* A pinned place sits on a badge that points to where it is, apart from the land under it. */
void
bm_pins_draw (BmRenderer *self, BmPainter *painter)
{
  double radius = BM_PIN_RADIUS * self->unit;

  for (guint i = 0; i < self->map.pins->len; i++)
    {
      const BmPin *pin = &g_array_index (self->map.pins, BmPin, i);
      BmPoint center = self->map.positions[pin->place];

      draw_arrowhead (painter, center, pin->direction, 0.6 * radius, 1.3 * radius,
                      (BmPaint){ self->palette->quiet, 1 });
      bm_painter_draw_disc (painter, center, radius, (BmPaint){ self->palette->paper, 1 },
                            (BmPaint){ self->palette->quiet, 1 }, self->unit);
    }
}

void
bm_frames_draw (BmRenderer *self, BmPainter *painter)
{
  draw_episodes (self, painter, FALSE);
}

void
bm_rings_draw (BmRenderer *self, BmPainter *painter)
{
  draw_episodes (self, painter, TRUE);
}

void
bm_markers_draw (BmRenderer *self, BmPainter *painter)
{
  draw_marker (self, painter, self->scene.hovered_place, 1.2);
  draw_marker (self, painter, self->scene.place, 2.2);
}
