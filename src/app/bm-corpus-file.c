/* The open corpus as a file: saving it elsewhere, and noticing that it has changed. */

#include "config.h"

#include "app/bm-corpus-file.h"

#include "app/bm-file-chooser.h"
#include "app/model/bm-signal.h"
#include "app/model/bm-visits.h"
#include "app/model/bm-wording.h"
#include "import/bm-open.h"

#include <glib/gi18n-lib.h>

/* Polled, since file monitors miss network shares and the sandbox's document portal. */
#define CHECK_EVERY_SECONDS 2
#define REMEMBER_AFTER_SECONDS 2
#define SUFFIX ".burstmap"

struct _BmCorpusFile
{
  GObject parent_instance;
  BmHost *host;
  BmSession *session;
  char *path;
  BmActivity *saving;
  BmJob *checking;
  gboolean reload_was_asked_for;
  guint check_timeout, remember_timeout;
};

G_DEFINE_FINAL_TYPE (BmCorpusFile, bm_corpus_file, G_TYPE_OBJECT)

static void
remember (BmCorpusFile *self)
{
  const BmCube *cube = bm_session_get_scene (self->session).cube;
  g_autoptr (BmViewState) view = bm_session_capture_view (self->session);
  g_autofree char *summary = NULL;

  g_clear_handle_id (&self->remember_timeout, g_source_remove);
  if (!cube || !self->path)
    return;
  summary = bm_word_summary (cube);
  bm_visits_record (
      self->path, bm_corpus_get_property (bm_session_get_corpus (self->session), BM_PROPERTY_TITLE),
      summary, view);
}

static gboolean
remember_now (gpointer data)
{
  BmCorpusFile *self = data;

  if (bm_playback_is_playing (bm_session_get_playback (self->session)))
    return G_SOURCE_CONTINUE;
  self->remember_timeout = 0;
  remember (self);
  return G_SOURCE_REMOVE;
}

static void
remember_soon (BmCorpusFile *self)
{
  if (!self->remember_timeout)
    self->remember_timeout = g_timeout_add_seconds (REMEMBER_AFTER_SECONDS, remember_now, self);
}

const char *
bm_corpus_file_get_path (BmCorpusFile *self)
{
  return self->path;
}

void
bm_corpus_file_set_path (BmCorpusFile *self, const char *path)
{
  remember (self);
  g_free (self->path);
  self->path = g_strdup (path);
}

static gpointer
reopen_if_changed (gpointer input, BmJob *job, GError **error)
{
  gboolean changed = FALSE;

  if (!bm_corpus_check_changed (input, &changed, error) || !changed)
    return NULL;
  return bm_corpus_open (bm_corpus_get_path (input), job, error);
}

/* A file that cannot be read just now is looked at again later, and what is shown stays. */
static void
check_done (gpointer owner, gpointer result, const GError *error)
{
  BmCorpusFile *self = owner;
  gboolean asked_for = self->reload_was_asked_for;

  g_clear_pointer (&self->checking, bm_job_unref);
  self->reload_was_asked_for = FALSE;
  if (result)
    {
      guint before = bm_corpus_get_catalog (bm_session_get_corpus (self->session))->n_documents;
      guint now = bm_corpus_get_catalog (result)->n_documents;
      g_autofree char *text =
          now > before ? bm_word_count (
              ngettext ("%s new article", "%s new articles", now - before), now - before)
                       : g_strdup (_ ("The corpus has changed"));

      bm_session_update_corpus (self->session, result);
      if (!asked_for)
        bm_host_toast (self->host, text);
    }
}

static void
start_check (BmCorpusFile *self)
{
  static const BmJobClass klass = { .work = reopen_if_changed,
                                    .done = check_done,
                                    .free_input = (GDestroyNotify) bm_corpus_unref,
                                    .free_result = (GDestroyNotify) bm_corpus_unref };
  BmCorpus *corpus = bm_session_get_corpus (self->session);

  bm_job_clear (&self->checking);
  if (corpus)
    self->checking = bm_job_start (&klass, bm_corpus_ref (corpus), self);
}

void
bm_corpus_file_reload (BmCorpusFile *self)
{
  self->reload_was_asked_for = TRUE;
  start_check (self);
}

