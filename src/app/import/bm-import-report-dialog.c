/* The dialog that reports on an import and offers ways to bring in skipped rows. */

#include "config.h"

#include "app/import/bm-import-report-dialog.h"

#include "app/bm-dialogs.h"
#include "app/bm-file-chooser.h"
#include "app/import/bm-import-wording.h"
#include "app/import/bm-place-list.h"
#include "app/model/bm-wording.h"
#include "app/panes/bm-pane.h"
#include "base/bm-error.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#define MAX_LINES_AT_FIRST 4
#define MAX_LINES 200
#define MAX_REMARKS 40
#define MAX_FILES 20

struct _BmImportReportDialog
{
  AdwWindow parent_instance;
  AdwWindowTitle *title;
  AdwToastOverlay *toasts;
  GtkLabel *summary, *dates, *locating, *remarks;
  AdwPreferencesGroup *skipped, *places, *files;
  AdwActionRow *names, *outlets;
  GtkWidget *file_times_button, *undo_button, *close_button;
  BmImportRequest *request;
};

G_DEFINE_FINAL_TYPE (BmImportReportDialog, bm_import_report_dialog, ADW_TYPE_WINDOW)

static void
close_with (BmImportReportDialog *self, const char *signal, BmImportRequest *request)
{
  g_autoptr (BmImportReportDialog) kept = g_object_ref (self);

  gtk_widget_hide (GTK_WIDGET (self));
  g_signal_emit_by_name (kept, signal, request);
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
on_change_options (BmImportReportDialog *self)
{
  close_with (self, "options-requested", self->request);
}

static void
on_undo (BmImportReportDialog *self)
{
  close_with (self, "undo-requested", self->request);
}

static void
on_placed (BmImportReportDialog *self, const BmImportOptions *options)
{
  g_autoptr (BmImportRequest) request = bm_import_request_repeat (self->request, options);

  close_with (self, "corrected", request);
}

static void
on_use_file_times (BmImportReportDialog *self)
{
  g_autoptr (BmImportOptions) options = self->request->options
                                            ? bm_import_options_copy (self->request->options)
                                            : bm_import_options_new_interactive ();

  options->use_file_times = TRUE;
  on_placed (self, options);
}

static void
on_list_requested (BmImportReportDialog *self, AdwActionRow *row)
{
  BmPlaceList *list = bm_place_list_present (
      GTK_WINDOW (self), row == self->outlets ? BM_PLACE_LIST_OUTLETS : BM_PLACE_LIST_NAMES,
      self->request->report, self->request->options, _ ("_Import Again"));

  bm_signal_follow (list, "applied", on_placed, self);
}

typedef struct
{
  BmImportRequest *request;
  gboolean (*write) (const BmImportReport *report, const char *path, GError **error);
  char *path;
} Saving;

static void
saving_free (gpointer data)
{
  Saving *saving = data;

  bm_import_request_unref (saving->request);
  g_free (saving->path);
  g_free (saving);
}

static gboolean
is_table (const BmImportRequest *request, const char *path)
{
  GStatBuf file, table;

  return request->options && request->options->places_file && g_stat (path, &file) == 0
         && g_stat (request->options->places_file, &table) == 0 && file.st_dev == table.st_dev
         && file.st_ino == table.st_ino;
}

static gpointer
save (gpointer input, BmJob *job, GError **error)
{
  Saving *saving = input;

  if (saving->write == bm_import_report_save_skipped && is_table (saving->request, saving->path))
    g_set_error_literal (
        error, BM_ERROR, BM_ERROR_EXISTS,
        _ ("That would replace a corpus, or a file that was imported. Choose another name."));
  else
    saving->write (saving->request->report, saving->path, error);
  return saving;
}

static void
on_saved (gpointer owner, gpointer result, const GError *error)
{
  BmImportReportDialog *self = owner;
  g_autofree char *text = bm_file_chooser_dup_saved_text (((const Saving *) result)->path);
  g_autofree char *markup = g_markup_escape_text (text, -1);

  if (error)
    bm_dialog_show_error (owner, _ ("Could Not Save the File"), error);
  else
    adw_toast_overlay_add_toast (self->toasts, adw_toast_new (markup));
}

static void
start_saving (BmImportReportDialog *self, Saving saving)
{
  static const BmJobClass klass = { .work = save, .done = on_saved, .free_input = saving_free };

  saving.request = bm_import_request_ref (self->request);
  bm_dialog_run_job (GTK_WINDOW (self), _ ("Saving"), &klass, g_memdup2 (&saving, sizeof saving));
}

static void
save_skipped (const char *const *paths, gpointer self)
{
  start_saving (self,
                (Saving){ .write = bm_import_report_save_skipped, .path = g_strdup (paths[0]) });
}

static void
save_places (const char *const *paths, gpointer self)
{
  start_saving (self,
                (Saving){ .write = bm_import_report_save_places, .path = g_strdup (paths[0]) });
}

static void
ask_where (BmImportReportDialog *self, const char *title, const char *kind, BmChosenFunc done)
{
  GtkFileChooser *chooser =
      bm_file_chooser_new (GTK_WINDOW (self), title, GTK_FILE_CHOOSER_ACTION_SAVE);
  g_autofree char *stem = g_filename_display_basename (self->request->paths[0]);
  g_autofree char *name = g_strdup_printf ("%.*s-%s.csv", (int) strcspn (stem, "."), stem, kind);

  gtk_file_chooser_set_current_name (chooser, name);
  bm_file_chooser_run (chooser, done, self, NULL);
}

static void
on_save_skipped (BmImportReportDialog *self)
{
  /* Translators: “skipped” becomes part of a file's name: news-skipped.csv. */
  ask_where (self, _ ("Save the Skipped Rows"), C_ ("file name", "skipped"), save_skipped);
}

static void
on_save_places (BmImportReportDialog *self)
{
  /* Translators: “places” becomes part of a file's name: news-places.csv. */
  ask_where (self, _ ("Save a Table of Places"), C_ ("file name", "places"), save_places);
}

/* Takes @details, which the row unfolds. */
static void
add_expander (AdwPreferencesGroup *group, const char *title, const char *subtitle, char *details)
{
  g_autofree char *title_markup = g_markup_escape_text (title, -1);
  g_autofree char *subtitle_markup = g_markup_escape_text (subtitle, -1);
  GtkWidget *row = g_object_new (ADW_TYPE_EXPANDER_ROW, "title", title_markup, "subtitle",
                                 subtitle_markup, NULL);

  adw_expander_row_add_row (ADW_EXPANDER_ROW (row),
                            g_object_new (GTK_TYPE_LABEL, "label", details, "wrap", TRUE,
                                          "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", 0.0,
                                          "selectable", TRUE, "margin-start", 12, "margin-end", 12,
                                          "margin-top", 9, "margin-bottom", 9, NULL));
  adw_preferences_group_add (group, row);
  g_free (details);
}

static void
show_skipped (BmImportReportDialog *self, const BmImportReport *report)
{
  gtk_widget_set_visible (GTK_WIDGET (self->skipped), report->n_skipped > 0);
  for (BmSkipCause cause = 0; cause < BM_N_SKIP_CAUSES; cause++)
    if (report->n_skipped_by_cause[cause] > 0)
      {
        g_autofree char *rows = bm_import_dup_rows_text (report->n_skipped_by_cause[cause]);
        g_autofree char *lines = bm_import_report_dup_lines (report, cause, MAX_LINES_AT_FIRST);
        g_autofree char *subtitle = bm_word_pair (rows, lines);

        add_expander (self->skipped, bm_skip_cause_get_label (cause), subtitle,
                      bm_import_report_dup_lines (report, cause, MAX_LINES));
      }
}

static void
show_places (BmImportReportDialog *self, const BmImportReport *report)
{
  g_autofree char *names = bm_import_dup_unknown_names_text (report),
                  *outlets = bm_import_dup_outlets_text (report);
  gboolean has_names = bm_place_list_has_rows (BM_PLACE_LIST_NAMES, report, self->request->options);

  adw_action_row_set_subtitle (self->names, *names ? names : _ ("All corrected"));
  adw_action_row_set_subtitle (self->outlets, outlets);
  gtk_widget_set_visible (GTK_WIDGET (self->names), has_names);
  gtk_widget_set_visible (GTK_WIDGET (self->outlets), report->outlets->len > 0);
  gtk_widget_set_visible (GTK_WIDGET (self->places), has_names || report->outlets->len > 0);
  gtk_widget_set_visible (adw_preferences_group_get_header_suffix (self->places),
                          report->unknown_names->len + report->outlets->len > 0);
}

static char *
word_columns (const BmFileReport *file)
{
  GString *text = g_string_new (NULL);

  for (BmRole role = 0; role < BM_N_ROLES; role++)
    if (file->columns[role])
      {
        g_string_append_printf (text, _ ("%s: %s"), bm_role_get_label (role), file->columns[role]);
        g_string_append_c (text, '\n');
      }
  if (file->searched)
    {
      g_string_append_printf (text, _ ("%s: %s"), _ ("Also searched"), file->searched);
      g_string_append_c (text, '\n');
    }
  if (file->date_order)
    g_string_append_printf (text, _ ("%s: %s"), _ ("Order of Dates"),
                            bm_date_order_get_label (file->date_order));
  return g_strchomp (g_string_free (text, FALSE));
}

static void
show_files (BmImportReportDialog *self, const BmImportReport *report)
{
  guint n_others = report->files->len - MIN (report->files->len, MAX_FILES);
  g_autofree char *others = bm_word_count (
      ngettext ("%s more file is not listed.", "%s more files are not listed.", n_others),
      n_others);

  for (guint i = 0; i < report->files->len - n_others; i++)
    {
      const BmFileReport *file = report->files->pdata[i];
      g_autofree char *format = bm_import_dup_format_text (file),
                      *rows = bm_import_dup_rows_text (file->n_read);
      g_autofree char *subtitle = bm_word_pair (format, rows);

      add_expander (self->files, file->name, subtitle, word_columns (file));
    }
  if (n_others > 0)
    adw_preferences_group_set_description (self->files, others);
}

BmImportReportDialog *
bm_import_report_dialog_present (BmHost *host, BmImportRequest *request)
{
  BmImportReportDialog *self = g_object_new (BM_TYPE_IMPORT_REPORT_DIALOG, NULL);
  const BmImportReport *report = request->report;
  g_autofree char *name = bm_import_request_dup_title (request);
  g_autofree char *summary = bm_import_report_dup_summary (report);
  g_autofree char *dates = bm_import_dup_date_range_text (report);
  g_autofree char *locating = bm_import_report_dup_locating (report);
  g_autofree char *remarks = bm_import_dup_remarks_text (report, MAX_REMARKS);

  self->request = bm_import_request_ref (request);
  adw_window_title_set_subtitle (self->title, name);
  gtk_label_set_text (self->summary, summary);
  bm_label_show (self->dates, dates);
  bm_label_show (self->locating, locating);
  bm_label_show (self->remarks, remarks);
  show_skipped (self, report);
  show_places (self, report);
  show_files (self, report);
  gtk_widget_set_visible (self->file_times_button, report->n_undated_files > 0);
  gtk_widget_set_visible (self->undo_button, request->entry.number > 0);
  gtk_window_set_focus (GTK_WINDOW (self), self->close_button);
  bm_dialog_present (GTK_WINDOW (self), GTK_WINDOW (host), 640,
                     report->n_skipped > 0 || report->outlets->len > 0 ? 620 : 360);
  return self;
}

static void
finalize (GObject *object)
{
  bm_import_request_unref (BM_IMPORT_REPORT_DIALOG (object)->request);
  G_OBJECT_CLASS (bm_import_report_dialog_parent_class)->finalize (object);
}

static void
bm_import_report_dialog_class_init (BmImportReportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = finalize;
  bm_signal_new_with (klass, "corrected", G_TYPE_POINTER);
  bm_signal_new_with (klass, "options-requested", G_TYPE_POINTER);
  bm_signal_new_with (klass, "undo-requested", G_TYPE_POINTER);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BM_UI_PATH ("import/bm-import-report-dialog"));
  gtk_widget_class_bind_template_child (widget_class, BmImportReportDialog, title);
  gtk_widget_class_bind_template_child (widget_class, BmImportReportDialog, toasts);
  gtk_widget_class_bind_template_child (widget_class, BmImportReportDialog, summary);
  gtk_widget_class_bind_template_child (widget_class, BmImportReportDialog, dates);
  gtk_widget_class_bind_template_child (widget_class, BmImportReportDialog, locating);
  gtk_widget_class_bind_template_child (widget_class, BmImportReportDialog, remarks);
  gtk_widget_class_bind_template_child (widget_class, BmImportReportDialog, skipped);
  gtk_widget_class_bind_template_child (widget_class, BmImportReportDialog, places);
  gtk_widget_class_bind_template_child (widget_class, BmImportReportDialog, names);
  gtk_widget_class_bind_template_child (widget_class, BmImportReportDialog, outlets);
  gtk_widget_class_bind_template_child (widget_class, BmImportReportDialog, files);
  gtk_widget_class_bind_template_child (widget_class, BmImportReportDialog, file_times_button);
  gtk_widget_class_bind_template_child (widget_class, BmImportReportDialog, undo_button);
  gtk_widget_class_bind_template_child (widget_class, BmImportReportDialog, close_button);
  gtk_widget_class_bind_template_callback (widget_class, on_list_requested);
  gtk_widget_class_bind_template_callback (widget_class, on_save_skipped);
  gtk_widget_class_bind_template_callback (widget_class, on_save_places);
  gtk_widget_class_bind_template_callback (widget_class, on_change_options);
  gtk_widget_class_bind_template_callback (widget_class, on_use_file_times);
  gtk_widget_class_bind_template_callback (widget_class, on_undo);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
bm_import_report_dialog_init (BmImportReportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
