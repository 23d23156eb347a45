/* The actions on what the window shows: the search, the settings, time and the camera. */

#include "config.h"

#include "app/bm-view-actions.h"

#include "analysis/bm-describe.h"

#include <glib/gi18n-lib.h>

#define ZOOM_STEP 1.6

/* Each is an action of that name, whose state is the setting's value. */
static const char *const setting_keys[] = { "step",    "projection", "group",    "method",
                                            "scoring", "baseline",   "aggregate" };
/* Among the states of "group", this and a size in kilometres stand for a grid. */
#define GRID_PREFIX "grid:"

static BmPlayback *
get_playback (gpointer workspace)
{
  return bm_session_get_playback (bm_pane_get_session (workspace));
}

static BmHost *
get_host (gpointer workspace)
{
  return BM_HOST (gtk_widget_get_root (workspace));
}

static GSimpleAction *
find_action (BmWorkspace *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (get_host (self)), name));
}

static void
enable (BmWorkspace *self, const char *action, gboolean enabled)
{
  g_simple_action_set_enabled (find_action (self, action), enabled);
}

static void
enable_actions (BmWorkspace *self)
{
  BmScene scene = bm_session_get_scene (bm_pane_get_session (self));
  const BmEvents *events = bm_session_get_events (bm_pane_get_session (self));

  enable (self, "previous-burst", scene.event > 0);
  enable (self, "next-burst", events && scene.event + 1 < (int) events->n_events);
}

static void
show_settings (BmWorkspace *self)
{
  const BmSettings *settings = bm_session_get_settings (bm_pane_get_session (self));
  BmSettings usual = bm_settings_default ();

  for (guint i = 0; i < G_N_ELEMENTS (setting_keys); i++)
    {
      gboolean grid = g_str_equal (setting_keys[i], "group") && settings->group == BM_GROUP_GRID;
      g_autofree char *value = bm_settings_get (settings, grid ? "grid" : setting_keys[i]);

      g_simple_action_set_state (find_action (self, setting_keys[i]),
                                 g_variant_new_printf ("%s%s", grid ? GRID_PREFIX : "", value));
    }
  g_simple_action_set_state (find_action (self, "overlapping"),
                             g_variant_new_boolean (settings->overlapping));
  enable (self, "overlapping", settings->method == BM_METHOD_COMB);
  usual.method = settings->method;
  enable (self, "reset-settings", !bm_settings_equal (settings, &usual));
}

static void
on_setting (GSimpleAction *action, GVariant *state, gpointer data)
{
  BmWorkspace *self = data;
  BmSettings settings = *bm_session_get_settings (bm_pane_get_session (self));
  const char *key = g_action_get_name (G_ACTION (action));
  const char *value = g_variant_get_string (state, NULL);

  if (g_str_has_prefix (value, GRID_PREFIX))
    {
      settings.group = BM_GROUP_GRID;
      key = "grid";
      value += strlen (GRID_PREFIX);
    }
  if (bm_settings_set (&settings, key, value, NULL))
    bm_session_set_settings (bm_pane_get_session (self), &settings);
}

static void
on_overlapping (GSimpleAction *action, GVariant *state, gpointer data)
{
  BmWorkspace *self = data;
  BmSettings settings = *bm_session_get_settings (bm_pane_get_session (self));

  settings.overlapping = g_variant_get_boolean (state);
  bm_session_set_settings (bm_pane_get_session (self), &settings);
}

static void
on_reset_settings (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  BmWorkspace *self = data;
  BmSettings settings = bm_settings_default ();

  settings.method = bm_session_get_settings (bm_pane_get_session (self))->method;
  bm_session_set_settings (bm_pane_get_session (self), &settings);
}

static void
on_search (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  bm_workspace_focus_search (data);
}

static void
on_compare (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  bm_workspace_add_query (data);
}

static void
on_show_stories (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  bm_session_search (bm_pane_get_session (data), NULL);
  bm_workspace_focus_search (data);
}

static void
choose_neighbor (BmWorkspace *self, int offset)
{
  BmScene scene = bm_session_get_scene (bm_pane_get_session (self));

  bm_session_choose_event (bm_pane_get_session (self), scene.result, scene.event + offset);
}

static void
on_next_burst (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  choose_neighbor (data, 1);
}

static void
on_previous_burst (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  choose_neighbor (data, -1);
}

