/* The full-screen window that presents slides or the current view. */

#include "config.h"

#include "app/present/bm-presentation.h"

#include "app/model/bm-signal.h"
#include "app/present/bm-stage.h"
#include "export/bm-export.h"
#include "view/bm-house-style.h"

#include <glib/gi18n-lib.h>

/* Type is larger than in a picture, for the back of the room. */
#define ROOM_SCALE 1.15
#define CONTROLS_SECONDS 3

/* In the order of the window's keys. */
static const BmViewKind views[BM_N_VIEWS] = { BM_VIEW_SUMMARY, BM_VIEW_MOMENT, BM_VIEW_SPREAD,
                                              BM_VIEW_PANELS };

struct _BmPresentation
{
  GtkWindow parent_instance;
  BmStage *stage;
  GtkRevealer *controls;
  GtkButton *play;
  GtkLabel *counter, *problem;
  GtkSpinner *spinner;

  BmSession *session;
  BmCorpus *corpus;
  BmActivity *activity, *rewording;
  GPtrArray *slides;  /* NULL while it presents the session's own view */
  GPtrArray *figures; /* by slide; NULL until it is ready */
  guint current, loading;

  GtkApplication *application;
  guint inhibitor, hide_timeout;
  double pointer_x, pointer_y;
};

G_DEFINE_FINAL_TYPE (BmPresentation, bm_presentation, GTK_TYPE_WINDOW)

typedef struct
{
  BmCorpus *corpus;
  BmViewState *slide; /* NULL to gather the scene as it is */
  BmScene scene;
  gboolean only_words; /* of the slide: the scene has moved on from it */
} Request;

static void
request_free (gpointer data)
{
  Request *request = data;

  bm_scene_clear (&request->scene);
  g_clear_pointer (&request->slide, bm_view_state_free);
  bm_corpus_unref (request->corpus);
  g_free (request);
}

static gpointer
gather (gpointer input, BmJob *job, GError **error)
{
  Request *request = input;
  BmExportOptions options = { .title = request->slide != NULL ? request->slide->title : NULL,
                              .caption = request->slide != NULL ? request->slide->caption : NULL };
  BmFigure *figure;

  bm_house_style_load (&request->scene.style);
  figure = request->slide != NULL && !request->only_words
               ? bm_export_gather_slide (request->slide, request->corpus, &request->scene, &options,
                                         job, error)
               : bm_export_gather (&request->scene, &options, job, error);
  /* The figure sizes its type to the screen, whatever the desktop's text size. */
  if (figure != NULL)
    figure->scene.style.scale = ROOM_SCALE;
  return figure;
}

static void on_gathered (gpointer owner, gpointer result, const GError *error);

static void
load (BmPresentation *self, guint index)
{
  static const BmJobClass job = { .work = gather,
                                  .done = on_gathered,
                                  .free_input = request_free,
                                  .free_result = (GDestroyNotify) bm_figure_free };
  const BmFigure *shown = bm_stage_get_figure (self->stage);
  BmScene scene =
      self->slides != NULL && shown != NULL ? shown->scene : bm_session_get_scene (self->session);
  Request *request = g_new (Request, 1);

  *request =
      (Request){ bm_corpus_ref (self->corpus),
                 self->slides != NULL ? bm_view_state_copy (self->slides->pdata[index]) : NULL,
                 bm_scene_copy (&scene), FALSE };
  self->loading = index;
  bm_activity_start (self->activity, &job, request, self);
}

static void
on_reworded (gpointer owner, gpointer figure, const GError *error)
{
  if (error == NULL)
    bm_stage_reword (BM_PRESENTATION (owner)->stage, figure);
}

static void
on_subject_changed (BmPresentation *self)
{
  static const BmJobClass job = { .work = gather,
                                  .done = on_reworded,
                                  .free_input = request_free,
                                  .free_result = (GDestroyNotify) bm_figure_free };
  Request request = { bm_corpus_ref (self->corpus),
                      self->slides != NULL ? bm_view_state_copy (self->slides->pdata[self->current])
                                           : NULL,
                      bm_scene_copy (&bm_stage_get_figure (self->stage)->scene), TRUE };

  bm_activity_start (self->rewording, &job, g_memdup2 (&request, sizeof request), self);
}

