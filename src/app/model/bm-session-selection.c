/* What is selected in a session, and how that follows new results. */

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
  gboolean searching = bm_session_is_searching (self);
  /* A chosen place lists all its matches, in the burst or not. */
  int event = searching && self->shown.place != BM_NONE ? BM_ANY : self->shown.event;

  bm_hit_list_request (self->hit_list,
                       searching || event != BM_ANY ? bm_session_get_events (self) : NULL, event,
                       self->shown.place, keep_place);
}

static void
announce_selection (BmSession *self)
{
  bm_session_emit (self, BM_SESSION_SELECTION_CHANGED);
  bm_session_emit (self, BM_SESSION_SCENE_CHANGED);
}

static void
go_to_event (BmSession *self)
{
  const BmEvent *event = &bm_session_get_events (self)->events[self->shown.event];

  bm_playback_go_to (self->playback, event->peak);
  fly_to (self, bm_camera_fit_places (self->shown.cube, event->places, event->n_places));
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

  self->shown.result = query < n_queries ? query : 0;
  self->shown.event = self->shown.place = BM_NONE;
  bursts = bm_session_get_events (self);
  if (bursts && bursts->n_events > 0 && !bm_events_is_weak (bursts, 0))
    self->shown.event = 0;

  self->awaits_p_values = bursts && bursts->n_events > 0 && self->shown.event == BM_NONE;

  if (self->shown.event == 0 && n_queries == 1)
    {
      go_to_event (self);
      return;
    }
  if (bursts && self->shown.event == 0)
    bm_playback_go_to (self->playback, bursts->events[0].peak);
  else if (bursts && bursts->observed->total > 0)
    bm_playback_go_to (self->playback, find_busiest_step (bursts));
  fly_to (self, (BmCamera){ 0 });
}

/* Returns the view's time. */
static double
select_view (BmSession *self, const BmViewState *view, double flight_seconds)
{
  BmScene scene = self->shown;

  bm_view_state_restore (view, &scene);
  self->shown.result = scene.result;
  self->shown.event = scene.event;
  self->shown.place = scene.place;
  bm_viewpoint_fly_to (self->viewpoint, scene.cube, scene.camera, flight_seconds);
  return scene.time;
}

static void
store_period (BmSession *self, const char *from, const char *to)
{
  g_autofree char *former_from = self->from, *former_to = self->to;

  self->from = g_strdup (from);
  self->to = g_strdup (to);
}

static void
select_arrival_view (BmSession *self, gboolean had_map)
{
  const BmViewState *view = self->arrival_view;
  double time = select_view (self, view, had_map ? BM_FLIGHT_SECONDS : 0);

  bm_playback_go_to (self->playback, llround (time));
  self->time_is_chosen = view->time || view->queries[0];
  store_period (self, view->from, view->to);
}

static void
select_same_event (BmSession *self, const BmViewState *before, int rank_before)
{
  guint step = (guint) llround (select_view (self, before, BM_FLIGHT_SECONDS));
  const BmEvents *bursts = bm_session_get_events (self);

  bm_playback_seek (self->playback, step);
  if (!bursts)
    return;
  /* Someone who was looking at the strongest burst wants to know which that is now. */
  if (rank_before <= 0 || self->shown.event == BM_NONE)
    {
      int place = self->shown.place;

      select_strongest (self, self->shown.result);
      self->shown.place = place;
    }
  else
    go_to_event (self);
}

static void
take_results (BmSession *self)
{
  BmScene scene = bm_scene_copy (bm_analysis_get_results (self->analysis));

  scene.result = self->shown.result;
  scene.event = self->shown.event;
  scene.place = self->shown.place;
  bm_scene_clear (&self->shown);
  self->shown = scene;
}

static BmStoryFocus
find_focus (BmSession *self)
{
  BmStoryFocus focus = bm_story_focus_default ();
  gint64 unused;

  focus.place = self->shown.place;
  if (self->from)
    bm_timeline_parse_period (&self->shown.cube->timeline, self->from, &focus.first, &unused, NULL);
  if (self->to)
    bm_timeline_parse_period (&self->shown.cube->timeline, self->to, &unused, &focus.last, NULL);
  return focus;
}

/* Shows the stories if they are there, with the one that is awaited selected. */
static void
take_stories (BmSession *self)
{
  BmEvents *stories = bm_discovery_get_stories (self->discovery);
  g_autoptr (BmEvents) former = self->shown.results[0];
  g_autoptr (BmViewState) view = stories ? g_steal_pointer (&self->awaited_view) : NULL;
  BmScene restored;

  self->shown.results[0] = stories ? bm_events_ref (stories) : NULL;
  self->shown.event = BM_NONE;
  if (!stories || stories->n_events == 0)
    return;
  if (view)
    {
      restored = self->shown;
      bm_view_state_restore (view, &restored);
      self->shown.event = restored.event;
      if (view->camera_fits_event)
        fly_to (self, restored.camera);
    }
  if (!self->time_is_chosen)
    bm_playback_seek (self->playback, stories->events[MAX (self->shown.event, 0)].peak);
}