static gboolean
check_in_turn (gpointer data)
{
  BmCorpusFile *self = data;

  /* A file that never stops growing must not keep cancelling the work on its last state. */
  if (!self->checking
      && !bm_activity_is_running (
          bm_analysis_get_activity (bm_session_get_analysis (self->session))))
    start_check (self);
  return G_SOURCE_CONTINUE;
}

typedef struct
{
  BmCorpusFile *file;
  BmCorpus *corpus;
  char *path;
  BmSavedFunc done;
  gpointer data;
  GDestroyNotify free_data;
} Saving;

static void
saving_finalize (gpointer data)
{
  Saving *saving = data;

  bm_corpus_unref (saving->corpus);
  g_free (saving->path);
  if (saving->free_data)
    saving->free_data (saving->data);
}

static void
saving_unref (gpointer data)
{
  g_rc_box_release_full (data, saving_finalize);
}

static gpointer
save (gpointer input, BmJob *job, GError **error)
{
  Saving *saving = input;

  if (bm_corpus_save_as (saving->corpus, saving->path, job, error))
    {
      BmCorpus *copy = bm_corpus_open (saving->path, job, error);

      if (copy)
        {
          bm_corpus_unref (saving->corpus);
          saving->corpus = copy;
        }
    }
  return saving;
}

static void
save_done (gpointer owner, gpointer result, const GError *error)
{
  BmCorpusFile *self = owner;
  Saving *saving = result;
  g_autofree char *text = bm_file_chooser_dup_saved_text (saving->path);

  if (error)
    {
      bm_host_show_error (self->host, _ ("Could Not Save the Corpus"), error);
      return;
    }
  g_free (self->path);
  self->path = g_strdup (saving->path);
  bm_session_update_corpus (self->session, saving->corpus);
  bm_host_toast (self->host, text);
  if (saving->done)
    saving->done (saving->data);
}

static void
on_path_chosen (const char *const *paths, gpointer data)
{
  static const BmJobClass klass = { .work = save, .done = save_done, .free_input = saving_unref };
  Saving *saving = data;
  BmCorpus *corpus = bm_session_get_corpus (saving->file->session);

  if (!corpus || !g_str_equal (bm_corpus_get_path (corpus), bm_corpus_get_path (saving->corpus)))
    return;
  /* Exactly this name: the sandbox grants no other, and the user has agreed to replace it. */
  saving->path = g_strdup (paths[0]);
  bm_activity_start (saving->file->saving, &klass, g_rc_box_acquire (saving), saving->file);
}

static void
ask_where (Saving *saving)
{
  GtkFileChooser *chooser = bm_file_chooser_new (GTK_WINDOW (saving->file->host), _ ("Save Corpus"),
                                                 GTK_FILE_CHOOSER_ACTION_SAVE);
  g_autofree char *name =
      g_strconcat (bm_corpus_get_property (saving->corpus, BM_PROPERTY_TITLE), SUFFIX, NULL);

  bm_file_chooser_add_corpus_filter (chooser);
  gtk_file_chooser_set_current_name (chooser, g_strdelimit (name, "/", '-'));
  bm_file_chooser_run (chooser, on_path_chosen, g_rc_box_acquire (saving), saving_unref);
}

static Saving *
saving_new (BmCorpusFile *self, BmSavedFunc done, gpointer data, GDestroyNotify free_data)
{
  Saving saving = { self, bm_corpus_ref (bm_session_get_corpus (self->session)),
                    NULL, done,
                    data, free_data };

  return g_rc_box_dup (sizeof saving, &saving);
}

