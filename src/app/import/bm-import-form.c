/* The form in which each of the importer's guesses can be changed. */

#include "config.h"

#include "app/import/bm-import-form.h"

#include "app/bm-file-chooser.h"
#include "app/import/bm-choice-row.h"
#include "app/import/bm-import-wording.h"
#include "app/import/bm-place-entry.h"
#include "app/import/bm-place-list.h"
#include "app/panes/bm-pane.h"

#include <glib/gi18n-lib.h>

struct _BmImportForm
{
  AdwBin parent_instance;
  BmChoiceRow *locate, *group, *date_order, *sheet, *encoding, *columns[BM_N_ROLES];
  AdwActionRow *names, *outlets, *table;
  BmPlaceEntry *default_place;
  GtkSwitch *wild_dates, *file_times;
  GtkListBox *column_list;
  GtkWidget *wild_dates_row, *file_times_row, *more_columns, *drop_table, *guessed;

  BmImportOptions *options;
  BmPreview *preview;
  gboolean shows_all_columns;
};

G_DEFINE_FINAL_TYPE (BmImportForm, bm_import_form, ADW_TYPE_BIN)

static guint changed_signal, places_signal;

static const char *const way_details[BM_N_LOCATE_WAYS] = {
  [BM_LOCATE_COORDINATES] = N_ ("Columns of latitude and longitude"),
  [BM_LOCATE_PLACE] = N_ ("Columns of towns, states or countries"),
  [BM_LOCATE_DATELINE] = N_ ("A map of where stories were filed"),
  [BM_LOCATE_TEXT] = N_ ("A map of what stories are about"),
  [BM_LOCATE_OUTLET] = N_ ("A map of where stories were published"),
};

static const char *const group_labels[] = {
  [BM_GROUP_NONE] = N_ ("As in the file"),
  [BM_GROUP_TOWN] = N_ ("Towns"),
  [BM_GROUP_REGION] = N_ ("States and regions"),
  [BM_GROUP_COUNTRY] = N_ ("Countries"),
  [BM_GROUP_GRID] = N_ ("Cells of a grid"),
  [BM_GROUP_MIXED] = N_ ("Finer at home, countries abroad"),
};

static const char *const encodings[][2] = {
  { "UTF-8", N_ ("Unicode") },
  { "UTF-16LE", N_ ("Unicode") },
  { "UTF-16BE", N_ ("Unicode") },
  { "windows-1252", N_ ("Western European") },
  { "macintosh", N_ ("Western European") },
  { "IBM850", N_ ("Western European") },
  { "windows-1250", N_ ("Central European") },
  { "ISO-8859-2", N_ ("Central European") },
  { "windows-1251", N_ ("Cyrillic") },
  { "KOI8-R", N_ ("Cyrillic") },
  { "windows-1253", N_ ("Greek") },
  { "windows-1254", N_ ("Turkish") },
  { "windows-1255", N_ ("Hebrew") },
  { "windows-1256", N_ ("Arabic") },
  { "windows-1257", N_ ("Baltic") },
  { "windows-1258", N_ ("Vietnamese") },
  { "windows-874", N_ ("Thai") },
  { "GB18030", N_ ("Simplified Chinese") },
  { "Big5", N_ ("Traditional Chinese") },
  { "Shift_JIS", N_ ("Japanese") },
  { "EUC-JP", N_ ("Japanese") },
  { "EUC-KR", N_ ("Korean") },
};

static void
emit_changed (BmImportForm *self)
{
  g_signal_emit (self, changed_signal, 0);
}

static void
show_locating (BmImportForm *self)
{
  BmLocateWay chosen = self->options->locate, used = self->preview->file->locate;

  bm_choice_row_add_automatic (self->locate,
                               !chosen && used ? bm_locate_way_get_label (used) : NULL);
  for (BmLocateWay way = BM_LOCATE_COORDINATES; way < BM_N_LOCATE_WAYS; way++)
    bm_choice_row_add (self->locate, bm_locate_way_get_name (way), bm_locate_way_get_label (way),
                       _ (way_details[way]));
  bm_choice_row_show (self->locate, chosen ? bm_locate_way_get_name (chosen) : NULL);
}