static void
show (BmPresentation *self, const BmFigure *figure)
{
  bm_activity_cancel (self->rewording);
  bm_stage_show (self->stage, figure);
}

/* Loads the current slide, and then the next, so that it is ready when it is wanted. */
static void
load_ahead (BmPresentation *self)
{
  guint index = self->figures->pdata[self->current] == NULL ? self->current : self->current + 1;

  if (index < self->slides->len && self->figures->pdata[index] == NULL
      && !(bm_activity_is_running (self->activity) && self->loading == index))
    load (self, index);
}

static void
update_spinner (BmPresentation *self)
{
  gtk_spinner_set_spinning (
      self->spinner, bm_activity_is_slow (self->activity)
                         && (self->slides != NULL ? self->loading == self->current
                                                  : bm_stage_get_figure (self->stage) == NULL));
}

static void
go_to_slide (BmPresentation *self, guint index)
{
  /* Translators: a slide's number, and how many there are. */
  g_autofree char *count = g_strdup_printf (_ ("%u of %u"), index + 1, self->slides->len);

  self->current = index;
  gtk_label_set_text (self->counter, count);
  gtk_widget_set_visible (GTK_WIDGET (self->problem), FALSE);
  bm_playback_set_playing (bm_stage_get_playback (self->stage), FALSE);
  if (self->figures->pdata[index] != NULL)
    show (self, self->figures->pdata[index]);
  load_ahead (self);
  update_spinner (self);
}

/* Newer results of the session take the place of the old without moving the view. */
static void
show_view (BmPresentation *self, BmFigure *figure)
{
  const BmFigure *shown = bm_stage_get_figure (self->stage);

  /* A map that was waiting for its stories starts at the top one. */
  if (shown != NULL
      && (bm_scene_count_queries (&shown->scene) > 0
          || (shown->scene.results[0] != NULL && shown->scene.results[0]->n_events > 0)
          || shown->scene.time > 0))
    {
      g_autoptr (BmViewState) view = bm_view_state_new_from_scene (&shown->scene, NULL);

      bm_view_state_restore (view, &figure->scene);
    }
  show (self, figure);
  if (shown != NULL)
    on_subject_changed (self);
}

static void
on_gathered (gpointer owner, gpointer result, const GError *error)
{
  BmPresentation *self = owner;

  if (error != NULL)
    {
      /* A later slide is tried again when its turn comes. */
      gtk_label_set_text (self->problem, error->message);
      gtk_widget_set_visible (GTK_WIDGET (self->problem), self->loading == self->current);
    }
  else if (self->slides == NULL)
    show_view (self, result);
  else
    {
      self->figures->pdata[self->loading] = bm_figure_copy (result);
      if (self->loading == self->current)
        show (self, result);
      load_ahead (self);
    }
}

static void
on_results_changed (BmPresentation *self)
{
  if (self->activity != NULL && bm_session_has_map (self->session))
    load (self, 0);
}

static void
on_turn (GtkWidget *widget, const char *action, GVariant *parameter)
{
  BmPresentation *self = BM_PRESENTATION (widget);
  int direction = g_variant_get_int32 (parameter);
  gint64 index = (gint64) self->current + direction;

  if (self->slides == NULL)
    bm_stage_tour (self->stage, direction);
  else if (index >= 0 && index < self->slides->len)
    go_to_slide (self, (guint) index);
}

static void
on_step (GtkWidget *widget, const char *action, GVariant *parameter)
{
  BmPlayback *playback = bm_stage_get_playback (BM_PRESENTATION (widget)->stage);

  bm_stage_set_view (BM_PRESENTATION (widget)->stage, BM_VIEW_MOMENT);
  bm_playback_go_to (playback,
                     (gint64) bm_playback_get_step (playback) + g_variant_get_int32 (parameter));
}

