#include "app/model/bm-session-private.h"

#include <math.h>

static void
fly_to (BmSession *self, BmCamera camera)
{
  bm_viewpoint_fly_to (self->viewpoint, self->shown.cube, camera, BM_FLIGHT_SECONDS);
}

static void
list_documents (BmSession *self, gboolean keep_place)
{
  /* A chosen place lists all that it has, in the burst or not. */
  int burst = self->shown.place == BM_NONE ? self->shown.burst : BM_ANY;

  bm_hit_list_request (self->hit_list, bm_session_get_bursts (self), burst, self->shown.place,
                       keep_place);
}

static void
announce_selection (BmSession *self)
{
  bm_session_emit (self, BM_SESSION_SELECTION_CHANGED);
  bm_session_emit (self, BM_SESSION_SCENE_CHANGED);
}

static void
go_to_burst (BmSession *self)
{
  const BmEvent *burst = &bm_session_get_bursts (self)->events[self->shown.burst];

  bm_playback_go_to (self->playback, burst->peak);
  fly_to (self, bm_camera_fit_places (self->shown.cube, burst->places, burst->n_places));
}

static guint
find_busiest_step (const BmEvents *bursts)
{
  const double *sums = bursts->observed->step_sums;
  guint best = 0;

  for (guint step = 1; step < bursts->cube->n_steps; step++)
    if (sums[step] > sums[best])
      best = step;
  return best;
}

/* A weak burst is not put forward unasked. A comparison keeps the whole map in view. */
static void
select_strongest (BmSession *self, guint query)
{
  guint n_queries = bm_scene_count_queries (&self->shown);
  const BmEvents *bursts;

  self->shown.query = query < n_queries ? query : 0;
  self->shown.burst = self->shown.place = BM_NONE;
  bursts = bm_session_get_bursts (self);
  if (bursts && bursts->n_events > 0 && !bm_events_is_weak (bursts, 0))
    self->shown.burst = 0;

  self->awaits_verdict = bursts && bursts->n_events > 0 && self->shown.burst == BM_NONE;

  if (self->shown.burst == 0 && n_queries == 1)
    {
      go_to_burst (self);
      return;
    }
  if (bursts && self->shown.burst == 0)
    bm_playback_go_to (self->playback, bursts->events[0].peak);
  else if (bursts && bursts->observed->total > 0)
    bm_playback_go_to (self->playback, find_busiest_step (bursts));
  fly_to (self, (BmCamera){ 0 });
}

/* Returns the view's time. */
static double
select_view (BmSession *self, const BmSlide *view, double flight_seconds)
{
  BmScene scene = self->shown;

  bm_slide_restore (view, &scene);
  self->shown.query = scene.query;
  self->shown.burst = scene.burst;
  self->shown.place = scene.place;
  bm_viewpoint_fly_to (self->viewpoint, scene.cube, scene.camera, flight_seconds);
  return scene.time;
}

static void
select_arrival_view (BmSession *self, gboolean had_map)
{
  const BmSlide *view = self->arrival_view;
  double time = select_view (self, view, had_map ? BM_FLIGHT_SECONDS : 0);

  bm_playback_go_to (self->playback, llround (time));
  self->time_is_chosen = view->time || view->queries[0];
  if (!view->queries[0])
    bm_discovery_set_place (self->discovery, self->shown.place);
}

static void
select_same_event (BmSession *self, const BmSlide *before, int rank_before)
{
  guint step = (guint) llround (select_view (self, before, BM_FLIGHT_SECONDS));
  const BmEvents *bursts = bm_session_get_bursts (self);

  bm_playback_seek (self->playback, step);
  if (!bursts)
    return;
  /* Someone who was looking at the strongest burst wants to know which that is now. */
  if (rank_before <= 0 || self->shown.burst == BM_NONE)
    {
      int place = self->shown.place;

      select_strongest (self, self->shown.query);
      self->shown.place = place;
    }
  else
    go_to_burst (self);
}

static void
take_results (BmSession *self)
{
  BmScene scene = bm_scene_copy (bm_analysis_get_results (self->analysis));

  scene.query = self->shown.query;
  scene.burst = self->shown.burst;
  scene.place = self->shown.place;
  bm_scene_clear (&self->shown);
  self->shown = scene;
}

