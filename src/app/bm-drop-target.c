/* Takes dropped files and folders. */

#include "app/bm-drop-target.h"

#define URI_LIST "text/uri-list"

typedef struct
{
  GdkDrop *drop;
  GtkWidget *widget;
  const char *action;
} Reading;

/* Takes @reading. @files: (nullable): of GFile */
static void
finish (Reading *reading, const GSList *files)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) paths = NULL;

  for (; files; files = files->next)
    if (g_file_peek_path (files->data))
      g_strv_builder_add (builder, g_file_peek_path (files->data));
  paths = g_strv_builder_end (builder);
  /* A move is never reported as done, since the source might then delete its files. */
  gdk_drop_finish (reading->drop,
                   paths[0] ? gdk_drop_get_actions (reading->drop) & GDK_ACTION_COPY : 0);
  if (gtk_widget_get_mapped (reading->widget))
    gtk_widget_activate_action (reading->widget, reading->action, "^aay", paths);
  g_object_unref (reading->drop);
  g_object_unref (reading->widget);
  g_free (reading);
}

static void
on_uris_parsed (GObject *source, GAsyncResult *result, gpointer reading)
{
  g_auto (GValue) files = G_VALUE_INIT;

  g_value_init (&files, GDK_TYPE_FILE_LIST);
  finish (reading, gdk_content_deserialize_finish (result, &files, NULL)
                       ? g_value_get_boxed (&files)
                       : NULL);
}

static void
on_uris_read (GObject *drop, GAsyncResult *result, gpointer reading)
{
  const char *type;
  g_autoptr (GInputStream) stream = gdk_drop_read_finish (GDK_DROP (drop), result, &type, NULL);

  if (stream)
    gdk_content_deserialize_async (stream, URI_LIST, GDK_TYPE_FILE_LIST, G_PRIORITY_DEFAULT, NULL,
                                   on_uris_parsed, reading);
  else
    finish (reading, NULL);
}

/* GTK prefers the document portal, even outside a sandbox, and older portals refuse a folder.
 * GtkDropTarget would give up in silence, though the source also offers plain addresses. */
static void
on_files_read (GObject *drop, GAsyncResult *result, gpointer reading)
{
  static const char *types[] = { URI_LIST, NULL };
  const GValue *files = gdk_drop_read_value_finish (GDK_DROP (drop), result, NULL);

  if (files)
    finish (reading, g_value_get_boxed (files));
  else
    gdk_drop_read_async (GDK_DROP (drop), types, G_PRIORITY_DEFAULT, NULL, on_uris_read, reading);
}

static gboolean
on_drop (GtkEventController *target, GdkDrop *drop, double x, double y, const char *action)
{
  Reading reading = { g_object_ref (drop), g_object_ref (gtk_event_controller_get_widget (target)),
                      action };

  /* On X11, nothing else ends the highlight. */
  gtk_widget_unset_state_flags (reading.widget, GTK_STATE_FLAG_DROP_ACTIVE);
  gdk_drop_read_value_async (drop, GDK_TYPE_FILE_LIST, G_PRIORITY_DEFAULT, NULL, on_files_read,
                             g_memdup2 (&reading, sizeof reading));
  return TRUE;
}

/* Some file managers offer a move first, or alone. The files are only read, so it is always a copy.
 */
static GdkDragAction
choose_copy (GtkDropTargetAsync *target, GdkDrop *drop, double x, double y, gpointer unused)
{
  return GDK_ACTION_COPY;
}

GtkEventController *
bm_drop_target_new (const char *action)
{
  GtkDropTargetAsync *target = gtk_drop_target_async_new (
      gdk_content_formats_new_for_gtype (GDK_TYPE_FILE_LIST), GDK_ACTION_COPY | GDK_ACTION_MOVE);

  g_signal_connect (target, "drag-enter", G_CALLBACK (choose_copy), NULL);
  g_signal_connect (target, "drag-motion", G_CALLBACK (choose_copy), NULL);
  g_signal_connect (target, "drop", G_CALLBACK (on_drop), (gpointer) action);
  return GTK_EVENT_CONTROLLER (target);
}
