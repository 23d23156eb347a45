/* The dialogs that undo an import and save the documents as JSON Lines. */

#include "config.h"

#include "app/import/bm-undo-import.h"

#include "app/bm-dialogs.h"
#include "app/bm-file-chooser.h"
#include "app/import/bm-choice-row.h"
#include "app/model/bm-wording.h"
#include "base/bm-format.h"
#include "corpus/bm-history.h"
#include "export/bm-export-file.h"
#include "import/bm-dump.h"
#include "text/bm-query.h"

#include <glib/gi18n-lib.h>

#define MAX_SOURCE_CHARACTERS 60

static BmCorpus *
get_corpus (BmHost *host)
{
  return bm_session_get_corpus (bm_host_get_session (host));
}

typedef struct
{
  BmCorpus *corpus;
  guint number, n_documents;
  BmCorpus *result;
} Undoing;

static void
undoing_free (gpointer data)
{
  Undoing *undoing = data;

  bm_corpus_unref (undoing->corpus);
  g_clear_pointer (&undoing->result, bm_corpus_unref);
  g_free (undoing);
}

static gpointer
undo (gpointer input, BmJob *job, GError **error)
{
  Undoing *undoing = input;

  if (bm_history_undo (undoing->corpus, undoing->number, job, error))
    undoing->result = bm_corpus_open (bm_corpus_get_path (undoing->corpus), job, error);
  return undoing;
}

static void
on_undone (gpointer host, gpointer result, const GError *error)
{
  const Undoing *undoing = result;
  guint n = undoing->n_documents;
  g_autofree char *text =
      bm_word_count (ngettext ("Took out %s article", "Took out %s articles", n), n);

  if (error)
    {
      bm_host_show_error (host, _ ("Could Not Undo the Import"), error);
      return;
    }
  bm_host_update_corpus (host, undoing->result);
  bm_host_toast (host, text);
}

/* The dialog keeps the corpus whose imports it lists, so that if the file changes meanwhile, the
 * undo is refused and cannot hit another import. */
#define CORPUS_KEY "bm-corpus"

static BmChoiceRow *
get_row (AdwMessageDialog *dialog)
{
  return BM_CHOICE_ROW (gtk_list_box_get_row_at_index (
      GTK_LIST_BOX (adw_message_dialog_get_extra_child (dialog)), 0));
}

static const BmImport *
get_chosen (AdwMessageDialog *dialog)
{
  guint n_imports;
  const BmImport *imports =
      bm_history_list (g_object_get_data (G_OBJECT (dialog), CORPUS_KEY), &n_imports);

  return &imports[n_imports - 1 - adw_combo_row_get_selected (ADW_COMBO_ROW (get_row (dialog)))];
}

static void
on_undo_confirmed (AdwMessageDialog *dialog, const char *response, GtkWindow *host)
{
  static const BmJobClass klass = { .work = undo, .done = on_undone, .free_input = undoing_free };
  const BmImport *import = get_chosen (dialog);
  Undoing undoing = { bm_corpus_ref (g_object_get_data (G_OBJECT (dialog), CORPUS_KEY)),
                      import->number, import->n_added, NULL };

  bm_dialog_run_job (host, _ ("Undoing the Import"), &klass, g_memdup2 (&undoing, sizeof undoing));
}

static void
show_consequence (AdwMessageDialog *dialog)
{
  guint n = get_chosen (dialog)->n_added;
  guint n_all =
      bm_corpus_get_catalog (g_object_get_data (G_OBJECT (dialog), CORPUS_KEY))->n_documents;
  g_autofree char *taken = bm_format_number (n, 0), *left = bm_format_number (n_all - n, 0);

  adw_message_dialog_format_body (
      dialog,
      ngettext (
          "This takes %s article out of the corpus, and leaves %s. Slides are kept. It comes back only if its source is imported again.",
          "This takes %s articles out of the corpus, and leaves %s. Slides are kept. They come back only if their source is imported again.",
          n),
      taken, left);
}

static char *
word_time (const BmImport *import)
{
  g_autoptr (GDateTime) local = g_date_time_new_from_unix_local (import->time);
  gint32 offset = local ? (gint32) (g_date_time_get_utc_offset (local) / G_TIME_SPAN_SECOND) : 0;
  gint64 seconds = local ? MAX (import->time + offset, 0) : 0;

  return bm_format_moment ((BmMoment){ (gint32) (seconds / BM_SECONDS_PER_DAY),
                                       (gint32) (seconds % BM_SECONDS_PER_DAY), offset });
}

