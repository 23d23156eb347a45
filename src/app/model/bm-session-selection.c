/* What is selected in a session, and how that follows new results. */

#include "app/model/bm-session-private.h"

#include "corpus/bm-filter.h"

#include <math.h>

static void
announce_selection (BmSession *self, gboolean keep_open)
{
  bm_session_list_documents (self, keep_open);
  bm_session_emit (self, BM_SESSION_SELECTION_CHANGED);
  bm_session_emit (self, BM_SESSION_SCENE_CHANGED);
}

static void
announce_results (BmSession *self, gboolean keep_open)
{
  bm_session_emit (self, BM_SESSION_RESULTS_CHANGED);
  announce_selection (self, keep_open);
}

/* Notes and moved labels belong to the picture that they were made for. */
static void
drop_annotations (BmSession *self)
{
  g_clear_pointer (&self->shown.annotations, bm_annotations_unref);
}

static void
go_to_event (BmSession *self)
{
  bm_session_set_time (self, bm_session_get_events (self)->events[self->shown.event].peak, TRUE);
  bm_session_fly_to (self, bm_scene_fit_camera (&self->shown));
}

static guint
find_busiest_step (const BmEvents *events, BmSteps period)
{
  const double *sums = events->observed->step_sums;
  guint best = period.first;

  for (guint step = period.first; step <= period.last; step++)
    if (sums[step] > sums[best])
      best = step;
  return best;
}

int
bm_session_find_neighbor (BmSession *self, int event, int direction)
{
  const BmEvents *events = bm_session_get_events (self);
  BmFocus focus = bm_session_get_focus (self);

  for (int i = event + direction; events && i >= 0 && i < (int) events->n_events; i += direction)
    if (bm_events_touches (events, i, &focus))
      return i;
  return BM_NONE;
}

/* A weak burst is not put forward unasked. A comparison keeps the whole map in view. */
static void
select_strongest (BmSession *self, guint query)
{
  guint n_queries = bm_scene_count_queries (&self->shown);
  const BmEvents *bursts;
  int strongest;

  self->shown.result = query < n_queries ? query : 0;
  bursts = bm_session_get_events (self);
  strongest = bm_session_find_neighbor (self, BM_NONE, 1);
  self->awaits_p_values = strongest != BM_NONE && bm_events_is_weak (bursts, strongest);
  self->shown.event = self->awaits_p_values ? BM_NONE : strongest;

  if (self->shown.event != BM_NONE && n_queries == 1)
    {
      go_to_event (self);
      return;
    }
  if (self->shown.event != BM_NONE)
    bm_session_set_time (self, bursts->events[strongest].peak, TRUE);
  else if (bursts && bursts->observed->total > 0)
    bm_session_set_time (self, find_busiest_step (bursts, self->shown.period), TRUE);
  bm_session_fly_to (self, (BmCamera){ 0 });
}

static void
restore_focus (BmSession *self, const BmViewState *view)
{
  GArray *places = bm_view_state_dup_places (view, self->shown.cube);
  BmScene scene = self->shown;

  /* Version 1 stored one place, and no list of them. */
  bm_view_state_restore (view, &scene);
  if (!places && (guint) scene.place < scene.cube->places->n_places)
    places = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (guint)), &scene.place, 1);
  bm_session_set_focus (self, places, view->from, view->to);
  self->shown.view = view->view;
  self->shown.share = view->share;
  self->shown.no_frames = view->no_frames;
}

/* Returns the view's time. */
static double
select_view (BmSession *self, const BmViewState *view, double flight_seconds)
{
  BmScene scene = self->shown;

  bm_view_state_restore (view, &scene);
  self->shown.result = scene.result;
  self->shown.event = scene.event;
  self->shown.annotations = bm_view_state_dup_annotations (view, scene.cube);
  bm_viewpoint_fly_to (self->viewpoint, scene.cube, scene.camera, flight_seconds);
  return scene.time;
}

static void
select_same_event (BmSession *self, const BmViewState *before, gboolean was_strongest)
{
  bm_session_set_time (self, round (select_view (self, before, BM_FLIGHT_SECONDS)), FALSE);
  if (!bm_session_is_searching (self))
    return;
  /* Someone who was looking at the strongest burst wants to know which that is now. */
  if (was_strongest || self->shown.event == BM_NONE)
    select_strongest (self, self->shown.result);
  else
    go_to_event (self);
}

