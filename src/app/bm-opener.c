/* Opens corpora and files of news in the background. */

#include "config.h"

#include "app/bm-opener.h"

#include "app/bm-drop-target.h"
#include "app/bm-file-chooser.h"
#include "app/model/bm-signal.h"
#include "app/model/bm-visits.h"
#include "import/bm-open.h"
#include "import/sample/bm-sample.h"

#include <glib/gi18n-lib.h>

struct _BmOpener
{
  GObject parent_instance;
  BmHost *host;
  BmSession *session;
  BmCorpusFile *file;
  BmImportController *importer;
  BmStartPage *start_page;
  BmActivity *opening;
  gboolean typed_while_opening;
};

G_DEFINE_FINAL_TYPE (BmOpener, bm_opener, G_TYPE_OBJECT)

typedef struct
{
  BmImportRequest *request; /* NULL for the sample */
  char *query;

  gboolean is_import; /* the request's first path is not a corpus */
  char *path;         /* that opens the corpus again */
  BmCorpus *corpus;
  BmViewState *view;
} Opening;

static void
opening_free (gpointer data)
{
  Opening *opening = data;

  g_clear_pointer (&opening->request, bm_import_request_unref);
  g_free (opening->query);
  g_free (opening->path);
  g_clear_pointer (&opening->corpus, bm_corpus_unref);
  g_clear_pointer (&opening->view, bm_view_state_free);
  g_free (opening);
}

static gpointer
open_work (gpointer input, BmJob *job, GError **error)
{
  Opening *opening = input;
  GStrv paths = opening->request ? opening->request->paths : NULL;

  if (!paths)
    {
      opening->corpus = bm_sample_open (job, error);
      return opening;
    }
  /* A drop or the command line may name a file that the document portal has not handed over. */
  if (g_getenv ("FLATPAK_ID") && !g_file_test (paths[0], G_FILE_TEST_EXISTS))
    {
      opening->path = g_strdup (paths[0]);
      g_set_error_literal (
          error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
          _ ("Burstmap cannot see it from its sandbox. To let it in, choose it with “Open” or “Open a Folder”."));
      return opening;
    }
  opening->is_import = !bm_open_is_corpus (paths[0]);
  opening->corpus = opening->is_import ? bm_import_request_open (opening->request, job, error)
                                       : bm_corpus_open (paths[0], job, error);
  opening->path =
      g_strdup (opening->corpus && paths[1] ? bm_corpus_get_path (opening->corpus) : paths[0]);
  opening->view = bm_visits_load_view (opening->path);
  return opening;
}

/* Says why, in a dialog over the corpus that stays open, or else on the start page. */
static void
refuse_file (BmOpener *self, const char *path, const GError *error)
{
  g_autofree char *name = path ? g_filename_display_basename (path) : NULL;
  g_autofree char *heading = name ? g_strdup_printf (_ ("Could Not Open “%s”"), name)
                                  : g_strdup (_ ("Could Not Open the Sample"));
  g_autofree char *message = g_utf8_make_valid (error->message, -1);

  if (bm_session_get_corpus (self->session))
    bm_host_show_error (self->host, heading, error);
  else
    bm_start_page_show_problem (self->start_page, heading, message);
}

static void
take_corpus (BmOpener *self, const Opening *opening)
{
  const char *const *typed = bm_session_get_queries (self->session);
  /* What was typed with no corpus open, or while this one was opening, is meant for this one. */
  gboolean keep_typed =
      typed[0]
      && (self->typed_while_opening || (!opening->query && !bm_session_get_corpus (self->session)));
  gboolean is_again = opening->is_import && opening->request->afresh
                      && bm_session_has_map (self->session)
                      && g_strcmp0 (bm_corpus_file_get_path (self->file), opening->path) == 0;

  bm_corpus_file_set_path (self->file, opening->path);
  if (is_again)
    bm_session_update_corpus (self->session, opening->corpus);
  else if (keep_typed)
    bm_session_start_with (self->session, opening->corpus, typed);
  else
    {
      bm_session_set_corpus (self->session, opening->corpus, opening->query ? NULL : opening->view);
      if (opening->query)
        bm_session_search (self->session, opening->query);
      gtk_widget_activate_action (GTK_WIDGET (self->host), "win.search", NULL);
    }
  bm_import_controller_opened (self->importer, opening->is_import ? opening->request : NULL);
}

static void
open_done (gpointer owner, gpointer result, const GError *error)
{
  BmOpener *self = owner;
  const Opening *opening = result;

  if (opening->corpus)
    take_corpus (self, opening);
  else if (!opening->is_import
           || !bm_import_controller_rescue (self->importer, opening->request, error))
    refuse_file (self, opening->path, error);
  else if (opening->query && !bm_session_get_corpus (self->session))
    bm_session_search (self->session, opening->query);
}

