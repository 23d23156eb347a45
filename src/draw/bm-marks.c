/* The layers that shade areas, and mark events and the selection. */

#include "draw/bm-hull.h"
#include "draw/bm-renderer-private.h"

/* Before the style's scale. */
#define MIN_SPAN_FOR_PALE_LINE 30

static const BmPaint none = { .alpha = 0 };

/* How far a regional burst's outline has faded in, from 0 to 1. */
static double
get_presence (const BmRenderer *self, const BmEpisode *episode)
{
  if (!episode->on_map || episode->shape == BM_SHAPE_NONE)
    return 0;
  if (self->scene.view == BM_VIEW_MOMENT)
    return bm_fade (episode->first, episode->last, self->scene.time, 1);
  return self->scene.view == BM_VIEW_SUMMARY;
}

static gboolean
is_outlined (const BmRenderer *self, const BmEpisode *episode)
{
  return episode->shape == BM_SHAPE_WINDOW && !bm_scene_is_overview (&self->scene);
}

/* @inset is 0 for the map itself. */
static void
draw_areas (BmRenderer *self, BmPainter *painter, BmMapPane *pane, guint inset)
{
  const BmPalette *palette = self->palette;
  gboolean any = FALSE;

  bm_map_pane_begin_frame (pane, painter);
  for (guint place = 0; place < self->digest.n_places && self->digest.has_areas; place++)
    {
      const BmLook *look = &self->map.looks[place];
      BmColor color = bm_color_mix (palette->land, look->color, look->lit);
      /* A pale line parts neighbours of one colour, but would leave nothing of a small island. */
      BmColor line =
          bm_box_get_span (self->map.extents[place]) > MIN_SPAN_FOR_PALE_LINE * self->unit
              ? bm_color_mix (color, palette->border, 0.6)
              : bm_color_mix (color, palette->ink, 0.22);

      if (look->lit <= 0 || self->map.inset_of[place] != inset)
        continue;
      any = TRUE;
      bm_map_pane_shade_area (pane, painter, place, (BmPaint){ color, 1 },
                              (BmPaint){ bm_color_mix (palette->border, line, look->lit), 1 },
                              FALSE);
    }
  if (any)
    bm_map_pane_draw_lakes (pane, painter);
}

static void
draw_outlines (BmRenderer *self, BmPainter *painter, BmMapPane *pane, guint inset)
{
  const int marked[] = { self->scene.hovered_place, self->scene.place };

  for (guint i = self->episodes->len; i-- > 0;)
    {
      const BmEpisode *episode = bm_renderer_get_episode (self, i);
      BmPaint paint = { self->palette->hues[episode->hue], get_presence (self, episode) };

      for (guint j = 0; j < episode->n_places && paint.alpha > 0 && is_outlined (self, episode);
           j++)
        if (self->map.inset_of[episode->places[j]] == inset)
          bm_map_pane_shade_area (
              pane, painter, episode->places[j],
              (BmPaint){ paint.color,
                         0.1 * paint.alpha * (1 - self->map.looks[episode->places[j]].lit) },
              paint, TRUE);
    }
  for (guint i = 0; i < G_N_ELEMENTS (marked); i++)
    if (marked[i] >= 0 && self->map.inset_of[marked[i]] == inset)
      bm_map_pane_draw_area (pane, painter, (guint) marked[i], none,
                             (BmPaint){ self->palette->ink, 1 }, (1 + 0.6 * i) * self->unit);
}

void
bm_areas_draw (BmRenderer *self, BmPainter *painter)
{
  draw_areas (self, painter, &self->map.pane, 0);
}

void
bm_insets_draw (BmRenderer *self, BmPainter *painter)
{
  for (guint i = 0; i < self->map.n_insets; i++)
    {
      BmInset *inset = &self->map.insets[i];
      BmPainter part;

      /* A margin parts its land from any that it lies on. */
      bm_painter_fill_box (painter, bm_box_grow (inset->box, 2.5 * self->unit),
                           self->palette->paper, 1);
      part = bm_painter_begin_part (painter, inset->box);
      bm_map_pane_draw_base (&inset->pane, &part);
      draw_areas (self, &part, &inset->pane, i + 1);
      draw_outlines (self, &part, &inset->pane, i + 1);
      bm_painter_end (&part);
      bm_painter_add_rounded_box (painter, inset->box, self->unit);
      bm_painter_stroke (painter, self->palette->quiet, 0.8, 0.7 * self->unit);
    }
}

static void
add_rounded_hull (cairo_t *cr, GArray *points, double radius)
{
  g_autofree BmPoint *hull = g_new0 (BmPoint, 2 * points->len);
  guint n = bm_hull_find (points, hull) - 1;

  cairo_new_path (cr);
  if (n < 2 || (hull[0].x == hull[1].x && hull[0].y == hull[1].y))
    cairo_arc (cr, hull[0].x, hull[0].y, radius, 0, 2 * G_PI);
  else
    for (guint i = 0; i < n; i++)
      {
        BmPoint before = hull[(i + n - 1) % n], point = hull[i], after = hull[i + 1];

        cairo_arc (cr, point.x, point.y, radius, atan2 (before.x - point.x, point.y - before.y),
                   atan2 (point.x - after.x, after.y - point.y));
      }
  cairo_close_path (cr);
}

/* A soft outline round a burst's towns. Among areas, leading towns and tiny countries have rings.
 */
