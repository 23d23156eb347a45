/* Drives the real window under Xvfb. */

#include "bm-window-test.h"

#include "app/bm-application.h"
#include "app/bm-preferences.h"
#include "app/panes/bm-result-row.h"
#include "import/sample/bm-sample.h"

#include <gdk/x11/gdkx.h>

#include <sys/prctl.h>

#define DEADLINE_SECONDS 120
#define TURN_MS 10

static BmApplication *application;

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

/* GTK's file chooser, X selections and About window leak, and only slow stack traces tell those
 * leaks from ours. Without them, bm_window_test_close() still checks that a window is freed. */
int
__lsan_is_turned_off (void)
{
  const char *options = getenv ("ASAN_OPTIONS");

  return !options || !strstr (options, "fast_unwind_on_malloc=0");
}
#endif

static void
end_with_parent (gpointer unused)
{
  prctl (PR_SET_PDEATHSIG, SIGTERM);
}

static void
start_display (void)
{
  const char *argv[] = { "Xvfb",         "-displayfd", "1",   "-screen",  "0",
                         "1920x1080x24", "-nolisten",  "tcp", "-noreset", NULL };
  g_autoptr (GError) error = NULL;
  char display[16] = ":";
  int output;

  g_spawn_async_with_pipes (NULL, (char **) argv, NULL,
                            G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD
                                | G_SPAWN_STDERR_TO_DEV_NULL,
                            end_with_parent, NULL, NULL, NULL, &output, NULL, &error);
  g_assert_no_error (error);
  /* The number and the newline are written apart, and the server needs the pipe for both. */
  for (gsize n = 1; read (output, display + n, 1) == 1 && display[n] != '\n'; n++)
    g_assert_cmpuint (n + 2, <, sizeof display);
  g_assert_nonnull (strchr (display, '\n'));
  close (output);
  g_setenv ("DISPLAY", g_strchomp (display), TRUE);
}

void
bm_window_test_start (void)
{
  static const char *const environment[][2] = {
    { "DBUS_SESSION_BUS_ADDRESS", "disabled:" },
    { "GDK_BACKEND", "x11" },
#if GTK_CHECK_VERSION(4, 16, 0)
    { "GDK_DISABLE", "gl,vulkan" },
#else
    { "GDK_DEBUG", "gl-disable" },
#endif
    { "GIO_USE_VFS", "local" },
    { "GSETTINGS_BACKEND", "memory" },
    { "GSK_RENDERER", "cairo" },
    { "GTK_A11Y", "test" },
    { "ADW_DISABLE_PORTAL", "1" },
  };
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (environment); i++)
    g_setenv (environment[i][0], environment[i][1], TRUE);
  g_setenv ("GSETTINGS_SCHEMA_DIR", BM_SCHEMA_DIR, TRUE);
  g_setenv ("XDG_DATA_HOME", BM_DATA_HOME, TRUE);
  g_setenv ("XDG_STATE_HOME", BM_DATA_HOME, TRUE);
  start_display ();

  g_log_set_always_fatal (G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
  application = bm_application_new ();
  g_application_register (G_APPLICATION (application), NULL, &error);
  g_assert_no_error (error);
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, "gtk-cursor-blink",
                FALSE, "gtk-recent-files-enabled", FALSE, NULL);
  g_assert_true (gtk_icon_theme_has_icon (
      gtk_icon_theme_get_for_display (gdk_display_get_default ()), "open-menu-symbolic"));
  g_free (g_content_type_guess ("a.png", NULL, 0, NULL));
  /* It writes its list a while after a file is chosen, when that test's folders may be gone. */
  g_assert_cmpint (g_mkdir_with_parents (BM_DATA_HOME, 0700), ==, 0);
  gtk_recent_manager_get_default ();
}

void
bm_window_test_init (int *argc, char ***argv)
{
  /* In this order, GTK finds the system's icons, schemas and file types before the tests' own
   * folders hide them. */
  bm_window_test_start ();
  bm_test_init (argc, argv);
}

static gboolean
keep_waking (gpointer unused)
{
  return G_SOURCE_CONTINUE;
}

void
bm_window_test_turn (gint64 since, const char *awaited)
{
  guint waker = g_timeout_add (TURN_MS, keep_waking, NULL);

  if (g_get_monotonic_time () - since > (gint64) DEADLINE_SECONDS * G_USEC_PER_SEC)
    g_error ("Waited in vain for: %s", awaited);
  g_main_context_iteration (NULL, TRUE);
  g_source_remove (waker);
}

static void
count (guint *n)
{
  (*n)++;
}