void
bm_opener_start (BmOpener *self, BmImportRequest *request, const char *query)
{
  static const BmJobClass klass = { .work = open_work,
                                    .done = open_done,
                                    .free_input = opening_free };
  Opening *opening = g_new0 (Opening, 1);

  opening->request = request ? bm_import_request_ref (request) : NULL;
  opening->query = g_strdup (query);
  self->typed_while_opening = FALSE;
  bm_playback_set_playing (bm_session_get_playback (self->session), FALSE);
  bm_start_page_show_problem (self->start_page, NULL, NULL);
  bm_activity_start (self->opening, &klass, opening, self);
  gtk_widget_activate_action (GTK_WIDGET (self->host), "win.search", NULL);
}

static void
on_files_chosen (const char *const *paths, gpointer data)
{
  g_autoptr (BmImportRequest) request = bm_import_request_new (paths);

  bm_opener_start (data, request, NULL);
}

static void
on_open (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  g_autoptr (GtkFileFilter) all = gtk_file_filter_new ();
  GtkFileChooser *chooser = bm_file_chooser_new (GTK_WINDOW (BM_OPENER (data)->host), _ ("Open"),
                                                 GTK_FILE_CHOOSER_ACTION_OPEN);

  /* Files are told apart by their content, so any name will do. */
  gtk_file_filter_set_name (all, _ ("All Files"));
  gtk_file_filter_add_pattern (all, "*");
  gtk_file_chooser_add_filter (chooser, all);
  bm_file_chooser_add_corpus_filter (chooser);
  gtk_file_chooser_set_select_multiple (chooser, TRUE);
  bm_file_chooser_run (chooser, on_files_chosen, data, NULL);
}

static void
on_open_folder (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  bm_file_chooser_run (bm_file_chooser_new (GTK_WINDOW (BM_OPENER (data)->host),
                                            _ ("Open a Folder"),
                                            GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER),
                       on_files_chosen, data, NULL);
}

static void
on_open_recent (GSimpleAction *action, GVariant *path, gpointer data)
{
  bm_host_open (BM_OPENER (data)->host, g_variant_get_bytestring (path));
}

static void
on_open_sample (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  bm_opener_start (data, NULL, BM_SAMPLE_QUERY);
}

static void
on_cancel (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  BmOpener *self = data;

  bm_activity_cancel (self->opening);
  if (!bm_session_get_scene (self->session).cube)
    bm_session_set_corpus (self->session, NULL, NULL);
}

static void
on_open_dropped (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  g_autofree const char **paths = g_variant_get_bytestring_array (parameter, NULL);

  if (paths[0])
    on_files_chosen (paths, data);
  else
    bm_host_toast (BM_OPENER (data)->host, _ ("Only files on this computer can be opened"));
}

static void
on_request_changed (BmOpener *self)
{
  self->typed_while_opening = TRUE;
}

/* A corpus that never got as far as a map counts as one that could not be opened. */
static void
on_failed (BmOpener *self, const GError *error)
{
  if (bm_session_get_scene (self->session).cube)
    {
      bm_host_show_error (self->host, _ ("Could Not Find the Bursts"), error);
      return;
    }
  bm_session_set_corpus (self->session, NULL, NULL);
  refuse_file (self, bm_corpus_file_get_path (self->file), error);
}

BmActivity *
bm_opener_get_activity (BmOpener *self)
{
  return self->opening;
}

static void
dispose (GObject *object)
{
  bm_activity_clear (&BM_OPENER (object)->opening);
  G_OBJECT_CLASS (bm_opener_parent_class)->dispose (object);
}

static void
bm_opener_class_init (BmOpenerClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = dispose;
}

static void
bm_opener_init (BmOpener *self)
{
  self->opening = bm_activity_new ();
}

BmOpener *
bm_opener_new (BmHost *host,
               BmCorpusFile *file,
               BmImportController *importer,
               BmStartPage *start_page)
{
  static const GActionEntry entries[] = {
    { .name = "open", .activate = on_open },
    { .name = "open-folder", .activate = on_open_folder },
    { .name = "open-dropped", .activate = on_open_dropped, .parameter_type = "aay" },
    { .name = "open-recent", .activate = on_open_recent, .parameter_type = "ay" },
    { .name = "open-sample", .activate = on_open_sample },
    { .name = "cancel-opening", .activate = on_cancel },
  };
  BmOpener *self = g_object_new (BM_TYPE_OPENER, NULL);

  self->host = host;
  self->session = bm_host_get_session (host);
  self->file = file;
  self->importer = importer;
  self->start_page = start_page;
  g_action_map_add_action_entries (G_ACTION_MAP (host), entries, G_N_ELEMENTS (entries), self);
  gtk_widget_add_controller (
      gtk_widget_get_ancestor (GTK_WIDGET (start_page), ADW_TYPE_TOAST_OVERLAY),
      bm_drop_target_new ("win.open-dropped"));
  bm_signal_follow (self->session, "request-changed", on_request_changed, self);
  bm_signal_follow (self->session, "failed", on_failed, self);
  return self;
}
