/* The map as a stack of layers, and what lies under a point. */

#include "draw/bm-basemap-private.h"
#include "draw/bm-renderer-private.h"

#define PICK_RADIUS 9

static void
draw_base (BmPainter *painter, gconstpointer data)
{
  const BmRenderer *self = data;

  bm_basemap_draw (painter, self->scene.outlines, &self->map.view, &self->scene.style);
}

/* The layers over the base map, from the bottom up. */
static const struct
{
  BmDrawLayer layer;
  void (*draw) (BmRenderer *self, BmPainter *painter);
} layers[] = {
  { BM_DRAW_EVENTS, bm_frames_draw }, { BM_DRAW_INSETS, bm_pins_draw },
  { BM_DRAW_DOTS, bm_dots_draw },     { BM_DRAW_DOTS, bm_rings_draw },
  { BM_DRAW_DOTS, bm_markers_draw },  { BM_DRAW_LABELS, bm_labels_draw },
  { BM_DRAW_LEGEND, bm_legend_draw },
};

static void
draw_layers (BmRenderer *self, BmPainter *painter)
{
  BmMapState *map = &self->map;

  if (bm_painter_enter (painter, BM_DRAW_BASE))
    bm_backdrop_paint (&map->base, painter, map->view.width, map->view.height, draw_base, self);
  if (self->scene.cube == NULL)
    return;
  if (!map->arranged)
    bm_map_arrange (self);
  for (guint i = 0; i < G_N_ELEMENTS (layers); i++)
    if (bm_painter_enter (painter, layers[i].layer))
      layers[i].draw (self, painter);
}

void
bm_map_draw (BmRenderer *self, const BmScene *scene, cairo_t *cr, double width, double height)
{
  BmPainter painter;
  BmViewport view;

  if (width < 1 || height < 1)
    return;

  bm_renderer_update (self, scene);
  view = bm_viewport_new (bm_camera_is_set (scene->camera) ? scene->camera : self->digest.home,
                          width, height);
  if (!bm_viewport_equal (&view, &self->map.view))
    {
      self->map.view = view;
      self->map.arranged = FALSE;
      self->map.base.valid = FALSE;
    }
  self->map.offset = (BmPoint){ 0, 0 };

  painter = bm_renderer_begin (self, cr, width, height);
  draw_layers (self, &painter);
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

  if (!self->map.arranged || !bm_box_contains (bm_viewport_get_box (&self->map.view), point)
      || bm_box_contains (self->map.legend, point))
    return bm_episode_to_pick (NULL);

  place = pick_place (self, point);
  pick = bm_episode_to_pick (pick_episode (self, point, place));
  pick.place = place;
  return pick;
}

GArray *
bm_map_pick_places (BmRenderer *self, double x0, double y0, double x1, double y1)
{
  BmPoint offset = self->map.offset;
  BmBox box = bm_box_include (bm_box_around ((BmPoint){ x0 - offset.x, y0 - offset.y }, 0),
                              (BmPoint){ x1 - offset.x, y1 - offset.y });
  GArray *places = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint place = 0; self->map.arranged && place < self->scene.cube->places->n_places; place++)
    if (bm_box_contains (box, self->map.positions[place]))
      g_array_append_val (places, place);
  return places;
}

BmPoint
bm_map_unproject (BmRenderer *self, double x, double y)
{
  const BmViewport *view = &self->map.view;

  return (BmPoint){ (x - self->map.offset.x - view->x) / view->scale,
                    (view->y - y + self->map.offset.y) / view->scale };
}

gboolean
bm_map_pick_label (BmRenderer *self, double x, double y, BmAnnotation *annotation)
{
  return FALSE;
}
