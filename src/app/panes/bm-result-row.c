/* A row of a list of results. */

#include "app/panes/bm-result-row.h"

#include "app/panes/bm-pane.h"

struct _BmResultRow
{
  GtkBox parent_instance;
  GtkBox *heading;
  GtkLabel *title, *subtitle, *body, *note, *warning, *marks;
};

G_DEFINE_FINAL_TYPE (BmResultRow, bm_result_row, GTK_TYPE_BOX)

void
bm_result_row_show (BmResultRow *self, const BmResultItem *item, GtkWidget *frame)
{
  GtkLabel *const details[] = { self->subtitle, self->body, self->note, self->warning,
                                self->marks };
  g_autoptr (GString) description = g_string_new (NULL);

  bm_label_show_markup (self->title, item->title);
  gtk_widget_set_visible (GTK_WIDGET (self->heading), item->title != NULL);
  bm_label_show_markup (self->body, item->body);
  bm_label_show (self->subtitle, item->subtitle);
  bm_label_show (self->note, item->note);
  bm_label_show (self->warning, item->warning);
  bm_label_show (self->marks, item->marks);
  if (item->weak)
    gtk_widget_add_css_class (frame, "weak");
  else
    gtk_widget_remove_css_class (frame, "weak");
  for (guint i = 0; i < G_N_ELEMENTS (details); i++)
    if (*gtk_label_get_text (details[i]))
      g_string_append_printf (description, "%s\n", gtk_label_get_text (details[i]));
  gtk_accessible_update_property (GTK_ACCESSIBLE (frame), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  item->spoken, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  description->str, -1);
}

void
bm_result_row_add_badge (BmResultRow *self, GtkWidget *badge)
{
  gtk_box_append (self->heading, badge);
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
  gtk_widget_class_bind_template_child (widget_class, BmResultRow, marks);
}

static void
bm_result_row_init (BmResultRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
