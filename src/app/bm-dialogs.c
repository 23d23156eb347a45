/* Dialogs that several features share. */

#include "config.h"

#include "app/bm-dialogs.h"

#include "app/model/bm-signal.h"
#include "app/panes/bm-progress-view.h"

#include <glib/gi18n-lib.h>

#define PARENT_MARGIN 24

void
bm_dialog_present (GtkWindow *dialog, GtkWindow *parent, int width, int height)
{
  int room_across, room_down;

  gtk_window_get_default_size (parent, &room_across, &room_down);
  room_across = MAX (room_across, gtk_widget_get_width (GTK_WIDGET (parent))) - PARENT_MARGIN;
  room_down = MAX (room_down, gtk_widget_get_height (GTK_WIDGET (parent))) - PARENT_MARGIN;
  gtk_window_set_default_size (dialog, CLAMP (room_across, 1, width), CLAMP (room_down, 1, height));
  gtk_window_set_transient_for (dialog, parent);
  gtk_window_set_modal (dialog, TRUE);
  gtk_window_set_destroy_with_parent (dialog, TRUE);
  gtk_window_present (dialog);
}

void
bm_dialog_tell (GtkWindow *parent, const char *heading, const char *text)
{
  g_autofree char *message = g_strchomp (g_utf8_make_valid (text, -1));
  GtkWidget *dialog = adw_message_dialog_new (parent, heading, message);

  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (dialog), "close", _ ("_Close"));
  adw_message_dialog_set_default_response (ADW_MESSAGE_DIALOG (dialog), "close");
  gtk_window_present (GTK_WINDOW (dialog));
}

void
bm_dialog_show_error (GtkWindow *parent, const char *heading, const GError *error)
{
  bm_dialog_tell (parent, heading, error->message);
}

/* Destroying the dialog releases the activity. */
static void
follow_activity (GtkWindow *dialog, GParamSpec *pspec, BmActivity *activity)
{
  if (!bm_activity_is_running (activity))
    gtk_window_destroy (dialog);
  else if (bm_activity_is_slow (activity) && !gtk_widget_get_visible (GTK_WIDGET (dialog)))
    gtk_window_present (dialog);
}

void
bm_dialog_run_job (GtkWindow *parent, const char *heading, const BmJobClass *klass, gpointer input)
{
  GtkWidget *dialog = adw_message_dialog_new (parent, heading, NULL);
  BmProgressView *progress = g_object_new (BM_TYPE_PROGRESS_VIEW, NULL);
  BmActivity *activity = bm_activity_new ();

  g_object_set_data_full (G_OBJECT (dialog), "bm-activity", activity, g_object_unref);
  bm_progress_view_set_activity (progress, activity);
  adw_message_dialog_set_extra_child (ADW_MESSAGE_DIALOG (dialog), GTK_WIDGET (progress));
  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (dialog), "cancel", _ ("_Cancel"));
  bm_activity_start (activity, klass, input, parent);
  bm_signal_follow (activity, "notify", follow_activity, dialog);
  bm_signal_follow (dialog, "response", bm_activity_cancel, activity);
  bm_signal_follow (parent, "unrealize", bm_activity_cancel, activity);
}
