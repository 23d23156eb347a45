/* The program: its command line, its keys and its own actions. */

#include "config.h"

#include "app/bm-application.h"

#include "app/bm-about.h"
#include "app/bm-closed-popups.h"
#include "app/bm-preferences.h"
#include "app/bm-window.h"
#include "app/follow/bm-follow-actions.h"
#include "app/help/bm-help-window.h"
#include "app/model/bm-signal.h"
#include "import/sample/bm-sample.h"

#include <glib/gi18n-lib.h>

#define EXIT_USAGE 2

struct _BmApplication
{
  AdwApplication parent_instance;
  gboolean options_parsed;
};

G_DEFINE_FINAL_TYPE (BmApplication, bm_application, ADW_TYPE_APPLICATION)

static const struct
{
  const char *action;
  const char *keys[4];
} accelerators[] = {
  { "app.new-window", { "<Control>n" } },
  { "app.help", { "F1" } },
  { "app.quit", { "<Control>q" } },
  { "window.close", { "<Control>w" } },
  { "win.open", { "<Control>o" } },
  { "win.import", { "<Control><Shift>o" } },
  { "win.add-documents", { "<Control>i" } },
  { "win.save-as", { "<Control><Shift>s" } },
  { "win.export", { "<Control>e" } },
  { "win.search", { "<Control>f" } },
  { "win.compare", { "<Control>k" } },
  { "win.show-stories", { "<Alt>Home" } },
  { "win.method::local", { "<Control>1" } },
  { "win.method::comb", { "<Control>2" } },
  { "win.filter", { "<Control><Shift>f" } },
  { "win.back", { "<Alt>Left", "Back" } },
  { "win.forward", { "<Alt>Right", "Forward" } },
  { "win.start-period", { "<Control>comma" } },
  { "win.end-period", { "<Control>period" } },
  { "win.whole-period", { "<Control>t" } },
  { "win.view::summary", { "<Alt>1" } },
  { "win.view::moment", { "<Alt>2" } },
  { "win.view::spread", { "<Alt>3" } },
  { "win.view::panels", { "<Alt>4" } },
  { "win.star", { "<Control>b" } },
  { "win.next-burst", { "<Alt>Down" } },
  { "win.previous-burst", { "<Alt>Up" } },
  { "win.copy-method", { "<Control><Shift>m" } },
  { "win.play", { "<Control>space" } },
  { "win.loop", { "<Control>l" } },
  { "win.zoom-in", { "<Control>plus", "<Control>equal", "<Control>KP_Add" } },
  { "win.zoom-out", { "<Control>minus", "<Control>KP_Subtract" } },
  { "win.zoom-to-fit", { "<Control>0", "<Control>KP_0" } },
  { "win.present", { "F5" } },
  { "win.present-slides", { "<Shift>F5" } },
  { "win.save-slide", { "<Control>d" } },
  { "win.slides", { "<Control><Shift>d" } },
  { "win.show-bursts", { "F9" } },
  { "win.show-documents", { "<Shift>F9" } },
};

static BmWindow *
present_new_window (BmApplication *self)
{
  BmWindow *window = bm_window_new (GTK_APPLICATION (self));

  gtk_window_present (GTK_WINDOW (window));
  return window;
}

static void
on_new_window (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  present_new_window (data);
}

static void
on_about (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  bm_about_show (gtk_application_get_active_window (data));
}

static void
on_help (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  gboolean tutorial = g_str_equal (g_action_get_name (G_ACTION (action)), "tutorial");

  bm_help_show (tutorial ? "tutorial.md" : NULL);
}

static void
on_quit (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  g_autolist (GtkWindow) windows = g_list_copy_deep (gtk_application_get_windows (data),
                                                     (GCopyFunc) (GCallback) g_object_ref, NULL);

  for (GList *window = windows; window; window = window->next)
    gtk_window_destroy (window->data);
}

static void
apply_color_scheme (BmApplication *self)
{
  adw_style_manager_set_color_scheme (adw_style_manager_get_default (),
                                      g_settings_get_enum (bm_preferences_get (), "color-scheme"));
}

/* libadwaita would load a style-hc.css by itself, but warns about it from 1.9 on, and GTK 4.8 lacks
 * the media queries that replace it. */
static void
apply_contrast (GtkCssProvider *provider)
{
  if (adw_style_manager_get_high_contrast (adw_style_manager_get_default ()))
    gtk_css_provider_load_from_resource (provider,
                                         "/io/github/burstmap/Burstmap/high-contrast.css");
  else
    gtk_css_provider_load_from_data (provider, "", -1);
}

static void
follow_contrast (void)
{
  g_autoptr (GtkCssProvider) provider = gtk_css_provider_new ();

  gtk_style_context_add_provider_for_display (gdk_display_get_default (),
                                              GTK_STYLE_PROVIDER (provider),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION + 1);
  bm_signal_follow (adw_style_manager_get_default (), "notify::high-contrast", apply_contrast,
                    provider);
  apply_contrast (provider);
}