void
bm_window_test_wait_for_frame (BmWindow *window)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (window));
  guint n_frames = 0;
  gulong handler = g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (count), &n_frames);

  gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
  bm_window_test_wait (n_frames > 0);
  g_signal_handler_disconnect (clock, handler);
}

void
bm_window_test_settle (BmWindow *window)
{
  BmSession *session = bm_window_get_session (window);
  BmPlayback *playback = bm_session_get_playback (session);

  bm_job_drain ();
  if (bm_session_has_map (session))
    bm_window_test_wait (
        !bm_viewpoint_is_moving (bm_session_get_viewpoint (session))
        && (bm_playback_is_playing (playback) || !bm_playback_is_moving (playback)));
  bm_window_test_wait_for_frame (window);
  /* Rows that the frame has brought into sight are read now. */
  g_main_context_iteration (NULL, FALSE);
  bm_job_drain ();
}

BmWindow *
bm_window_test_new (void)
{
  BmWindow *window;

  g_settings_set (bm_preferences_get (), "window-size", "(ii)", 1280, 800);
  window = bm_window_new (GTK_APPLICATION (application));
  gtk_window_present (GTK_WINDOW (window));
  bm_window_test_wait (gtk_widget_get_width (GTK_WIDGET (window)) > 0);
  return window;
}

BmWindow *
bm_window_test_open_sample (const char *query)
{
  static char *bytes;
  static gsize length;
  g_autofree char *path = bm_test_path ("sample.burstmap");
  g_autoptr (GError) error = NULL;
  BmWindow *window = bm_window_test_new ();

  if (bytes)
    g_file_set_contents (path, bytes, (gssize) length, &error);
  else if (bm_sample_write (path, NULL, &error))
    g_file_get_contents (path, &bytes, &length, &error);
  g_assert_no_error (error);
  bm_window_open (window, path, query);
  bm_window_test_settle (window);
  g_assert_true (bm_session_has_map (bm_window_get_session (window)));
  return window;
}

void
bm_window_test_close (BmWindow *window)
{
  gpointer alive = window;

  g_object_add_weak_pointer (alive, &alive);
  gtk_window_destroy (GTK_WINDOW (window));
  bm_job_drain ();
  bm_window_test_wait (!alive);
}

static gboolean
has_text (GtkWidget *widget, const char *text)
{
  const char *tooltip = gtk_widget_get_tooltip_text (widget);

  if (!gtk_widget_get_mapped (widget))
    return FALSE;
  if ((tooltip && strstr (tooltip, text))
      || (GTK_IS_LABEL (widget) && strstr (gtk_label_get_text (GTK_LABEL (widget)), text)))
    return TRUE;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    if (has_text (child, text))
      return TRUE;
  return FALSE;
}

gpointer
bm_window_test_find (gpointer root, GType type, const char *text)
{
  GListModel *windows = gtk_window_get_toplevels ();
  gpointer found = NULL;

  if (!root)
    {
      /* Dialogs first. */
      for (guint i = g_list_model_get_n_items (windows); i > 0 && !found; i--)
        {
          g_autoptr (GtkWindow) window = g_list_model_get_item (windows, i - 1);

          found = bm_window_test_find (window, type, text);
        }
      return found;
    }
  if (!gtk_widget_get_mapped (root))
    return NULL;
  if (G_TYPE_CHECK_INSTANCE_TYPE (root, type) && (!text || has_text (root, text)))
    return root;
  for (GtkWidget *child = gtk_widget_get_first_child (root); child && !found;
       child = gtk_widget_get_next_sibling (child))
    found = bm_window_test_find (child, type, text);
  return found;
}

gboolean
bm_window_test_shows (gpointer root, const char *text)
{
  return bm_window_test_find (root, GTK_TYPE_LABEL, text) != NULL;
}

static GtkWidget *
find_clickable (gpointer root, const char *text)
{
  GtkWidget *widget = bm_window_test_find (root, GTK_TYPE_BUTTON, text);

  if (!widget)
    widget = bm_window_test_find (root, GTK_TYPE_LIST_BOX_ROW, text);
  /* A list view keeps the type of its rows to itself. */
  if (!widget && (widget = bm_window_test_find (root, BM_TYPE_RESULT_ROW, text)))
    widget = gtk_widget_get_parent (gtk_widget_get_parent (widget));
  return widget && gtk_widget_is_sensitive (widget) ? widget : NULL;
}