static void
draw_towns (BmRenderer *self, BmPainter *painter, const BmEpisode *episode, BmPaint paint)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (BmPoint));
  BmSteps steps = { episode->first, episode->last };
  /* A burst across the seam has towns at both ends of the map. */
  gboolean rings = self->digest.has_areas || episode->box.x1 - episode->box.x0 > BM_HALF_WORLD;
  double radius = 0;

  for (guint i = 0;
       i < (rings ? MIN (episode->n_places, BM_MAX_MEASURED_PLACES) : episode->n_places); i++)
    {
      guint place = episode->places[i];

      if (bm_dots_has_area (self, place) || self->map.inset_of[place] != 0)
        continue;
      if (rings)
        bm_painter_draw_disc (painter, self->map.positions[place],
                              bm_dots_find_reach (self, place, steps) + 2.5 * self->unit, none,
                              paint, self->unit);
      else
        g_array_append_val (points, self->map.positions[place]);
      if (i < BM_MAX_MEASURED_PLACES)
        radius = MAX (radius, bm_dots_find_reach (self, place, steps));
    }
  for (int pass = 0; pass < 2 && points->len > 0; pass++)
    {
      add_rounded_hull (painter->cr, points, radius + 6 * self->unit);
      if (pass == 0)
        bm_painter_fill (painter, paint.color, 0.1 * paint.alpha);
      else
        bm_painter_stroke (painter, paint.color, paint.alpha,
                           (episode->selected ? 1.4 : 1) * self->unit);
    }
}

/* With paper scoring the rectangle is the burst. Otherwise it only proposed it, and is light. */
static void
draw_frame (
    BmRenderer *self, BmPainter *painter, const BmEpisode *episode, BmBox box, BmPaint paint)
{
  gboolean paper = self->scene.results[episode->result]->settings.scoring == BM_SCORING_PAPER;
  double width = (paper ? 1.4 + episode->selected : 0.8) + 0.6 * self->scene.style.high_contrast;

  /* It closes in on its places as it appears. */
  box = bm_box_intersect (bm_box_grow (box, (1 - paint.alpha) * 10 * self->unit),
                          bm_box_grow (bm_map_get_box (self), 20 * self->unit));
  if (paper)
    bm_painter_fill_box (painter, box, paint.color, 0.05 * paint.alpha);
  cairo_rectangle (painter->cr, box.x0, box.y0, box.x1 - box.x0, box.y1 - box.y0);
  /* Square corners keep Cairo on its fast path for boxes. */
  cairo_set_line_join (painter->cr, CAIRO_LINE_JOIN_MITER);
  bm_painter_dash (painter, paint.color, paint.alpha * (paper ? 1 : 0.45), width * self->unit,
                   episode->weak ? 4 * self->unit : 0);
  cairo_set_line_join (painter->cr, CAIRO_LINE_JOIN_ROUND);
}

static void
draw_pointer (BmRenderer *self, BmPainter *painter, const BmAnchor *anchor, BmPaint paint)
{
  static const BmPoint corners[] = { { 9, 0 }, { -7, 6.5 }, { -3, 0 }, { -7, -6.5 } };
  BmPoint along = { anchor->direction.x * self->unit, anchor->direction.y * self->unit };

  cairo_new_path (painter->cr);
  for (guint i = 0; i < G_N_ELEMENTS (corners); i++)
    cairo_line_to (painter->cr, anchor->point.x + corners[i].x * along.x - corners[i].y * along.y,
                   anchor->point.y + corners[i].x * along.y + corners[i].y * along.x);
  bm_painter_fill (painter, paint.color, paint.alpha);
}

void
bm_frames_draw (BmRenderer *self, BmPainter *painter)
{
  draw_outlines (self, painter, &self->map.pane, 0);
  for (guint i = self->episodes->len; i-- > 0;)
    {
      const BmEpisode *episode = bm_renderer_get_episode (self, i);
      const BmAnchor *anchor = bm_map_get_anchor (self, episode);
      BmPaint paint = { self->palette->hues[episode->hue], get_presence (self, episode) };

      if (paint.alpha <= 0)
        continue;
      if (anchor->beyond)
        draw_pointer (self, painter, anchor, paint);
      if (anchor->framed)
        draw_frame (self, painter, episode, anchor->frame, paint);
      if (is_outlined (self, episode)
          && self->scene.results[episode->result]->settings.scoring != BM_SCORING_PAPER)
        draw_towns (self, painter, episode, paint);
    }
}

static void
draw_ring (const BmRenderer *self, BmPainter *painter, guint place, double width)
{
  double count = 0;

  for (guint i = 0; i < self->digest.n_series; i++)
    count = MAX (count, self->map.looks[place].counts[i]);
  bm_painter_draw_disc (painter, self->map.positions[place],
                        bm_dots_get_radius (self, count) + (2.5 + width) * self->unit, none,
                        (BmPaint){ self->palette->ink, 1 }, width * self->unit);
}

void
bm_markers_draw (BmRenderer *self, BmPainter *painter)
{
  const BmArrivals *arrivals = &self->digest.arrivals;
  const int marked[] = { self->scene.hovered_place, self->scene.place };

  for (guint i = 0; arrivals->n_classes > 1 && i < arrivals->starts[1]; i++)
    draw_ring (self, painter, arrivals->order[i], 1.4);
  for (guint i = 0; i < G_N_ELEMENTS (marked); i++)
    if (marked[i] >= 0 && !bm_dots_has_area (self, (guint) marked[i]))
      draw_ring (self, painter, (guint) marked[i], 1.2 + i);
}
