/* Hands the keyboard back when its widget goes. */

#include "app/bm-focus-keeper.h"

#include "app/model/bm-signal.h"

struct _BmFocusKeeper
{
  GObject parent_instance;
  GtkWindow *window;
  GSignalGroup *focus;
  GPtrArray *ancestors; /* of the latest widget to have had the keyboard, nearest first */
  guint idle;
};

G_DEFINE_FINAL_TYPE (BmFocusKeeper, bm_focus_keeper, G_TYPE_OBJECT)

static gboolean
hand_back (gpointer data)
{
  BmFocusKeeper *self = data;
  GtkWidget *focus = gtk_window_get_focus (self->window);
  g_autoptr (GPtrArray) ancestors = g_ptr_array_ref (self->ancestors);

  self->idle = 0;
  if (focus && gtk_widget_get_mapped (focus))
    return G_SOURCE_REMOVE;
  gtk_window_set_focus (self->window, NULL);
  for (guint i = 0; i < ancestors->len; i++)
    if (gtk_widget_get_mapped (ancestors->pdata[i])
        && gtk_widget_child_focus (ancestors->pdata[i], GTK_DIR_TAB_FORWARD))
      break;
  return G_SOURCE_REMOVE;
}

static void
check_soon (BmFocusKeeper *self)
{
  if (!self->idle)
    self->idle = g_idle_add (hand_back, self);
}

static void
on_focus_moved (BmFocusKeeper *self)
{
  GtkWidget *focus = gtk_window_get_focus (self->window);

  g_signal_group_set_target (self->focus, focus);
  if (!focus || !gtk_widget_get_mapped (focus))
    check_soon (self);
  if (!focus)
    return;
  g_ptr_array_unref (self->ancestors);
  self->ancestors = g_ptr_array_new_with_free_func (g_object_unref);
  for (GtkWidget *widget = gtk_widget_get_parent (focus); widget && !GTK_IS_WINDOW (widget);
       widget = gtk_widget_get_parent (widget))
    g_ptr_array_add (self->ancestors, g_object_ref (widget));
}

static void
dispose (GObject *object)
{
  BmFocusKeeper *self = BM_FOCUS_KEEPER (object);

  g_clear_object (&self->focus);
  g_clear_pointer (&self->ancestors, g_ptr_array_unref);
  g_clear_handle_id (&self->idle, g_source_remove);
  G_OBJECT_CLASS (bm_focus_keeper_parent_class)->dispose (object);
}

static void
bm_focus_keeper_class_init (BmFocusKeeperClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = dispose;
}

static void
bm_focus_keeper_init (BmFocusKeeper *self)
{
  self->ancestors = g_ptr_array_new ();
  self->focus = g_signal_group_new (GTK_TYPE_WIDGET);
  g_signal_group_connect_swapped (self->focus, "unmap", G_CALLBACK (check_soon), self);
}

BmFocusKeeper *
bm_focus_keeper_new (GtkWindow *window)
{
  BmFocusKeeper *self = g_object_new (BM_TYPE_FOCUS_KEEPER, NULL);

  self->window = window;
  bm_signal_follow (window, "notify::focus-widget", on_focus_moved, self);
  return self;
}
