/* The actions on what the window shows: the search, the settings, time and the camera. */

#include "config.h"

#include "app/bm-view-actions.h"

#include "analysis/bm-describe.h"

#include <glib/gi18n-lib.h>

#define ZOOM_STEP 1.6
#define BUTTON_BACK 8
#define BUTTON_FORWARD 9

/* Each is an action of that name, whose state is the setting's value. */
static const char *const setting_keys[] = { "step",    "projection", "group",     "method",
                                            "scoring", "baseline",   "aggregate", "place-by" };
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

  enable (self, "previous-burst",
          scene.event != BM_NONE
              && bm_session_find_neighbor (bm_pane_get_session (self), scene.event, -1) != BM_NONE);
  enable (self, "next-burst",
          bm_session_find_neighbor (bm_pane_get_session (self), scene.event, 1) != BM_NONE);
  enable (self, "search-story", scene.event != BM_NONE && events->events[scene.event].query);
}

static void
show_settings (BmWorkspace *self)
{
  const BmSettings *settings = bm_session_get_settings (bm_pane_get_session (self));
  BmSettings usual = bm_session_default_settings ();

  for (guint i = 0; i < G_N_ELEMENTS (setting_keys); i++)
    {
      gboolean grid = g_str_equal (setting_keys[i], "group") && settings->group == BM_GROUP_GRID;
      g_autofree char *value = bm_settings_get (settings, grid ? "grid" : setting_keys[i]);

      g_simple_action_set_state (find_action (self, setting_keys[i]),
                                 g_variant_new_printf ("%s%s", grid ? GRID_PREFIX : "", value));
    }
  g_simple_action_set_state (find_action (self, "overlapping"),
                             g_variant_new_boolean (settings->overlapping));
  g_simple_action_set_state (find_action (self, "forms"), g_variant_new_boolean (settings->forms));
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
on_switch (GSimpleAction *action, GVariant *state, gpointer data)
{
  BmWorkspace *self = data;
  BmSettings settings = *bm_session_get_settings (bm_pane_get_session (self));

  bm_settings_set (&settings, g_action_get_name (G_ACTION (action)),
                   g_variant_get_boolean (state) ? "true" : "false", NULL);
  bm_session_set_settings (bm_pane_get_session (self), &settings);
}

static void
on_reset_settings (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  BmWorkspace *self = data;
  BmSettings settings = bm_session_default_settings ();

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
  if (!bm_session_is_searching (bm_pane_get_session (data)))
    bm_session_choose_event (bm_pane_get_session (data), 0, BM_NONE);
  bm_session_search (bm_pane_get_session (data), NULL);
  bm_workspace_focus_search (data);
}

static void
choose_neighbor (BmWorkspace *self, int offset)
{
  BmScene scene = bm_session_get_scene (bm_pane_get_session (self));

  bm_session_choose_event (
      bm_pane_get_session (self), scene.result,
      bm_session_find_neighbor (bm_pane_get_session (self), scene.event, offset));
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
on_close_event (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  BmSession *session = bm_pane_get_session (data);

  bm_session_choose_event (session, bm_session_get_scene (session).result, BM_NONE);
}

static void
on_search_story (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  BmScene scene = bm_session_get_scene (bm_pane_get_session (data));

  bm_session_search (bm_pane_get_session (data), bm_scene_get_event (&scene)->query);
}

static void
on_retrace (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  bm_session_retrace (bm_pane_get_session (data),
                      g_str_equal (g_action_get_name (G_ACTION (action)), "back") ? -1 : 1);
}

static void
on_button_pressed (BmWorkspace *self, int n_presses, double x, double y, GtkGesture *gesture)
{
  guint button = gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture));

  if (button == BUTTON_BACK || button == BUTTON_FORWARD)
    bm_session_retrace (bm_pane_get_session (self), button == BUTTON_BACK ? -1 : 1);
  else
    gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_DENIED);
}

static void
on_filter (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  bm_workspace_open_filter (data);
}

/* Starts or ends the period at the step on the slider. */
static void
on_cut_period (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  BmScene scene = bm_session_get_scene (bm_pane_get_session (data));
  BmSteps period = bm_scene_get_period (&scene);
  gboolean starts = g_str_equal (g_action_get_name (G_ACTION (action)), "start-period");

  *(starts ? &period.first : &period.last) = bm_playback_get_step (get_playback (data));
  bm_session_choose_steps (bm_pane_get_session (data), period.first, period.last);
}

static void
on_whole_period (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  bm_session_choose_period (bm_pane_get_session (data), NULL, NULL);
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
  static const char *const session_properties[] = { "view", "share", "order", "follows-map" };
  static const GActionEntry entries[] = {
    { .name = "search", .activate = on_search },
    { .name = "overlapping", .state = "false", .change_state = on_switch },
    { .name = "forms", .state = "true", .change_state = on_switch },
    { .name = "back", .activate = on_retrace },
    { .name = "forward", .activate = on_retrace },
    { .name = "close-event", .activate = on_close_event },
    { .name = "search-story", .activate = on_search_story },
    { .name = "reset-settings", .activate = on_reset_settings },
    { .name = "next-burst", .activate = on_next_burst },
    { .name = "previous-burst", .activate = on_previous_burst },
    { .name = "copy-method", .activate = on_copy_method },
    { .name = "show-documents", .state = "false", .change_state = on_toggle_documents },
  };
  static const GActionEntry map_entries[] = {
    { .name = "compare", .activate = on_compare },
    { .name = "show-stories", .activate = on_show_stories },
    { .name = "filter", .activate = on_filter },
    { .name = "start-period", .activate = on_cut_period },
    { .name = "end-period", .activate = on_cut_period },
    { .name = "whole-period", .activate = on_whole_period },
    { .name = "play", .activate = on_play },
    { .name = "step-back", .activate = on_step_back },
    { .name = "step-forward", .activate = on_step_forward },
    { .name = "go-to-start", .activate = on_go_to_start },
    { .name = "go-to-end", .activate = on_go_to_end },
    { .name = "zoom-in", .activate = on_zoom_in },
    { .name = "zoom-out", .activate = on_zoom_out },
    { .name = "zoom-to-fit", .activate = on_zoom_to_fit },
  };
  GtkGesture *buttons = gtk_gesture_click_new ();

  g_action_map_add_action_entries (G_ACTION_MAP (get_host (self)), entries, G_N_ELEMENTS (entries),
                                   self);
  bm_host_add_map_actions (host, map_entries, G_N_ELEMENTS (map_entries), self);
  bm_host_enable_while (host, "back", "can-go-back");
  bm_host_enable_while (host, "forward", "can-go-forward");
  bm_host_enable_while (host, "close-event", "has-event");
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
  for (guint i = 0; i < G_N_ELEMENTS (session_properties); i++)
    add_property_action (self, bm_pane_get_session (self), session_properties[i]);

  bm_signal_follow (self, "notify::show-documents", on_documents_toggled, self);
  bm_signal_follow (bm_pane_get_session (self), "selection-changed", enable_actions, self);
  bm_signal_follow (bm_pane_get_session (self), "request-changed", show_settings, self);
  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (buttons), 0);
  gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (buttons), GTK_PHASE_CAPTURE);
  bm_signal_follow (buttons, "pressed", on_button_pressed, self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (buttons));
  enable_actions (self);
  show_settings (self);
}