static GtkWidget *
list_imports (BmCorpus *corpus, guint number)
{
  guint n_imports;
  const BmImport *imports = bm_history_list (corpus, &n_imports);
  BmChoiceRow *row = g_object_new (BM_TYPE_CHOICE_ROW, "title", _ ("Import"), NULL);
  GtkWidget *list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  g_autofree char *chosen = g_strdup_printf ("%u", number ? number : imports[n_imports - 1].number);

  for (guint i = n_imports; i-- > 0;)
    {
      guint n = imports[i].n_added;
      g_autofree char *value = g_strdup_printf ("%u", imports[i].number);
      g_autofree char *source = bm_text_shorten (imports[i].source, MAX_SOURCE_CHARACTERS);
      g_autofree char *size = bm_word_count (ngettext ("%s article", "%s articles", n), n);
      g_autofree char *time = word_time (&imports[i]), *detail = bm_word_pair (time, size);

      bm_choice_row_add (row, value, source, detail);
    }
  bm_choice_row_show (row, chosen);
  gtk_widget_add_css_class (list, "boxed-list");
  gtk_list_box_append (GTK_LIST_BOX (list), GTK_WIDGET (row));
  return list;
}

void
bm_undo_import (BmHost *host, guint number)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (
      adw_message_dialog_new (GTK_WINDOW (host), _ ("Undo This Import?"), NULL));

  g_object_set_data_full (G_OBJECT (dialog), CORPUS_KEY, bm_corpus_ref (get_corpus (host)),
                          (GDestroyNotify) bm_corpus_unref);
  adw_message_dialog_set_extra_child (dialog, list_imports (get_corpus (host), number));
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "undo", _ ("_Take Out"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "undo", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (dialog, "cancel");
  g_signal_connect_swapped (get_row (dialog), "chosen", G_CALLBACK (show_consequence), dialog);
  g_signal_connect (dialog, "response::undo", G_CALLBACK (on_undo_confirmed), host);
  show_consequence (dialog);
  gtk_window_present (GTK_WINDOW (dialog));
}

typedef struct
{
  BmCorpus *corpus;
  char *path;
  BmExportFile *file;
  BmJob *job;
} Dumping;

static void
dumping_free (gpointer data)
{
  Dumping *dumping = data;

  bm_corpus_unref (dumping->corpus);
  g_free (dumping->path);
  g_free (dumping);
}

static gboolean
write_lines (const GString *lines, double fraction, gpointer data)
{
  Dumping *dumping = data;

  bm_job_report (dumping->job, NULL, fraction);
  return bm_export_file_write (dumping->file, lines->str, lines->len);
}

static gpointer
dump (gpointer input, BmJob *job, GError **error)
{
  Dumping *dumping = input;
  g_autoptr (BmExportFile) file = bm_export_file_new (dumping->path, dumping->corpus, NULL, error);

  dumping->file = file;
  dumping->job = job;
  if (file && bm_dump (dumping->corpus, write_lines, dumping, job, error))
    bm_export_file_commit (file, error);
  return dumping;
}

static void
on_dumped (gpointer host, gpointer result, const GError *error)
{
  g_autofree char *text = bm_file_chooser_dup_saved_text (((const Dumping *) result)->path);

  if (error)
    bm_host_show_error (host, _ ("Could Not Save the Articles"), error);
  else
    bm_host_toast (host, text);
}

static void
on_path_chosen (const char *const *paths, gpointer host)
{
  static const BmJobClass klass = { .work = dump, .done = on_dumped, .free_input = dumping_free };
  Dumping *dumping;

  if (!get_corpus (host))
    return;
  dumping = g_new0 (Dumping, 1);
  dumping->corpus = bm_corpus_ref (get_corpus (host));
  dumping->path = g_strdup (paths[0]);
  bm_dialog_run_job (host, _ ("Saving the Articles"), &klass, dumping);
}

void
bm_undo_import_dump_documents (BmHost *host)
{
  GtkFileChooser *chooser = bm_file_chooser_new (
      GTK_WINDOW (host), _ ("Save the Articles as JSON Lines"), GTK_FILE_CHOOSER_ACTION_SAVE);
  g_autofree char *name = g_strdup_printf (
      "%s-%s.jsonl", bm_corpus_get_property (get_corpus (host), BM_PROPERTY_TITLE), _ ("articles"));

  gtk_file_chooser_set_current_name (chooser, g_strdelimit (name, "/", '-'));
  bm_file_chooser_run (chooser, on_path_chosen, host, NULL);
}
