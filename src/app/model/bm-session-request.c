/* What is asked of a session: the corpus, the queries and the settings. */

#include "app/model/bm-session-private.h"

#include "app/model/bm-signal.h"

static void
request (BmSession *self, BmArrival arrival)
{
  /* A weaker wish does not displace one that is still waiting for its results. */
  if (arrival >= BM_ARRIVAL_STRONGEST || arrival > self->arrival)
    self->arrival = arrival;
  if (self->corpus)
    bm_analysis_request (self->analysis, self->corpus, &self->settings,
                         (const char *const *) self->queries);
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
}

static void
start_afresh (BmSession *self, BmCorpus *corpus)
{
  store_corpus (self, corpus);
  bm_analysis_reset (self->analysis);
  self->arrival = BM_ARRIVAL_STRONGEST;
  g_clear_pointer (&self->from, g_free);
  g_clear_pointer (&self->to, g_free);
  bm_session_arrive (self);
  self->shown_settings = bm_settings_default ();
  self->time_is_chosen = FALSE;
}

void
bm_session_start_with (BmSession *self, BmCorpus *corpus, const char *const *queries)
{
  store_queries (self, queries);
  start_afresh (self, corpus);
  self->settings = bm_settings_default ();
  self->arrival_query = 0;
  request (self, BM_ARRIVAL_STRONGEST);
  bm_session_emit (self, BM_SESSION_CORPUS_CHANGED);
}

void
bm_session_set_corpus (BmSession *self, BmCorpus *corpus, const BmViewState *view)
{
  g_autoptr (BmViewState) stories = bm_view_state_new ();

  start_afresh (self, corpus);
  bm_session_apply_view (self, view ? view : stories);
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
  BmViewState *copy = bm_view_state_copy (view);

  g_clear_pointer (&self->arrival_view, bm_view_state_free);
  self->arrival_view = copy;
  self->settings = copy->settings;
  store_queries (self, (const char *const *) copy->queries);
  request (self, BM_ARRIVAL_VIEW);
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
  store_queries (self, queries);
  self->arrival_query = chosen;
  request (self, BM_ARRIVAL_STRONGEST);
}

void
bm_session_search (BmSession *self, const char *query)
{
  g_autofree char *text = g_strstrip (g_utf8_make_valid (query ? query : "", -1));
  const char *queries[] = { *text ? text : NULL, NULL };

  bm_session_set_queries (self, queries, 0);
}

/* Goes back to the last settings that worked. If the fault is not theirs, no earlier query's
 * bursts may stay up as if they were the answer. */
static void
on_failed (BmSession *self, const GError *error)
{
  static const char *const no_queries[] = { NULL };

  if (!bm_settings_equal (&self->settings, &self->shown_settings))
    {
      bm_session_set_settings (self, &self->shown_settings);
      /* A remembered view whose settings no longer fit is not worth a message. */
      if (!self->shown.cube)
        return;
    }
  else if (bm_session_is_searching (self) && self->shown.cube->corpus == self->corpus)
    bm_analysis_request (self->analysis, self->corpus, &self->settings, no_queries);
  g_signal_emit_by_name (self, "failed", error);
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
  bm_signal_follow (self->hit_list, "opened", on_scene_changed, self);
  bm_signal_follow (self->playback, "moved", on_time_moved, self);
  bm_signal_follow (self->viewpoint, "moved", on_scene_changed, self);
  return self;
}
