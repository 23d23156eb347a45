#include "config.h"

#include "app/bm-window-private.h"

#include "app/bm-file-chooser.h"
#include "app/import/bm-import-controller.h"
#include "app/model/bm-visits.h"
#include "import/bm-open.h"
#include "import/sample/bm-sample.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  BmImportRequest *order; /* NULL for the sample */
  char *query;

  gboolean is_import; /* the order's first path is not a corpus */
  char *path;         /* that opens the corpus again */
  BmCorpus *corpus;
  BmSlide *view;
} Opening;

static void
opening_free (gpointer data)
{
  Opening *opening = data;

  g_clear_pointer (&opening->order, bm_import_request_unref);
  g_free (opening->query);
  g_free (opening->path);
  g_clear_pointer (&opening->corpus, bm_corpus_unref);
  g_clear_pointer (&opening->view, bm_slide_free);
  g_free (opening);
}

static gpointer
open_work (gpointer input, BmJob *job, GError **error)
{
  Opening *opening = input;
  GStrv paths = opening->order ? opening->order->paths : NULL;

  if (!paths)
    {
      opening->corpus = bm_sample_open (job, error);
      return opening;
    }
  opening->is_import = !bm_open_is_corpus (paths[0]);
  opening->corpus = opening->is_import ? bm_import_request_open (opening->order, job, error)
                                       : bm_corpus_open (paths[0], job, error);
  opening->path =
      g_strdup (opening->corpus && paths[1] ? bm_corpus_get_path (opening->corpus) : paths[0]);
  opening->view = bm_visits_load_view (opening->path);
  return opening;
}

void
bm_window_refuse_file (BmWindow *self, const char *path, const GError *error)
{
  g_autofree char *name = path ? g_filename_display_basename (path) : NULL;
  g_autofree char *heading = name ? g_strdup_printf (_ ("Could Not Open “%s”"), name)
                                  : g_strdup (_ ("Could Not Open the Sample"));
  g_autofree char *message = g_utf8_make_valid (error->message, -1);

  if (bm_session_get_corpus (self->session))
    bm_window_show_error (self, heading, error);
  else
    bm_start_page_show_problem (self->start_page, heading, message);
}

static void
take_corpus (BmWindow *self, const Opening *opening)
{
  const char *const *typed = bm_session_get_queries (self->session);
  /* What was typed with no corpus open, or while this one was opening, is meant for this one. */
  gboolean keep_typed =
      typed[0]
      && (self->typed_while_opening || (!opening->query && !bm_session_get_corpus (self->session)));
  gboolean is_again = opening->is_import && opening->order->afresh
                      && bm_session_has_map (self->session)
                      && g_strcmp0 (self->path, opening->path) == 0;

  bm_window_remember (self);
  g_free (self->path);
  self->path = g_strdup (opening->path);
  if (is_again)
    bm_session_update_corpus (self->session, opening->corpus);
  else if (keep_typed)
    bm_session_start_with (self->session, opening->corpus, typed);
  else
    {
      bm_session_set_corpus (self->session, opening->corpus, opening->query ? NULL : opening->view);
      if (opening->query)
        bm_session_search (self->session, opening->query);
      bm_workspace_focus_search (self->workspace);
    }
  bm_import_controller_opened (self, opening->is_import ? opening->order : NULL);
}

static void
open_done (gpointer owner, gpointer result, const GError *error)
{
  BmWindow *self = owner;
  const Opening *opening = result;

  if (opening->corpus)
    take_corpus (self, opening);
  else if (!opening->is_import || !bm_import_controller_rescue (self, opening->order, error))
    bm_window_refuse_file (self, opening->path, error);
  else if (opening->query && !bm_session_get_corpus (self->session))
    bm_session_search (self->session, opening->query);
}

