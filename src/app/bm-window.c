/* The main window, which hosts the features. */

#include "config.h"

#include "app/bm-window.h"

#include "app/bm-focus-keeper.h"
#include "app/bm-opener.h"
#include "app/bm-preferences.h"
#include "app/bm-view-actions.h"
#include "app/edit/bm-edit-feature.h"
#include "app/export/bm-export-actions.h"
#include "app/follow/bm-follow-actions.h"
#include "app/present/bm-present.h"

struct _BmWindow
{
  AdwApplicationWindow parent_instance;
  BmSession *session;
  AdwToastOverlay *toasts;
  GtkStack *pages;
  BmStartPage *start_page;
  BmWorkspace *workspace;
  GtkWidget *present_button;

  GPtrArray *features;
  BmCorpusFile *file; /* these two are among them */
  BmOpener *opener;
};

static void host_init (BmHostInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (BmWindow,
                               bm_window,
                               ADW_TYPE_APPLICATION_WINDOW,
                               G_IMPLEMENT_INTERFACE (BM_TYPE_HOST, host_init))

BmSession *
bm_window_get_session (BmWindow *self)
{
  return self->session;
}

void
bm_window_open (BmWindow *self, const char *path, const char *query)
{
  const char *const paths[] = { path, NULL };
  g_autoptr (BmImportRequest) request = bm_import_request_new (paths);

  bm_opener_start (self->opener, request, query);
}

void
bm_window_open_sample (BmWindow *self, const char *query)
{
  bm_opener_start (self->opener, NULL, query);
}

static BmSession *
get_session (BmHost *host)
{
  return BM_WINDOW (host)->session;
}

static void
add_toast (BmHost *host, AdwToast *toast)
{
  adw_toast_overlay_add_toast (BM_WINDOW (host)->toasts, toast);
}

static void
open_request (BmHost *host, BmImportRequest *request)
{
  bm_opener_start (BM_WINDOW (host)->opener, request, NULL);
}

static void
reload (BmHost *host)
{
  bm_corpus_file_reload (BM_WINDOW (host)->file);
}

static void
ensure_saved (
    BmHost *host, const char *reason, BmSavedFunc done, gpointer data, GDestroyNotify free_data)
{
  bm_corpus_file_ensure_saved (BM_WINDOW (host)->file, reason, done, data, free_data);
}

static void
host_init (BmHostInterface *iface)
{
  iface->get_session = get_session;
  iface->add_toast = add_toast;
  iface->open = open_request;
  iface->reload = reload;
  iface->ensure_saved = ensure_saved;
}

static void
show_page (BmWindow *self)
{
  gboolean at_work = bm_session_get_corpus (self->session)
                     || bm_activity_is_running (bm_opener_get_activity (self->opener));

  bm_stack_show (self->pages,
                 at_work ? GTK_WIDGET (self->workspace) : GTK_WIDGET (self->start_page));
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
  bm_corpus_file_set_path (self->file, NULL);
  bm_session_set_corpus (self->session, NULL, NULL);
  g_ptr_array_foreach (self->features, (GFunc) (GCallback) g_object_run_dispose, NULL);
  GTK_WIDGET_CLASS (bm_window_parent_class)->unrealize (widget);
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_object (value, BM_WINDOW (object)->session);
}

static void
finalize (GObject *object)
{
  g_ptr_array_unref (BM_WINDOW (object)->features);
  g_object_unref (BM_WINDOW (object)->session);
  G_OBJECT_CLASS (bm_window_parent_class)->finalize (object);
}

static void
bm_window_class_init (BmWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = finalize;
  G_OBJECT_CLASS (klass)->get_property = get_property;
  g_object_class_install_property (G_OBJECT_CLASS (klass), 1,
                                   g_param_spec_object ("session", NULL, NULL, BM_TYPE_SESSION,
                                                        G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));
  widget_class->unrealize = unrealize;
  g_type_ensure (BM_TYPE_START_PAGE);
  g_type_ensure (BM_TYPE_WORKSPACE);
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("window"));
  gtk_widget_class_bind_template_child (widget_class, BmWindow, toasts);
  gtk_widget_class_bind_template_child (widget_class, BmWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, BmWindow, start_page);
  gtk_widget_class_bind_template_child (widget_class, BmWindow, workspace);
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
  self->features = g_ptr_array_new_with_free_func (g_object_unref);
  gtk_widget_init_template (GTK_WIDGET (self));
  /* GTK 4.8 warns on closing if a template binds a property of its own root. */
  g_object_bind_property (self->session, "title", self, "title", G_BINDING_SYNC_CREATE);
  name_arrow (self->present_button);
  bind_preferences (self);
  follow_style (self);
  bm_signal_follow (adw_style_manager_get_default (), "notify", follow_style, self);
  bm_signal_follow (gtk_settings_get_default (), "notify::gtk-xft-dpi", follow_style, self);
}

static gpointer
add_feature (BmWindow *self, gpointer feature)
{
  g_ptr_array_add (self->features, feature);
  return feature;
}

BmWindow *
bm_window_new (GtkApplication *application)
{
  BmWindow *self = g_object_new (BM_TYPE_WINDOW, "application", application, NULL);
  BmHost *host = BM_HOST (self);
  BmImportController *importer = add_feature (self, bm_import_controller_new (host));

  self->file = add_feature (self, bm_corpus_file_new (host));
  self->opener = add_feature (self, bm_opener_new (host, self->file, importer, self->start_page));
  add_feature (self, bm_present_feature_new (host));
  add_feature (self, bm_export_feature_new (host));
  add_feature (self, bm_follow_feature_new (host));
  add_feature (self, bm_edit_feature_new (host));
  add_feature (self, bm_focus_keeper_new (GTK_WINDOW (self)));
  bm_view_actions_install (host, self->workspace);

  bm_workspace_set_opening (self->workspace, bm_opener_get_activity (self->opener));
  bm_signal_follow (bm_opener_get_activity (self->opener), "notify::running", show_page, self);
  bm_signal_follow (self->session, "notify::has-corpus", show_page, self);
  show_page (self);
  return self;
}