static void
on_arrow (GtkWidget *widget, const char *action, GVariant *parameter)
{
  (BM_PRESENTATION (widget)->slides != NULL ? on_turn : on_step) (widget, action, parameter);
}

static void
on_end (GtkWidget *widget, const char *action, GVariant *parameter)
{
  BmPresentation *self = BM_PRESENTATION (widget);
  gboolean last = g_variant_get_int32 (parameter) > 0;

  if (self->slides != NULL)
    go_to_slide (self, last ? self->slides->len - 1 : 0);
  else
    {
      bm_stage_set_view (self->stage, BM_VIEW_MOMENT);
      bm_playback_go_to (bm_stage_get_playback (self->stage), last ? G_MAXINT : 0);
    }
}

static void
on_play (GtkWidget *widget, const char *action, GVariant *parameter)
{
  bm_stage_toggle_playing (BM_PRESENTATION (widget)->stage);
}

static BmViewKind
find_next_view (BmViewKind view)
{
  guint i = 0;

  while (views[i] != view)
    i++;
  return views[(i + 1) % BM_N_VIEWS];
}

/* Without a parameter, the next view. */
static void
on_view (GtkWidget *widget, const char *action, GVariant *parameter)
{
  BmStage *stage = BM_PRESENTATION (widget)->stage;
  const BmFigure *shown = bm_stage_get_figure (stage);

  if (parameter != NULL)
    bm_stage_set_view (stage, g_variant_get_int32 (parameter));
  else if (shown != NULL)
    bm_stage_set_view (stage, find_next_view (shown->scene.view));
}

static void
on_playing_changed (BmPresentation *self)
{
  gtk_button_set_icon_name (self->play, bm_playback_is_playing (bm_stage_get_playback (self->stage))
                                            ? "media-playback-pause-symbolic"
                                            : "media-playback-start-symbolic");
}

static void
hide_controls (gpointer data)
{
  BmPresentation *self = data;

  self->hide_timeout = 0;
  gtk_revealer_set_reveal_child (self->controls, FALSE);
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self->stage), "none");
}

static void
show_controls (BmPresentation *self)
{
  gtk_revealer_set_reveal_child (self->controls, TRUE);
  gtk_widget_set_cursor (GTK_WIDGET (self->stage), NULL);
  g_clear_handle_id (&self->hide_timeout, g_source_remove);
  self->hide_timeout = g_timeout_add_once (CONTROLS_SECONDS * 1000, hide_controls, self);
}

static void
on_motion (BmPresentation *self, double x, double y)
{
  /* GTK also reports a pointer that lies still while the widgets under it change. */
  if (x != self->pointer_x || y != self->pointer_y)
    show_controls (self);
  self->pointer_x = x;
  self->pointer_y = y;
}

/* The window takes up where the presentation left off. Moving its slider shows the moment. */
static void
hand_back (BmPresentation *self)
{
  BmViewKind view = bm_stage_get_figure (self->stage)->scene.view;

  if (view == BM_VIEW_MOMENT)
    bm_playback_go_to (bm_session_get_playback (self->session),
                       bm_playback_get_step (bm_stage_get_playback (self->stage)));
  else
    g_object_set (self->session, "view", bm_view_kind_get_name (view), NULL);
}

static void
bm_presentation_unmap (GtkWidget *widget)
{
  BmPresentation *self = BM_PRESENTATION (widget);

  if (self->inhibitor != 0)
    gtk_application_uninhibit (self->application, self->inhibitor);
  self->inhibitor = 0;
  if (self->slides == NULL && bm_stage_get_figure (self->stage) != NULL)
    hand_back (self);
  GTK_WIDGET_CLASS (bm_presentation_parent_class)->unmap (widget);
}