/* Takes @order. */
static void
start_opening (BmWindow *self, BmImportRequest *order, const char *query)
{
  static const BmJobClass klass = { .work = open_work,
                                    .done = open_done,
                                    .free_input = opening_free };
  Opening *opening = g_new0 (Opening, 1);

  opening->order = order;
  opening->query = g_strdup (query);
  self->typed_while_opening = FALSE;
  bm_playback_set_playing (bm_session_get_playback (self->session), FALSE);
  bm_start_page_show_problem (self->start_page, NULL, NULL);
  bm_activity_start (self->opening, &klass, opening, self);
  bm_workspace_focus_search (self->workspace);
}

void
bm_window_open (BmWindow *self, const char *path, const char *query)
{
  const char *const paths[] = { path, NULL };

  start_opening (self, bm_import_request_new (paths), query);
}

void
bm_window_open_sample (BmWindow *self, const char *query)
{
  start_opening (self, NULL, query);
}

void
bm_window_open_files (BmWindow *self, const char *const *paths)
{
  start_opening (self, bm_import_request_new (paths), NULL);
}

void
bm_window_import (BmWindow *self, BmImportRequest *order)
{
  start_opening (self, bm_import_request_ref (order), NULL);
}

static void
on_files_chosen (const char *const *paths, gpointer data)
{
  bm_window_open_files (data, paths);
}

static void
on_open (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  static const char *const corpora[] = { "burstmap", NULL };
  GtkFileChooser *chooser = bm_file_chooser_new (data, _ ("Open"), GTK_FILE_CHOOSER_ACTION_OPEN);

  /* Files are told apart by their content, so any name will do. */
  bm_file_chooser_add_filter (chooser, _ ("All Files"), NULL);
  bm_file_chooser_add_filter (chooser, _ ("Burstmap Corpora"), corpora);
  gtk_file_chooser_set_select_multiple (chooser, TRUE);
  bm_file_chooser_run (chooser, on_files_chosen, data, NULL);
}

static void
on_open_recent (GSimpleAction *action, GVariant *path, gpointer data)
{
  bm_window_open (data, g_variant_get_bytestring (path), NULL);
}

static void
on_open_sample (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  bm_window_open_sample (data, BM_SAMPLE_QUERY);
}

static void
on_close_corpus (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  BmWindow *self = data;

  bm_window_remember (self);
  bm_session_set_corpus (self->session, NULL, NULL);
}

static void
on_cancel (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  BmWindow *self = data;

  bm_activity_cancel (self->opening);
  if (!bm_session_get_scene (self->session).cube)
    bm_session_set_corpus (self->session, NULL, NULL);
}

static gboolean
on_drop (BmWindow *self, const GValue *value)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) paths = NULL;

  for (const GSList *file = g_value_get_boxed (value); file; file = file->next)
    if (g_file_peek_path (file->data))
      g_strv_builder_add (builder, g_file_peek_path (file->data));
  paths = g_strv_builder_end (builder);
  if (paths[0])
    bm_window_open_files (self, (const char *const *) paths);
  else
    bm_window_toast (self, _ ("Only files on this computer can be opened"));
  return paths[0] != NULL;
}

static void
on_request_changed (BmWindow *self)
{
  self->typed_while_opening = TRUE;
}

void
bm_window_init_opening (BmWindow *self)
{
  static const GActionEntry entries[] = {
    { .name = "open", .activate = on_open },
    { .name = "open-recent", .activate = on_open_recent, .parameter_type = "ay" },
    { .name = "open-sample", .activate = on_open_sample },
    { .name = "cancel-opening", .activate = on_cancel },
    { .name = "close-corpus", .activate = on_close_corpus },
  };
  GtkDropTarget *target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  bm_signal_follow (target, "drop", on_drop, self);
  gtk_widget_add_controller (GTK_WIDGET (self->toasts), GTK_EVENT_CONTROLLER (target));
  bm_workspace_set_opening (self->workspace, self->opening);
  bm_signal_follow (self->session, "request-changed", on_request_changed, self);
}