void
bm_window_test_click (gpointer root, const char *text)
{
  GtkWidget *widget;

  for (gint64 since = g_get_monotonic_time (); !(widget = find_clickable (root, text));)
    bm_window_test_turn (since, text);
  if (GTK_IS_BUTTON (widget))
    g_signal_emit_by_name (widget, "clicked");
  else
    gtk_widget_activate (widget);
}

void
bm_window_test_follow_link (gpointer root, const char *text)
{
  g_autofree char *end = g_markup_printf_escaped ("\">%s", text);
  g_autofree char *link = NULL;
  const char *markup, *start, *stop;
  gboolean handled = FALSE;
  GtkLabel *label;

  bm_window_test_wait ((label = bm_window_test_find (root, GTK_TYPE_LABEL, text)));
  markup = gtk_label_get_label (label);
  stop = strstr (markup, end);
  g_assert_nonnull (stop);
  start = g_strrstr_len (markup, stop - markup, "href=\"") + strlen ("href=\"");
  link = g_strndup (start, stop - start);
  g_signal_emit_by_name (label, "activate-link", link, &handled);
  g_assert_true (handled);
}

void
bm_window_test_filter (BmWindow *window, const char *facet, const char *value)
{
  GtkMenuButton *button = bm_window_test_find (window, GTK_TYPE_MENU_BUTTON, "Filter");
  const char *const typed[] = { facet, value };
  GtkEditable *search;

  gtk_menu_button_popup (button);
  bm_window_test_wait ((search = bm_window_test_find (gtk_menu_button_get_popover (button),
                                                      GTK_TYPE_SEARCH_ENTRY, NULL)));
  for (guint i = 0; i < G_N_ELEMENTS (typed); i++)
    {
      gtk_editable_set_text (search, typed[i]);
      g_signal_emit_by_name (search, "activate");
      bm_job_drain ();
    }
  bm_window_test_settle (window);
}

void
bm_window_test_point_at (gpointer widget, double x, double y)
{
  GtkNative *native = gtk_widget_get_native (widget);
  double left, top;

  g_assert_true (gtk_widget_translate_coordinates (widget, GTK_WIDGET (native), x, y, &x, &y));
  gtk_native_get_surface_transform (native, &left, &top);
  /* Without a window manager, a window opens in the corner of the screen. */
  bm_window_test_xdotool ("mousemove %d %d", (int) (x + left + 0.5), (int) (y + top + 0.5));
}

void
bm_window_test_act (BmWindow *window, const char *action, const char *target)
{
  if (!g_action_group_get_action_enabled (G_ACTION_GROUP (window), action))
    g_error ("The action %s is not enabled", action);
  g_action_group_activate_action (G_ACTION_GROUP (window), action,
                                  target ? g_variant_new_string (target) : NULL);
}

void
bm_window_test_xdotool (const char *format, ...)
{
  g_autofree char *arguments = NULL, *line = NULL;
  g_auto (GStrv) argv = NULL;
  g_autoptr (GError) error = NULL;
  int status = 0;
  va_list values;

  va_start (values, format);
  arguments = g_strdup_vprintf (format, values);
  va_end (values);
  line = g_strconcat ("xdotool ", arguments, NULL);
  argv = g_strsplit (line, " ", -1);
  gdk_display_sync (gdk_display_get_default ());
  if (g_spawn_sync (NULL, argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, &status, &error))
    g_spawn_check_wait_status (status, &error);
  g_assert_no_error (error);
  gdk_display_sync (gdk_display_get_default ());
}

void
bm_window_test_focus (gpointer window)
{
  bm_window_test_xdotool ("windowfocus %lu",
                          gdk_x11_surface_get_xid (gtk_native_get_surface (window)));
  bm_window_test_wait (gtk_window_is_active (window));
}

static gboolean
has_chosen (GtkFileChooser *chooser, GFile *file)
{
  g_autoptr (GFile) chosen = gtk_file_chooser_get_file (chooser);

  return chosen && g_file_equal (chosen, file);
}

void
bm_window_test_choose_file (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  GtkFileChooser *chooser;

  bm_window_test_wait ((chooser = bm_window_test_find (NULL, GTK_TYPE_FILE_CHOOSER_DIALOG, NULL)));
  if (gtk_file_chooser_get_action (chooser) == GTK_FILE_CHOOSER_ACTION_SAVE)
    gtk_file_chooser_set_current_name (chooser, path);
  else
    g_signal_emit_by_name (bm_window_test_find (chooser, GTK_TYPE_FILE_CHOOSER_WIDGET, NULL),
                           "location-popup", path);
  bm_window_test_wait (has_chosen (chooser, file));
  gtk_dialog_response (GTK_DIALOG (chooser), GTK_RESPONSE_ACCEPT);
}
