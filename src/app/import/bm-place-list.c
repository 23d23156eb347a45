/* The dialog in which the user gives places to unknown names and to outlets. */

#include "config.h"

#include "app/import/bm-place-list.h"

#include "app/bm-dialogs.h"
#include "app/import/bm-import-wording.h"
#include "app/import/bm-place-entry.h"
#include "app/panes/bm-pane.h"
#include "base/bm-format.h"
#include "import/bm-choices.h"
#include "text/bm-query.h"

#include <glib/gi18n-lib.h>

/* Rows are made in batches, since an archive may have thousands of outlets. */
#define ROWS_AT_A_TIME 30
#define MAX_NAME_CHARACTERS 80
/* An outlet is where it is whatever the file, so its place is offered again for the next one. */
#define ALL_OUTLETS "outlets"

typedef struct
{
  char *name;
  guint n_rows; /* 0 for a name that an earlier correction has made known */
  char *found;  /* the place that the importer has for it without this list */
  char *place;  /* until it has an entry */
  BmPlaceEntry *entry;
} Item;

struct _BmPlaceList
{
  AdwWindow parent_instance;
  GtkButton *apply_button;
  GtkWidget *more_button;
  GtkLabel *explanation, *tally;
  GtkListBox *list;

  BmPlaceListKind kind;
  BmImportOptions *options;
  GArray *items;
  guint n_shown;
  BmActivity *recalling;
};

G_DEFINE_FINAL_TYPE (BmPlaceList, bm_place_list, ADW_TYPE_WINDOW)

static guint applied_signal;

static void
item_clear (gpointer data)
{
  Item *item = data;

  g_free (item->name);
  g_free (item->found);
  g_free (item->place);
}

static GArray *
list_items (BmPlaceListKind kind, const BmImportReport *report, const BmImportOptions *options)
{
  const GPtrArray *tallies =
      kind == BM_PLACE_LIST_OUTLETS ? report->outlets : report->unknown_names;
  GArray *items = g_array_new (FALSE, FALSE, sizeof (Item));
  g_autoptr (GList) corrected = NULL;

  g_array_set_clear_func (items, item_clear);
  for (guint i = 0; i < tallies->len; i++)
    {
      const BmNameCount *tally = tallies->pdata[i];
      const char *given = options ? g_hash_table_lookup (options->places, tally->name) : NULL;
      Item item = { g_strdup (tally->name), tally->n_rows, g_strdup (given ? NULL : tally->place),
                    g_strdup (given ? given : tally->place), NULL };

      g_array_append_val (items, item);
    }
  if (kind == BM_PLACE_LIST_NAMES && options && report->outlets->len == 0)
    corrected = g_list_sort (g_hash_table_get_keys (options->places), (GCompareFunc) g_strcmp0);
  for (const GList *name = corrected; name; name = name->next)
    {
      Item item = { .name = g_strdup (name->data),
                    .place = g_strdup (g_hash_table_lookup (options->places, name->data)) };

      g_array_append_val (items, item);
    }
  return items;
}

gboolean
bm_place_list_has_rows (BmPlaceListKind kind,
                        const BmImportReport *report,
                        const BmImportOptions *options)
{
  g_autoptr (GArray) items = list_items (kind, report, options);

  return items->len > 0;
}

static const char *
get_place (const Item *item)
{
  return item->entry ? bm_place_entry_get_place (item->entry) : item->place;
}

static void
show_tally (BmPlaceList *self)
{
  guint n_rows = 0, n_placed = 0;
  g_autofree char *rows = NULL, *placed = NULL, *text = NULL;

  for (guint i = 0; i < self->items->len; i++)
    {
      const Item *item = &g_array_index (self->items, Item, i);

      n_rows += item->n_rows;
      n_placed += get_place (item) || item->found ? item->n_rows : 0;
    }
  rows = bm_format_number (n_rows, 0);
  placed = bm_format_number (n_placed, 0);
  text = g_strdup_printf (ngettext ("%s of %s row placed", "%s of %s rows placed", n_rows), placed,
                          rows);
  bm_label_show (self->tally, n_rows > 0 ? text : NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "list.apply",
                                 self->kind == BM_PLACE_LIST_NAMES || n_placed > 0);
}

static void add_rows (BmPlaceList *self);

static void
focus_next_gap (BmPlaceList *self, guint next)
{
  while (next < self->items->len && get_place (&g_array_index (self->items, Item, next)))
    next++;
  while (next < self->items->len && next >= self->n_shown)
    add_rows (self);
  gtk_widget_grab_focus (next < self->items->len
                             ? GTK_WIDGET (g_array_index (self->items, Item, next).entry)
                             : GTK_WIDGET (self->apply_button));
}

