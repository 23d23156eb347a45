/* The window's import actions, and the way from one import dialog to the next. */

#include "config.h"

#include "app/import/bm-import-controller.h"

#include "app/bm-dialogs.h"
#include "app/bm-file-chooser.h"
#include "app/import/bm-import-dialog.h"
#include "app/import/bm-import-report-dialog.h"
#include "app/import/bm-import-wording.h"
#include "app/import/bm-undo-import.h"
#include "app/model/bm-signal.h"
#include "base/bm-error.h"
#include "import/bm-open.h"

#include <glib/gi18n-lib.h>

#define STATE_KEY "bm-intake"
/* Not for ever, since other toasts wait behind it. */
#define LOSS_TOAST_SECONDS 20

typedef struct
{
  BmImportRequest *last; /* the latest import into the open corpus, if this window made it */
  AdwToast *toast;       /* that tells of it */
} State;

static State *
get_state (BmWindow *window)
{
  return g_object_get_data (G_OBJECT (window), STATE_KEY);
}

static BmCorpus *
get_corpus (BmWindow *window)
{
  return bm_session_get_corpus (bm_window_get_session (window));
}

static void
enable (BmWindow *window, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (window), name)), enabled);
}

static void
dismiss_toast (State *state)
{
  g_autoptr (AdwToast) toast = g_steal_pointer (&state->toast);

  if (toast)
    adw_toast_dismiss (toast);
}

static void
on_toast_dismissed (BmWindow *window, AdwToast *toast)
{
  if (get_state (window)->toast == toast)
    g_clear_object (&get_state (window)->toast);
}

static void
set_last (BmWindow *window, BmImportRequest *request)
{
  State *state = get_state (window);

  dismiss_toast (state);
  g_clear_pointer (&state->last, bm_import_request_unref);
  state->last = request ? bm_import_request_ref (request) : NULL;
  enable (window, "import-report", request != NULL);
}

static void
on_corpus_changed (BmWindow *window)
{
  BmCorpus *corpus = get_corpus (window);
  const BmImportRequest *last = get_state (window)->last;
  gboolean has_rows = corpus && bm_corpus_get_catalog (corpus)->kind != BM_CORPUS_GENERATED;
  guint n_imports = 0;

  dismiss_toast (get_state (window));
  if (has_rows)
    bm_history_list (corpus, &n_imports);
  enable (window, "add-documents", has_rows);
  enable (window, "save-documents", has_rows && bm_corpus_get_catalog (corpus)->n_documents > 0);
  enable (window, "undo-import",
          n_imports > 0 && !bm_open_is_temporary (corpus) && !bm_corpus_is_read_only (corpus));
  if (!corpus || (last && last->entry.number && !bm_import_request_find_entry (last, corpus)))
    set_last (window, NULL);
}

static char *
word_toast (const BmImportReport *report)
{
  g_autofree char *outcome = report ? bm_import_dup_outcome_text (report) : NULL;

  if (!report)
    return g_strdup (_ ("There are notes on how this file was imported."));
  if (report->n_skipped == 0 && report->remarks->len > 0)
    return g_strjoin (" ", outcome, report->remarks->pdata[0], NULL);
  return g_steal_pointer (&outcome);
}

static void
tell (BmWindow *window, BmImportRequest *request)
{
  g_autofree char *text = word_toast (request->report);
  AdwToast *toast;

  set_last (window, request);
  if (request->shows_report)
    g_action_group_activate_action (G_ACTION_GROUP (window), "import-report", NULL);
  if (request->shows_report || (!request->report && !request->has_warnings))
    return;
  toast = bm_window_toast (window, text);
  if (request->report && request->report->n_skipped + request->report->remarks->len > 0)
    adw_toast_set_timeout (toast, LOSS_TOAST_SECONDS);
  adw_toast_set_button_label (toast, _ ("_Details"));
  adw_toast_set_action_name (toast, "win.import-report");
  get_state (window)->toast = g_object_ref (toast);
  bm_signal_follow (toast, "dismissed", on_toast_dismissed, window);
}

typedef struct
{
  BmImportRequest *request;
  char *path;
  BmCorpus *result;
} Appending;

static void
appending_free (gpointer data)
{
  Appending *appending = data;

  bm_import_request_unref (appending->request);
  g_free (appending->path);
  g_clear_pointer (&appending->result, bm_corpus_unref);
  g_free (appending);
}

static gpointer
append (gpointer input, BmJob *job, GError **error)
{
  Appending *appending = input;

  appending->result = bm_import_request_append (appending->request, appending->path, job, error);
  return appending;
}

static void
on_appended (gpointer window, gpointer result, const GError *error)
{
  const Appending *appending = result;

  if (!error && bm_window_update_corpus (window, appending->result))
    tell (window, appending->request);
  else if (error && !bm_import_controller_rescue (window, appending->request, error))
    bm_window_show_error (window, _ ("Could Not Add the Documents"), error);
}

static void
carry_out (BmWindow *window, BmImportRequest *request)
{
  static const BmJobClass klass = { .work = append,
                                    .done = on_appended,
                                    .free_input = appending_free };
  Appending *appending;

  if (!request->appends)
    bm_window_import (window, request);
  if (!request->appends || !get_corpus (window))
    return;
  appending = g_new0 (Appending, 1);
  appending->request = bm_import_request_ref (request);
  appending->path = g_strdup (bm_corpus_get_path (get_corpus (window)));
  bm_dialog_run_job (GTK_WINDOW (window), _ ("Adding the Documents"), &klass, appending);
}

