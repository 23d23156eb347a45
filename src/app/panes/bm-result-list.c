/* A list that makes its rows as they come into sight. */

#include "config.h"

#include "app/panes/bm-result-list.h"

#include "app/model/bm-signal.h"

#include <glib/gi18n-lib.h>

/* Laying out text is most of what a query costs on screen, so few rows are made beyond sight. */
#define PAGE_ROWS 6

struct _BmResultList
{
  AdwBin parent_instance;
  GtkListBox *box;
  guint n_rows;
  GtkAdjustment *scroll;
  BmFillRowFunc fill_row;
  gpointer owner;
  guint length;
  int chosen;
  gboolean must_reveal;
  guint fill_idle;
};

G_DEFINE_FINAL_TYPE (BmResultList, bm_result_list, ADW_TYPE_BIN)

static guint chosen_signal;

static void
mark_chosen (BmResultList *self, gboolean marked)
{
  GtkWidget *row = self->chosen < 0
                       ? NULL
                       : GTK_WIDGET (gtk_list_box_get_row_at_index (self->box, self->chosen));

  if (!row)
    return;
  if (marked)
    gtk_widget_set_state_flags (row, GTK_STATE_FLAG_SELECTED, FALSE);
  else
    gtk_widget_unset_state_flags (row, GTK_STATE_FLAG_SELECTED);
  gtk_accessible_update_state (GTK_ACCESSIBLE (row), GTK_ACCESSIBLE_STATE_SELECTED, marked, -1);
}

static void
make_rows (BmResultList *self, guint n_rows)
{
  for (guint i = self->n_rows; i < MIN (n_rows, self->length); i++)
    {
      GtkWidget *row = gtk_list_box_row_new ();

      gtk_widget_add_css_class (row, "result");
      self->fill_row (self->owner, i, GTK_LIST_BOX_ROW (row));
      gtk_list_box_append (self->box, row);
      self->n_rows++;
    }
  mark_chosen (self, TRUE);
}

static void
drop_rows (BmResultList *self, guint n_kept)
{
  GtkWidget *focus = gtk_widget_get_focus_child (GTK_WIDGET (self->box));

  /* Left to itself, GTK would hand the keyboard to whatever comes first in the window. */
  if (focus && gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (focus)) >= (int) n_kept)
    gtk_widget_activate_action (GTK_WIDGET (self), "workspace.focus-map", NULL);
  for (; self->n_rows > n_kept; self->n_rows--)
    gtk_list_box_remove (
        self->box, GTK_WIDGET (gtk_list_box_get_row_at_index (self->box, (int) self->n_rows - 1)));
}

static void
reveal_chosen (BmResultList *self)
{
  GtkWidget *row = GTK_WIDGET (gtk_list_box_get_row_at_index (self->box, self->chosen));
  GtkWidget *viewport = gtk_widget_get_ancestor (GTK_WIDGET (self), GTK_TYPE_VIEWPORT);
  graphene_rect_t bounds;

  if (!row || gtk_widget_get_height (row) == 0
      || !gtk_widget_compute_bounds (row, gtk_viewport_get_child (GTK_VIEWPORT (viewport)),
                                     &bounds))
    return;
  self->must_reveal = FALSE;
  gtk_adjustment_clamp_page (self->scroll, bounds.origin.y, bounds.origin.y + bounds.size.height);
}

static gboolean
fill (gpointer data)
{
  BmResultList *self = data;
  double page = gtk_adjustment_get_page_size (self->scroll);

  self->fill_idle = 0;
  if (self->must_reveal)
    reveal_chosen (self);
  if (gtk_adjustment_get_upper (self->scroll) - gtk_adjustment_get_value (self->scroll) > 1.5 * page
      || !gtk_widget_get_mapped (data))
    return G_SOURCE_REMOVE;
  if (self->n_rows < self->length)
    make_rows (self, self->n_rows + PAGE_ROWS);
  return G_SOURCE_REMOVE;
}

/* Rows cannot be added while sizes are being allocated, which is when the scroll range changes. */
static void
queue_fill (BmResultList *self)
{
  if (!self->fill_idle)
    self->fill_idle = g_idle_add (fill, self);
}

