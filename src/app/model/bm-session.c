/* The state of a session, as panes and templates read it. */

#include "config.h"

#include "app/model/bm-session-private.h"

#include "app/model/bm-signal.h"
#include "app/model/bm-wording.h"

#include <glib/gi18n-lib.h>

G_DEFINE_FINAL_TYPE (BmSession, bm_session, G_TYPE_OBJECT)

enum
{
  PROP_TITLE = 1,
  PROP_SUMMARY,
  PROP_HAS_CORPUS, /* the first of the booleans */
  PROP_HAS_MAP,
  PROP_SEARCHING,
  PROP_HAS_EVENT,
  PROP_HAS_DOCUMENTS,
  PROP_HAS_FOCUS,
  PROP_HAS_HISTORY,
  PROP_CAN_GO_BACK,
  PROP_CAN_GO_FORWARD,
  PROP_SHARE, /* the first that can be set */
  PROP_FOLLOWS_MAP,
  PROP_VIEW, /* the first of the names */
  PROP_ORDER,
  N_PROPS
};

#define MAX_STEPS_BACK 100

static const char *const order_names[] = { "rank", "newest", "earliest" };
static GParamSpec *props[N_PROPS];
static guint signals[BM_SESSION_N_SIGNALS];

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  BmSession *self = BM_SESSION (object);

  switch (id)
    {
    case PROP_TITLE:
      g_value_set_string (value, self->corpus
                                     ? bm_corpus_get_property (self->corpus, BM_PROPERTY_TITLE)
                                     : _ ("Burstmap"));
      break;
    case PROP_SUMMARY:
      g_value_take_string (value,
                           self->shown.cube ? bm_word_summary (self->shown.cube) : g_strdup (""));
      break;
    case PROP_HAS_CORPUS:
      g_value_set_boolean (value, self->corpus != NULL);
      break;
    case PROP_HAS_MAP:
      g_value_set_boolean (value, bm_session_has_map (self));
      break;
    case PROP_SEARCHING:
      g_value_set_boolean (value, bm_session_is_searching (self));
      break;
    case PROP_HAS_EVENT:
      g_value_set_boolean (value, self->shown.event != BM_NONE);
      break;
    case PROP_HAS_DOCUMENTS:
      g_value_set_boolean (value,
                           bm_session_has_map (self)
                               && (bm_session_is_searching (self) || self->shown.event != BM_NONE
                                   || bm_corpus_get_catalog (self->shown.cube->corpus)->kind
                                          == BM_CORPUS_DOCUMENTS));
      break;
    case PROP_HAS_FOCUS:
      g_value_set_boolean (value, self->from || self->to || self->shown.places);
      break;
    case PROP_HAS_HISTORY:
      g_value_set_boolean (value, self->back->len + self->forward->len > 0);
      break;
    case PROP_CAN_GO_BACK:
    case PROP_CAN_GO_FORWARD:
      g_value_set_boolean (value, (id == PROP_CAN_GO_BACK ? self->back : self->forward)->len > 0);
      break;
    case PROP_SHARE:
    case PROP_FOLLOWS_MAP:
      g_value_set_boolean (value, id == PROP_SHARE ? self->shown.share : self->follows_map);
      break;
    default:
      g_value_set_string (value, id == PROP_VIEW ? bm_view_kind_get_name (self->shown.view)
                                                 : order_names[self->order]);
    }
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  BmSession *self = BM_SESSION (object);

  if (id == PROP_SHARE)
    self->shown.share = g_value_get_boolean (value);
  else if (id == PROP_FOLLOWS_MAP)
    self->follows_map = g_value_get_boolean (value);
  else if (id == PROP_VIEW)
    bm_view_kind_from_name (g_value_get_string (value), &self->shown.view);
  for (guint i = 0; id == PROP_ORDER && i < G_N_ELEMENTS (order_names); i++)
    if (g_str_equal (g_value_get_string (value), order_names[i]))
      self->order = i;
  g_signal_emit (self, signals[BM_SESSION_SCENE_CHANGED], 0);
}

void
bm_session_emit (BmSession *self, BmSessionSignal signal)
{
  /* The read-only properties are derived, and none from the time or the camera. */
  for (guint i = 1; signal != BM_SESSION_SCENE_CHANGED && i < PROP_SHARE; i++)
    g_object_notify_by_pspec (G_OBJECT (self), props[i]);
  if (signal == BM_SESSION_RESULTS_CHANGED)
    {
      g_object_notify_by_pspec (G_OBJECT (self), props[PROP_SHARE]);
      g_object_notify_by_pspec (G_OBJECT (self), props[PROP_VIEW]);
    }
  g_signal_emit (self, signals[signal], 0);
}

BmViewState *
bm_session_capture_view (BmSession *self)
{
  BmScene scene = self->shown;
  BmViewState *view;

  if (!bm_session_has_map (self))
    return NULL;
  scene.time = bm_playback_get_step (self->playback);
  scene.camera = bm_viewpoint_get_target (self->viewpoint);
  view = bm_view_state_new_from_scene (&scene, &self->shown_settings);
  /* As the user chose it, and not widened to whole steps. */
  g_free (view->from);
  g_free (view->to);
  view->from = g_strdup (self->from);
  view->to = g_strdup (self->to);
  if (self->awaited_view)
    view->event = g_strdup (self->awaited_view->event);
  return view;
}

BmScene
bm_session_get_scene (BmSession *self)
{
  BmScene scene = self->shown;
  BmRanking *ranking;
  const BmHit *open = bm_hit_list_get_open (self->hit_list, &ranking);

  if (open && ranking->events->cube == scene.cube && open->place < scene.cube->places->n_places)
    scene.place = (int) open->place;
  scene.time = bm_playback_get_time (self->playback);
  scene.camera = bm_viewpoint_get_camera (self->viewpoint, scene.cube);
  scene.former_cube = bm_viewpoint_get_morph (self->viewpoint, &scene.morph);
  scene.style = self->style;
  return scene;
}

