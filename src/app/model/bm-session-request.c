/* What is asked of a session: the corpus, the filter, the queries and the settings. */

#include "app/model/bm-session-private.h"

#include "app/model/bm-facet.h"
#include "app/model/bm-signal.h"
#include "corpus/bm-filter.h"

static void
ask (BmSession *self, const char *const *queries)
{
  self->arrives_with_stories = FALSE;
  bm_analysis_request (self->analysis, self->corpus, (const char *const *) self->where,
                       bm_editor_get_edits (self->editor), &self->settings, queries);
}

static void
request (BmSession *self, BmArrival arrival)
{
  /* A request that keeps the selection does not undo a waiting one that changes it. */
  if (arrival >= BM_ARRIVAL_STRONGEST || arrival > self->arrival)
    self->arrival = arrival;
  if (self->corpus)
    ask (self, (const char *const *) self->queries);
  bm_session_emit (self, BM_SESSION_REQUEST_CHANGED);
}

static void
store_queries (BmSession *self, const char *const *queries)
{
  GStrv copy = g_new0 (char *, BM_MAX_QUERIES + 1);

  for (guint i = 0; i < BM_MAX_QUERIES && queries[i]; i++)
    copy[i] = g_strdup (queries[i]);
  g_strfreev (self->queries);
  self->queries = copy;
}

static void
store_corpus (BmSession *self, BmCorpus *corpus)
{
  g_autoptr (BmCorpus) former = self->corpus;

  self->corpus = corpus ? bm_corpus_ref (corpus) : NULL;
  bm_editor_set_corpus (self->editor, corpus);
}

static void
store_where (BmSession *self, const char *const *where)
{
  g_auto (GStrv) former = self->where;

  self->where = where ? g_strdupv ((GStrv) where) : g_new0 (char *, 1);
}

static void
apply_view (BmSession *self, const BmViewState *view)
{
  BmViewState *copy = bm_view_state_copy (view);

  g_clear_pointer (&self->arrival_view, bm_view_state_free);
  self->arrival_view = copy;
  self->settings = copy->settings;
  store_queries (self, (const char *const *) copy->queries);
  store_where (self, (const char *const *) copy->where);
  request (self, BM_ARRIVAL_VIEW);
}

static void
start_afresh (BmSession *self, BmCorpus *corpus)
{
  bm_editor_set_corpus (self->editor, NULL);
  store_corpus (self, corpus);
  store_where (self, NULL);
  g_ptr_array_set_size (self->back, 0);
  g_ptr_array_set_size (self->forward, 0);
  self->shown.view = BM_VIEW_SUMMARY;
  self->was_typing = FALSE;
  bm_analysis_reset (self->analysis);
  self->arrival = BM_ARRIVAL_STRONGEST;
  bm_session_arrive (self);
  self->shown_settings = bm_session_default_settings ();
  self->time_is_chosen = FALSE;
}

void
bm_session_start_with (BmSession *self, BmCorpus *corpus, const char *const *queries)
{
  store_queries (self, queries);
  start_afresh (self, corpus);
  self->settings = bm_session_default_settings ();
  self->arrival_query = 0;
  request (self, BM_ARRIVAL_STRONGEST);
  bm_session_emit (self, BM_SESSION_CORPUS_CHANGED);
}

void
bm_session_set_corpus (BmSession *self, BmCorpus *corpus, const BmViewState *view)
{
  g_autoptr (BmViewState) stories = bm_view_state_new ();

  stories->settings = bm_session_default_settings ();
  stories->view = BM_VIEW_SUMMARY;
  start_afresh (self, corpus);
  apply_view (self, view ? view : stories);
  bm_session_emit (self, BM_SESSION_CORPUS_CHANGED);
}

void
bm_session_update_corpus (BmSession *self, BmCorpus *corpus)
{
  store_corpus (self, corpus);
  request (self, BM_ARRIVAL_STAY);
  bm_session_emit (self, BM_SESSION_CORPUS_CHANGED);
}