static void
bm_presentation_dispose (GObject *object)
{
  BmPresentation *self = BM_PRESENTATION (object);

  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
  bm_activity_clear (&self->activity);
  bm_activity_clear (&self->rewording);
  g_clear_handle_id (&self->hide_timeout, g_source_remove);
  g_clear_pointer (&self->slides, g_ptr_array_unref);
  g_clear_pointer (&self->figures, g_ptr_array_unref);
  g_clear_pointer (&self->corpus, bm_corpus_unref);
  g_clear_object (&self->session);
  g_clear_object (&self->application);
  G_OBJECT_CLASS (bm_presentation_parent_class)->dispose (object);
}

static void
add_key (GtkEventController *keys,
         guint key,
         GdkModifierType modifiers,
         const char *action,
         GVariant *argument)
{
  GtkShortcut *shortcut =
      gtk_shortcut_new (gtk_keyval_trigger_new (key, modifiers), gtk_named_action_new (action));

  gtk_shortcut_set_arguments (shortcut, argument);
  gtk_shortcut_controller_add_shortcut (GTK_SHORTCUT_CONTROLLER (keys), shortcut);
}

static void
add_keys (GtkWidget *widget)
{
  static const struct
  {
    guint back, forward;
    GdkModifierType modifiers;
    const char *action;
  } pairs[] = {
    { GDK_KEY_Page_Up, GDK_KEY_Page_Down, 0, "presentation.turn" },
    { GDK_KEY_Up, GDK_KEY_Down, 0, "presentation.turn" },
    { GDK_KEY_BackSpace, GDK_KEY_Return, 0, "presentation.turn" },
    { GDK_KEY_Left, GDK_KEY_Right, 0, "presentation.arrow" },
    { GDK_KEY_Left, GDK_KEY_Right, GDK_SHIFT_MASK, "presentation.step" },
    { GDK_KEY_Home, GDK_KEY_End, 0, "presentation.end" },
  };
  GtkEventController *keys = gtk_shortcut_controller_new ();

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
    {
      add_key (keys, pairs[i].back, pairs[i].modifiers, pairs[i].action, g_variant_new_int32 (-1));
      add_key (keys, pairs[i].forward, pairs[i].modifiers, pairs[i].action,
               g_variant_new_int32 (1));
    }
  for (guint i = 0; i < BM_N_VIEWS; i++)
    add_key (keys, GDK_KEY_1 + i, 0, "presentation.view", g_variant_new_int32 (views[i]));
  add_key (keys, GDK_KEY_space, 0, "presentation.play", NULL);
  add_key (keys, GDK_KEY_Escape, 0, "window.close", NULL);
  add_key (keys, GDK_KEY_F5, 0, "window.close", NULL);
  /* Before the window's own keys, with which arrows move the focus. */
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  gtk_widget_add_controller (widget, keys);
}

static void
bm_presentation_class_init (BmPresentationClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = bm_presentation_dispose;
  widget_class->unmap = bm_presentation_unmap;
  g_type_ensure (BM_TYPE_STAGE);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/io/github/burstmap/Burstmap/present/bm-presentation.ui");
  gtk_widget_class_bind_template_child (widget_class, BmPresentation, stage);
  gtk_widget_class_bind_template_child (widget_class, BmPresentation, controls);
  gtk_widget_class_bind_template_child (widget_class, BmPresentation, play);
  gtk_widget_class_bind_template_child (widget_class, BmPresentation, counter);
  gtk_widget_class_bind_template_child (widget_class, BmPresentation, problem);
  gtk_widget_class_bind_template_child (widget_class, BmPresentation, spinner);
  gtk_widget_class_bind_template_callback (widget_class, on_motion);
  gtk_widget_class_bind_template_callback (widget_class, show_controls);

  gtk_widget_class_install_action (widget_class, "presentation.turn", "i", on_turn);
  gtk_widget_class_install_action (widget_class, "presentation.step", "i", on_step);
  gtk_widget_class_install_action (widget_class, "presentation.arrow", "i", on_arrow);
  gtk_widget_class_install_action (widget_class, "presentation.end", "i", on_end);
  gtk_widget_class_install_action (widget_class, "presentation.play", NULL, on_play);
  gtk_widget_class_install_action (widget_class, "presentation.view", "i", on_view);
  gtk_widget_class_install_action (widget_class, "presentation.next-view", NULL, on_view);
}

