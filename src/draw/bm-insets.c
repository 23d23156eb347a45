/* Small maps of far places, such as Alaska and Hawaii, put where they hide least. */

#include "draw/bm-renderer-private.h"

/* A far place with less of the counts than this gets no inset, unless an event is there. */
#define MIN_SHARE 0.005
/* Far places within this share of the corpus's width share an inset. */
#define NEARBY 0.12
/* An inset shows at least this share of that width. */
#define MIN_VIEW 0.04
/* The spots tried along each edge. */
#define N_SLOTS 24
/* No place's point, and at most a corner of one area. */
#define MAX_HIDDEN 0.9
/* Of any cut into an area, however small. */
#define HIDDEN_BY_CUT 0.5
/* Readers accept Alaska in the south-west, and not in the east. */
#define COST_OF_WRONG_SIDE 2
/* Against the distance from where the place is, as a share of the map. */
#define COST_OF_HIDING 3
/* An inset shrinks to this share rather than hide something, or change sides. */
#define SMALLER 0.78
#define COST_OF_SMALLER 1

/* A far country is no part of the map, and has an inset only for the chosen event. */
static gboolean
deserves_inset (const BmRenderer *self, guint place)
{
  gboolean country = self->scene.cube->places->places[place].kind == BM_SITE_COUNTRY;

  for (guint i = 0; i < self->digest.n_series && !country; i++)
    if (self->digest.series[i]->place_sums[place] > MIN_SHARE * self->digest.series[i]->total)
      return TRUE;
  for (guint i = 0; i < self->episodes->len; i++)
    {
      const BmEpisode *episode = bm_renderer_get_episode (self, i);

      if (episode->on_map && (!country || episode->selected)
          && bm_episode_has_place (episode, (int) place))
        return TRUE;
    }
  return (int) place == self->scene.place;
}

/* The box round an area is mostly its neighbours and the sea, so this goes by its outline. */
static double
measure_cut (const BmRenderer *self, guint place, BmBox box)
{
  double share =
      bm_box_get_area (bm_box_intersect (box, self->map.extents[place])) / bm_box_get_area (box);
  guint n = 0;
  const BmOutline *rings =
      share > 0 ? bm_outlines_get_area (self->scene.outlines, place, &n) : NULL;

  for (guint i = 0; i < n; i++)
    for (guint j = 0; j < rings[i].n_points; j++)
      if (bm_box_contains (box, bm_viewport_project (&self->map.pane.view, rings[i].points[j])))
        return HIDDEN_BY_CUT + share;
  return 0;
}

/* How much of the map's places a box would hide. */
static double
measure_hidden (const BmRenderer *self, BmBox box)
{
  double hidden = 0;

  if (bm_box_overlaps (box, self->map.legend) || bm_box_overlaps (box, self->map.footnote)
      || bm_box_overlaps (box, bm_map_get_buttons (self)))
    return INFINITY;
  for (guint i = 0; i < self->map.n_insets; i++)
    if (bm_box_overlaps (box, self->map.insets[i].box))
      return INFINITY;
  for (guint place = 0; place < self->digest.n_places; place++)
    if (self->map.inset_of[place] == 0 && !bm_map_is_abroad (self, place))
      hidden += bm_box_contains (bm_box_grow (box, 6 * self->unit), self->map.positions[place])
                + measure_cut (self, place, box);
  return hidden;
}

/* The spot along the edge that hides little, and is near to where the place is. Returns its cost,
 * which is infinite if there is none. */
static double
find_slot (const BmRenderer *self, BmPoint size, BmPoint toward, BmBox *slot)
{
  BmBox room = bm_box_grow (bm_map_get_box (self), -8 * self->unit);
  double best = INFINITY, middle = bm_box_get_center (room).x;

  room.y1 = MIN (room.y1, self->map.footnote.y0 - self->unit);
  for (guint i = 0; i < 4 * (N_SLOTS + 1); i++)
    {
      guint index = i / 4;
      double along = (double) index / N_SLOTS, side = i % 2;
      double x = room.x0 + (room.x1 - room.x0 - size.x) * (i % 4 < 2 ? side : along),
             y = room.y0 + (room.y1 - room.y0 - size.y) * (i % 4 < 2 ? along : side);
      BmBox box = { x, y, x + size.x, y + size.y };
      double distance = hypot (x + size.x / 2 - CLAMP (toward.x, room.x0, room.x1),
                               y + size.y / 2 - CLAMP (toward.y, room.y0, room.y1));
      double hidden = measure_hidden (self, box),
             cost = COST_OF_HIDING * hidden + distance / bm_box_get_span (room);

      if ((x + size.x / 2 - middle) * (toward.x - middle) < 0)
        cost += COST_OF_WRONG_SIDE;
      if (hidden < MAX_HIDDEN && cost < best)
        {
          best = cost;
          *slot = box;
        }
    }
  return best;
}