static void
take_results (BmSession *self)
{
  BmEvents *everything = bm_analysis_get_everything (self->analysis);
  BmScene scene = bm_scene_copy (bm_analysis_get_results (self->analysis));

  scene.view = self->shown.view;
  bm_scene_clear (&self->shown);
  self->shown = scene;
  g_clear_pointer (&self->everything, bm_events_unref);
  self->everything = everything ? bm_events_ref (everything) : NULL;
  self->shown_settings = self->settings;
  self->awaits_p_values = FALSE;
  g_clear_pointer (&self->awaited_view, bm_view_state_free);
  bm_discovery_keep_only (self->discovery, scene.cube);
  if (scene.cube)
    bm_editor_load_from (self->editor, scene.cube->corpus);
}

/* Whether an edit has moved documents or left some out. */
static gboolean
is_corrected (BmCorpus *before, BmCorpus *after)
{
  return bm_corpus_get_whole (before) == bm_corpus_get_whole (after)
         && !g_str_equal (bm_corpus_get_revision (before), bm_corpus_get_revision (after));
}

/* While the user is only reading on, the old stories stay up until the new ones are there. A
 * correction is shown at once, as a filter is, because its stories can take seconds. */
static gboolean
wait_for_stories (BmSession *self)
{
  BmCube *cube = bm_analysis_get_results (self->analysis)->cube;
  gboolean has_waited = self->arrives_with_stories;

  self->arrives_with_stories = FALSE;
  if (has_waited || self->arrival != BM_ARRIVAL_STAY || self->queries[0] || !cube
      || cube->n_steps == 0 || !bm_session_has_map (self)
      || self->shown.results[0] == self->everything
      || is_corrected (self->shown.cube->corpus, cube->corpus))
    return FALSE;
  bm_session_prepare_stories (self, cube);
  self->arrives_with_stories = bm_activity_is_running (bm_discovery_get_activity (self->discovery));
  return self->arrives_with_stories;
}

void
bm_session_arrive (BmSession *self)
{
  g_autoptr (BmViewState) before = bm_session_capture_view (self);
  double between_steps =
      bm_playback_is_playing (self->playback)
          ? bm_playback_get_time (self->playback) - bm_playback_get_step (self->playback)
          : 0;
  g_autoptr (BmCube) former = before ? bm_cube_ref (self->shown.cube) : NULL;
  BmArrival arrival = self->arrival;
  const BmViewState *view = arrival == BM_ARRIVAL_VIEW ? self->arrival_view : before;
  gboolean was_strongest = self->shown.event <= bm_session_find_neighbor (self, BM_NONE, 1);

  if (wait_for_stories (self))
    return;
  self->arrival = BM_ARRIVAL_STAY;
  take_results (self);
  if (self->shown.cube != former)
    bm_viewpoint_morph_from (self->viewpoint, bm_session_has_map (self) ? former : NULL);
  if (view && bm_session_has_map (self))
    restore_focus (self, view);
  else
    bm_session_set_focus (self, NULL, NULL, NULL);

  if (!bm_session_has_map (self))
    bm_viewpoint_fly_to (self->viewpoint, NULL, (BmCamera){ 0 }, 0);
  else if (arrival == BM_ARRIVAL_VIEW)
    {
      bm_session_set_time (self, select_view (self, view, before ? BM_FLIGHT_SECONDS : 0), TRUE);
      self->time_is_chosen = view->time || view->queries[0];
    }
  else if (arrival == BM_ARRIVAL_STRONGEST || !before)
    select_strongest (self, self->arrival_query);
  else if (arrival == BM_ARRIVAL_SAME_EVENT)
    select_same_event (self, before, was_strongest);
  else
    bm_session_set_time (self, select_view (self, before, BM_FLIGHT_SECONDS) + between_steps,
                         FALSE);

  if (bm_session_has_map (self) && !bm_session_is_searching (self))
    bm_session_request_stories (self, arrival == BM_ARRIVAL_STRONGEST ? NULL : view);
  announce_results (self, arrival == BM_ARRIVAL_STAY);
}

