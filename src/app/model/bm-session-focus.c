/* The period and places that a session is narrowed to, and the stories and documents in them. */

#include "app/model/bm-session-private.h"

void
bm_session_set_time (BmSession *self, double time, gboolean pause)
{
  self->sets_time = TRUE;
  if (pause)
    bm_playback_go_to (self->playback, (gint64) (time + 0.5));
  else
    bm_playback_seek (self->playback, time);
  self->sets_time = FALSE;
}

void
bm_session_fly_to (BmSession *self, BmCamera camera)
{
  bm_viewpoint_fly_to (self->viewpoint, self->shown.cube, camera, BM_FLIGHT_SECONDS);
}

/* An end that is open, or cannot be read, stays as it is. */
static void
find_period (BmSession *self, const BmTimeline *timeline, gint64 *first, gint64 *last)
{
  gint64 from, to;

  if (self->from && bm_timeline_parse_period (timeline, self->from, &from, &to, NULL))
    *first = from;
  if (self->to && bm_timeline_parse_period (timeline, self->to, &from, &to, NULL))
    *last = to;
}

static BmFocus
find_focus (BmSession *self, const BmCube *cube, const GArray *places)
{
  BmFocus focus = BM_FOCUS_ALL;

  if (places)
    {
      focus.places = &g_array_index (places, guint, 0);
      focus.n_places = places->len;
    }
  if (cube && cube->n_steps > 0)
    find_period (self, &cube->timeline, &focus.first, &focus.last);
  return focus;
}

BmFocus
bm_session_get_focus (BmSession *self)
{
  return find_focus (self, self->shown.cube, self->shown.places);
}

void
bm_session_set_focus (BmSession *self, GArray *places, const char *from, const char *to)
{
  G_GNUC_UNUSED g_autofree char *former_from = self->from, *former_to = self->to;
  g_autoptr (GArray) former_places = self->shown.places;
  gint64 last_step = self->shown.cube ? (gint64) self->shown.cube->n_steps - 1 : -1;
  BmFocus focus;

  self->from = g_strdup (from);
  self->to = g_strdup (to);
  self->shown.places = places;
  self->shown.place = places && places->len == 1 ? (int) g_array_index (places, guint, 0) : BM_NONE;

  focus = bm_session_get_focus (self);
  focus.first = MAX (focus.first, 0);
  focus.last = MIN (focus.last, last_step);
  self->shown.has_period = (from || to) && focus.first <= focus.last;
  self->shown.period = self->shown.has_period ? (BmSteps){ focus.first, focus.last }
                                              : (BmSteps){ 0, MAX (last_step, 0) };
  bm_playback_set_range (self->playback, self->shown.period.first, self->shown.period.last);
}

void
bm_session_take_stories (BmSession *self)
{
  BmEvents *stories = bm_discovery_get_stories (self->discovery);
  g_autoptr (BmEvents) former = self->shown.results[0];
  g_autoptr (BmViewState) view = NULL;
  BmScene restored;

  if (stories && stories->cube != self->shown.cube)
    stories = NULL;
  if (stories)
    view = g_steal_pointer (&self->awaited_view);
  /* Without stories, the map and the chart show all the documents. */
  self->shown.results[0] =
      bm_events_ref (stories && stories->n_events > 0 ? stories : self->everything);
  self->shown.event = BM_NONE;
  if (!stories || stories->n_events == 0)
    return;
  if (view)
    {
      restored = self->shown;
      bm_view_state_restore (view, &restored);
      self->shown.event = restored.event;
      if (view->camera_fits_event)
        bm_session_fly_to (self, restored.camera);
    }
  if (!self->time_is_chosen)
    bm_session_set_time (self, stories->events[MAX (self->shown.event, 0)].peak, FALSE);
}

static void
ask_for_stories (BmSession *self, BmCube *cube, const GArray *places)
{
  BmFocus focus = find_focus (self, cube, places);
  BmStoryFocus wanted = bm_story_focus_default ();

  wanted.places = focus.places;
  wanted.n_places = focus.n_places;
  if (self->from)
    wanted.first = focus.first;
  if (self->to)
    wanted.last = focus.last;
  bm_discovery_request (self->discovery, cube, &self->shown_settings, &wanted);
}

void
bm_session_request_stories (BmSession *self, const BmViewState *view)
{
  g_clear_pointer (&self->awaited_view, bm_view_state_free);
  self->awaited_view = view ? bm_view_state_copy (view) : NULL;
  ask_for_stories (self, self->shown.cube, self->shown.places);
  bm_session_take_stories (self);
}

void
bm_session_prepare_stories (BmSession *self, BmCube *cube)
{
  g_autoptr (BmViewState) view = bm_session_capture_view (self);
  g_autoptr (GArray) places = bm_view_state_dup_places (view, cube);

  ask_for_stories (self, cube, places);
}

void
bm_session_list_documents (BmSession *self, gboolean keep_open)
{
  static const BmTimeline days = { .step = BM_STEP_DAY, .n_steps = 1 };
  BmSearchOptions options = bm_search_options_default ();
  gboolean browsing = !bm_session_is_searching (self) && self->shown.event == BM_NONE;

  options.only_event = self->shown.event;
  options.focus = bm_session_get_focus (self);
  /* A period may begin or end within a week or month, so documents go by their own dates too. */
  if (self->shown.cube && self->shown.cube->timeline.step > BM_STEP_DAY)
    find_period (self, &days, &options.first_day, &options.last_day);
  self->listed_step = bm_playback_get_step (self->playback);
  if (self->follows_map && self->shown.view == BM_VIEW_MOMENT)
    options.focus.first = options.focus.last = self->listed_step;
  options.by_date = browsing || self->order != BM_ORDER_RANK;
  options.newest_first = self->order != BM_ORDER_EARLIEST;
  bm_hit_list_request (self->hit_list, browsing ? self->everything : bm_session_get_events (self),
                       &options, keep_open);
}