gboolean
bm_session_has_map (BmSession *self)
{
  return self->shown.cube && self->shown.cube->n_steps > 0;
}

gboolean
bm_session_is_searching (BmSession *self)
{
  return bm_scene_count_queries (&self->shown) > 0;
}

int
bm_session_get_place (BmSession *self)
{
  return self->shown.place;
}

void
bm_session_get_period (BmSession *self, const char **from, const char **to)
{
  *from = self->from;
  *to = self->to;
}

void
bm_session_set_style (BmSession *self, BmStyle style)
{
  self->style = style;
  bm_session_emit (self, BM_SESSION_SCENE_CHANGED);
}

void
bm_session_set_annotations (BmSession *self, BmAnnotations *annotations)
{
  g_autoptr (BmAnnotations) former = self->shown.annotations;

  self->shown.annotations = annotations ? bm_annotations_ref (annotations) : NULL;
  bm_session_emit (self, BM_SESSION_SCENE_CHANGED);
}

void
bm_session_leave_view (BmSession *self, gboolean typing)
{
  BmViewState *view = typing && self->was_typing ? NULL : bm_session_capture_view (self);

  self->was_typing = typing;
  if (!view)
    return;
  if (self->back->len == MAX_STEPS_BACK)
    g_ptr_array_remove_index (self->back, 0);
  g_ptr_array_add (self->back, view);
  g_ptr_array_set_size (self->forward, 0);
}

BmSettings
bm_session_default_settings (void)
{
  BmSettings settings = bm_settings_default ();

  settings.forms = TRUE;
  return settings;
}

const char *const *
bm_session_get_where (BmSession *self)
{
  return (const char *const *) self->where;
}

BmEditor *
bm_session_get_editor (BmSession *self)
{
  return self->editor;
}

BmEvents *
bm_session_get_events (BmSession *self)
{
  return self->shown.results[self->shown.result];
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

static void
finalize (GObject *object)
{
  BmSession *self = BM_SESSION (object);

  g_object_unref (self->analysis);
  g_object_unref (self->discovery);
  g_object_unref (self->editor);
  g_object_unref (self->hit_list);
  g_object_unref (self->playback);
  g_object_unref (self->viewpoint);
  g_clear_pointer (&self->corpus, bm_corpus_unref);
  g_clear_pointer (&self->arrival_view, bm_view_state_free);
  g_clear_pointer (&self->awaited_view, bm_view_state_free);
  g_free (self->from);
  g_free (self->to);
  g_strfreev (self->queries);
  g_strfreev (self->where);
  g_ptr_array_unref (self->back);
  g_ptr_array_unref (self->forward);
  g_clear_pointer (&self->everything, bm_events_unref);
  bm_scene_clear (&self->shown);
  G_OBJECT_CLASS (bm_session_parent_class)->finalize (object);
}

static void
bm_session_class_init (BmSessionClass *klass)
{
  static const char *const names[N_PROPS] = {
    NULL,        "title",         "summary",   "has-corpus",  "has-map",     "searching",
    "has-event", "has-documents", "has-focus", "has-history", "can-go-back", "can-go-forward",
    "share",     "follows-map",   "view",      "order"
  };

  G_OBJECT_CLASS (klass)->finalize = finalize;
  G_OBJECT_CLASS (klass)->get_property = get_property;
  G_OBJECT_CLASS (klass)->set_property = set_property;
  for (guint i = 1; i < N_PROPS; i++)
    {
      GParamFlags flags =
          G_PARAM_STATIC_STRINGS | (i < PROP_SHARE ? G_PARAM_READABLE : G_PARAM_READWRITE);

      props[i] = i < PROP_HAS_CORPUS || i >= PROP_VIEW
                     ? g_param_spec_string (names[i], NULL, NULL, "", flags)
                     : g_param_spec_boolean (names[i], NULL, NULL, FALSE, flags);
    }
  g_object_class_install_properties (G_OBJECT_CLASS (klass), N_PROPS, props);
  signals[BM_SESSION_CORPUS_CHANGED] = bm_signal_new (klass, "corpus-changed");
  signals[BM_SESSION_REQUEST_CHANGED] = bm_signal_new (klass, "request-changed");
  signals[BM_SESSION_RESULTS_CHANGED] = bm_signal_new (klass, "results-changed");
  signals[BM_SESSION_RESULTS_REFINED] = bm_signal_new (klass, "results-refined");
  signals[BM_SESSION_SELECTION_CHANGED] = bm_signal_new (klass, "selection-changed");
  signals[BM_SESSION_SCENE_CHANGED] = bm_signal_new (klass, "scene-changed");
  bm_signal_new_with (klass, "failed", G_TYPE_ERROR);
}

static void
bm_session_init (BmSession *self)
{
  self->analysis = bm_analysis_new ();
  self->discovery = bm_discovery_new ();
  self->editor = bm_editor_new ();
  self->hit_list = bm_hit_list_new ();
  self->playback = bm_playback_new ();
  self->viewpoint = bm_viewpoint_new ();
  self->settings = self->shown_settings = bm_session_default_settings ();
  self->where = g_new0 (char *, 1);
  self->back = g_ptr_array_new_with_free_func ((GDestroyNotify) bm_view_state_free);
  self->forward = g_ptr_array_new_with_free_func ((GDestroyNotify) bm_view_state_free);
  self->queries = g_new0 (char *, 1);
  self->shown = bm_scene_default ();
}