static void
bm_presentation_init (BmPresentation *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  add_keys (GTK_WIDGET (self));
  self->activity = bm_activity_new ();
  self->rewording = bm_activity_new ();
  bm_signal_follow (self->stage, "subject-changed", on_subject_changed, self);
  bm_signal_follow (self->activity, "notify::slow", update_spinner, self);
  bm_signal_follow (bm_stage_get_playback (self->stage), "notify::playing", on_playing_changed,
                    self);
}

static void
figure_free (gpointer figure)
{
  if (figure != NULL)
    bm_figure_free (figure);
}

static void
fill_screen (BmPresentation *self, GtkWindow *parent)
{
  GdkMonitor *monitor = gdk_display_get_monitor_at_surface (
      gtk_widget_get_display (GTK_WIDGET (parent)), gtk_native_get_surface (GTK_NATIVE (parent)));
  GdkRectangle area;

  if (monitor == NULL)
    {
      gtk_window_fullscreen (GTK_WINDOW (self));
      return;
    }
  /* The size is for window managers that know no full screen. */
  gdk_monitor_get_geometry (monitor, &area);
  gtk_window_set_default_size (GTK_WINDOW (self), area.width, area.height);
  gtk_window_fullscreen_on_monitor (GTK_WINDOW (self), monitor);
}

/* The window stays within reach on a second monitor, so it may be asked to present again. */
static void
close_earlier (GtkWindow *parent)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *link = windows; link != NULL; link = link->next)
    if (BM_IS_PRESENTATION (link->data) && gtk_window_get_transient_for (link->data) == parent)
      gtk_window_destroy (link->data);
}

void
bm_presentation_open (BmHost *host, const GPtrArray *slides)
{
  BmSession *session = bm_host_get_session (host);
  BmPlayback *playback = bm_session_get_playback (session);
  BmPresentation *self;

  if (!bm_session_has_map (session) || !gtk_widget_get_mapped (GTK_WIDGET (host)))
    return;

  close_earlier (GTK_WINDOW (host));
  self = g_object_new (BM_TYPE_PRESENTATION, "transient-for", host, NULL);
  self->session = g_object_ref (session);
  self->corpus = bm_corpus_ref (bm_session_get_corpus (session));
  self->application = g_object_ref (gtk_window_get_application (GTK_WINDOW (host)));
  g_object_bind_property (playback, "speed", bm_stage_get_playback (self->stage), "speed",
                          G_BINDING_SYNC_CREATE);
  g_object_bind_property (playback, "loop", bm_stage_get_playback (self->stage), "loop",
                          G_BINDING_SYNC_CREATE);
  bm_playback_set_playing (playback, FALSE);

  gtk_widget_set_visible (GTK_WIDGET (self->counter), slides != NULL);
  if (slides != NULL)
    {
      self->slides = bm_slides_copy (slides);
      self->figures = g_ptr_array_new_with_free_func (figure_free);
      g_ptr_array_set_size (self->figures, (int) slides->len);
      go_to_slide (self, 0);
    }
  else
    {
      bm_signal_follow (session, "results-changed", on_results_changed, self);
      bm_signal_follow (session, "results-refined", on_results_changed, self);
      bm_signal_follow (bm_session_get_discovery (session), "changed", on_results_changed, self);
      load (self, 0);
    }

  fill_screen (self, GTK_WINDOW (host));
  show_controls (self);
  gtk_window_present (GTK_WINDOW (self));
  self->inhibitor = gtk_application_inhibit (self->application, GTK_WINDOW (self),
                                             GTK_APPLICATION_INHIBIT_IDLE, _ ("Presenting a map"));
}