static void
on_locate_chosen (BmImportForm *self)
{
  self->options->locate = adw_combo_row_get_selected (ADW_COMBO_ROW (self->locate));
  emit_changed (self);
}

static void
show_grouping (BmImportForm *self, const BmPlaces *places)
{
  bm_choice_row_add_automatic (
      self->group, places && !self->options->group ? _ (group_labels[places->group]) : NULL);
  for (BmGroup group = BM_GROUP_NONE; group <= BM_GROUP_MIXED; group++)
    {
      g_autofree char *name = bm_settings_get (&(BmSettings){ .group = group }, "group");

      bm_choice_row_add (self->group, name, _ (group_labels[group]), NULL);
    }
  bm_choice_row_show (self->group, self->options->group);
}

static void
on_group_chosen (BmImportForm *self)
{
  bm_choice_row_store (self->group, &self->options->group);
  emit_changed (self);
}

static void
show_corrections (BmImportForm *self)
{
  const BmImportReport *report = self->preview->report;
  g_autofree char *names = bm_import_dup_unknown_names_text (report),
                  *outlets = bm_import_dup_outlets_text (report);

  adw_action_row_set_subtitle (self->names, *names ? names : _ ("All corrected"));
  adw_action_row_set_subtitle (self->outlets, outlets);
  gtk_widget_set_visible (GTK_WIDGET (self->names),
                          bm_place_list_has_rows (BM_PLACE_LIST_NAMES, report, self->options));
  gtk_widget_set_visible (GTK_WIDGET (self->outlets), report->outlets->len > 0);
  if (g_strcmp0 (bm_place_entry_get_place (self->default_place), self->options->default_place) != 0)
    bm_place_entry_set_place (self->default_place, self->options->default_place);
}

static void
on_list_requested (BmImportForm *self, AdwActionRow *row)
{
  g_signal_emit (self, places_signal, 0,
                 row == self->outlets ? BM_PLACE_LIST_OUTLETS : BM_PLACE_LIST_NAMES);
}

static void
on_default_place_checked (BmImportForm *self)
{
  const char *place = bm_place_entry_get_place (self->default_place);

  if (g_strcmp0 (place, self->options->default_place) == 0)
    return;
  g_free (self->options->default_place);
  self->options->default_place = g_strdup (place);
  /* Left to itself, the importer would put all of a feed there, and not only what is left over. */
  if (place && self->preview->file->locate >= BM_LOCATE_DATELINE)
    self->options->locate = self->preview->file->locate;
  emit_changed (self);
}

static void
show_table (BmImportForm *self)
{
  const char *path = self->options->places_file;
  g_autofree char *name = path ? g_filename_display_basename (path) : NULL;

  adw_action_row_set_subtitle (self->table,
                               name ? name : _ ("A file of names or outlets, and their places"));
  gtk_widget_set_visible (self->drop_table, path != NULL);
}

static void
use_table (const char *const *paths, gpointer data)
{
  BmImportForm *self = data;

  g_free (self->options->places_file);
  self->options->places_file = g_strdup (paths[0]);
  emit_changed (self);
}

static void
on_drop_table (BmImportForm *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->table));
  use_table ((const char *[]){ NULL }, self);
}

static void
on_choose_table (BmImportForm *self)
{
  bm_file_chooser_run (bm_file_chooser_new (GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))),
                                            _ ("Table of Places"), GTK_FILE_CHOOSER_ACTION_OPEN),
                       use_table, self, NULL);
}

static void
show_columns (BmImportForm *self)
{
  for (BmRole role = 0; role < BM_N_ROLES; role++)
    {
      BmChoiceRow *row = self->columns[role];
      const char *chosen = self->options->columns[role], *used = self->preview->file->columns[role];

      bm_choice_row_add_automatic (row, chosen ? NULL : used ? used : C_ ("column", "None"));
      bm_choice_row_add (row, "", C_ ("column", "None"), NULL);
      bm_choice_row_add_columns (row, self->preview);
      bm_choice_row_show (row, chosen);
      /* A row that has once been shown stays, so that none vanishes under the pointer. */
      if (self->shows_all_columns || chosen || used
          || (role <= BM_ROLE_PLACE && self->preview->kind != BM_CORPUS_COUNTS))
        gtk_widget_show (GTK_WIDGET (row));
    }
}

