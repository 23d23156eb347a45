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
static void (*const layers[]) (BmRenderer *, BmPainter *) = {
  bm_pins_draw,    bm_frames_draw, bm_dots_draw,   bm_rings_draw,
  bm_markers_draw, bm_labels_draw, bm_legend_draw,
};

static void
draw_layers (BmRenderer *self, BmPainter *painter)
{
  BmMapState *map = &self->map;

  bm_backdrop_paint (&map->base, painter, map->view.width, map->view.height, draw_base, self);
  if (self->scene.cube == NULL)
    return;
  if (!map->arranged)
    bm_map_arrange (self);
  for (guint i = 0; i < G_N_ELEMENTS (layers); i++)
    layers[i](self, painter);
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

  if (!self->map.arranged || !bm_box_contains (bm_view_get_box (&self->map.view), point)
      || bm_box_contains (self->map.legend, point))
    return bm_episode_to_pick (NULL);

  place = pick_place (self, point);
  pick = bm_episode_to_pick (pick_episode (self, point, place));
  pick.place = place;
  return pick;
}