/* Enter goes on to the next row without a place, so that a list can be filled in by typing. */
static void
on_entry_activated (BmPlaceList *self, BmPlaceEntry *entry)
{
  GtkWidget *row = gtk_widget_get_ancestor (GTK_WIDGET (entry), GTK_TYPE_LIST_BOX_ROW);

  focus_next_gap (self, gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (row)) + 1);
}

static void
add_row (BmPlaceList *self, Item *item)
{
  g_autofree char *name = bm_text_shorten (item->name, MAX_NAME_CHARACTERS);
  g_autofree char *rows = item->n_rows > 0 ? bm_import_dup_rows_text (item->n_rows) : NULL;
  g_autofree char *label = g_strdup_printf (_ ("Place of %s"), name);
  AdwActionRow *row = g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, NULL);

  g_object_set (row, "title", name, "subtitle", rows ? rows : _ ("Corrected earlier"), "focusable",
                FALSE, NULL);
  item->entry =
      g_object_new (BM_TYPE_PLACE_ENTRY, "label", label, "width-request", 260, "hexpand", FALSE,
                    "margin-top", 8, "margin-bottom", 8, "valign", GTK_ALIGN_CENTER, NULL);
  bm_place_entry_set_place (item->entry, item->place);
  bm_signal_follow (item->entry, "checked", show_tally, self);
  bm_signal_follow (item->entry, "activate", on_entry_activated, self);
  adw_action_row_add_suffix (row, GTK_WIDGET (item->entry));
  gtk_list_box_append (self->list, GTK_WIDGET (row));
}

static void
add_rows (BmPlaceList *self)
{
  guint first = self->n_shown, end = MIN (first + ROWS_AT_A_TIME, self->items->len);

  while (self->n_shown < end)
    add_row (self, &g_array_index (self->items, Item, self->n_shown++));
  if (first < end)
    gtk_widget_grab_focus (GTK_WIDGET (g_array_index (self->items, Item, first).entry));
  gtk_widget_set_visible (self->more_button, self->n_shown < self->items->len);
}

static gpointer
recall_outlets (gpointer unused, BmJob *job, GError **error)
{
  return bm_choices_recall (ALL_OUTLETS);
}

static void
fill (gpointer owner, gpointer result, const GError *error)
{
  BmPlaceList *self = owner;
  const BmImportOptions *earlier = result;

  for (guint i = 0; earlier && i < self->items->len; i++)
    {
      Item *item = &g_array_index (self->items, Item, i);
      const char *place = g_hash_table_lookup (earlier->places, item->name);

      /* A table that the user has named for this import comes first. */
      if (place && (!item->place || (item->found && !self->options->places_file)))
        {
          g_free (item->place);
          item->place = g_strdup (place);
        }
    }
  add_rows (self);
  show_tally (self);
  for (guint i = 0; i < self->n_shown; i++)
    if (!get_place (&g_array_index (self->items, Item, i)))
      {
        focus_next_gap (self, i);
        break;
      }
}

/* A place of NULL takes an outlet off the list. */
static gpointer
remember_outlets (gpointer changes, BmJob *job, GError **error)
{
  g_autoptr (BmImportOptions) all = bm_choices_recall (ALL_OUTLETS);
  GHashTableIter iter;
  gpointer name, place;

  all = all ? all : bm_import_options_new_interactive ();
  for (g_hash_table_iter_init (&iter, changes); g_hash_table_iter_next (&iter, &name, &place);)
    if (place)
      g_hash_table_replace (all->places, g_strdup (name), g_strdup (place));
    else
      g_hash_table_remove (all->places, name);
  bm_choices_remember (ALL_OUTLETS, all);
  return NULL;
}

static gboolean
point_out_unsettled (BmPlaceList *self)
{
  for (guint i = 0; i < self->n_shown; i++)
    {
      BmPlaceEntry *entry = g_array_index (self->items, Item, i).entry;

      if (!bm_place_entry_is_settled (entry))
        {
          gtk_widget_grab_focus (GTK_WIDGET (entry));
          gtk_widget_error_bell (GTK_WIDGET (entry));
          return TRUE;
        }
    }
  return FALSE;
}

static void
apply (GtkWidget *widget, const char *action, GVariant *parameter)
{
  static const BmJobClass remember_class = { .work = remember_outlets,
                                             .free_input = (GDestroyNotify) g_hash_table_unref };
  g_autoptr (BmPlaceList) self = g_object_ref (BM_PLACE_LIST (widget));
  g_autoptr (GHashTable) changes = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);

  if (point_out_unsettled (self))
    return;
  for (guint i = 0; i < self->items->len; i++)
    {
      const Item *item = &g_array_index (self->items, Item, i);
      const char *place = g_strcmp0 (get_place (item), item->found) != 0 ? get_place (item) : NULL;

      if (place)
        g_hash_table_replace (self->options->places, g_strdup (item->name), g_strdup (place));
      else
        g_hash_table_remove (self->options->places, item->name);
      g_hash_table_replace (changes, g_strdup (item->name), g_strdup (place));
    }
  if (self->kind == BM_PLACE_LIST_OUTLETS)
    {
      self->options->locate = BM_LOCATE_OUTLET;
      bm_job_unref (bm_job_start (&remember_class, g_steal_pointer (&changes), NULL));
    }
  /* The parent may close in answer. */
  gtk_widget_hide (widget);
  gtk_window_set_transient_for (GTK_WINDOW (self), NULL);
  g_signal_emit (self, applied_signal, 0, self->options);
  gtk_window_destroy (GTK_WINDOW (self));
}