static void
add_inset (BmRenderer *self, guint lead, const gboolean *far)
{
  BmMapState *map = &self->map;
  const BmPoint *points = bm_layout_get_points (self->scene.cube->layout);
  BmInset *inset = &map->insets[map->n_insets];
  BmBox near = bm_box_around (points[lead], NEARBY * self->digest.home.width),
        bounds = self->digest.mainlands[lead];
  double height = MAX (0.16 * MIN (map->pane.view.width, map->pane.view.height), 42 * self->unit),
         name = 13 * self->unit;
  double cost;
  BmBox smaller;
  BmViewport view;

  cost = find_slot (self, (BmPoint){ 1.3 * height, height }, map->positions[lead], &inset->box);
  if (find_slot (self, (BmPoint){ 1.3 * SMALLER * height, SMALLER * height }, map->positions[lead],
                 &smaller)
          + COST_OF_SMALLER
      < cost)
    {
      inset->box = smaller;
      height *= SMALLER;
    }
  else if (isinf (cost))
    return;
  for (guint place = 0; place < self->digest.n_places; place++)
    if (far[place] && map->inset_of[place] == 0 && bm_box_contains (near, points[place]))
      {
        map->inset_of[place] = map->n_insets + 1;
        bounds = bm_box_unite (bounds, self->digest.mainlands[place]);
      }
  /* With room for the dot. */
  bounds = bm_box_unite (bounds, bm_box_around (points[lead], 0.25 * bm_box_get_span (bounds)));
  bounds = bm_box_grow (bounds,
                        MAX (0.08 * bm_box_get_span (bounds),
                             (MIN_VIEW * self->digest.home.width - bm_box_get_span (bounds)) / 2));
  view = bm_viewport_fit (bm_camera_of_box (bounds), 1.3 * height, height - name);
  view.height = height;
  bm_map_pane_set (&inset->pane, view, self->scene.outlines, self->scene.cube, &self->scene.style);
  inset->place = lead;
  map->n_insets++;

  view.x += inset->box.x0;
  view.y += inset->box.y0;
  for (guint place = 0; place < self->digest.n_places; place++)
    if (map->inset_of[place] == map->n_insets)
      {
        map->positions[place] = bm_viewport_project (&view, points[place]);
        map->extents[place] = bm_viewport_project_box (&view, self->digest.mainlands[place]);
      }
}

/* While the whole body of the corpus is in view, its outliers are kept in view too. */
void
bm_insets_arrange (BmRenderer *self)
{
  BmMapState *map = &self->map;
  BmCamera home = self->digest.home;
  BmBox frame = bm_map_get_box (self);
  BmBox body = bm_viewport_project_box (
      &map->pane.view, (BmBox){ home.x - 0.42 * home.width, home.y - 0.38 * home.height,
                                home.x + 0.42 * home.width, home.y + 0.38 * home.height });
  g_autofree gboolean *far = g_new (gboolean, self->digest.n_places);

  map->n_insets = 0;
  if (map->n_panels > 1 || body.x0 < 0 || body.y0 < 0 || body.x1 > frame.x1 || body.y1 > frame.y1)
    return;

  for (guint place = 0; place < self->digest.n_places; place++)
    far[place] = !bm_box_contains (frame, map->positions[place]);
  for (guint i = 0; i < self->digest.n_places && map->n_insets < BM_MAX_INSETS; i++)
    {
      guint place = self->digest.by_total[i];

      if (far[place] && map->inset_of[place] == 0 && deserves_inset (self, place))
        add_inset (self, place, far);
    }
}
