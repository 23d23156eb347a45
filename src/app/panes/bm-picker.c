/* A button with a searchable list. */

#include "app/panes/bm-picker.h"

#include "app/panes/bm-pane.h"

struct _BmPicker
{
  AdwBin parent_instance;
  GtkMenuButton *button;
  GtkLabel *shown;
  GtkEditable *search;
  GtkSingleSelection *selection;
  GStrv choices;
};

G_DEFINE_FINAL_TYPE (BmPicker, bm_picker, ADW_TYPE_BIN)

static guint picked_signal;

void
bm_picker_set_choices (BmPicker *self, const char *const *choices)
{
  gtk_menu_button_popdown (self->button);
  g_strfreev (self->choices);
  self->choices = g_strdupv ((GStrv) choices);
  bm_picker_show (self, 0);
}

void
bm_picker_show (BmPicker *self, guint choice)
{
  gtk_label_set_text (self->shown, self->choices[choice]);
}

static void
list_matches (BmPicker *self)
{
  const char *typed = gtk_editable_get_text (self->search);
  g_autoptr (GtkStringList) matches = gtk_string_list_new (NULL);

  for (guint i = 0; self->choices && self->choices[i]; i++)
    if (g_str_match_string (typed, self->choices[i], TRUE))
      gtk_string_list_append (matches, self->choices[i]);
  gtk_single_selection_set_model (self->selection, G_LIST_MODEL (matches));
}

static void
on_opened (BmPicker *self)
{
  if (*gtk_editable_get_text (self->search))
    gtk_editable_set_text (self->search, "");
  else
    list_matches (self);
}

static void
on_row_activated (BmPicker *self, guint position)
{
  g_autoptr (GtkStringObject) row =
      g_list_model_get_item (G_LIST_MODEL (self->selection), position);

  gtk_menu_button_popdown (self->button);
  for (guint i = 0; row && self->choices[i]; i++)
    if (g_str_equal (self->choices[i], gtk_string_object_get_string (row)))
      {
        g_signal_emit (self, picked_signal, 0, i);
        return;
      }
}

static void
on_search_activated (BmPicker *self)
{
  on_row_activated (self, gtk_single_selection_get_selected (self->selection));
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  BmPicker *self = BM_PICKER (object);

  gtk_widget_set_tooltip_text (GTK_WIDGET (self->button), g_value_get_string (value));
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  g_value_get_string (value), -1);
}

static void
finalize (GObject *object)
{
  g_strfreev (BM_PICKER (object)->choices);
  G_OBJECT_CLASS (bm_picker_parent_class)->finalize (object);
}

static void
on_stop_search (BmPicker *self)
{
  gtk_menu_button_popdown (self->button);
}

static void
bm_picker_class_init (BmPickerClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = set_property;
  object_class->finalize = finalize;
  g_object_class_install_property (
      object_class, 1,
      g_param_spec_string ("label", NULL, NULL, NULL, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  picked_signal = bm_signal_new_with (klass, "picked", G_TYPE_UINT);
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("picker"));
  gtk_widget_class_bind_template_child (widget_class, BmPicker, button);
  gtk_widget_class_bind_template_child (widget_class, BmPicker, shown);
  gtk_widget_class_bind_template_child (widget_class, BmPicker, search);
  gtk_widget_class_bind_template_child (widget_class, BmPicker, selection);
  gtk_widget_class_bind_template_callback (widget_class, list_matches);
  gtk_widget_class_bind_template_callback (widget_class, on_opened);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_search_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_stop_search);
}

static void
bm_picker_init (BmPicker *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
