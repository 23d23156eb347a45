#include "app/model/bm-session-private.h"

#include "app/model/bm-signal.h"

G_DEFINE_FINAL_TYPE (BmSession, bm_session, G_TYPE_OBJECT)

static guint signals[BM_SESSION_N_SIGNALS];

void
bm_session_emit (BmSession *self, BmSessionSignal signal)
{
  g_signal_emit (self, signals[signal], 0);
}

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
bm_session_set_corpus (BmSession *self, BmCorpus *corpus, const BmSlide *view)
{
  g_autoptr (BmSlide) stories = bm_slide_new ();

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
bm_session_apply_view (BmSession *self, const BmSlide *view)
{
  BmSlide *copy = bm_slide_copy (view);

  g_clear_pointer (&self->arrival_view, bm_slide_free);
  self->arrival_view = copy;
  self->settings = copy->settings;
  store_queries (self, (const char *const *) copy->queries);
  request (self, BM_ARRIVAL_VIEW);
}

BmSlide *
bm_session_capture_view (BmSession *self)
{
  BmScene scene = bm_session_get_scene (self);

  if (!bm_session_has_map (self))
    return NULL;
  scene.time = bm_playback_get_step (self->playback);
  scene.camera = bm_viewpoint_get_target (self->viewpoint);
  scene.place = bm_session_get_place (self);
  return bm_slide_new_from_scene (&scene, &self->shown_settings);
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

BmScene
bm_session_get_scene (BmSession *self)
{
  BmScene scene = self->shown;
  BmRanking *ranking;
  const BmHit *open = bm_hit_list_get_open (self->hit_list, &ranking);

  scene.stories = bm_discovery_get_stories (self->discovery);
  scene.place =
      open && ranking->bursts->cube == scene.cube ? (int) open->place : bm_session_get_place (self);
  scene.time = bm_playback_get_time (self->playback);
  scene.camera = bm_viewpoint_get_camera (self->viewpoint, scene.cube);
  scene.former_cube = bm_viewpoint_get_morph (self->viewpoint, &scene.morph);
  scene.style = self->style;
  return scene;
}

gboolean
bm_session_has_map (BmSession *self)
{
  return self->shown.cube && self->shown.cube->n_steps > 0 && self->shown.cube->n_places > 0;
}

void
bm_session_set_style (BmSession *self, BmStyle style)
{
  self->style = style;
  bm_session_emit (self, BM_SESSION_SCENE_CHANGED);
}

BmEvents *
bm_session_get_bursts (BmSession *self)
{
  return self->shown.queries[self->shown.query];
}

BmCorpus *
bm_session_get_corpus (BmSession *self)
{
  return self->corpus;
}

const BmSettings *
bm_session_get_settings (BmSession *self)
{
  return &self->settings;
}

const char *const *
bm_session_get_queries (BmSession *self)
{
  return (const char *const *) self->queries;
}

BmAnalysis *
bm_session_get_analysis (BmSession *self)
{
  return self->analysis;
}

BmDiscovery *
bm_session_get_discovery (BmSession *self)
{
  return self->discovery;
}

BmHitList *
bm_session_get_hit_list (BmSession *self)
{
  return self->hit_list;
}

BmPlayback *
bm_session_get_playback (BmSession *self)
{
  return self->playback;
}

BmViewpoint *
bm_session_get_viewpoint (BmSession *self)
{
  return self->viewpoint;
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
  else if (self->shown.queries[0] && self->shown.cube->corpus == self->corpus)
    bm_analysis_request (self->analysis, self->corpus, &self->settings, no_queries);
  g_signal_emit (self, signals[BM_SESSION_FAILED], 0, error);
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

static void
finalize (GObject *object)
{
  BmSession *self = BM_SESSION (object);

  g_object_unref (self->analysis);
  g_object_unref (self->discovery);
  g_object_unref (self->hit_list);
  g_object_unref (self->playback);
  g_object_unref (self->viewpoint);
  g_clear_pointer (&self->corpus, bm_corpus_unref);
  g_clear_pointer (&self->arrival_view, bm_slide_free);
  g_strfreev (self->queries);
  bm_scene_clear (&self->shown);
  G_OBJECT_CLASS (bm_session_parent_class)->finalize (object);
}

static void
bm_session_class_init (BmSessionClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
  signals[BM_SESSION_CORPUS_CHANGED] = bm_signal_new (klass, "corpus-changed");
  signals[BM_SESSION_REQUEST_CHANGED] = bm_signal_new (klass, "request-changed");
  signals[BM_SESSION_RESULTS_CHANGED] = bm_signal_new (klass, "results-changed");
  signals[BM_SESSION_RESULTS_REFINED] = bm_signal_new (klass, "results-refined");
  signals[BM_SESSION_SELECTION_CHANGED] = bm_signal_new (klass, "selection-changed");
  signals[BM_SESSION_SCENE_CHANGED] = bm_signal_new (klass, "scene-changed");
  signals[BM_SESSION_FAILED] = bm_signal_new_with (klass, "failed", G_TYPE_ERROR);
}

static void
bm_session_init (BmSession *self)
{
  self->analysis = bm_analysis_new ();
  self->discovery = bm_discovery_new ();
  self->hit_list = bm_hit_list_new ();
  self->playback = bm_playback_new ();
  self->viewpoint = bm_viewpoint_new ();
  self->settings = self->shown_settings = bm_settings_default ();
  self->queries = g_new0 (char *, 1);
  self->shown = bm_scene_default ();

  bm_signal_follow (self->analysis, "changed", bm_session_arrive, self);
  bm_signal_follow (self->analysis, "refined", bm_session_refine, self);
  bm_signal_follow (self->analysis, "failed", on_failed, self);
  bm_signal_follow (self->discovery, "changed", bm_session_show_stories, self);
  bm_signal_follow (self->hit_list, "opened", on_scene_changed, self);
  bm_signal_follow (self->playback, "moved", on_time_moved, self);
  bm_signal_follow (self->viewpoint, "moved", on_scene_changed, self);
}

BmSession *
bm_session_new (void)
{
  return g_object_new (BM_TYPE_SESSION, NULL);
}