void
bm_session_refine (BmSession *self)
{
  const BmScene *refined = bm_analysis_get_results (self->analysis);
  gboolean undisturbed = self->awaits_p_values && !bm_hit_list_get_open (self->hit_list, NULL)
                         && !bm_playback_is_playing (self->playback);

  for (guint i = 0; i < bm_scene_count_queries (refined); i++)
    {
      bm_events_unref (self->shown.results[i]);
      self->shown.results[i] = bm_events_ref (refined->results[i]);
    }
  bm_session_emit (self, BM_SESSION_RESULTS_REFINED);
  if (undisturbed
      && !bm_events_is_weak (bm_session_get_events (self),
                             bm_session_find_neighbor (self, BM_NONE, 1)))
    {
      select_strongest (self, self->shown.result);
      announce_selection (self, FALSE);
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

  if (self->arrives_with_stories)
    {
      bm_session_arrive (self);
      return;
    }
  if (bm_session_is_searching (self) || !bm_session_has_map (self))
    return;
  bm_session_take_stories (self);
  stories = self->shown.results[0];
  if (stories->n_events > 0 && (self->shown.places || self->shown.has_period)
      && !shows_any_story (self) && !bm_playback_is_playing (self->playback))
    bm_session_set_time (self, stories->events[0].peak, FALSE);
  bm_session_emit (self, BM_SESSION_RESULTS_CHANGED);
  /* Unless a story is chosen, the documents are those that are listed already. */
  if (self->shown.event != BM_NONE)
    bm_session_list_documents (self, TRUE);
  bm_session_emit (self, BM_SESSION_SELECTION_CHANGED);
  bm_session_emit (self, BM_SESSION_SCENE_CHANGED);
}

void
bm_session_choose_query (BmSession *self, guint query)
{
  if (query == self->shown.result || query >= bm_scene_count_queries (&self->shown))
    return;
  select_strongest (self, query);
  announce_selection (self, FALSE);
}

void
bm_session_choose_event (BmSession *self, guint result, int event)
{
  g_return_if_fail (result < bm_scene_count_results (&self->shown));
  g_return_if_fail (event < (int) self->shown.results[result]->n_events);

  if (result != self->shown.result || event != self->shown.event)
    {
      bm_session_leave_view (self, FALSE);
      drop_annotations (self);
    }
  self->shown.result = result;
  self->shown.event = event;
  self->awaits_p_values = FALSE;
  if (event == BM_NONE)
    bm_session_fly_to (self, (BmCamera){ 0 });
  else
    go_to_event (self);
  announce_selection (self, FALSE);
}

/* Takes @places. The chosen event stays if it is in the new focus. */
static void
choose_focus (BmSession *self, GArray *places, const char *from, const char *to)
{
  g_autoptr (BmViewState) view = bm_session_capture_view (self);
  BmFocus focus;

  bm_session_leave_view (self, FALSE);
  bm_session_set_focus (self, places, from, to);
  self->awaits_p_values = FALSE;
  focus = bm_session_get_focus (self);
  if (!bm_session_is_searching (self))
    bm_session_request_stories (self, view);
  else if (self->shown.event != BM_NONE
           && !bm_events_touches (bm_session_get_events (self), self->shown.event, &focus))
    self->shown.event = BM_NONE;
  announce_results (self, FALSE);
}

void
bm_session_choose_places (BmSession *self, const guint *places, guint n_places)
{
  if (!bm_session_has_map (self) || (n_places == 0 && !self->shown.places))
    return;
  choose_focus (
      self,
      n_places ? g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (guint)), places, n_places)
               : NULL,
      self->from, self->to);
}

void
bm_session_choose_place (BmSession *self, int place)
{
  guint only = place;

  if (place == BM_NONE || place != self->shown.place)
    bm_session_choose_places (self, &only, place != BM_NONE);
}

void
bm_session_choose_period (BmSession *self, const char *from, const char *to)
{
  if (bm_session_has_map (self) && (g_strcmp0 (from, self->from) || g_strcmp0 (to, self->to)))
    choose_focus (self, self->shown.places ? g_array_ref (self->shown.places) : NULL, from, to);
}

void
bm_session_choose_steps (BmSession *self, guint first, guint last)
{
  const BmTimeline *timeline = &self->shown.cube->timeline;
  gboolean is_whole = first == 0 && last + 1 >= timeline->n_steps;
  g_autofree char *from = is_whole ? NULL : bm_moment_to_iso (bm_timeline_start (timeline, first));
  g_autofree char *to = is_whole ? NULL : bm_moment_to_iso (bm_timeline_end (timeline, last));

  bm_session_choose_period (self, from, to);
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
bm_session_reveal_open (BmSession *self)
{
  BmRanking *ranking;
  const BmHit *open = bm_hit_list_get_open (self->hit_list, &ranking);

  if (open && self->reveals_open && ranking->events->cube == self->shown.cube)
    {
      bm_session_set_time (self, open->step, TRUE);
      if (open->place < self->shown.cube->places->n_places && !is_in_view (self, open->place))
        bm_session_fly_to (self, bm_camera_fit_places (self->shown.cube, &open->place, 1));
    }
  self->reveals_open = FALSE;
  bm_session_emit (self, BM_SESSION_SCENE_CHANGED);
}

void
bm_session_choose_hit (BmSession *self, guint position)
{
  self->reveals_open = TRUE;
  bm_hit_list_open (self->hit_list, (int) position);
}

void
bm_session_choose_document (BmSession *self, guint number)
{
  self->reveals_open = TRUE;
  bm_hit_list_open_document (self->hit_list, number);
}
