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
#include "text/bm-query.h"

#include <glib/gi18n-lib.h>

/* Not for ever, since other toasts wait behind it. */
#define LOSS_TOAST_SECONDS 20
#define MAX_TOAST_CHARACTERS 200

struct _BmImportController
{
  GObject parent;

  BmHost *host;
  BmImportRequest *last; /* the latest import into the open corpus, if this window made it */
  AdwToast *toast;       /* that tells of it */
};

G_DEFINE_FINAL_TYPE (BmImportController, bm_import_controller, G_TYPE_OBJECT)

static BmCorpus *
get_corpus (BmImportController *self)
{
  return bm_session_get_corpus (bm_host_get_session (self->host));
}

static void
enable (BmImportController *self, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->host), name)), enabled);
}

static void
dismiss_toast (BmImportController *self)
{
  g_autoptr (AdwToast) toast = g_steal_pointer (&self->toast);

  if (toast)
    adw_toast_dismiss (toast);
}

static void
on_toast_dismissed (BmImportController *self, AdwToast *toast)
{
  if (self->toast == toast)
    g_clear_object (&self->toast);
}

static void
set_last (BmImportController *self, BmImportRequest *request)
{
  dismiss_toast (self);
  g_clear_pointer (&self->last, bm_import_request_unref);
  self->last = request ? bm_import_request_ref (request) : NULL;
  enable (self, "import-report", request != NULL);
}

static void
on_corpus_changed (BmImportController *self)
{
  BmCorpus *corpus = get_corpus (self);
  const BmImportRequest *last = self->last;
  gboolean has_rows = corpus && bm_corpus_get_catalog (corpus)->kind != BM_CORPUS_GENERATED;
  guint n_imports = 0;

  dismiss_toast (self);
  if (has_rows)
    bm_history_list (corpus, &n_imports);
  enable (self, "add-documents", has_rows);
  enable (self, "save-documents", has_rows && bm_corpus_get_catalog (corpus)->n_documents > 0);
  enable (self, "undo-import",
          n_imports > 0 && !bm_open_is_temporary (corpus) && !bm_corpus_is_read_only (corpus));
  if (!corpus || (last && last->entry.number && !bm_import_request_find_entry (last, corpus)))
    set_last (self, NULL);
}

static char *
word_toast (const BmImportRequest *request)
{
  const BmImportReport *report = request->report;
  g_autofree char *outcome = report ? bm_import_dup_outcome_text (report, request->appends) : NULL;
  guint n_passed = report ? report->passed_files->len : 0;

  if (!report)
    return g_strdup (_ ("There are notes on how this file was imported."));
  if (n_passed > 0)
    /* Translators: the first is the sentence “Imported all 438 rows.” */
    return g_strdup_printf (
        ngettext ("%s %u file could not be read.", "%s %u files could not be read.", n_passed),
        outcome, n_passed);
  if (report->n_skipped + report->n_unplaced == 0 && report->remarks->len > 0)
    return g_strjoin (" ", outcome, report->remarks->pdata[0], NULL);
  return g_steal_pointer (&outcome);
}

static void
tell (BmImportController *self, BmImportRequest *request)
{
  g_autofree char *text = word_toast (request);
  g_autofree char *line = bm_text_shorten (text, MAX_TOAST_CHARACTERS),
                  *markup = g_markup_escape_text (line, -1);
  AdwToast *toast;

  set_last (self, request);
  if (request->shows_report)
    g_action_group_activate_action (G_ACTION_GROUP (self->host), "import-report", NULL);
  if (request->shows_report || (!request->report && !request->has_warnings))
    return;
  /* The timeout counts only if it is set before the toast is shown. */
  toast = adw_toast_new (markup);
  if (request->report
      && request->report->n_skipped + request->report->n_unplaced + request->report->remarks->len
             > 0)
    adw_toast_set_timeout (toast, LOSS_TOAST_SECONDS);
  adw_toast_set_button_label (toast, _ ("_Details"));
  adw_toast_set_action_name (toast, "win.import-report");
  self->toast = g_object_ref (toast);
  bm_signal_follow (toast, "dismissed", on_toast_dismissed, self);
  BM_HOST_GET_IFACE (self->host)->add_toast (self->host, toast);
}