void
bm_session_apply_view (BmSession *self, const BmViewState *view)
{
  bm_session_leave_view (self, FALSE);
  apply_view (self, view);
}

void
bm_session_retrace (BmSession *self, int direction)
{
  GPtrArray *from = direction < 0 ? self->back : self->forward;
  g_autoptr (BmViewState) view = NULL;
  BmViewState *here;

  if (from->len == 0)
    return;
  /* A view that is still on its way is where the user is. */
  here = self->arrival == BM_ARRIVAL_VIEW ? bm_view_state_copy (self->arrival_view)
                                          : bm_session_capture_view (self);
  if (here)
    g_ptr_array_add (direction < 0 ? self->forward : self->back, here);
  view = g_ptr_array_steal_index (from, from->len - 1);
  self->was_typing = FALSE;
  apply_view (self, view);
}

void
bm_session_toggle_condition (BmSession *self, const char *condition)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) former = self->where;

  for (guint i = 0; former[i]; i++)
    if (!g_str_equal (former[i], condition))
      g_strv_builder_add (builder, former[i]);
  if (!g_strv_contains ((const char *const *) former, condition))
    g_strv_builder_add (builder, condition);
  bm_session_leave_view (self, FALSE);
  self->where = g_strv_builder_end (builder);
  request (self, BM_ARRIVAL_SAME_EVENT);
}

gboolean
bm_session_has_value (BmSession *self, const char *facet, const char *value)
{
  g_autofree char *condition = g_strconcat (facet, "=", value, NULL);
  BmFocus focus = bm_session_get_focus (self);

  if (g_str_equal (facet, BM_FACET_PERIOD))
    return g_strcmp0 (self->from, value) == 0 && g_strcmp0 (self->to, value) == 0;
  for (guint i = 0; g_str_equal (facet, BM_FACET_PLACE) && i < focus.n_places; i++)
    if (g_str_equal (self->shown.cube->places->places[focus.places[i]].name, value))
      return TRUE;
  return g_strv_contains ((const char *const *) self->where, condition);
}

static void
toggle_place (BmSession *self, const char *name)
{
  const BmPlaces *all = self->shown.cube->places;
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autofree gboolean *chosen = g_new0 (gboolean, all->n_places + 1);
  BmFocus focus = bm_session_get_focus (self);

  for (guint i = 0; i < focus.n_places; i++)
    chosen[focus.places[i]] = TRUE;
  for (guint i = 0; i < all->n_places; i++)
    if (chosen[i] != g_str_equal (all->places[i].name, name))
      g_array_append_val (places, i);
  bm_session_choose_places (self, (const guint *) (gpointer) places->data, places->len);
}

void
bm_session_toggle_value (BmSession *self, const char *facet, const char *value)
{
  g_autofree char *condition = g_strconcat (facet, "=", value, NULL);
  const char *period = bm_session_has_value (self, facet, value) ? NULL : value;

  if (g_str_equal (facet, BM_FACET_PERIOD))
    bm_session_choose_period (self, period, period);
  else if (!g_str_equal (facet, BM_FACET_PLACE))
    bm_session_toggle_condition (self, condition);
  else if (bm_session_has_map (self))
    toggle_place (self, value);
}

void
bm_session_set_settings (BmSession *self, const BmSettings *settings)
{
  if (bm_settings_equal (&self->settings, settings))
    return;
  self->settings = *settings;
  request (self, BM_ARRIVAL_SAME_EVENT);
}

void
bm_session_set_queries (BmSession *self, const char *const *queries, guint chosen)
{
  if (g_strv_equal ((const char *const *) self->queries, queries))
    return;
  bm_session_leave_view (self, TRUE);
  store_queries (self, queries);
  self->arrival_query = chosen;
  request (self, BM_ARRIVAL_STRONGEST);
}

