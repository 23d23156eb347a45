#include "config.h"

#include "app/bm-window-private.h"

#include "app/bm-dialogs.h"
#include "app/bm-preferences.h"
#include "app/export/bm-export-actions.h"
#include "app/follow/bm-follow-actions.h"
#include "app/import/bm-import-controller.h"
#include "app/model/bm-visits.h"
#include "app/model/bm-wording.h"
#include "app/present/bm-present.h"

#include <glib/gi18n-lib.h>

#define REMEMBER_AFTER_SECONDS 2
#define MAX_TOAST_CHARACTERS 160

G_DEFINE_FINAL_TYPE (BmWindow, bm_window, ADW_TYPE_APPLICATION_WINDOW)

BmSession *
bm_window_get_session (BmWindow *self)
{
  return self->session;
}

AdwToast *
bm_window_toast (BmWindow *self, const char *text)
{
  g_autofree char *line = bm_text_shorten (text, MAX_TOAST_CHARACTERS);
  g_autofree char *markup = g_markup_escape_text (line, -1);
  AdwToast *toast = adw_toast_new (markup);

  adw_toast_overlay_add_toast (self->toasts, toast);
  return toast;
}

void
bm_window_show_error (BmWindow *self, const char *heading, const GError *error)
{
  bm_dialog_show_error (GTK_WINDOW (self), heading, error);
}

void
bm_window_remember (BmWindow *self)
{
  const BmCube *cube = bm_session_get_scene (self->session).cube;
  g_autoptr (BmSlide) view = bm_session_capture_view (self->session);
  g_autofree char *summary = NULL;

  g_clear_handle_id (&self->remember_timeout, g_source_remove);
  if (!cube || !self->path)
    return;
  summary = bm_word_summary (cube);
  bm_visits_record (
      self->path, bm_corpus_get_property (bm_session_get_corpus (self->session), BM_PROPERTY_TITLE),
      summary, view);
}

static gboolean
remember_now (gpointer data)
{
  BmWindow *self = data;

  if (bm_playback_is_playing (bm_session_get_playback (self->session)))
    return G_SOURCE_CONTINUE;
  self->remember_timeout = 0;
  bm_window_remember (self);
  return G_SOURCE_REMOVE;
}

static void
remember_soon (BmWindow *self)
{
  if (!self->remember_timeout)
    self->remember_timeout = g_timeout_add_seconds (REMEMBER_AFTER_SECONDS, remember_now, self);
}

void
bm_window_show_page (BmWindow *self)
{
  BmCorpus *corpus = bm_session_get_corpus (self->session);
  const BmCube *cube = bm_session_get_scene (self->session).cube;
  gboolean at_work = corpus || bm_activity_is_running (self->opening);
  g_autofree char *summary = cube ? bm_word_summary (cube) : NULL;

  bm_stack_show (self->pages,
                 at_work ? GTK_WIDGET (self->workspace) : GTK_WIDGET (self->start_page));
  gtk_widget_set_visible (self->start_tools, at_work);
  gtk_widget_set_visible (self->end_tools, at_work);
  gtk_window_set_title (GTK_WINDOW (self), corpus
                                               ? bm_corpus_get_property (corpus, BM_PROPERTY_TITLE)
                                               : _ ("Burstmap"));
  adw_window_title_set_subtitle (self->title, summary ? summary : "");
}

static void
on_failed (BmWindow *self, const GError *error)
{
  g_autofree char *path = NULL;

  if (bm_session_get_scene (self->session).cube)
    {
      bm_window_show_error (self, _ ("Could Not Find the Bursts"), error);
      return;
    }
  path = g_strdup (self->path);
  bm_session_set_corpus (self->session, NULL, NULL);
  bm_window_refuse_file (self, path, error);
}

static void
follow_style (BmWindow *self)
{
  bm_session_set_style (self->session, bm_style_from_desktop ());
}

static void
bind_preferences (BmWindow *self)
{
  GSettings *preferences = bm_preferences_get ();
  BmPlayback *playback = bm_session_get_playback (self->session);
  /* A window starts as the last one was left, and then goes its own way. */
  GSettingsBindFlags flags =
      G_SETTINGS_BIND_GET | G_SETTINGS_BIND_SET | G_SETTINGS_BIND_GET_NO_CHANGES;
  g_autoptr (GdkMonitor) monitor =
      g_list_model_get_item (gdk_display_get_monitors (gdk_display_get_default ()), 0);
  GdkRectangle screen = { .width = G_MAXINT, .height = G_MAXINT };
  int width, height;

  g_settings_bind (preferences, "speed", playback, "speed", flags);
  g_settings_bind (preferences, "loop", playback, "loop", flags);
  g_settings_get (preferences, "window-size", "(ii)", &width, &height);
  if (monitor)
    gdk_monitor_get_geometry (monitor, &screen);
  /* Unless the user has chosen a size, the map gets what the screen has. */
  if (width <= 0 || height <= 0)
    {
      width = 1920;
      height = 1080;
    }
  gtk_window_set_default_size (GTK_WINDOW (self), MIN (width, screen.width),
                               MIN (height, screen.height));
  if (g_settings_get_boolean (preferences, "window-maximized"))
    gtk_window_maximize (GTK_WINDOW (self));
}

