/* Where places, pins and events fall on the surface. */

#include "draw/bm-renderer-private.h"

#define MAX_PINS 12
#define MIN_PINNED_SHARE 0.005
#define PIN_INSET 26
#define PIN_SPACING 26
#define POINTER_RADIUS 11
#define MIN_WINDOW_PADDING 15
#define MAX_PADDED_PLACES 12

/* Where the line from the middle of the view to @target leaves it, clear of the legend. */
static BmPoint
find_edge (const BmRenderer *self, BmPoint target, BmPoint *direction)
{
  const BmViewport *view = &self->map.view;
  BmPoint middle = { view->width / 2, view->height / 2 }, edge;
  double dx = target.x - middle.x, dy = target.y - middle.y, length = MAX (hypot (dx, dy), 1e-9);
  double inset = MIN (PIN_INSET * self->unit, MIN (middle.x, middle.y) / 2);
  double share =
      MIN ((middle.x - inset) / MAX (fabs (dx), 1e-9), (middle.y - inset) / MAX (fabs (dy), 1e-9));
  BmBox legend = bm_box_grow (self->map.legend, 0.7 * inset),
        buttons = bm_box_grow (bm_map_get_buttons (self), 0.7 * inset);

  *direction = (BmPoint){ dx / length, dy / length };
  edge = (BmPoint){ middle.x + dx * share, middle.y + dy * share };
  if (bm_box_contains (legend, edge))
    edge.y = legend.y0;
  if (self->scene.buttons.x > 0 && bm_box_contains (buttons, edge))
    edge.y = buttons.y0;
  return edge;
}

static gboolean
is_crowded (const BmRenderer *self, BmPoint point)
{
  for (guint i = 0; i < self->map.pins->len; i++)
    if (bm_box_contains (bm_box_around (point, 0.9 * PIN_SPACING * self->unit),
                         self->map.positions[g_array_index (self->map.pins, BmPin, i).place]))
      return TRUE;
  return FALSE;
}

/* A place with next to no mentions would only clutter the edge, unless it bursts. */
static gboolean
deserves_pin (const BmRenderer *self, guint place)
{
  for (guint i = 0; i < self->digest.n_series; i++)
    if (self->digest.series[i]->place_sums[place]
        > MIN_PINNED_SHARE * self->digest.series[i]->total)
      return TRUE;
  for (guint i = 0; i < self->episodes->len; i++)
    if (bm_renderer_get_episode (self, i)->on_map
        && bm_episode_has_place (bm_renderer_get_episode (self, i), (int) place))
      return TRUE;
  return (int) place == self->scene.place;
}

/* While the whole body of the corpus is in view, its outliers are kept in view too. */
static void
pin_outliers (BmRenderer *self)
{
  BmMapState *map = &self->map;
  BmCamera home = self->digest.home;
  BmBox frame = bm_viewport_get_box (&map->view);
  BmBox body = bm_viewport_project_box (
      &map->view, (BmBox){ home.x - 0.45 * home.width, home.y - 0.45 * home.height,
                           home.x + 0.45 * home.width, home.y + 0.45 * home.height });

  g_array_set_size (map->pins, 0);
  if (body.x0 < 0 || body.y0 < 0 || body.x1 > frame.x1 || body.y1 > frame.y1)
    return;

  for (guint i = 0; i < self->scene.cube->n_places && map->pins->len < MAX_PINS; i++)
    {
      BmPin pin = { .place = self->digest.by_total[i] };
      BmPoint position = map->positions[pin.place];
      double away;

      if (bm_box_contains (frame, position) && !bm_box_contains (map->legend, position))
        continue;
      if (bm_box_contains (body, position) || !deserves_pin (self, pin.place))
        continue;
      position = find_edge (self, position, &pin.direction);
      away = (position.y > 0.6 * frame.y1 ? -PIN_SPACING : PIN_SPACING) * self->unit;
      while (is_crowded (self, position))
        position.y += away;
      map->positions[pin.place] = position;
      g_array_append_val (map->pins, pin);
    }
}

