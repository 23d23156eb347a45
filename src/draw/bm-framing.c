/* The camera that frames what a scene shows. */

#include "draw/bm-arrivals-private.h"
#include "draw/bm-episodes-private.h"
#include "draw/bm-map-pane-private.h"

/* A view frames the places that hold this share of its counts. */
#define FRAMED_SHARE 0.85
/* A place with less than this share of the leading one's count does not widen panels. */
#define MIN_CLUSTER_SHARE 0.08

/* The least share of the whole map that is shown, so that one can tell where it is. */
#define MIN_VIEW 0.14
/* Small countries get a closer look: so many times their size, down to this share. */
#define SURROUNDINGS 6
#define MIN_CLOSE_VIEW 0.035
/* A view of more than this share of the whole map might as well be the whole, and have its insets.
 */
#define MAX_VIEW 0.6
/* A place just outside the usual view is framed like one in it. */
#define NEAR_HOME 1.3
/* How many times as large the view may get to show the regions that hold its towns. */
#define MAX_HOMES_GROWTH 4

typedef struct
{
  const BmScene *scene;
  BmCamera home;
  BmBox box;
  double lead_span;
  double room; /* an area of this span adds little to the view */
  gboolean started, at_home;
} Framing;

static gboolean
is_vast (const Framing *self, BmBox area)
{
  return bm_box_get_span (area)
         > MAX (MAX (2 * self->lead_span, self->room), 0.1 * self->home.width);
}

/* In a wide view, a large part beside the mainland, such as Alaska, is not cut off. */
static BmBox
find_area (const Framing *self, guint place, BmPoint point)
{
  BmBox mainland = bm_find_mainland (self->scene->outlines, place, point), all = mainland;
  guint n = 0;
  const BmOutline *rings = self->scene->outlines != NULL
                               ? bm_outlines_get_area (self->scene->outlines, place, &n)
                               : NULL;

  for (guint i = 0; i < n && self->room > 2 * bm_box_get_span (mainland); i++)
    if (bm_box_get_area (rings[i].bounds) > 0.1 * bm_box_get_area (mainland)
        && bm_box_overlaps (rings[i].bounds,
                            bm_box_grow (mainland, bm_box_get_span (mainland) / 2)))
      all = bm_box_unite (all, rings[i].bounds);
  return all;
}

static void
include (Framing *self, guint place)
{
  BmPoint point = bm_layout_get_points (self->scene->cube->layout)[place];
  BmBox area = find_area (self, place, point);
  BmCamera near = { self->home.x, self->home.y, NEAR_HOME * self->home.width,
                    NEAR_HOME * self->home.height };
  gboolean at_home = bm_camera_shows (near, point);

  if (!self->started)
    *self = (Framing){ self->scene, self->home, area,   bm_box_get_span (area),
                       self->room,  TRUE,       at_home };
  /* A lesser place far outside the usual view would shrink all the others, as would all of Russia.
   */
  else if (at_home || !self->at_home)
    self->box =
        is_vast (self, area) ? bm_box_include (self->box, point) : bm_box_unite (self->box, area);
}

/* Panels are small, so they close in on the leading place's surroundings: a view four times as wide
 * must hold twice the counts. @order starts with that place, and is sorted anew. */
static void
include_cluster (Framing *self, guint *order, const double *counts)
{
  const BmPoint *points = bm_layout_get_points (self->scene->cube->layout), lead = points[order[0]];
  guint n = self->scene->cube->places->n_places, n_kept = 0;
  g_autofree double *nearness = g_new (double, n);
  BmBox box = bm_box_around (lead, 0);
  double sum = 0, best = 0;

  for (guint place = 0; place < n; place++)
    nearness[place] = -hypot (points[place].x - lead.x, points[place].y - lead.y);
  bm_sort_places (order, n, nearness);
  for (guint i = 0; i < n; i++)
    if (counts[order[i]] >= MIN_CLUSTER_SHARE * counts[order[0]])
      {
        double merit;

        sum += counts[order[i]];
        box = bm_box_include (box, points[order[i]]);
        merit = sum / sqrt (MAX (bm_box_get_span (box), MIN_VIEW * self->home.width));
        n_kept = merit > best ? i + 1 : n_kept;
        best = MAX (best, merit);
      }
  for (guint i = 0; i < n_kept; i++)
    if (counts[order[i]] >= MIN_CLUSTER_SHARE * counts[order[0]])
      include (self, order[i]);
}

