/* The window's actions that export, and copy the picture. */

#include "config.h"

#include "app/export/bm-export-actions.h"

#include "app/export/bm-export-dialog.h"
#include "app/export/bm-export-request.h"
#include "app/model/bm-activity.h"

#include <glib/gi18n-lib.h>

#define STATE_KEY "bm-export"

typedef struct
{
  BmExportDialog *dialog; /* made when first needed, and destroyed with the window */
  BmActivity *copying;
} State;

static void
open_dialog (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  State *state = g_object_get_data (window, STATE_KEY);

  if (!state->dialog)
    state->dialog = bm_export_dialog_new (window);
  bm_export_dialog_present (state->dialog,
                            g_str_equal (g_action_get_name (G_ACTION (action)), "export-slides"));
}

static void
on_picture_drawn (gpointer window, gpointer texture, const GError *error)
{
  if (error)
    {
      bm_window_show_error (window, _ ("Could Not Copy the Picture"), error);
      return;
    }
  gdk_clipboard_set_texture (gtk_widget_get_clipboard (window), texture);
  bm_window_toast (window, _ ("Picture copied"));
}

static void
copy_picture (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  static const BmJobClass copy_class = { .work = bm_export_request_draw,
                                         .done = on_picture_drawn,
                                         .free_input = bm_export_request_free,
                                         .free_result = g_object_unref };
  State *state = g_object_get_data (window, STATE_KEY);
  BmScene scene = bm_session_get_scene (bm_window_get_session (window));

  scene.time = bm_scene_get_step (&scene);
  scene.style.scale = 0;
  bm_activity_start (state->copying, &copy_class,
                     bm_export_request_new (&scene, NULL, &(BmExportOptions){ 0 }), window);
}

static gboolean
has_selected_text (GtkWidget *widget)
{
  if (GTK_IS_EDITABLE (widget))
    return gtk_editable_get_selection_bounds (GTK_EDITABLE (widget), NULL, NULL);
  if (GTK_IS_LABEL (widget))
    return gtk_label_get_selection_bounds (GTK_LABEL (widget), NULL, NULL);
  return GTK_IS_TEXT_VIEW (widget)
         && gtk_text_buffer_get_has_selection (gtk_text_view_get_buffer (GTK_TEXT_VIEW (widget)));
}

static gboolean
on_copy_key (GtkWidget *window, GVariant *arguments, gpointer unused)
{
  return !has_selected_text (gtk_root_get_focus (GTK_ROOT (window)))
         && gtk_widget_activate_action (window, "win.copy-picture", NULL);
}

static void
stop_copying (State *state)
{
  bm_activity_cancel (state->copying);
}

static void
free_state (gpointer data)
{
  State *state = data;

  bm_activity_clear (&state->copying);
  g_free (state);
}

void
bm_export_install (BmWindow *window)
{
  static const GActionEntry actions[] = {
    { .name = "export", .activate = open_dialog },
    { .name = "export-slides", .activate = open_dialog },
    { .name = "copy-picture", .activate = copy_picture },
  };
  GtkEventController *keys = gtk_shortcut_controller_new ();
  State *state = g_new0 (State, 1);

  state->copying = bm_activity_new ();
  g_object_set_data_full (G_OBJECT (window), STATE_KEY, state, free_state);
  g_signal_connect_swapped (window, "unrealize", G_CALLBACK (stop_copying), state);
  bm_window_add_map_actions (window, actions, G_N_ELEMENTS (actions));

  /* Ahead of the search entry, which would swallow the key even with nothing selected. */
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_c, GDK_CONTROL_MASK),
                        gtk_callback_action_new (on_copy_key, NULL, NULL)));
  gtk_widget_add_controller (GTK_WIDGET (window), keys);
}