void
bm_result_list_set_source (BmResultList *self, BmFillRowFunc fill_row, gpointer owner)
{
  GtkWidget *scrolled = gtk_widget_get_ancestor (GTK_WIDGET (self), GTK_TYPE_SCROLLED_WINDOW);

  self->fill_row = fill_row;
  self->owner = owner;
  self->scroll = gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (scrolled));
  bm_signal_follow (self->scroll, "changed", queue_fill, self);
  bm_signal_follow (self->scroll, "value-changed", queue_fill, self);
}

void
bm_result_list_reset (BmResultList *self, guint length, gboolean keep_place)
{
  guint n_rows = keep_place ? MAX (self->n_rows, PAGE_ROWS) : PAGE_ROWS;
  GtkWidget *focus = gtk_widget_get_focus_child (GTK_WIDGET (self->box));
  int focused = keep_place && focus ? gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (focus)) : -1;

  drop_rows (self, 0);
  self->length = length;
  if (!keep_place)
    {
      self->chosen = -1;
      gtk_adjustment_set_value (self->scroll, 0);
    }
  make_rows (self, n_rows);
  if (focused >= 0 && (guint) focused < self->n_rows)
    gtk_widget_grab_focus (GTK_WIDGET (gtk_list_box_get_row_at_index (self->box, focused)));
}

void
bm_result_list_set_length (BmResultList *self, guint length)
{
  gboolean was_whole = self->n_rows == self->length;

  self->length = length;
  drop_rows (self, length);
  if (was_whole)
    make_rows (self, self->n_rows + PAGE_ROWS);
}

void
bm_result_list_refill (BmResultList *self)
{
  for (guint i = 0; i < self->n_rows; i++)
    self->fill_row (self->owner, i, gtk_list_box_get_row_at_index (self->box, (int) i));
}

void
bm_result_list_set_chosen (BmResultList *self, int index)
{
  if (self->chosen == index)
    return;
  mark_chosen (self, FALSE);
  self->chosen = index;
  self->must_reveal = index > 0;
  make_rows (self, index + 1);
  if (self->must_reveal)
    reveal_chosen (self);
}

static void
on_row_activated (BmResultList *self, GtkListBoxRow *row)
{
  g_signal_emit (self, chosen_signal, 0, (guint) gtk_list_box_row_get_index (row));
}

static void
on_cursor_moved (BmResultList *self)
{
  GtkWidget *row = gtk_widget_get_focus_child (GTK_WIDGET (self->box));

  if (row && gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (row)) != self->chosen)
    on_row_activated (self, GTK_LIST_BOX_ROW (row));
}

static gboolean
grab_focus (GtkWidget *widget)
{
  BmResultList *self = BM_RESULT_LIST (widget);
  GtkListBoxRow *row = gtk_list_box_get_row_at_index (self->box, MAX (self->chosen, 0));

  return row && gtk_widget_grab_focus (GTK_WIDGET (row));
}

/* Tab stops once in the list, which may have no end. The arrow keys move within it. */
static gboolean
focus (GtkWidget *widget, GtkDirectionType direction)
{
  return !gtk_widget_get_focus_child (widget) && grab_focus (widget);
}

static void
dispose (GObject *object)
{
  BmResultList *self = BM_RESULT_LIST (object);

  G_OBJECT_CLASS (bm_result_list_parent_class)->dispose (object);
  g_clear_handle_id (&self->fill_idle, g_source_remove);
}

static void
bm_result_list_class_init (BmResultListClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->dispose = dispose;
  widget_class->focus = focus;
  widget_class->grab_focus = grab_focus;
  chosen_signal = bm_signal_new_with (klass, "chosen", G_TYPE_UINT);
}

static void
bm_result_list_init (BmResultList *self)
{
  self->chosen = -1;
  self->box = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self->box), "navigation-sidebar");
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->box), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Events"), -1);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->box));
  bm_signal_follow (self->box, "row-activated", on_row_activated, self);
  g_signal_connect_object (self->box, "move-cursor", G_CALLBACK (on_cursor_moved), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect (self, "map", G_CALLBACK (queue_fill), NULL);
}