static void
include_most_counts (Framing *self)
{
  const BmCube *cube = self->scene->cube;
  const BmCells *series[BM_MAX_QUERIES];
  guint n_series = bm_scene_list_series (self->scene, series), n = cube->places->n_places;
  g_autofree double *counts = g_new (double, cube->n_places);
  g_autofree guint *order = g_new (guint, n);

  for (guint i = 0; i < n_series; i++)
    {
      double wanted = 0;

      bm_sum_places (series[i], bm_scene_get_shown (self->scene), counts);
      for (guint place = 0; place < n; place++)
        {
          order[place] = place;
          counts[place] *= bm_camera_shows (self->home, bm_layout_get_points (cube->layout)[place]);
          wanted += FRAMED_SHARE * counts[place];
        }
      bm_sort_places (order, n, counts);
      if (self->scene->view == BM_VIEW_PANELS && wanted > 0)
        include_cluster (self, order, counts);
      for (guint j = 0; j < n && wanted > 0 && self->scene->view != BM_VIEW_PANELS; j++)
        {
          include (self, order[j]);
          wanted -= counts[order[j]];
        }
    }
}

/* A few articles from another continent do not push the event's own places to the edge. Nor does a
 * lone article, which shades nothing, or the middle of a vast neighbour, which shows anyway. */
static void
include_event (Framing *self, const BmEvent *event)
{
  const BmScene *scene = self->scene;
  g_autofree double *counts = g_new (double, scene->cube->n_places);
  double wanted = 0;

  bm_sum_places (bm_events_get_observed (scene->results[scene->result], scene->event),
                 (BmSteps){ event->first, event->last }, counts);
  for (guint i = 0; i < event->n_bursty; i++)
    wanted += FRAMED_SHARE * counts[event->bursty[i]];
  for (guint i = 0; i < event->n_bursty; i++)
    {
      BmPoint point = bm_layout_get_points (scene->cube->layout)[event->bursty[i]];
      double reach = MAX (bm_box_get_span (self->box), MIN_VIEW * self->home.width) / 2;
      BmBox area = bm_find_mainland (scene->outlines, event->bursty[i], point);
      gboolean lone = counts[event->bursty[i]] <= 1 && counts[event->bursty[0]] > 1,
               shows = is_vast (self, area) && bm_box_overlaps (area, self->box);

      if (i == 0 || (wanted > 0 && !lone && !shows)
          || bm_box_contains (bm_box_grow (self->box, reach), point))
        include (self, event->bursty[i]);
      wanted -= counts[event->bursty[i]];
    }
}

/* A spread is about its far places too. */
static void
include_arrivals (Framing *self)
{
  const BmPoint *points = bm_layout_get_points (self->scene->cube->layout);
  g_auto (BmArrivals) arrivals = { 0 };

  bm_arrivals_init (&arrivals, self->scene);
  /* Among provinces or towns, far ones have insets, and the first may be one of those. */
  for (int at_home = 1; at_home >= 0; at_home--)
    {
      for (guint i = 0; i < arrivals.n_places; i++)
        if (bm_camera_shows (self->home, points[arrivals.order[i]]) == at_home)
          include (self, arrivals.order[i]);
      self->at_home &= bm_cube_is_mixed (self->scene->cube);
    }
}