static void
startup (GApplication *application)
{
  static const GActionEntry entries[] = {
    { .name = "new-window", .activate = on_new_window },
    { .name = "about", .activate = on_about },
    { .name = "help", .activate = on_help },
    { .name = "tutorial", .activate = on_help },
    { .name = "quit", .activate = on_quit },
  };
  g_autoptr (GAction) color_scheme =
      g_settings_create_action (bm_preferences_get (), "color-scheme");

  G_APPLICATION_CLASS (bm_application_parent_class)->startup (application);
  gtk_window_set_default_icon_name (BM_APP_ID);
  g_action_map_add_action_entries (G_ACTION_MAP (application), entries, G_N_ELEMENTS (entries),
                                   application);
  g_action_map_add_action (G_ACTION_MAP (application), color_scheme);
  bm_follow_actions_install_in_application (GTK_APPLICATION (application));
  for (guint i = 0; i < G_N_ELEMENTS (accelerators); i++)
    gtk_application_set_accels_for_action (GTK_APPLICATION (application), accelerators[i].action,
                                           accelerators[i].keys);
  bm_signal_follow (bm_preferences_get (), "changed::color-scheme", apply_color_scheme,
                    application);
  apply_color_scheme (BM_APPLICATION (application));
  follow_contrast ();
  bm_closed_popups_ignore_motion ();
}

static void
shutdown (GApplication *application)
{
  /* What the windows wanted remembered may still be on its way to the disk. */
  bm_job_drain ();
  G_APPLICATION_CLASS (bm_application_parent_class)->shutdown (application);
}

static void
activate (GApplication *application)
{
  present_new_window (BM_APPLICATION (application));
}

static void
open_files (GApplication *application, GFile **files, int n_files, const char *query)
{
  for (int i = 0; i < n_files; i++)
    {
      g_autofree char *uri = g_file_get_uri (files[i]);
      const char *path = g_file_peek_path (files[i]);

      bm_window_open (present_new_window (BM_APPLICATION (application)), path ? path : uri,
                      query && *query ? query : NULL);
    }
}

static int
command_line (GApplication *application, GApplicationCommandLine *line)
{
  GVariantDict *options = g_application_command_line_get_options_dict (line);
  g_autofree const char **paths = NULL;
  const char *query = NULL;

  g_variant_dict_lookup (options, "query", "&s", &query);
  g_variant_dict_lookup (options, G_OPTION_REMAINING, "^a&ay", &paths);
  if (g_variant_dict_contains (options, "sample"))
    bm_window_open_sample (present_new_window (BM_APPLICATION (application)),
                           query ? query : BM_SAMPLE_QUERY);
  else if (!paths)
    bm_session_search (bm_window_get_session (present_new_window (BM_APPLICATION (application))),
                       query);
  for (guint i = 0; paths && paths[i]; i++)
    {
      g_autoptr (GFile) file = g_application_command_line_create_file_for_arg (line, paths[i]);

      open_files (application, &file, 1, query);
    }
  return 0;
}

/* GApplication would report a wrong option with the status of a failure. */
static gboolean
local_command_line (GApplication *application, char ***arguments, int *status)
{
  gboolean handled = G_APPLICATION_CLASS (bm_application_parent_class)
                         ->local_command_line (application, arguments, status);

  if (*status == 1 && !BM_APPLICATION (application)->options_parsed)
    *status = EXIT_USAGE;
  return handled;
}

static int
handle_local_options (GApplication *application, GVariantDict *options)
{
  BM_APPLICATION (application)->options_parsed = TRUE;
  if (!g_variant_dict_contains (options, "version"))
    return -1;
  g_print ("burstmap %s\n", BM_VERSION);
  return 0;
}

static void
bm_application_class_init (BmApplicationClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (klass);

  application_class->startup = startup;
  application_class->shutdown = shutdown;
  application_class->activate = activate;
  application_class->open = open_files;
  application_class->command_line = command_line;
  application_class->local_command_line = local_command_line;
  application_class->handle_local_options = handle_local_options;
}

static void
bm_application_init (BmApplication *self)
{
  const GOptionEntry options[] = {
    { "query", 'q', 0, G_OPTION_ARG_STRING, NULL, _ ("Search for QUERY at once"), _ ("QUERY") },
    { "sample", 0, 0, G_OPTION_ARG_NONE, NULL, _ ("Open the sample of made-up news"), NULL },
    { "version", 0, 0, G_OPTION_ARG_NONE, NULL, _ ("Print the version"), NULL },
    { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, NULL, NULL, _ ("[CORPUS]") },
    G_OPTION_ENTRY_NULL,
  };

  g_application_add_main_option_entries (G_APPLICATION (self), options);
  g_application_set_option_context_summary (
      G_APPLICATION (self),
      _ ("Shows where and when each story broke out. CORPUS is a .burstmap file, or a file of dated news."));
}

BmApplication *
bm_application_new (void)
{
  g_set_application_name (_ ("Burstmap"));
  return g_object_new (BM_TYPE_APPLICATION, "application-id", BM_APP_ID, "flags",
                       G_APPLICATION_HANDLES_COMMAND_LINE | G_APPLICATION_HANDLES_OPEN, NULL);
}