static void
on_copy_method (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  BmWorkspace *self = data;
  g_autofree char *text =
      bm_describe_method (bm_session_get_events (bm_pane_get_session (self)),
                          bm_session_get_scene (bm_pane_get_session (self)).event);

  gdk_clipboard_set_text (gtk_widget_get_clipboard (data), text);
  bm_host_toast (get_host (self), _ ("Copied how this was found"));
}

static void
on_play (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  bm_playback_set_playing (get_playback (data), !bm_playback_is_playing (get_playback (data)));
}

static void
on_step_back (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  bm_playback_go_to (get_playback (data), (gint64) bm_playback_get_step (get_playback (data)) - 1);
}

static void
on_step_forward (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  bm_playback_go_to (get_playback (data), (gint64) bm_playback_get_step (get_playback (data)) + 1);
}

static void
on_go_to_start (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  bm_playback_go_to (get_playback (data), 0);
}

static void
on_go_to_end (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  bm_playback_go_to (get_playback (data), BM_MAX_STEPS);
}

static void
on_zoom_in (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  bm_workspace_zoom (data, ZOOM_STEP);
}

static void
on_zoom_out (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  bm_workspace_zoom (data, 1 / ZOOM_STEP);
}

static void
on_zoom_to_fit (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  BmSession *session = bm_pane_get_session (data);

  bm_viewpoint_fly_to (bm_session_get_viewpoint (session), bm_session_get_scene (session).cube,
                       (BmCamera){ 0 }, BM_FLIGHT_SECONDS);
}

static void
on_toggle_documents (GSimpleAction *action, GVariant *state, gpointer data)
{
  g_object_set (data, "show-documents", g_variant_get_boolean (state), NULL);
}

static void
on_documents_toggled (BmWorkspace *self)
{
  gboolean shown = FALSE;

  g_object_get (self, "show-documents", &shown, NULL);
  g_simple_action_set_state (find_action (self, "show-documents"), g_variant_new_boolean (shown));
}

static void
add_property_action (BmWorkspace *self, gpointer object, const char *property)
{
  g_autoptr (GPropertyAction) action = g_property_action_new (property, object, property);

  g_action_map_add_action (G_ACTION_MAP (get_host (self)), G_ACTION (action));
}

void
bm_view_actions_install (BmHost *host, BmWorkspace *self)
{
  static const GActionEntry entries[] = {
    { .name = "search", .activate = on_search },
    { .name = "overlapping", .state = "false", .change_state = on_overlapping },
    { .name = "reset-settings", .activate = on_reset_settings },
    { .name = "next-burst", .activate = on_next_burst },
    { .name = "previous-burst", .activate = on_previous_burst },
    { .name = "copy-method", .activate = on_copy_method },
    { .name = "show-documents", .state = "false", .change_state = on_toggle_documents },
  };
  static const GActionEntry map_entries[] = {
    { .name = "compare", .activate = on_compare },
    { .name = "show-stories", .activate = on_show_stories },
    { .name = "play", .activate = on_play },
    { .name = "step-back", .activate = on_step_back },
    { .name = "step-forward", .activate = on_step_forward },
    { .name = "go-to-start", .activate = on_go_to_start },
    { .name = "go-to-end", .activate = on_go_to_end },
    { .name = "zoom-in", .activate = on_zoom_in },
    { .name = "zoom-out", .activate = on_zoom_out },
    { .name = "zoom-to-fit", .activate = on_zoom_to_fit },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (get_host (self)), entries, G_N_ELEMENTS (entries),
                                   self);
  bm_host_add_map_actions (host, map_entries, G_N_ELEMENTS (map_entries), self);
  bm_host_enable_while (host, "copy-method", "has-event");
  bm_host_enable_while (host, "show-documents", "has-documents");
  for (guint i = 0; i < G_N_ELEMENTS (setting_keys); i++)
    {
      GActionEntry entry = {
        .name = setting_keys[i], .parameter_type = "s", .state = "''", .change_state = on_setting
      };

      g_action_map_add_action_entries (G_ACTION_MAP (get_host (self)), &entry, 1, self);
    }
  add_property_action (self, get_playback (self), "speed");
  add_property_action (self, get_playback (self), "loop");
  add_property_action (self, self, "show-bursts");

  bm_signal_follow (self, "notify::show-documents", on_documents_toggled, self);
  bm_signal_follow (bm_pane_get_session (self), "selection-changed", enable_actions, self);
  bm_signal_follow (bm_pane_get_session (self), "request-changed", show_settings, self);
  enable_actions (self);
  show_settings (self);
}