static void
include_shown (Framing *self)
{
  const BmScene *scene = self->scene;
  const BmEvent *event = bm_scene_get_event (scene);
  g_autoptr (GArray) episodes = NULL;

  if (scene->view == BM_VIEW_SPREAD)
    include_arrivals (self);
  else if (event != NULL)
    include_event (self, event);
  for (guint i = 0; event == NULL && scene->places != NULL && i < scene->places->len; i++)
    if (g_array_index (scene->places, guint, i) < scene->cube->places->n_places)
      include (self, g_array_index (scene->places, guint, i));
  if (self->started || scene->view == BM_VIEW_MOMENT)
    return;

  include_most_counts (self);
  episodes = bm_episodes_list_all (scene, BM_MAX_NAMED);
  for (guint i = 0; i < episodes->len && bm_scene_is_overview (scene); i++)
    if (g_array_index (episodes, BmEpisode, i).on_map
        && !g_array_index (episodes, BmEpisode, i).listed)
      include (self, g_array_index (episodes, BmEpisode, i).places[0]);
}

/* A city's boroughs are shown within its whole outline. */
static void
include_homes (Framing *self)
{
  guint n = 0;
  const BmOutline *rings = self->scene->outlines != NULL
                               ? bm_outlines_get_layer (self->scene->outlines, BM_LAYER_HOMES, &n)
                               : NULL;
  BmBox all = self->box;

  for (guint i = 0; i < n; i++)
    all = bm_box_unite (all, rings[i].bounds);
  if (bm_box_get_area (all) < MAX_HOMES_GROWTH * bm_box_get_area (self->box))
    self->box = all;
}

/* Whether the whole map has insets. */
static gboolean
has_far_parts (const BmCube *cube, BmCamera home)
{
  for (guint place = 0; place < cube->places->n_places; place++)
    if (cube->places->places[place].kind != BM_SITE_COUNTRY
        && !bm_camera_shows (home, bm_layout_get_points (cube->layout)[place]))
      return TRUE;
  return FALSE;
}

BmCamera
bm_scene_fit_camera (const BmScene *self)
{
  BmScene scene = bm_scene_resolve (self);
  Framing framing = { .scene = &scene, .home = bm_camera_fit_corpus (scene.cube) };
  BmCamera camera, home = framing.home;
  BmBox box;
  double least;

  if (scene.cube != NULL)
    include_shown (&framing);
  if (!framing.started)
    return home;
  /* Only now is it known which areas are small beside the view. */
  if (scene.view != BM_VIEW_PANELS)
    {
      framing.room = bm_box_get_span (framing.box) / 2;
      framing.started = FALSE;
      include_shown (&framing);
      include_homes (&framing);
    }

  least = framing.lead_span > 0 ? CLAMP (SURROUNDINGS * bm_box_get_span (framing.box) / home.width,
                                         MIN_CLOSE_VIEW, MIN_VIEW)
                                : MIN_VIEW;
  /* With room for labels, of which panels have few. */
  camera = bm_camera_of_box (framing.box);
  camera.width = MAX (
      camera.width
          + MIN ((scene.view == BM_VIEW_PANELS ? 0.06 : 0.2) * camera.width, 0.05 * home.width),
      least * home.width);
  camera.height =
      MAX ((scene.view == BM_VIEW_PANELS ? 1.06 : 1.25) * camera.height, least * home.height);
  if (!bm_camera_shows (home, bm_box_get_center (framing.box)))
    return camera;
  box = bm_box_intersect (
      bm_camera_get_box (camera),
      bm_box_unite (bm_camera_get_box (home),
                    bm_box_grow (framing.box, 0.03 * bm_box_get_span (framing.box))));

  if (bm_box_get_area (box) > MAX_VIEW * home.width * home.height
      && has_far_parts (scene.cube, home))
    box = bm_box_unite (bm_camera_get_box (home), framing.box);
  return bm_camera_of_box (box);
}
