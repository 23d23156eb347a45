/* Where places, insets and events fall on the surface. */

#include "draw/bm-renderer-private.h"

#define POINTER_INSET 18
#define FRAME_PADDING 7
#define MIN_SHOWN_SHARE 0.2

/* Where the line from the middle of the view to @target leaves it, clear of the legend and the
 * footnote. */
static BmPoint
find_edge (const BmRenderer *self, BmPoint target, BmPoint *direction)
{
  const BmViewport *view = &self->map.pane.view;
  BmPoint middle = { view->width / 2, view->height / 2 }, edge;
  double dx = target.x - middle.x, dy = target.y - middle.y, length = MAX (hypot (dx, dy), 1e-9);
  double inset = MIN (POINTER_INSET * self->unit, MIN (middle.x, middle.y) / 2);
  double share =
      MIN ((middle.x - inset) / MAX (fabs (dx), 1e-9), (middle.y - inset) / MAX (fabs (dy), 1e-9));
  BmBox legend = bm_box_grow (self->map.legend, 0.7 * inset),
        buttons = bm_box_grow (bm_map_get_buttons (self), 0.7 * inset);

  *direction = (BmPoint){ dx / length, dy / length };
  edge = (BmPoint){ middle.x + dx * share, middle.y + dy * share };
  edge.y = MIN (edge.y, self->map.footnote.y0 - inset);
  if (bm_box_contains (legend, edge))
    edge.y = legend.y0;
  if (self->scene.buttons.x > 0 && bm_box_contains (buttons, edge))
    edge.y = buttons.y0;
  return edge;
}

/* With paper scoring it is the burst's own rectangle. Otherwise it takes in whole areas. */
static gboolean
find_frame (const BmRenderer *self, const BmEpisode *episode, BmBox *frame)
{
  const BmMapState *map = &self->map;
  gboolean paper = self->scene.results[episode->result]->settings.scoring == BM_SCORING_PAPER;

  if (episode->shape != BM_SHAPE_WINDOW || map->inset_of[episode->places[0]] != 0
      || (self->scene.view != BM_VIEW_MOMENT && !(paper && episode->selected))
      || (!paper && (self->scene.no_frames || episode->box.x1 - episode->box.x0 > BM_HALF_WORLD)))
    return FALSE;
  *frame = paper ? bm_viewport_project_box (&map->pane.view, episode->box)
                 : map->extents[episode->places[0]];
  for (guint i = 0; i < episode->n_places; i++)
    {
      guint place = episode->places[i];

      if (map->inset_of[place] != 0)
        continue;
      if (!paper)
        *frame = bm_box_unite (*frame, map->extents[place]);
      /* It holds still, whatever the dots do. */
      if (i < BM_MAX_MEASURED_PLACES)
        *frame = bm_box_unite (
            *frame, bm_box_around (map->positions[place],
                                   bm_dots_get_radius (
                                       self, bm_cells_get (episode->observed, place, episode->peak))
                                       + 4 * self->unit));
    }
  *frame = bm_box_grow (*frame, FRAME_PADDING * self->unit);
  return bm_box_overlaps (*frame, bm_map_get_box (self));
}

static BmAnchor
find_anchor (const BmRenderer *self, const BmEpisode *episode)
{
  BmAnchor anchor = { .place = episode->places[0], .beyond = TRUE };
  BmBox shown;

  /* In a summary its label names the first place, and must not point at another. */
  for (guint i = 0;
       i < (bm_scene_is_overview (&self->scene) ? 1 : episode->n_places) && anchor.beyond; i++)
    if (bm_map_is_in_view (self, episode->places[i]))
      anchor = (BmAnchor){ .place = episode->places[i] };
  anchor.point = self->map.positions[anchor.place];
  shown = bm_box_intersect (self->map.extents[anchor.place],
                            bm_box_grow (bm_map_get_box (self), -POINTER_INSET * self->unit));
  /* An arrow would point away from an area that is there to see. */
  if (anchor.beyond && bm_scene_is_overview (&self->scene)
      && bm_box_get_area (shown)
             > MIN_SHOWN_SHARE * bm_box_get_area (self->map.extents[anchor.place]))
    anchor = (BmAnchor){ .place = anchor.place, .point = bm_box_get_center (shown) };
  if (anchor.beyond)
    anchor.point = find_edge (self, anchor.point, &anchor.direction);
  anchor.framed = find_frame (self, episode, &anchor.frame);
  return anchor;
}

static void
glide_from (BmRenderer *self, const BmCube *former, double amount)
{
  g_autoptr (GHashTable) points = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < former->places->n_places; i++)
    g_hash_table_insert (points, former->places->places[i].name,
                         (gpointer) &bm_layout_get_points (former->layout)[i]);
  for (guint i = 0; i < self->digest.n_places; i++)
    {
      const BmPoint *point = g_hash_table_lookup (points, self->scene.cube->places->places[i].name);
      BmPoint *position = &self->map.positions[i],
              from = point != NULL ? bm_viewport_project (&self->map.pane.view, *point) : *position;

      position->x += (from.x - position->x) * amount;
      position->y += (from.y - position->y) * amount;
    }
}

/* Dots shrink where places are many, and get some of that back as the view closes in. Over shaded
 * areas they are smaller, and in a summary they are only the background. */
static double
find_max_radius (const BmRenderer *self)
{
  const BmViewport *view = &self->map.pane.view;
  double zoom = view->scale / bm_viewport_fit (self->digest.home, view->width, view->height).scale;
  double crowding =
      CLAMP (pow (250 * MAX (zoom, 1) / MAX (self->digest.n_places, 1), 0.3), 0.25, 1);
  double share =
      (self->digest.has_areas ? 0.02 : 0.029) * (self->scene.view == BM_VIEW_SUMMARY ? 0.7 : 1);

  return share
         * MAX (sqrt (view->width * view->height),
                (self->map.n_panels > 1 ? 250 : 350) * self->unit)
         * crowding;
}

void
bm_map_arrange (BmRenderer *self)
{
  BmMapState *map = &self->map;
  const BmPoint *points = bm_layout_get_points (self->scene.cube->layout);
  guint n = self->digest.n_places;

  map->max_radius = find_max_radius (self);
  map->scale_bar = bm_scale_bar_place (self);
  map->footnote =
      (BmBox){ 0,
               MIN (map->legend.y1 > 0 ? map->legend.y0 : INFINITY, map->pane.view.height)
                   - 20 * self->unit,
               map->pane.view.width, map->pane.view.height };
  map->positions = g_renew (BmPoint, map->positions, n);
  map->extents = g_renew (BmBox, map->extents, n);
  map->inset_of = g_renew (guint8, map->inset_of, n);
  for (guint place = 0; place < n; place++)
    {
      map->positions[place] = bm_viewport_project (&map->pane.view, points[place]);
      map->extents[place] =
          bm_viewport_project_box (&map->pane.view, self->digest.mainlands[place]);
      map->inset_of[place] = 0;
    }
  if (self->scene.former_cube != NULL && self->scene.morph < 1)
    glide_from (self, self->scene.former_cube, 1 - bm_ease (self->scene.morph));
  bm_insets_arrange (self);

  g_array_set_size (map->anchors, self->episodes->len);
  for (guint i = 0; i < self->episodes->len; i++)
    {
      const BmEpisode *episode = bm_renderer_get_episode (self, i);

      g_array_index (map->anchors, BmAnchor, i) = episode->on_map && episode->shape != BM_SHAPE_NONE
                                                      ? find_anchor (self, episode)
                                                      : (BmAnchor){ 0 };
    }
  map->arranged = TRUE;
  map->labelled = FALSE;
}