/* Asks for the stories in focus. @view: (nullable): names the one to select among them */
static void
request_stories (BmSession *self, const BmViewState *view)
{
  BmStoryFocus focus = find_focus (self);

  g_clear_pointer (&self->awaited_view, bm_view_state_free);
  self->awaited_view = view ? bm_view_state_copy (view) : NULL;
  bm_discovery_request (self->discovery, self->shown.cube, &self->shown_settings, &focus);
  take_stories (self);
}

static void
announce_results (BmSession *self, gboolean keep_place)
{
  list_documents (self, keep_place);
  bm_session_emit (self, BM_SESSION_RESULTS_CHANGED);
  announce_selection (self);
}

void
bm_session_arrive (BmSession *self)
{
  g_autoptr (BmViewState) before = bm_session_capture_view (self);
  double between_steps =
      bm_playback_get_time (self->playback) - bm_playback_get_step (self->playback);
  g_autoptr (BmCube) former = before ? bm_cube_ref (self->shown.cube) : NULL;
  BmArrival arrival = self->arrival;
  int rank_before = self->shown.event;

  self->arrival = BM_ARRIVAL_STAY;
  self->shown.result = 0;
  self->shown.event = self->shown.place = BM_NONE;
  take_results (self);
  self->awaits_p_values = FALSE;
  self->shown_settings = self->settings;
  if (self->shown.cube != former)
    bm_viewpoint_morph_from (self->viewpoint, bm_session_has_map (self) ? former : NULL);
  bm_playback_set_length (self->playback, self->shown.cube ? self->shown.cube->n_steps : 0);
  bm_discovery_keep_only (self->discovery, self->shown.cube);
  g_clear_pointer (&self->awaited_view, bm_view_state_free);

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

  if (bm_session_has_map (self) && !bm_session_is_searching (self))
    request_stories (self, arrival == BM_ARRIVAL_VIEW        ? self->arrival_view
                           : arrival == BM_ARRIVAL_STRONGEST ? NULL
                                                             : before);
  announce_results (self, arrival == BM_ARRIVAL_STAY);
}

void
bm_session_refine (BmSession *self)
{
  gboolean undisturbed = self->awaits_p_values && self->shown.place == BM_NONE
                         && !bm_hit_list_get_open (self->hit_list, NULL)
                         && !bm_playback_is_playing (self->playback);

  take_results (self);
  bm_session_emit (self, BM_SESSION_RESULTS_REFINED);
  if (undisturbed && !bm_events_is_weak (bm_session_get_events (self), 0))
    {
      select_strongest (self, self->shown.result);
      list_documents (self, FALSE);
      announce_selection (self);
    }
  else
    bm_session_emit (self, BM_SESSION_SCENE_CHANGED);
}

static gboolean
shows_any_story (BmSession *self)
{
  const BmEvents *stories = self->shown.results[0];
  guint step = bm_playback_get_step (self->playback);

  for (guint i = 0; i < stories->n_events; i++)
    if (stories->events[i].first <= step && step <= stories->events[i].last)
      return TRUE;
  return FALSE;
}

void
bm_session_show_stories (BmSession *self)
{
  const BmEvents *stories;

  if (bm_session_is_searching (self))
    return;
  take_stories (self);
  stories = self->shown.results[0];
  if (stories && stories->n_events > 0 && (self->shown.place != BM_NONE || self->from || self->to)
      && !shows_any_story (self) && !bm_playback_is_playing (self->playback))
    bm_playback_seek (self->playback, stories->events[0].peak);
  announce_results (self, TRUE);
}

void
bm_session_choose_query (BmSession *self, guint query)
{
  if (query == self->shown.result || query >= bm_scene_count_queries (&self->shown))
    return;
  select_strongest (self, query);
  list_documents (self, FALSE);
  announce_selection (self);
}

void
bm_session_choose_event (BmSession *self, guint result, int event)
{
  g_return_if_fail (result < bm_scene_count_results (&self->shown));
  g_return_if_fail (event < (int) self->shown.results[result]->n_events);

  self->shown.result = result;
  self->shown.event = event;
  self->awaits_p_values = FALSE;
  if (bm_session_is_searching (self))
    self->shown.place = BM_NONE;
  else if (event == BM_NONE)
    fly_to (self, (BmCamera){ 0 });
  if (event != BM_NONE)
    go_to_event (self);
  list_documents (self, FALSE);
  announce_selection (self);
}

static void
refocus (BmSession *self)
{
  g_autoptr (BmViewState) view = bm_session_capture_view (self);

  if (!bm_session_is_searching (self))
    request_stories (self, view);
  announce_results (self, FALSE);
}

void
bm_session_choose_place (BmSession *self, int place)
{
  if (!bm_session_has_map (self) || place == self->shown.place)
    return;
  g_return_if_fail (place < (int) self->shown.cube->n_places);

  self->shown.place = place;
  refocus (self);
}

void
bm_session_choose_period (BmSession *self, const char *from, const char *to)
{
  store_period (self, from, to);
  if (bm_session_has_map (self))
    refocus (self);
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
  if (!open || ranking->events->cube != self->shown.cube)
    return;
  bm_playback_go_to (self->playback, open->step);
  if (!is_in_view (self, open->place))
    fly_to (self, bm_camera_fit_places (self->shown.cube, &open->place, 1));
}
