/* What lies under a point of the map as it was last drawn. */

#include "draw/bm-renderer-private.h"

#define PICK_RADIUS 9

/* The corner of the panel under a point, or else of the first. */
static BmPoint
find_origin (const BmRenderer *self, double x, double y)
{
  const BmMapState *map = &self->map;
  guint found = 0;

  for (guint i = 0; i < map->n_panels; i++)
    if (bm_box_contains (map->panels[i], (BmPoint){ x - map->offset.x, y - map->offset.y }))
      found = i;
  return (BmPoint){ map->offset.x + map->panels[found].x0, map->offset.y + map->panels[found].y0 };
}

static BmPoint
to_pane (const BmRenderer *self, double x, double y)
{
  BmPoint origin = find_origin (self, x, y);

  return (BmPoint){ x - origin.x, y - origin.y };
}

static int
pick_area (const BmRenderer *self, BmPoint point)
{
  const BmMapPane *pane = &self->map.pane;
  guint inset = 0;

  for (guint i = 0; i < self->map.n_insets && inset == 0; i++)
    if (bm_box_contains (self->map.insets[i].box, point))
      {
        inset = i + 1;
        pane = &self->map.insets[i].pane;
        point =
            (BmPoint){ point.x - self->map.insets[i].box.x0, point.y - self->map.insets[i].box.y0 };
      }
  for (guint place = 0; place < self->digest.n_places; place++)
    if (self->map.inset_of[place] == inset && bm_map_pane_area_holds (pane, place, point))
      return (int) place;
  return BM_NONE;
}

/* The topmost dot under the point, or else the nearest town, or else the area. */
static int
pick_place (const BmRenderer *self, BmPoint point)
{
  int found = pick_area (self, point);
  double nearest = (found == BM_NONE ? 1 : 0.4) * PICK_RADIUS * self->unit;

  for (guint place = 0; place < self->digest.n_places; place++)
    {
      double distance =
          hypot (self->map.positions[place].x - point.x, self->map.positions[place].y - point.y);

      if (distance < nearest && bm_map_is_in_view (self, place))
        {
          nearest = distance;
          found = (int) place;
        }
    }
  for (guint i = self->map.dots->len;
       i-- > 0 && nearest > 2.5 * self->unit && self->map.n_panels == 1;)
    {
      const BmDot *dot = &g_array_index (self->map.dots, BmDot, i);

      if (hypot (dot->center.x - point.x, dot->center.y - point.y) <= dot->radius)
        return (int) dot->place;
    }
  return found;
}

static const BmMapLabel *
pick_label (const BmRenderer *self, BmPoint point)
{
  for (guint i = 0; i < self->map.labels->len && self->map.labelled && self->map.n_panels == 1; i++)
    {
      const BmMapLabel *label = &g_array_index (self->map.labels, BmMapLabel, i);

      if (bm_label_get_alpha (label, self->scene.time) > 0 && bm_box_contains (label->box, point))
        return label;
    }
  return NULL;
}

/* A label's, or the best that holds the place, or else the smallest frame, so that one inside
 * another can be reached. */
static const BmEpisode *
pick_episode (const BmRenderer *self, BmPoint point, int place)
{
  const BmMapLabel *label = pick_label (self, point);
  const BmEpisode *found = NULL;
  double smallest = INFINITY;

  if (label != NULL && label->episode != NULL)
    return label->episode;
  for (guint i = 0; i < self->episodes->len && self->map.n_panels == 1; i++)
    {
      const BmEpisode *episode = bm_renderer_get_episode (self, i);
      const BmAnchor *anchor = bm_map_get_anchor (self, episode);

      if (!bm_episode_is_showing (episode, self->map.shown) || episode->shape == BM_SHAPE_NONE)
        continue;
      if ((bm_episode_has_place (episode, place)
           && (episode->shape != BM_SHAPE_PLACES
               || bm_sum_place (episode->observed, (guint) place, self->map.shown) > 0))
          || (anchor->beyond
              && bm_box_contains (bm_box_around (anchor->point, PICK_RADIUS * self->unit), point)))
        return episode;
      if (anchor->framed && bm_box_contains (anchor->frame, point)
          && bm_box_get_span (anchor->frame) < smallest
          && (place == BM_NONE || !bm_dots_has_area (self, (guint) place)))
        {
          smallest = bm_box_get_span (anchor->frame);
          found = episode;
        }
    }
  return found;
}