static void
show_preview (BmWindow *window, const BmImportRequest *request, const GError *failure)
{
  if (!request->appends || get_corpus (window))
    bm_signal_follow (bm_import_dialog_present (window, request, failure), "confirmed", carry_out,
                      window);
}

static const char *
get_group (const BmImportRequest *request)
{
  return request && request->options ? request->options->group : NULL;
}

void
bm_import_controller_opened (BmWindow *window, BmImportRequest *request)
{
  BmSession *session = bm_window_get_session (window);
  BmSettings settings = *bm_session_get_settings (session);

  /* A grouping just chosen in the preview wins over an older one from the menu. */
  if (request && request->afresh
      && g_strcmp0 (get_group (request), get_group (get_state (window)->last)) != 0)
    {
      settings.group = BM_GROUP_AUTO;
      settings.grid_km = 0;
      bm_session_set_settings (session, &settings);
    }
  if (request)
    tell (window, request);
  else
    set_last (window, NULL);
}

gboolean
bm_import_controller_rescue (BmWindow *window, const BmImportRequest *request, const GError *error)
{
  /* With a report, every row was skipped. Choices that were made must not be lost. */
  if (!g_error_matches (error, BM_ERROR, BM_ERROR_AMBIGUOUS) && !request->report
      && !request->options)
    return FALSE;
  show_preview (window, request, error);
  return TRUE;
}

static void
on_options_requested (BmWindow *window, const BmImportRequest *request)
{
  show_preview (window, request, NULL);
}

static void
on_undo_requested (BmWindow *window, const BmImportRequest *request)
{
  if (get_corpus (window) && bm_import_request_find_entry (request, get_corpus (window)))
    bm_undo_import (window, request->entry.number);
}

static void
on_import_report (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  State *state = get_state (window);
  g_autoptr (BmImportRequest) again = NULL;
  BmImportReportDialog *dialog;

  dismiss_toast (state);
  /* The cache keeps the corpus, but not the report with all its skipped rows. */
  if (!state->last->report)
    {
      again = bm_import_request_repeat (state->last, NULL);
      again->shows_report = TRUE;
      carry_out (window, again);
      return;
    }
  dialog = bm_import_report_dialog_present (window, state->last);
  bm_signal_follow (dialog, "corrected", carry_out, window);
  bm_signal_follow (dialog, "options-requested", on_options_requested, window);
  bm_signal_follow (dialog, "undo-requested", on_undo_requested, window);
}

static void
choose_files (BmWindow *window, const char *title, GtkFileChooserAction action, BmChosenFunc done)
{
  GtkFileChooser *chooser = bm_file_chooser_new (GTK_WINDOW (window), title, action);

  gtk_file_chooser_set_select_multiple (chooser, action == GTK_FILE_CHOOSER_ACTION_OPEN);
  bm_file_chooser_run (chooser, done, window, NULL);
}

static void
preview_files (const char *const *paths, gpointer window)
{
  g_autoptr (BmImportRequest) request = bm_import_request_new (paths);

  show_preview (window, request, NULL);
}

static void
on_import (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  choose_files (window, _ ("Import With Options"), GTK_FILE_CHOOSER_ACTION_OPEN, preview_files);
}

static void
on_import_folder (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  choose_files (window, _ ("Import a Folder"), GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
                preview_files);
}

static void
preview_addition (const char *const *paths, gpointer window)
{
  g_autoptr (BmImportRequest) request = bm_import_request_new (paths);

  request->appends = TRUE;
  show_preview (window, request, NULL);
}

static void
choose_addition (BmWindow *window, gpointer unused)
{
  choose_files (window, _ ("Add Documents"), GTK_FILE_CHOOSER_ACTION_OPEN, preview_addition);
}

static void
on_add_documents (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  bm_window_ensure_saved (window, _ ("Added documents are kept in the corpus file."),
                          choose_addition, NULL, NULL);
}

static void
on_undo_import (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  bm_undo_import (window, 0);
}

static void
on_save_documents (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  bm_undo_import_dump_documents (window);
}

static void
free_state (gpointer data)
{
  State *state = data;

  g_clear_pointer (&state->last, bm_import_request_unref);
  g_clear_object (&state->toast);
  g_free (state);
}

void
bm_import_controller_install (BmWindow *window)
{
  static const GActionEntry actions[] = {
    { .name = "import", .activate = on_import },
    { .name = "import-folder", .activate = on_import_folder },
    { .name = "import-report", .activate = on_import_report },
    { .name = "add-documents", .activate = on_add_documents },
    { .name = "undo-import", .activate = on_undo_import },
    { .name = "save-documents", .activate = on_save_documents },
  };

  g_object_set_data_full (G_OBJECT (window), STATE_KEY, g_new0 (State, 1), free_state);
  g_action_map_add_action_entries (G_ACTION_MAP (window), actions, G_N_ELEMENTS (actions), window);
  bm_signal_follow (bm_window_get_session (window), "corpus-changed", on_corpus_changed, window);
  on_corpus_changed (window);
}