void
bm_session_arrive (BmSession *self)
{
  g_autoptr (BmSlide) before = bm_session_capture_view (self);
  double between_steps =
      bm_playback_get_time (self->playback) - bm_playback_get_step (self->playback);
  g_autoptr (BmCube) former = before ? bm_cube_ref (self->shown.cube) : NULL;
  BmArrival arrival = self->arrival;
  int rank_before = self->shown.burst;

  self->arrival = BM_ARRIVAL_STAY;
  self->shown.query = 0;
  self->shown.burst = self->shown.place = BM_NONE;
  take_results (self);
  self->awaits_verdict = FALSE;
  self->shown_settings = self->settings;
  if (self->shown.cube != former)
    bm_viewpoint_morph_from (self->viewpoint, bm_session_has_map (self) ? former : NULL);
  bm_playback_set_length (self->playback, self->shown.cube ? self->shown.cube->n_steps : 0);
  bm_discovery_set_cube (self->discovery, self->shown.cube, !self->shown.queries[0]);

  if (!bm_session_has_map (self))
    bm_viewpoint_fly_to (self->viewpoint, NULL, (BmCamera){ 0 }, 0);
  else if (arrival == BM_ARRIVAL_VIEW)
    select_arrival_view (self, before != NULL);
  else if (arrival == BM_ARRIVAL_STRONGEST || !before)
    select_strongest (self, self->arrival_query);
  else if (arrival == BM_ARRIVAL_SAME_EVENT)
    select_same_event (self, before, rank_before);
  else
    bm_playback_seek (self->playback,
                      select_view (self, before, BM_FLIGHT_SECONDS)
                          + (bm_playback_is_playing (self->playback) ? between_steps : 0));

  list_documents (self, arrival == BM_ARRIVAL_STAY);
  bm_session_emit (self, BM_SESSION_RESULTS_CHANGED);
  announce_selection (self);
}

void
bm_session_refine (BmSession *self)
{
  gboolean undisturbed = self->awaits_verdict && self->shown.place == BM_NONE
                         && !bm_hit_list_get_open (self->hit_list, NULL)
                         && !bm_playback_is_playing (self->playback);

  take_results (self);
  bm_session_emit (self, BM_SESSION_RESULTS_REFINED);
  if (undisturbed && !bm_events_is_weak (bm_session_get_bursts (self), 0))
    {
      select_strongest (self, self->shown.query);
      list_documents (self, FALSE);
      announce_selection (self);
    }
  else
    bm_session_emit (self, BM_SESSION_SCENE_CHANGED);
}

void
bm_session_show_stories (BmSession *self)
{
  const BmStories *stories = bm_discovery_get_stories (self->discovery);

  if (stories && stories->n_stories > 0 && !self->shown.queries[0])
    {
      guint step = bm_playback_get_step (self->playback);
      gboolean narrowed = bm_discovery_get_place (self->discovery) >= 0
                          || bm_discovery_get_period (self->discovery);
      gboolean any_on_show = FALSE;

      for (guint i = 0; i < stories->n_stories; i++)
        any_on_show |= stories->stories[i].first <= step && step <= stories->stories[i].last;
      if (!self->time_is_chosen
          || (narrowed && !any_on_show && !bm_playback_is_playing (self->playback)))
        bm_playback_seek (self->playback, stories->stories[0].peak);
    }
  bm_session_emit (self, BM_SESSION_SCENE_CHANGED);
}

void
bm_session_choose_query (BmSession *self, guint query)
{
  if (query == self->shown.query || query >= bm_scene_count_queries (&self->shown))
    return;
  select_strongest (self, query);
  list_documents (self, FALSE);
  announce_selection (self);
}

void
bm_session_choose_burst (BmSession *self, guint query, int burst)
{
  g_return_if_fail (query < bm_scene_count_queries (&self->shown));
  g_return_if_fail (burst < (int) self->shown.queries[query]->n_events);

  self->shown.query = query;
  self->shown.burst = burst;
  self->awaits_verdict = FALSE;
  self->shown.place = BM_NONE;
  if (burst != BM_NONE)
    go_to_burst (self);
  list_documents (self, FALSE);
  announce_selection (self);
}

int
bm_session_get_place (BmSession *self)
{
  return self->shown.queries[0] ? self->shown.place : bm_discovery_get_place (self->discovery);
}

void
bm_session_choose_place (BmSession *self, int place)
{
  if (!bm_session_has_map (self) || place == bm_session_get_place (self))
    return;
  g_return_if_fail (place < (int) self->shown.cube->n_places);

  if (self->shown.queries[0])
    {
      self->shown.place = place;
      list_documents (self, FALSE);
    }
  else
    bm_discovery_set_place (self->discovery, place);
  announce_selection (self);
}

void
bm_session_choose_story (BmSession *self, guint story)
{
  const BmStories *stories = bm_discovery_get_stories (self->discovery);
  g_autoptr (BmSlide) view = NULL;

  g_return_if_fail (stories && story < stories->n_stories);

  view = bm_slide_new_from_story (stories, story, &self->settings);
  bm_session_apply_view (self, view);
}

static gboolean
is_in_view (BmSession *self, guint place)
{
  BmCamera camera = bm_viewpoint_get_target (self->viewpoint);
  BmPoint point = bm_layout_get_points (self->shown.cube->layout)[place];

  return camera.width == 0
         || (fabs (point.x - camera.x) < camera.width / 2
             && fabs (point.y - camera.y) < camera.height / 2);
}

void
bm_session_choose_document (BmSession *self, guint hit)
{
  BmRanking *ranking;
  const BmHit *open;

  bm_hit_list_open (self->hit_list, (int) hit);
  open = bm_hit_list_get_open (self->hit_list, &ranking);
  if (!open || ranking->bursts->cube != self->shown.cube)
    return;
  bm_playback_go_to (self->playback, open->step);
  if (!is_in_view (self, open->place))
    fly_to (self, bm_camera_fit_places (self->shown.cube, &open->place, 1));
}