static void
on_column_chosen (BmImportForm *self, BmChoiceRow *row)
{
  bm_choice_row_store (
      row, &self->options->columns[gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (row))]);
  emit_changed (self);
}

static void
on_more_columns (BmImportForm *self)
{
  BmRole first_new = 0;

  while (first_new + 1 < BM_N_ROLES
         && gtk_widget_get_visible (GTK_WIDGET (self->columns[first_new])))
    first_new++;
  self->shows_all_columns = TRUE;
  show_columns (self);
  gtk_widget_grab_focus (GTK_WIDGET (self->columns[first_new]));
  gtk_widget_hide (self->more_columns);
}

static void
show_dates (BmImportForm *self)
{
  BmDateOrder chosen = self->options->date_order, used = self->preview->file->date_order;
  gboolean is_open = self->preview->question.kind == BM_QUESTION_DATE_ORDER;

  bm_choice_row_add_automatic (self->date_order,
                               !chosen && used && !is_open ? bm_date_order_get_label (used) : NULL);
  for (BmDateOrder order = BM_DATE_ORDER_DMY; order < BM_N_DATE_ORDERS; order++)
    bm_choice_row_add (self->date_order, bm_date_order_get_name (order),
                       bm_date_order_get_label (order), NULL);
  bm_choice_row_show (self->date_order, chosen ? bm_date_order_get_name (chosen) : NULL);
  gtk_switch_set_active (self->wild_dates, self->options->keep_wild_dates);
  if (self->options->keep_wild_dates
      || self->preview->report->n_skipped_by_cause[BM_SKIP_WILD_DATE] > 0)
    gtk_widget_show (self->wild_dates_row);
  gtk_switch_set_active (self->file_times, self->options->use_file_times);
  if (self->options->use_file_times || self->preview->report->n_undated_files > 0)
    gtk_widget_show (self->file_times_row);
}

static void
on_date_order_chosen (BmImportForm *self)
{
  self->options->date_order = adw_combo_row_get_selected (ADW_COMBO_ROW (self->date_order));
  emit_changed (self);
}

static void
on_wild_dates_switched (BmImportForm *self)
{
  if (self->options->keep_wild_dates == gtk_switch_get_active (self->wild_dates))
    return;
  self->options->keep_wild_dates = gtk_switch_get_active (self->wild_dates);
  emit_changed (self);
}

static void
on_file_times_switched (BmImportForm *self)
{
  if (self->options->use_file_times == gtk_switch_get_active (self->file_times))
    return;
  self->options->use_file_times = gtk_switch_get_active (self->file_times);
  emit_changed (self);
}

static void
show_reading (BmImportForm *self)
{
  const BmFileReport *file = self->preview ? self->preview->file : NULL;
  const char *encoding = !file ? NULL : file->encoding ? file->encoding : "UTF-8";
  gboolean has_sheets = file && *self->preview->sheets;

  bm_choice_row_add (self->sheet, NULL, _ ("All with the same columns"), NULL);
  for (guint i = 0; file && self->preview->sheets[i]; i++)
    bm_choice_row_add (self->sheet, self->preview->sheets[i], self->preview->sheets[i], NULL);
  bm_choice_row_show (self->sheet, self->options->sheet);
  gtk_widget_set_visible (GTK_WIDGET (self->sheet), has_sheets || self->options->sheet);

  bm_choice_row_add_automatic (self->encoding, self->options->encoding ? NULL : encoding);
  for (guint i = 0; i < G_N_ELEMENTS (encodings); i++)
    bm_choice_row_add (self->encoding, encodings[i][0], encodings[i][0], _ (encodings[i][1]));
  bm_choice_row_show (self->encoding, self->options->encoding);
  gtk_widget_set_visible (GTK_WIDGET (self->encoding), !has_sheets);
}

/* Read in another way, the file may have other columns. */
static void
on_reading_chosen (BmImportForm *self, BmChoiceRow *row)
{
  bm_choice_row_store (row, row == self->sheet ? &self->options->sheet : &self->options->encoding);
  for (BmRole role = 0; role < BM_N_ROLES; role++)
    if (self->options->columns[role]
        && (row == self->sheet || !g_str_is_ascii (self->options->columns[role])))
      g_clear_pointer (&self->options->columns[role], g_free);
  emit_changed (self);
}