void
bm_corpus_file_ensure_saved (BmCorpusFile *self,
                             const char *reason,
                             BmSavedFunc done,
                             gpointer data,
                             GDestroyNotify free_data)
{
  BmCorpus *corpus = bm_session_get_corpus (self->session);
  g_autofree char *body = NULL;
  AdwMessageDialog *dialog;
  gboolean is_gone;

  g_return_if_fail (corpus);
  is_gone = !g_file_test (bm_corpus_get_path (corpus), G_FILE_TEST_EXISTS);
  if (!is_gone && !bm_open_is_temporary (corpus) && !bm_corpus_is_read_only (corpus))
    {
      done (data);
      if (free_data)
        free_data (data);
      return;
    }
  body = g_strjoin (" ", reason,
                    is_gone ? _ ("That file has been moved or deleted, so a new one is needed.")
                    : bm_open_is_temporary (corpus)
                        ? _ ("So far this corpus is only a temporary copy.")
                        : _ ("This corpus cannot be changed where it is, so a copy is needed."),
                    NULL);
  dialog = ADW_MESSAGE_DIALOG (
      adw_message_dialog_new (GTK_WINDOW (self->host), _ ("Save the Corpus First?"), body));
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "save", _ ("_Save As…"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "save");
  g_signal_connect_data (dialog, "response::save", G_CALLBACK (ask_where),
                         saving_new (self, done, data, free_data),
                         (GClosureNotify) (GCallback) saving_unref, G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
on_save_as (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  Saving *saving = saving_new (data, NULL, NULL, NULL);

  ask_where (saving);
  saving_unref (saving);
}

static void
on_cancel_saving (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  bm_activity_cancel (BM_CORPUS_FILE (data)->saving);
}

static void
on_saving_slow (BmCorpusFile *self)
{
  AdwToast *toast;

  if (!bm_activity_is_slow (self->saving))
    return;
  toast = bm_host_toast (self->host, _ ("Saving the corpus…"));
  adw_toast_set_timeout (toast, 0);
  adw_toast_set_button_label (toast, _ ("_Cancel"));
  adw_toast_set_action_name (toast, "win.cancel-saving");
  bm_signal_follow (self->saving, "notify::running", adw_toast_dismiss, toast);
}

/* A copy that is being saved belongs to the corpus that was open. */
static void
on_results_changed (BmCorpusFile *self)
{
  if (!bm_session_get_scene (self->session).cube)
    bm_activity_cancel (self->saving);
}

static void
on_close_corpus (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  bm_corpus_file_set_path (data, NULL);
  bm_session_set_corpus (BM_CORPUS_FILE (data)->session, NULL, NULL);
}

static void
stop_checking (BmCorpusFile *self)
{
  bm_job_clear (&self->checking);
}

static void
dispose (GObject *object)
{
  BmCorpusFile *self = BM_CORPUS_FILE (object);

  if (self->session)
    {
      bm_corpus_file_set_path (self, NULL);
      g_signal_handlers_disconnect_by_data (self->session, self);
    }
  g_clear_object (&self->session);
  g_clear_handle_id (&self->check_timeout, g_source_remove);
  stop_checking (self);
  bm_activity_clear (&self->saving);
  G_OBJECT_CLASS (bm_corpus_file_parent_class)->dispose (object);
}

static void
bm_corpus_file_class_init (BmCorpusFileClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = dispose;
}

static void
bm_corpus_file_init (BmCorpusFile *self)
{
  self->saving = bm_activity_new ();
  self->check_timeout = g_timeout_add_seconds (CHECK_EVERY_SECONDS, check_in_turn, self);
  bm_signal_follow (self->saving, "notify::slow", on_saving_slow, self);
}

BmCorpusFile *
bm_corpus_file_new (BmHost *host)
{
  static const GActionEntry entries[] = {
    { .name = "save-as", .activate = on_save_as },
    { .name = "close-corpus", .activate = on_close_corpus },
    { .name = "cancel-saving", .activate = on_cancel_saving },
  };
  BmCorpusFile *self = g_object_new (BM_TYPE_CORPUS_FILE, NULL);

  self->host = host;
  self->session = g_object_ref (bm_host_get_session (host));
  g_action_map_add_action_entries (G_ACTION_MAP (host), entries, G_N_ELEMENTS (entries), self);
  bm_host_enable_while (host, "save-as", "has-corpus");
  bm_host_enable_while (host, "close-corpus", "has-corpus");
  bm_signal_follow (self->session, "corpus-changed", stop_checking, self);
  bm_signal_follow (self->session, "results-changed", on_results_changed, self);
  bm_signal_follow (self->session, "scene-changed", remember_soon, self);
  return self;
}
