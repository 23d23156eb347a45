/* Works round a fault of GTK 4.8 on X11.
 *
 * After a layout, GTK makes up a motion event for the surface that last had the pointer, even if
 * that is a popup which has just closed. The event gives it the pointer again, which causes another
 * layout. So the window ignores every click until the pointer has left the popup's former place. */

#include "app/bm-closed-popups.h"

#include <gtk/gtk.h>

#define BLOCKED_KEY "bm-blocked-handler"

/* A hook cannot stop an event, but it runs first, and so can block the popover's handler until
 * the next one. */
static gboolean
on_event (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer unused)
{
  GdkSurface *surface = g_value_get_object (&values[0]);
  GdkEvent *event = g_value_peek_pointer (&values[1]);
  gulong handler = GPOINTER_TO_SIZE (g_object_steal_data (G_OBJECT (surface), BLOCKED_KEY));
  GtkNative *popover = gtk_native_get_for_surface (surface);

  if (handler && g_signal_handler_is_connected (surface, handler))
    g_signal_handler_unblock (surface, handler);
  if (!GTK_IS_POPOVER (popover) || gdk_surface_get_mapped (surface)
      || gdk_event_get_event_type (event) != GDK_MOTION_NOTIFY)
    return TRUE;
  handler = g_signal_handler_find (surface, G_SIGNAL_MATCH_ID | G_SIGNAL_MATCH_DATA,
                                   hint->signal_id, 0, NULL, NULL, popover);
  if (handler)
    g_signal_handler_block (surface, handler);
  g_object_set_data (G_OBJECT (surface), BLOCKED_KEY, GSIZE_TO_POINTER (handler));
  return TRUE;
}

void
bm_closed_popups_ignore_motion (void)
{
  g_autoptr (GTypeClass) surfaces = g_type_class_ref (GDK_TYPE_SURFACE);

  g_signal_add_emission_hook (g_signal_lookup ("event", G_TYPE_FROM_CLASS (surfaces)), 0, on_event,
                              NULL, NULL);
}