BmPlaceList *
bm_place_list_present (GtkWindow *parent,
                       BmPlaceListKind kind,
                       const BmImportReport *report,
                       const BmImportOptions *options,
                       const char *verb)
{
  static const BmJobClass recall_class = { .work = recall_outlets,
                                           .done = fill,
                                           .free_result = (GDestroyNotify) bm_import_options_free };
  BmPlaceList *self = g_object_new (BM_TYPE_PLACE_LIST, NULL);

  self->kind = kind;
  self->options = options ? bm_import_options_copy (options) : bm_import_options_new_interactive ();
  self->items = list_items (kind, report, options);
  gtk_button_set_label (self->apply_button, verb);
  gtk_window_set_title (GTK_WINDOW (self), kind == BM_PLACE_LIST_OUTLETS
                                               ? _ ("Place the Outlets")
                                               : _ ("Correct Place Names"));
  gtk_label_set_text (
      self->explanation,
      kind == BM_PLACE_LIST_OUTLETS
          ? _ (
              "Say where each outlet is. The map will then show where stories were published, not what they are about. Rows of an outlet without a place are searched and counted, but not drawn.")
          : _ (
              "These names were not recognised. Give a known place or coordinates for each that matters; the file itself is not changed."));
  bm_dialog_present (GTK_WINDOW (self), parent, 620, 640);
  if (kind == BM_PLACE_LIST_OUTLETS)
    bm_activity_start (self->recalling, &recall_class, NULL, self);
  else
    fill (self, NULL, NULL);
  return self;
}

static gboolean
has_changes (BmPlaceList *self)
{
  for (guint i = 0; i < self->n_shown; i++)
    {
      const Item *item = &g_array_index (self->items, Item, i);

      if (g_strcmp0 (get_place (item), item->place) != 0)
        return TRUE;
    }
  return FALSE;
}

/* A long list takes minutes to fill in, and Escape is also how one dismisses a suggestion. */
static gboolean
close_request (GtkWindow *window)
{
  AdwMessageDialog *dialog;

  if (!has_changes (BM_PLACE_LIST (window)))
    return GTK_WINDOW_CLASS (bm_place_list_parent_class)->close_request (window);
  dialog = ADW_MESSAGE_DIALOG (
      adw_message_dialog_new (window, _ ("Discard the Places You Typed?"), NULL));
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Keep Editing"), "discard",
                                    _ ("_Discard"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (dialog, "cancel");
  bm_signal_follow (dialog, "response::discard", gtk_window_destroy, window);
  gtk_window_present (GTK_WINDOW (dialog));
  return TRUE;
}

static void
dispose (GObject *object)
{
  bm_activity_clear (&BM_PLACE_LIST (object)->recalling);
  G_OBJECT_CLASS (bm_place_list_parent_class)->dispose (object);
}

static void
finalize (GObject *object)
{
  BmPlaceList *self = BM_PLACE_LIST (object);

  g_array_unref (self->items);
  bm_import_options_free (self->options);
  G_OBJECT_CLASS (bm_place_list_parent_class)->finalize (object);
}

static void
bm_place_list_class_init (BmPlaceListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  G_OBJECT_CLASS (klass)->finalize = finalize;
  GTK_WINDOW_CLASS (klass)->close_request = close_request;
  applied_signal = bm_signal_new_with (klass, "applied", G_TYPE_POINTER);
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("import/bm-place-list"));
  gtk_widget_class_bind_template_child (widget_class, BmPlaceList, apply_button);
  gtk_widget_class_bind_template_child (widget_class, BmPlaceList, more_button);
  gtk_widget_class_bind_template_child (widget_class, BmPlaceList, explanation);
  gtk_widget_class_bind_template_child (widget_class, BmPlaceList, tally);
  gtk_widget_class_bind_template_child (widget_class, BmPlaceList, list);
  gtk_widget_class_bind_template_callback (widget_class, add_rows);
  gtk_widget_class_install_action (widget_class, "list.apply", NULL, apply);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
bm_place_list_init (BmPlaceList *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "list.apply", FALSE);
  self->recalling = bm_activity_new ();
}
