/* A combo row whose choices each have a line of explanation. */

#include "config.h"

#include "app/import/bm-choice-row.h"

#include "app/panes/bm-pane.h"
#include "text/bm-query.h"

#include <glib/gi18n-lib.h>

/* A choice is a GtkStringObject with its label, which carries these. */
#define VALUE_KEY "bm-value"
#define DETAIL_KEY "bm-detail"

#define MAX_LABEL_CHARACTERS 100
#define LIST_WIDTH_CHARACTERS 38

struct _BmChoiceRow
{
  AdwComboRow parent_instance;
  GPtrArray *coming;
  gboolean is_showing;
};

G_DEFINE_FINAL_TYPE (BmChoiceRow, bm_choice_row, ADW_TYPE_COMBO_ROW)

static guint chosen_signal;

void
bm_choice_row_add (BmChoiceRow *self, const char *value, const char *label, const char *detail)
{
  g_autofree char *line = bm_text_shorten (label, MAX_LABEL_CHARACTERS);
  GObject *choice = G_OBJECT (gtk_string_object_new (line));

  g_object_set_data_full (choice, VALUE_KEY, g_strdup (value), g_free);
  g_object_set_data_full (choice, DETAIL_KEY, g_strdup (detail), g_free);
  g_ptr_array_add (self->coming, choice);
}

void
bm_choice_row_add_automatic (BmChoiceRow *self, const char *guess)
{
  /* Translators: %s is what the program has chosen, such as the name of a column. */
  g_autofree char *label = guess ? g_strdup_printf (_ ("%s (automatic)"), guess) : NULL;

  bm_choice_row_add (self, NULL, label ? label : _ ("Automatic"), NULL);
}

void
bm_choice_row_add_columns (BmChoiceRow *self, const BmPreview *preview)
{
  for (guint i = 0; i < preview->columns->len; i++)
    {
      const BmPreviewColumn *column = &g_array_index (preview->columns, BmPreviewColumn, i);
      g_autofree char *examples = g_strjoinv (" · ", column->examples);

      bm_choice_row_add (self, column->name, column->name, examples);
    }
}

static gboolean
has_value (gconstpointer choice, gconstpointer value)
{
  return g_strcmp0 (g_object_get_data ((GObject *) choice, VALUE_KEY), value) == 0;
}

static gboolean
is_shown_already (const GPtrArray *choices, GListModel *shown)
{
  gboolean same = choices->len == g_list_model_get_n_items (shown);

  for (guint i = 0; same && i < choices->len; i++)
    {
      g_autoptr (GObject) old = g_list_model_get_item (shown, i);
      GObject *new = choices->pdata[i];

      same =
          has_value (new, g_object_get_data (old, VALUE_KEY))
          && g_str_equal (gtk_string_object_get_string (GTK_STRING_OBJECT (old)),
                          gtk_string_object_get_string (GTK_STRING_OBJECT (new)))
          && !g_strcmp0 (g_object_get_data (old, DETAIL_KEY), g_object_get_data (new, DETAIL_KEY));
    }
  return same;
}

void
bm_choice_row_show (BmChoiceRow *self, const char *value)
{
  GListModel *shown = adw_combo_row_get_model (ADW_COMBO_ROW (self));
  guint selected = self->coming->len;

  if (!g_ptr_array_find_with_equal_func (self->coming, value, has_value, &selected))
    bm_choice_row_add (self, value, value ? value : _ ("Automatic"), NULL);
  self->is_showing = TRUE;
  /* A list that is open would lose its place. */
  if (!is_shown_already (self->coming, shown))
    {
      g_list_store_remove_all (G_LIST_STORE (shown));
      g_list_store_splice (G_LIST_STORE (shown), 0, 0, self->coming->pdata, self->coming->len);
    }
  adw_combo_row_set_selected (ADW_COMBO_ROW (self), selected);
  self->is_showing = FALSE;
  g_ptr_array_set_size (self->coming, 0);
}

void
bm_choice_row_store (BmChoiceRow *self, char **option)
{
  GObject *choice = adw_combo_row_get_selected_item (ADW_COMBO_ROW (self));

  g_free (*option);
  *option = g_strdup (choice ? g_object_get_data (choice, VALUE_KEY) : NULL);
}

static void
on_selected (BmChoiceRow *self)
{
  if (!self->is_showing && adw_combo_row_get_selected_item (ADW_COMBO_ROW (self)))
    g_signal_emit (self, chosen_signal, 0);
}

static GtkWidget *
make_line (void)
{
  return g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                       "max-width-chars", LIST_WIDTH_CHARACTERS, NULL);
}

static void
set_up_item (GtkListItemFactory *factory, GtkListItem *item)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0), *detail = make_line ();

  gtk_widget_set_valign (box, GTK_ALIGN_CENTER);
  gtk_widget_add_css_class (detail, "caption");
  gtk_widget_add_css_class (detail, "secondary");
  gtk_box_append (GTK_BOX (box), make_line ());
  gtk_box_append (GTK_BOX (box), detail);
  gtk_list_item_set_child (item, box);
}

static void
bind_item (GtkListItemFactory *factory, GtkListItem *item)
{
  GtkWidget *box = gtk_list_item_get_child (item);
  gpointer choice = gtk_list_item_get_item (item);
  const char *label = gtk_string_object_get_string (choice);

  gtk_label_set_text (GTK_LABEL (gtk_widget_get_first_child (box)), label);
  bm_label_show (GTK_LABEL (gtk_widget_get_last_child (box)),
                 g_object_get_data (choice, DETAIL_KEY));
  if (gtk_widget_get_parent (box))
    gtk_accessible_update_property (GTK_ACCESSIBLE (gtk_widget_get_parent (box)),
                                    GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
}

static void
finalize (GObject *object)
{
  g_ptr_array_unref (BM_CHOICE_ROW (object)->coming);
  G_OBJECT_CLASS (bm_choice_row_parent_class)->finalize (object);
}

static void
bm_choice_row_class_init (BmChoiceRowClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
  chosen_signal = bm_signal_new (klass, "chosen");
}

static void
bm_choice_row_init (BmChoiceRow *self)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GListStore) choices = g_list_store_new (GTK_TYPE_STRING_OBJECT);

  self->coming = g_ptr_array_new_with_free_func (g_object_unref);
  g_signal_connect (factory, "setup", G_CALLBACK (set_up_item), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_item), NULL);
  g_object_set (self, "use-markup", FALSE, "use-subtitle", TRUE, "list-factory", factory, "model",
                choices, NULL);
  g_signal_connect (self, "notify::selected", G_CALLBACK (on_selected), NULL);
}