/* The last moment at which the window is whole, however it is closed. */
static void
unrealize (GtkWidget *widget)
{
  BmWindow *self = BM_WINDOW (widget);
  int width, height;

  gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  g_settings_set (bm_preferences_get (), "window-size", "(ii)", width, height);
  g_settings_set_boolean (bm_preferences_get (), "window-maximized",
                          gtk_window_is_maximized (GTK_WINDOW (self)));
  bm_window_remember (self);
  bm_activity_cancel (self->opening);
  bm_activity_cancel (self->saving);
  bm_job_clear (&self->checking);
  bm_session_set_corpus (self->session, NULL, NULL);
  g_clear_handle_id (&self->check_timeout, g_source_remove);
  g_clear_handle_id (&self->remember_timeout, g_source_remove);
  GTK_WIDGET_CLASS (bm_window_parent_class)->unrealize (widget);
}

static void
finalize (GObject *object)
{
  BmWindow *self = BM_WINDOW (object);

  g_clear_handle_id (&self->check_timeout, g_source_remove);
  g_clear_handle_id (&self->remember_timeout, g_source_remove);
  bm_job_clear (&self->checking);
  bm_activity_clear (&self->opening);
  bm_activity_clear (&self->saving);
  g_object_unref (self->session);
  g_ptr_array_unref (self->map_actions);
  g_free (self->path);
  G_OBJECT_CLASS (bm_window_parent_class)->finalize (object);
}

static void
bm_window_class_init (BmWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = finalize;
  widget_class->unrealize = unrealize;
  g_type_ensure (BM_TYPE_START_PAGE);
  g_type_ensure (BM_TYPE_WORKSPACE);
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("window"));
  gtk_widget_class_bind_template_child (widget_class, BmWindow, toasts);
  gtk_widget_class_bind_template_child (widget_class, BmWindow, title);
  gtk_widget_class_bind_template_child (widget_class, BmWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, BmWindow, start_page);
  gtk_widget_class_bind_template_child (widget_class, BmWindow, workspace);
  gtk_widget_class_bind_template_child (widget_class, BmWindow, start_tools);
  gtk_widget_class_bind_template_child (widget_class, BmWindow, end_tools);
  gtk_widget_class_bind_template_child (widget_class, BmWindow, present_button);
}

/* libadwaita 1.2 gives the arrow of a split button a tooltip, but no accessible name. */
static void
name_arrow (GtkWidget *split_button)
{
  GtkWidget *arrow = gtk_widget_get_last_child (split_button);
  const char *name = adw_split_button_get_dropdown_tooltip (ADW_SPLIT_BUTTON (split_button));

  for (; GTK_IS_MENU_BUTTON (arrow) || GTK_IS_BUTTON (arrow);
       arrow = gtk_widget_get_first_child (arrow))
    gtk_accessible_update_property (GTK_ACCESSIBLE (arrow), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                    -1);
}

static void
bm_window_init (BmWindow *self)
{
  /* The panes ask for the session as the template is built. */
  self->session = bm_session_new ();
  self->opening = bm_activity_new ();
  self->saving = bm_activity_new ();
  self->map_actions = g_ptr_array_new_with_free_func (g_free);
  gtk_widget_init_template (GTK_WIDGET (self));
  name_arrow (self->present_button);

  bm_window_init_opening (self);
  bm_window_init_file (self);
  bm_window_init_actions (self);
  bind_preferences (self);
  follow_style (self);
  bm_window_show_page (self);

  bm_signal_follow (adw_style_manager_get_default (), "notify", follow_style, self);
  bm_signal_follow (gtk_settings_get_default (), "notify::gtk-xft-dpi", follow_style, self);
  bm_signal_follow (self->opening, "notify::running", bm_window_show_page, self);
  bm_signal_follow (self->session, "corpus-changed", bm_window_show_page, self);
  bm_signal_follow (self->session, "results-changed", bm_window_show_page, self);
  bm_signal_follow (self->session, "scene-changed", remember_soon, self);
  bm_signal_follow (self->session, "failed", on_failed, self);
}

BmWindow *
bm_window_new (GtkApplication *application)
{
  BmWindow *self = g_object_new (BM_TYPE_WINDOW, "application", application, NULL);

  bm_import_controller_install (self);
  bm_present_install (self);
  bm_export_install (self);
  bm_follow_actions_install (self);
  return self;
}
