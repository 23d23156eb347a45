/* A row of a list of results. */

#include "app/panes/bm-result-row.h"

#include "app/panes/bm-pane.h"
#include "app/panes/bm-sparkline.h"

struct _BmResultRow
{
  GtkListBoxRow parent_instance;
  GtkBox *heading;
  GtkLabel *title, *subtitle, *body, *note, *warning;
};

G_DEFINE_FINAL_TYPE (BmResultRow, bm_result_row, GTK_TYPE_LIST_BOX_ROW)

static void
show_markup (GtkLabel *label, const char *markup)
{
  gtk_label_set_markup (label, markup);
  gtk_widget_set_visible (GTK_WIDGET (label), *markup);
}

static void
show_item (BmResultRow *self, GParamSpec *pspec, BmResultItem *item)
{
  g_autofree char *title = NULL, *subtitle = NULL, *body = NULL, *note = NULL, *warning = NULL,
                  *spoken = NULL;

  g_object_get (item, "title", &title, "subtitle", &subtitle, "body", &body, "note", &note,
                "warning", &warning, "spoken", &spoken, NULL);
  show_markup (self->title, title);
  gtk_widget_set_visible (GTK_WIDGET (self->heading), *title);
  show_markup (self->body, body);
  bm_label_show (self->subtitle, subtitle);
  bm_label_show (self->note, note);
  bm_label_show (self->warning, warning);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, spoken, -1);
  if (bm_result_item_is_weak (item))
    gtk_widget_add_css_class (GTK_WIDGET (self), "weak");
  else
    gtk_widget_remove_css_class (GTK_WIDGET (self), "weak");
}

GtkWidget *
bm_result_row_new (BmResultItem *item)
{
  BmResultRow *self = g_object_new (BM_TYPE_RESULT_ROW, NULL);
  BmEvents *events = bm_result_item_get_events (item);

  show_item (self, NULL, item);
  bm_signal_follow (item, "notify::note", show_item, self);
  if (events)
    gtk_box_append (self->heading, bm_sparkline_new (events, bm_result_item_get_index (item)));
  gtk_accessible_update_relation (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_RELATION_DESCRIBED_BY,
                                  self->subtitle, self->body, self->note, self->warning, NULL, -1);
  return GTK_WIDGET (self);
}

static void
bm_result_row_class_init (BmResultRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("result-row"));
  gtk_widget_class_bind_template_child (widget_class, BmResultRow, heading);
  gtk_widget_class_bind_template_child (widget_class, BmResultRow, title);
  gtk_widget_class_bind_template_child (widget_class, BmResultRow, subtitle);
  gtk_widget_class_bind_template_child (widget_class, BmResultRow, body);
  gtk_widget_class_bind_template_child (widget_class, BmResultRow, note);
  gtk_widget_class_bind_template_child (widget_class, BmResultRow, warning);
}

static void
bm_result_row_init (BmResultRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