void
bm_session_search (BmSession *self, const char *query)
{
  g_autofree char *text = g_strstrip (g_utf8_make_valid (query ? query : "", -1));
  const char *queries[] = { *text ? text : NULL, NULL };

  self->was_typing = FALSE;
  bm_session_set_queries (self, queries, 0);
  self->was_typing = FALSE;
}

/* Goes back to the last settings and filter that worked. If the fault is not theirs, no earlier
 * query's bursts may stay up as if they were the answer. */
static void
on_failed (BmSession *self, const GError *error)
{
  static const char *const none[] = { NULL };
  const char *const *shown_where =
      self->shown.cube ? bm_corpus_get_where (self->shown.cube->corpus) : NULL;

  if (!bm_settings_equal (&self->settings, &self->shown_settings)
      || !g_strv_equal ((const char *const *) self->where, shown_where ? shown_where : none))
    {
      self->settings = self->shown_settings;
      store_where (self, shown_where);
      request (self, BM_ARRIVAL_SAME_EVENT);
      /* A remembered view that no longer fits is not worth a message. */
      if (!self->shown.cube)
        return;
    }
  else if (bm_session_is_searching (self)
           && bm_corpus_get_whole (self->shown.cube->corpus) == self->corpus)
    ask (self, none);
  g_signal_emit_by_name (self, "failed", error);
}

static void
on_edited (BmSession *self, gboolean bears_on_results)
{
  for (guint i = 0; self->where[i]; i++)
    bears_on_results |= g_str_has_prefix (self->where[i], BM_COLUMN_TAG)
                        || g_str_has_prefix (self->where[i], BM_COLUMN_STARRED);
  if (!bears_on_results)
    return;
  bm_analysis_invalidate (self->analysis);
  request (self, BM_ARRIVAL_STAY);
}

static void
on_order_set (BmSession *self)
{
  if (self->follows_map && self->shown.view != BM_VIEW_MOMENT)
    g_object_set (self, "view", "moment", NULL);
  bm_session_list_documents (self, FALSE);
}

static void
on_view_set (BmSession *self)
{
  if (self->shown.view != BM_VIEW_MOMENT)
    bm_playback_set_playing (self->playback, FALSE);
  if (self->follows_map)
    bm_session_list_documents (self, TRUE);
}

/* Only the moment shows the time, so whoever moves the slider gets that view. */
static void
on_steered (BmSession *self)
{
  if (!self->sets_time && self->shown.view != BM_VIEW_MOMENT)
    g_object_set (self, "view", "moment", NULL);
}

static void
on_scene_changed (BmSession *self)
{
  bm_session_emit (self, BM_SESSION_SCENE_CHANGED);
}

static void
on_time_moved (BmSession *self)
{
  self->time_is_chosen = TRUE;
  if (self->follows_map && !self->sets_time
      && self->listed_step != bm_playback_get_step (self->playback))
    bm_session_list_documents (self, FALSE);
  on_scene_changed (self);
}

BmSession *
bm_session_new (void)
{
  BmSession *self = g_object_new (BM_TYPE_SESSION, NULL);

  bm_signal_follow (self->analysis, "changed", bm_session_arrive, self);
  bm_signal_follow (self->analysis, "refined", bm_session_refine, self);
  bm_signal_follow (self->analysis, "failed", on_failed, self);
  bm_signal_follow (self->discovery, "changed", bm_session_show_stories, self);
  bm_signal_follow (self->hit_list, "opened", bm_session_reveal_open, self);
  bm_signal_follow (self->playback, "moved", on_time_moved, self);
  bm_signal_follow (self->viewpoint, "moved", on_scene_changed, self);
  bm_signal_follow (self->playback, "steered", on_steered, self);
  bm_signal_follow (self->editor, "changed", on_edited, self);
  g_signal_connect (self, "notify::view", G_CALLBACK (on_view_set), NULL);
  g_signal_connect (self, "notify::order", G_CALLBACK (on_order_set), NULL);
  g_signal_connect (self, "notify::follows-map", G_CALLBACK (on_order_set), NULL);
  return self;
}