void
bm_import_form_show (BmImportForm *self,
                     const BmImportPreview *import_preview,
                     BmImportOptions *options)
{
  self->options = options;
  if (import_preview->preview && import_preview->preview->file)
    {
      g_clear_pointer (&self->preview, bm_preview_unref);
      self->preview = bm_preview_ref (import_preview->preview);
    }
  show_reading (self);
  show_table (self);
  gtk_widget_set_visible (self->guessed, self->preview != NULL);
  if (!self->preview)
    return;
  show_locating (self);
  show_grouping (self, import_preview->places);
  show_corrections (self);
  show_columns (self);
  show_dates (self);
}

void
bm_import_form_hide_grouping (BmImportForm *self)
{
  gtk_widget_hide (GTK_WIDGET (self->group));
}

static void
dispose (GObject *object)
{
  g_clear_pointer (&BM_IMPORT_FORM (object)->preview, bm_preview_unref);
  G_OBJECT_CLASS (bm_import_form_parent_class)->dispose (object);
}

static void
bm_import_form_class_init (BmImportFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  changed_signal = bm_signal_new (klass, "changed");
  places_signal = bm_signal_new_with (klass, "places-requested", G_TYPE_INT);
  g_type_ensure (BM_TYPE_CHOICE_ROW);
  g_type_ensure (BM_TYPE_PLACE_ENTRY);
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("import/bm-import-form"));
  gtk_widget_class_bind_template_child (widget_class, BmImportForm, guessed);
  gtk_widget_class_bind_template_child (widget_class, BmImportForm, locate);
  gtk_widget_class_bind_template_child (widget_class, BmImportForm, group);
  gtk_widget_class_bind_template_child (widget_class, BmImportForm, names);
  gtk_widget_class_bind_template_child (widget_class, BmImportForm, outlets);
  gtk_widget_class_bind_template_child (widget_class, BmImportForm, default_place);
  gtk_widget_class_bind_template_child (widget_class, BmImportForm, table);
  gtk_widget_class_bind_template_child (widget_class, BmImportForm, drop_table);
  gtk_widget_class_bind_template_child (widget_class, BmImportForm, column_list);
  gtk_widget_class_bind_template_child (widget_class, BmImportForm, more_columns);
  gtk_widget_class_bind_template_child (widget_class, BmImportForm, date_order);
  gtk_widget_class_bind_template_child (widget_class, BmImportForm, wild_dates_row);
  gtk_widget_class_bind_template_child (widget_class, BmImportForm, wild_dates);
  gtk_widget_class_bind_template_child (widget_class, BmImportForm, file_times_row);
  gtk_widget_class_bind_template_child (widget_class, BmImportForm, file_times);
  gtk_widget_class_bind_template_child (widget_class, BmImportForm, sheet);
  gtk_widget_class_bind_template_child (widget_class, BmImportForm, encoding);
  gtk_widget_class_bind_template_callback (widget_class, on_locate_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_group_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_list_requested);
  gtk_widget_class_bind_template_callback (widget_class, on_default_place_checked);
  gtk_widget_class_bind_template_callback (widget_class, on_choose_table);
  gtk_widget_class_bind_template_callback (widget_class, on_drop_table);
  gtk_widget_class_bind_template_callback (widget_class, on_more_columns);
  gtk_widget_class_bind_template_callback (widget_class, on_date_order_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_wild_dates_switched);
  gtk_widget_class_bind_template_callback (widget_class, on_file_times_switched);
  gtk_widget_class_bind_template_callback (widget_class, on_reading_chosen);
}

static void
bm_import_form_init (BmImportForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (BmRole role = 0; role < BM_N_ROLES; role++)
    {
      self->columns[role] = g_object_new (BM_TYPE_CHOICE_ROW, "title", bm_role_get_label (role),
                                          "visible", FALSE, NULL);
      bm_signal_follow (self->columns[role], "chosen", on_column_chosen, self);
      gtk_list_box_insert (self->column_list, GTK_WIDGET (self->columns[role]), (int) role);
    }
}