typedef struct
{
  BmImportController *controller;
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
on_appended (gpointer host, gpointer result, const GError *error)
{
  const Appending *appending = result;
  BmImportController *self = appending->controller;

  if (!error && bm_host_update_corpus (self->host, appending->result))
    tell (self, appending->request);
  else if (error && !bm_import_controller_rescue (self, appending->request, error))
    bm_host_show_error (self->host, _ ("Could Not Add the Articles"), error);
}

static void
carry_out (BmImportController *self, BmImportRequest *request)
{
  static const BmJobClass klass = { .work = append,
                                    .done = on_appended,
                                    .free_input = appending_free };
  Appending *appending;

  if (!request->appends)
    bm_host_import (self->host, request);
  if (!request->appends || !get_corpus (self))
    return;
  appending = g_new0 (Appending, 1);
  appending->controller = self;
  appending->request = bm_import_request_ref (request);
  appending->path = g_strdup (bm_corpus_get_path (get_corpus (self)));
  bm_dialog_run_job (GTK_WINDOW (self->host), _ ("Adding the Articles"), &klass, appending);
}

static void
show_preview (BmImportController *self, const BmImportRequest *request, const GError *failure)
{
  if (!request->appends || get_corpus (self))
    bm_signal_follow (bm_import_dialog_present (self->host, request, failure), "confirmed",
                      carry_out, self);
}

static const char *
get_group (const BmImportRequest *request)
{
  return request && request->options ? request->options->group : NULL;
}

void
bm_import_controller_opened (BmImportController *self, BmImportRequest *request)
{
  BmSession *session = bm_host_get_session (self->host);
  BmSettings settings = *bm_session_get_settings (session);

  /* A grouping just chosen in the preview wins over an older one from the menu. */
  if (request && request->afresh && g_strcmp0 (get_group (request), get_group (self->last)) != 0)
    {
      settings.group = BM_GROUP_AUTO;
      settings.grid_km = 0;
      bm_session_set_settings (session, &settings);
    }
  if (request)
    tell (self, request);
  else
    set_last (self, NULL);
}

gboolean
bm_import_controller_rescue (BmImportController *self,
                             const BmImportRequest *request,
                             const GError *error)
{
  /* With a report, every row was skipped. Choices that were made must not be lost. */
  if (!g_error_matches (error, BM_ERROR, BM_ERROR_AMBIGUOUS) && !request->report
      && !request->options)
    return FALSE;
  show_preview (self, request, error);
  return TRUE;
}

static void
on_options_requested (BmImportController *self, const BmImportRequest *request)
{
  show_preview (self, request, NULL);
}

static void
on_undo_requested (BmImportController *self, const BmImportRequest *request)
{
  if (get_corpus (self) && bm_import_request_find_entry (request, get_corpus (self)))
    bm_undo_import (self->host, request->entry.number);
}

static void
on_import_report (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  BmImportController *self = data;
  g_autoptr (BmImportRequest) again = NULL;
  BmImportReportDialog *dialog;

  dismiss_toast (self);
  /* The cache keeps the corpus, but not the report with all its skipped rows. */
  if (!self->last->report)
    {
      again = bm_import_request_repeat (self->last, NULL);
      again->shows_report = TRUE;
      carry_out (self, again);
      return;
    }
  dialog = bm_import_report_dialog_present (self->host, self->last);
  bm_signal_follow (dialog, "corrected", carry_out, self);
  bm_signal_follow (dialog, "options-requested", on_options_requested, self);
  bm_signal_follow (dialog, "undo-requested", on_undo_requested, self);
}

static void
choose_files (BmImportController *self,
              const char *title,
              GtkFileChooserAction action,
              BmChosenFunc done)
{
  GtkFileChooser *chooser = bm_file_chooser_new (GTK_WINDOW (self->host), title, action);

  gtk_file_chooser_set_select_multiple (chooser, action == GTK_FILE_CHOOSER_ACTION_OPEN);
  bm_file_chooser_run (chooser, done, self, NULL);
}

static void
preview_files (const char *const *paths, gpointer self)
{
  g_autoptr (BmImportRequest) request = bm_import_request_new (paths);

  show_preview (self, request, NULL);
}

static void
on_import (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  choose_files (self, _ ("Import With Options"), GTK_FILE_CHOOSER_ACTION_OPEN, preview_files);
}

static void
on_import_folder (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  choose_files (self, _ ("Import a Folder"), GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, preview_files);
}

static void
preview_addition (const char *const *paths, gpointer self)
{
  g_autoptr (BmImportRequest) request = bm_import_request_new (paths);

  request->appends = TRUE;
  show_preview (self, request, NULL);
}

static void
choose_addition (gpointer self)
{
  choose_files (self, _ ("Add Articles"), GTK_FILE_CHOOSER_ACTION_OPEN, preview_addition);
}

static void
on_add_documents (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  BmImportController *self = data;

  bm_host_ensure_saved (self->host, _ ("Added articles are kept in the corpus file."),
                        choose_addition, self, NULL);
}

static void
on_undo_import (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  BmImportController *self = data;

  bm_undo_import (self->host, 0);
}

static void
on_save_documents (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  BmImportController *self = data;

  bm_undo_import_dump_documents (self->host);
}

static void
dispose (GObject *object)
{
  BmImportController *self = BM_IMPORT_CONTROLLER (object);

  g_clear_pointer (&self->last, bm_import_request_unref);
  g_clear_object (&self->toast);
  G_OBJECT_CLASS (bm_import_controller_parent_class)->dispose (object);
}

static void
bm_import_controller_class_init (BmImportControllerClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = dispose;
}

static void
bm_import_controller_init (BmImportController *self)
{
}

BmImportController *
bm_import_controller_new (BmHost *host)
{
  static const GActionEntry actions[] = {
    { .name = "import", .activate = on_import },
    { .name = "import-folder", .activate = on_import_folder },
    { .name = "import-report", .activate = on_import_report },
    { .name = "add-documents", .activate = on_add_documents },
    { .name = "undo-import", .activate = on_undo_import },
    { .name = "save-documents", .activate = on_save_documents },
  };
  BmImportController *self = g_object_new (BM_TYPE_IMPORT_CONTROLLER, NULL);

  self->host = host;
  g_action_map_add_action_entries (G_ACTION_MAP (host), actions, G_N_ELEMENTS (actions), self);
  bm_signal_follow (bm_host_get_session (host), "corpus-changed", on_corpus_changed, self);
  on_corpus_changed (self);
  return self;
}
