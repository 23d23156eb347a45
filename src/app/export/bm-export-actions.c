/* The window's actions that export, and copy the picture. */

#include "config.h"

#include "app/export/bm-export-actions.h"

#include "app/export/bm-export-dialog.h"
#include "app/export/bm-export-request.h"
#include "app/model/bm-activity.h"

#include <glib/gi18n-lib.h>

struct _BmExportFeature
{
  GObject parent_instance;
  BmHost *host;
  BmExportDialog *dialog; /* made when first needed, and destroyed with the window */
  BmActivity *copying;
};

G_DEFINE_FINAL_TYPE (BmExportFeature, bm_export_feature, G_TYPE_OBJECT)

static void
open_dialog (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  BmExportFeature *self = data;
  const char *name = g_action_get_name (G_ACTION (action));

  if (!self->dialog)
    self->dialog = bm_export_dialog_new (self->host);
  bm_export_dialog_present (self->dialog,
                            g_str_equal (name, "export-slides")    ? BM_EXPORT_START_SLIDES
                            : g_str_equal (name, "export-starred") ? BM_EXPORT_START_STARRED
                                                                   : BM_EXPORT_START_AS_BEFORE);
}

static void
on_picture_drawn (gpointer host, gpointer texture, const GError *error)
{
  if (error)
    {
      bm_host_show_error (host, _ ("Could Not Copy the Picture"), error);
      return;
    }
  gdk_clipboard_set_texture (gtk_widget_get_clipboard (host), texture);
  bm_host_toast (host, _ ("Picture copied"));
}

static void
copy_picture (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  static const BmJobClass copy_class = { .work = bm_export_request_draw,
                                         .done = on_picture_drawn,
                                         .free_input = bm_export_request_free,
                                         .free_result = g_object_unref };
  BmExportFeature *self = data;
  BmScene scene = bm_session_get_scene (bm_host_get_session (self->host));

  scene.time = bm_scene_get_step (&scene);
  scene.style.scale = 0;
  bm_activity_start (self->copying, &copy_class,
                     bm_export_request_new (&scene, &(BmExportOptions){ 0 }), self->host);
}

static void
on_cited (gpointer host, gpointer text, const GError *error)
{
  if (!error)
    gdk_clipboard_set_text (gtk_widget_get_clipboard (host), text);
  bm_host_toast (host, error ? error->message : _ ("Citations copied"));
}

static void
copy_citations (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  static const BmJobClass cite_class = { .work = bm_export_request_cite,
                                         .done = on_cited,
                                         .free_input = bm_export_request_free,
                                         .free_result = g_free };
  BmExportFeature *self = data;
  BmSession *session = bm_host_get_session (self->host);
  BmScene scene = bm_session_get_scene (session);
  BmExportRequest *request = bm_export_request_new (&scene, &(BmExportOptions){ 0 });

  bm_export_request_copy_edits (request, bm_session_get_editor (session));
  bm_activity_start (self->copying, &cite_class, request, self->host);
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
on_copy_key (GtkWidget *host, GVariant *arguments, gpointer unused)
{
  return !has_selected_text (gtk_root_get_focus (GTK_ROOT (host)))
         && gtk_widget_activate_action (host, "win.copy-picture", NULL);
}

static void
dispose (GObject *object)
{
  bm_activity_clear (&BM_EXPORT_FEATURE (object)->copying);
  G_OBJECT_CLASS (bm_export_feature_parent_class)->dispose (object);
}

static void
bm_export_feature_class_init (BmExportFeatureClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = dispose;
}

static void
bm_export_feature_init (BmExportFeature *self)
{
}

BmExportFeature *
bm_export_feature_new (BmHost *host)
{
  static const GActionEntry actions[] = {
    { .name = "export", .activate = open_dialog },
    { .name = "export-slides", .activate = open_dialog },
    { .name = "export-starred", .activate = open_dialog },
    { .name = "copy-citations", .activate = copy_citations },
    { .name = "copy-picture", .activate = copy_picture },
  };
  GtkEventController *keys = gtk_shortcut_controller_new ();
  BmExportFeature *self = g_object_new (BM_TYPE_EXPORT_FEATURE, NULL);

  self->host = host;
  self->copying = bm_activity_new ();
  bm_host_add_map_actions (host, actions, G_N_ELEMENTS (actions), self);

  /* Ahead of the search entry, which would swallow the key even with nothing selected. */
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_c, GDK_CONTROL_MASK),
                        gtk_callback_action_new (on_copy_key, NULL, NULL)));
  gtk_widget_add_controller (GTK_WIDGET (host), keys);
  return self;
}