static BmAnchor
anchor_window (const BmRenderer *self, const BmEpisode *episode)
{
  const BmMapState *map = &self->map;
  BmBox box = bm_viewport_project_box (&map->view, episode->box);
  double padding =
      (bm_box_get_span (box) > 30 * self->unit ? 0.6 : 1) * MIN_WINDOW_PADDING * self->unit;

  /* A burst among pinned places goes where they are. */
  if (bm_box_get_span (box) == 0 || !bm_box_overlaps (box, bm_viewport_get_box (&map->view)))
    box = bm_box_around (map->positions[episode->places[0]], 0);

  box = bm_box_grow (box, padding);
  for (guint i = 0; i < MIN (episode->n_places, MAX_PADDED_PLACES); i++)
    {
      BmBox dot = bm_box_around (
          map->positions[episode->places[i]],
          bm_dots_find_reach (self, episode->places[i], episode->first, episode->last)
              + 5 * self->unit);

      box = bm_box_include (bm_box_include (box, (BmPoint){ dot.x0, dot.y0 }),
                            (BmPoint){ dot.x1, dot.y1 });
    }
  return (BmAnchor){ .box = box };
}

/* A set of places is anchored at the strongest of them that is in view. */
static BmAnchor
anchor_set (const BmRenderer *self, const BmEpisode *episode)
{
  guint place = episode->places[0];

  for (guint i = 0; i < episode->n_places; i++)
    if (bm_box_contains (bm_viewport_get_box (&self->map.view),
                         self->map.positions[episode->places[i]]))
      {
        place = episode->places[i];
        break;
      }
  return (BmAnchor){ .box = bm_box_around (
                         self->map.positions[place],
                         bm_dots_find_reach (self, place, episode->first, episode->last)
                             + 4 * self->unit) };
}

static void
glide_from (BmRenderer *self, const BmCube *former, double amount)
{
  g_autoptr (GHashTable) points = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < former->n_places; i++)
    g_hash_table_insert (points, former->places->places[i].name,
                         (gpointer) &bm_layout_get_points (former->layout)[i]);
  for (guint i = 0; i < self->scene.cube->n_places; i++)
    {
      const BmPoint *point = g_hash_table_lookup (points, self->scene.cube->places->places[i].name);
      BmPoint *position = &self->map.positions[i],
              from = point != NULL ? bm_viewport_project (&self->map.view, *point) : *position;

      position->x += (from.x - position->x) * amount;
      position->y += (from.y - position->y) * amount;
    }
}

void
bm_map_arrange (BmRenderer *self)
{
  BmMapState *map = &self->map;
  const BmCube *cube = self->scene.cube;
  const BmPoint *points = bm_layout_get_points (cube->layout);
  double zoom = map->view.scale
                / bm_viewport_new (self->digest.home, map->view.width, map->view.height).scale;
  /* Dots shrink where places are many, and get some of that back as the view closes in. */
  double crowding = CLAMP (pow (250 * MAX (zoom, 1) / cube->n_places, 0.3), 0.25, 1);

  map->max_radius = MAX (0.029 * sqrt (map->view.width * map->view.height), 14 * self->unit)
                    * crowding * (self->n_results > 0 ? 1 : 0.6);
  map->legend = bm_legend_measure (self);

  map->positions = g_renew (BmPoint, map->positions, cube->n_places);
  for (guint place = 0; place < cube->n_places; place++)
    map->positions[place] = bm_viewport_project (&map->view, points[place]);
  if (self->scene.former_cube != NULL && self->scene.morph < 1)
    glide_from (self, self->scene.former_cube, 1 - bm_ease (self->scene.morph));
  pin_outliers (self);

  g_array_set_size (map->anchors, self->episodes->len);
  for (guint i = 0; i < self->episodes->len; i++)
    {
      const BmEpisode *episode = bm_renderer_get_episode (self, i);
      BmAnchor *anchor = &g_array_index (map->anchors, BmAnchor, i);

      if (!episode->on_map || episode->shape == BM_SHAPE_NONE)
        continue;
      *anchor = episode->shape == BM_SHAPE_WINDOW ? anchor_window (self, episode)
                                                  : anchor_set (self, episode);
      anchor->beyond = !bm_box_overlaps (
          anchor->box, bm_box_grow (bm_viewport_get_box (&map->view), -4 * self->unit));
      if (anchor->beyond)
        anchor->box =
            bm_box_around (find_edge (self, bm_box_get_center (anchor->box), &anchor->direction),
                           POINTER_RADIUS * self->unit);
    }

  bm_labels_plan (self);
  map->arranged = TRUE;
}