BmPick
bm_map_pick (BmRenderer *self, double x, double y)
{
  BmPoint point = to_pane (self, x, y);
  BmPick pick;
  int place;

  if (!self->map.arranged || !bm_box_contains (bm_map_get_box (self), point)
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
  BmPoint origin = find_origin (self, x0, y0);
  BmBox box = bm_box_include (bm_box_around (to_pane (self, x0, y0), 0),
                              (BmPoint){ x1 - origin.x, y1 - origin.y });
  GArray *places = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint place = 0; self->map.arranged && place < self->digest.n_places; place++)
    if (bm_box_contains (box, self->map.positions[place]) && bm_map_is_in_view (self, place))
      g_array_append_val (places, place);
  return places;
}

static BmBox
move_box (BmBox box, BmPoint by)
{
  return (BmBox){ box.x0 + by.x, box.y0 + by.y, box.x1 + by.x, box.y1 + by.y };
}

void
bm_map_note_labels (BmRenderer *self, guint panel)
{
  BmMapState *map = &self->map;

  if (panel == 0)
    {
      g_array_set_size (map->drawn, 0);
      g_string_chunk_clear (map->drawn_ids);
    }
  for (guint i = 0; i < map->labels->len && self->scene.still; i++)
    {
      const BmMapLabel *label = &g_array_index (map->labels, BmMapLabel, i);
      g_autofree char *id = bm_label_dup_id (self, label);
      BmPoint center = bm_box_get_center (label->box);
      BmDrawnLabel drawn = { label->note != NULL ? *label->note : (BmAnnotation){ 0 },
                             move_box (label->box,
                                       (BmPoint){ map->panels[panel].x0, map->panels[panel].y0 }) };

      drawn.annotation.id = g_string_chunk_insert (map->drawn_ids, id);
      drawn.annotation.offset = (BmPoint){ (center.x - label->target.x) / self->unit,
                                           (center.y - label->target.y) / self->unit };
      if (bm_label_get_alpha (label, self->scene.time) > 0)
        g_array_append_val (map->drawn, drawn);
    }
}

static int
compare_labels (gconstpointer a, gconstpointer b)
{
  BmBox x = ((const BmDrawnLabel *) a)->box, y = ((const BmDrawnLabel *) b)->box;

  return x.y0 != y.y0 ? (x.y0 > y.y0) - (x.y0 < y.y0) : (x.x0 > y.x0) - (x.x0 < y.x0);
}

GArray *
bm_map_list_labels (BmRenderer *self)
{
  GArray *labels = g_array_new (FALSE, FALSE, sizeof (BmDrawnLabel));

  for (guint i = 0; i < self->map.drawn->len && self->map.arranged && self->map.labelled; i++)
    {
      BmDrawnLabel label = g_array_index (self->map.drawn, BmDrawnLabel, i);

      label.box = move_box (label.box, self->map.offset);
      g_array_append_val (labels, label);
    }
  g_array_sort (labels, compare_labels);
  return labels;
}

gboolean
bm_map_pick_label (BmRenderer *self, double x, double y, BmAnnotation *annotation)
{
  g_autoptr (GArray) labels = bm_map_list_labels (self);

  for (guint i = 0; i < labels->len; i++)
    if (bm_box_contains (g_array_index (labels, BmDrawnLabel, i).box, (BmPoint){ x, y }))
      {
        *annotation = g_array_index (labels, BmDrawnLabel, i).annotation;
        return TRUE;
      }
  return FALSE;
}

BmPoint
bm_map_unproject (BmRenderer *self, double x, double y)
{
  const BmViewport *view = &self->map.pane.view;
  BmPoint point = to_pane (self, x, y);

  return view->scale > 0
             ? (BmPoint){ (point.x - view->x) / view->scale, (view->y - point.y) / view->scale }
             : (BmPoint){ 0, 0 };
}
