#include "draw/bm-basemap-private.h"
#include "draw/bm-renderer-private.h"

#define PICK_RADIUS 9

static void
draw_base (BmPainter *painter, gconstpointer data)
{
  const BmRenderer *self = data;

  bm_basemap_draw (painter, self->scene.outlines, &self->map.view, &self->scene.style);
}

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

  box = bm_box_intersect (box, bm_box_grow (bm_view_get_box (&self->map.view), 20 * self->unit));
  /* Under a stronger tint, land would pass for sea. */
  bm_painter_fill_box (painter, box, color, alpha * (selected ? 0.06 : 0.035));
  cairo_rectangle (painter->cr, box.x0, box.y0, box.x1 - box.x0, box.y1 - box.y0);
  bm_painter_set_paint (painter, color, alpha);
  cairo_set_line_width (painter->cr,
                        ((selected ? 2.4 : 1.4) + (self->scene.style.high_contrast ? 0.8 : 0))
                            * self->unit);
  /* Square corners keep Cairo on its fast path for boxes. */
  cairo_save (painter->cr);
  cairo_set_line_join (painter->cr, CAIRO_LINE_JOIN_MITER);
  cairo_set_dash (painter->cr, &dash, episode != NULL && episode->weak, 0);
  cairo_stroke (painter->cr);
  cairo_restore (painter->cr);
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
  bm_painter_set_paint (painter, paint.color, paint.alpha);
  cairo_fill (painter->cr);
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

/* A story swells and shrinks with its documents. */
static double
get_story_strength (const BmRenderer *self, const BmEpisode *episode)
{
  const BmStory *story = &self->scene.stories->stories[episode->index];
  guint step = (guint) self->scene.time, next = MIN (step + 1, self->scene.cube->n_steps - 1);
  double now = story->chart[step]
               + (story->chart[next] - story->chart[step]) * bm_ease (self->scene.time - step);

  return 0.45 + 0.55 * sqrt (CLAMP (now / MAX (story->chart[story->peak], 1), 0, 1));
}

/* Rings show the places of a set even in steps in which they have no mention. */
static void
draw_rings (const BmRenderer *self, BmPainter *painter, const BmEpisode *episode, BmPaint paint)
{
  gboolean story = episode->shape == BM_SHAPE_STORY;
  double lead = story ? BM_STORY_RADIUS * self->unit * get_story_strength (self, episode) : 0;

  for (guint i = episode->n_ties; i-- > 0;)
    {
      guint place = episode->places[i];
      double radius = story ? (i == 0 ? lead : MAX (0.45 * lead, 4 * self->unit))
                            : find_radius (self, place) + 3.5 * self->unit;

      bm_painter_draw_disc (painter, self->map.positions[place], radius,
                            (BmPaint){ paint.color, paint.alpha * (story ? 0.5 : 0.12) }, paint,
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
static void
draw_pins (const BmRenderer *self, BmPainter *painter)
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

static void
draw_all (BmRenderer *self, BmPainter *painter)
{
  BmMapState *map = &self->map;

  bm_backdrop_paint (&map->base, painter, map->view.width, map->view.height, draw_base, self);
  if (self->scene.cube == NULL)
    return;
  if (!map->arranged)
    bm_map_arrange (self);

  draw_pins (self, painter);
  draw_episodes (self, painter, FALSE);
  bm_dots_draw (self, painter);
  draw_episodes (self, painter, TRUE);
  draw_marker (self, painter, self->scene.hovered_place, 1.2);
  draw_marker (self, painter, self->scene.place, 2.2);
  bm_labels_draw (self, painter);
  bm_legend_draw (self, painter);
}

void
bm_map_draw (BmRenderer *self, const BmScene *scene, cairo_t *cr, double width, double height)
{
  BmPainter painter;
  BmView view;

  if (width < 1 || height < 1)
    return;

  bm_renderer_update (self, scene);
  view = bm_view_new (bm_camera_is_set (scene->camera) ? scene->camera : self->digest.home, width,
                      height);
  if (!bm_view_equal (&view, &self->map.view))
    {
      self->map.view = view;
      self->map.arranged = FALSE;
      self->map.base.valid = FALSE;
    }
  self->map.offset = (BmPoint){ 0, 0 };

  painter = bm_painter_begin (cr, width, height);
  draw_all (self, &painter);
  bm_painter_end (&painter);
}

/* The topmost dot under the point, or else the nearest place. */
static int
pick_place (const BmRenderer *self, BmPoint point)
{
  double nearest = PICK_RADIUS * self->unit;
  int found = BM_NONE;

  for (guint place = 0; place < self->scene.cube->n_places; place++)
    {
      double distance =
          hypot (self->map.positions[place].x - point.x, self->map.positions[place].y - point.y);

      if (distance < nearest)
        {
          nearest = distance;
          found = (int) place;
        }
    }
  for (guint i = self->map.dots->len; i-- > 0 && nearest > 2.5 * self->unit;)
    {
      const BmDot *dot = &g_array_index (self->map.dots, BmDot, i);

      if (hypot (dot->center.x - point.x, dot->center.y - point.y) <= dot->radius)
        return (int) dot->place;
    }
  return found;
}

/* A label's, or else the smallest that is there, so that one inside another can be reached. */
static const BmEpisode *
pick_episode (const BmRenderer *self, BmPoint point, int place)
{
  guint step = bm_scene_get_step (&self->scene);
  const BmEpisode *found = NULL;
  double smallest = INFINITY;

  for (guint i = 0; i < self->map.labels->len; i++)
    {
      const BmLabel *label = &g_array_index (self->map.labels, BmLabel, i);

      if (label->episode != NULL && bm_episode_is_showing (label->episode, step)
          && bm_box_contains (label->box, point))
        return label->episode;
    }
  for (guint i = 0; i < self->episodes->len; i++)
    {
      const BmEpisode *episode = bm_renderer_get_episode (self, i);
      BmBox box = g_array_index (self->map.anchors, BmAnchor, i).box;

      if (bm_episode_is_showing (episode, step) && episode->shape != BM_SHAPE_NONE
          && bm_box_get_span (box) < smallest
          && (bm_box_contains (box, point) || bm_episode_has_place (episode, place)))
        {
          smallest = bm_box_get_span (box);
          found = episode;
        }
    }
  return found;
}

BmPick
bm_map_pick (BmRenderer *self, double x, double y)
{
  BmPoint point = { x - self->map.offset.x, y - self->map.offset.y };
  BmPick pick;
  int place;

  if (!self->map.arranged || !bm_box_contains (bm_view_get_box (&self->map.view), point)
      || bm_box_contains (self->map.legend, point))
    return bm_episode_to_pick (NULL);

  place = pick_place (self, point);
  pick = bm_episode_to_pick (pick_episode (self, point, place));
  pick.place = place;
  return pick;
}
