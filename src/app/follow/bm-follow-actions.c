#include "config.h"

#include "app/follow/bm-follow-actions.h"

#include "analysis/bm-describe.h"
#include "app/bm-dialogs.h"
#include "app/bm-file-chooser.h"
#include "app/follow/bm-follow-dialog.h"
#include "app/model/bm-signal.h"
#include "base/bm-format.h"
#include "follow/bm-source-list.h"

#include <glib/gi18n-lib.h>

#define KEY "bm-follow"
#define BURST_TYPE "(ays)" /* the corpus's path, and the view as JSON */
#define MAX_NAMED_PLACES 2
#define TOAST_SECONDS 30

typedef struct
{
  BmFollowController *controller;
  BmFollowDialog *dialog;
  BmJob *creating;
  /* What to do once this corpus is open: show the view, or else the dialog. */
  char *awaited_path;
  BmSlide *awaited_view;
} State;

static void
state_free (gpointer data)
{
  State *state = data;

  bm_job_clear (&state->creating);
  g_clear_weak_pointer (&state->dialog);
  g_clear_pointer (&state->awaited_view, bm_slide_free);
  g_free (state->awaited_path);
  g_object_unref (state->controller);
  g_free (state);
}

static State *
get_state (gpointer window)
{
  return g_object_get_data (window, KEY);
}

static gboolean
shows_corpus (BmWindow *window, const char *path)
{
  BmCorpus *corpus = bm_session_get_corpus (bm_window_get_session (window));

  return corpus && g_strcmp0 (bm_corpus_get_path (corpus), path) == 0;
}

static void
show_dialog (BmWindow *window, gpointer unused)
{
  State *state = get_state (window);

  if (!state->dialog && bm_follow_controller_get_poller (state->controller))
    g_set_weak_pointer (&state->dialog, bm_follow_dialog_new (window, state->controller));
  if (state->dialog)
    bm_dialog_present (GTK_WINDOW (state->dialog), GTK_WINDOW (window), 640, 740);
}

/* Takes @view, which may be NULL. */
static void
open_corpus (BmWindow *window, const char *path, BmSlide *view)
{
  State *state = get_state (window);

  g_free (state->awaited_path);
  g_clear_pointer (&state->awaited_view, bm_slide_free);
  state->awaited_path = g_canonicalize_filename (path, NULL);
  state->awaited_view = view;
  bm_window_open (window, path, NULL);
}

static void
on_corpus_changed (BmWindow *window, BmSession *session)
{
  State *state = get_state (window);
  g_autofree char *path = g_steal_pointer (&state->awaited_path);
  g_autoptr (BmSlide) view = g_steal_pointer (&state->awaited_view);

  if (path && !shows_corpus (window, path) && bm_session_get_corpus (session))
    {
      state->awaited_path = g_steal_pointer (&path);
      state->awaited_view = g_steal_pointer (&view);
    }
  else if (view && shows_corpus (window, path))
    bm_session_apply_view (session, view);
  else if (shows_corpus (window, path))
    show_dialog (window, NULL);
}

static gpointer
create (gpointer path, BmJob *job, GError **error)
{
  bm_source_list_create_corpus (path, job, error);
  return path;
}

static void
create_done (gpointer window, gpointer path, const GError *error)
{
  if (error)
    bm_window_show_error (window, _ ("Could Not Create the Corpus"), error);
  else
    open_corpus (window, path, NULL);
}

static void
on_path_chosen (const char *const *paths, gpointer window)
{
  static const BmJobClass klass = { .work = create, .done = create_done, .free_input = g_free };

  /* The user has agreed to replace what is there, and its sources must not go on adding to it. */
  if (shows_corpus (window, paths[0]))
    bm_session_set_corpus (bm_window_get_session (window), NULL, NULL);
  bm_job_clear (&get_state (window)->creating);
  get_state (window)->creating = bm_job_start (&klass, g_strdup (paths[0]), window);
}

static void
on_new_corpus (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  static const char *const corpora[] = { "burstmap", NULL };
  GtkFileChooser *chooser =
      bm_file_chooser_new (window, _ ("New Corpus"), GTK_FILE_CHOOSER_ACTION_SAVE);
  /* Translators: the suggested name of a new corpus file. */
  g_autofree char *name = g_strconcat (_ ("My News"), ".burstmap", NULL);

  bm_file_chooser_add_filter (chooser, _ ("Burstmap Corpora"), corpora);
  gtk_file_chooser_set_current_name (chooser, name);
  bm_file_chooser_run (chooser, on_path_chosen, window, NULL);
}

static void
on_follow (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  if (bm_session_get_corpus (bm_window_get_session (window)))
    bm_window_ensure_saved (window, _ ("What arrives is kept in the corpus file."), show_dialog,
                            NULL, NULL);
  else
    on_new_corpus (action, parameter, window);
}

static void
on_loaded (BmWindow *window, BmFollowController *controller)
{
  guint n = bm_follow_controller_count_paused (controller);
  g_autofree char *text =
      g_strdup_printf (ngettext ("%u source is paused until you allow it",
                                 "%u sources are paused until you allow them", n),
                       n);
  AdwToast *toast = n > 0 ? bm_window_toast (window, text) : NULL;

  if (!toast)
    return;
  adw_toast_set_timeout (toast, TOAST_SECONDS);
  adw_toast_set_button_label (toast, _ ("_Review"));
  adw_toast_set_action_name (toast, "win.follow");
}

/* While the last documents are still being mined, the window's own look at its file will do. */
static void
on_grown (BmWindow *window)
{
  if (!bm_activity_is_running (
          bm_analysis_get_activity (bm_session_get_analysis (bm_window_get_session (window)))))
    bm_window_reload (window);
}

static void
on_failed (BmWindow *window, const GError *error)
{
  if (get_state (window)->dialog)
    bm_follow_dialog_show_error (get_state (window)->dialog, error);
  else
    bm_window_toast (window, error->message);
}

static GVariant *
pack_burst (BmEvents *bursts, guint index)
{
  const BmEvent *burst = &bursts->events[index];
  BmScene scene = bm_scene_default ();
  g_autoptr (BmSlide) view = NULL;
  g_autofree char *json = NULL;

  scene.cube = bursts->cube;
  scene.queries[0] = bursts;
  scene.burst = (int) index;
  scene.time = burst->peak;
  scene.camera = bm_camera_fit_places (bursts->cube, burst->places, burst->n_places);
  view = bm_slide_new_from_scene (&scene, NULL);
  json = bm_slide_to_json (view);
  return g_variant_ref_sink (
      g_variant_new ("(^ays)", bm_corpus_get_path (bursts->cube->corpus), json));
}

/* Some desktops read a notification's body as markup, so the user's words stand in its title. */
static void
announce (BmWindow *window, BmEvents *bursts, guint index)
{
  const BmEvent *burst = &bursts->events[index];
  GApplication *application = G_APPLICATION (gtk_window_get_application (GTK_WINDOW (window)));
  g_autoptr (GVariant) target = pack_burst (bursts, index);
  g_autofree char *places =
      bm_describe_places (bursts->cube, burst->bursty, burst->n_bursty, MAX_NAMED_PLACES);
  /* Translators: a search, and one or more places. */
  g_autofree char *title =
      g_strdup_printf (_ ("Burst of “%s”: %s"), bursts->query->quotable, places);
  g_autofree char *period = bm_format_period (&bursts->cube->timeline, burst->first, burst->last);
  g_autofree char *evidence = bm_describe_evidence (bursts, index);
  g_autofree char *caveats = bm_describe_caveats (burst->caveats);
  g_autofree char *body = g_strjoin ("\n", period, evidence, caveats, NULL);
  g_autoptr (GNotification) notification = g_notification_new (title);
  AdwToast *toast = bm_window_toast (window, title);

  adw_toast_set_timeout (toast, TOAST_SECONDS);
  adw_toast_set_button_label (toast, _ ("_Show"));
  adw_toast_set_action_target_value (toast, target);
  adw_toast_set_action_name (toast, "app.show-burst");

  g_notification_set_body (notification, body);
  g_notification_set_default_action_and_target_value (notification, "app.show-burst", target);
  if (application && g_application_get_dbus_connection (application))
    g_application_send_notification (application, NULL, notification);
}

static void
on_alerted (BmWindow *window, const BmAlerts *alerts)
{
  for (guint i = 0; i < alerts->opened->len; i++)
    announce (window, alerts->bursts, g_array_index (alerts->opened, guint, i));
}

static void
on_show_burst (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  g_autoptr (BmSlide) view = NULL;
  BmWindow *window = NULL;
  const char *path, *json;

  g_variant_get (parameter, "(^&ay&s)", &path, &json);
  if (!(view = bm_slide_from_json (json, NULL)))
    return;
  for (GList *each = gtk_application_get_windows (application); each && !window; each = each->next)
    if (BM_IS_WINDOW (each->data) && shows_corpus (each->data, path))
      window = each->data;
  if (!window)
    open_corpus (window = bm_window_new (application), path, g_steal_pointer (&view));
  else
    {
      if (get_state (window)->dialog)
        gtk_window_close (GTK_WINDOW (get_state (window)->dialog));
      bm_session_apply_view (bm_window_get_session (window), view);
    }
  gtk_window_present (GTK_WINDOW (window));
}

void
bm_follow_actions_install_in_application (GtkApplication *application)
{
  static const GActionEntry entries[] = {
    { .name = "show-burst", .activate = on_show_burst, .parameter_type = BURST_TYPE },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (application), entries, G_N_ELEMENTS (entries),
                                   application);
}

static void
on_unrealize (BmWindow *window)
{
  bm_job_clear (&get_state (window)->creating);
}

void
bm_follow_actions_install (BmWindow *window)
{
  static const GActionEntry entries[] = {
    { .name = "follow", .activate = on_follow },
    { .name = "new-corpus", .activate = on_new_corpus },
  };
  BmSession *session = bm_window_get_session (window);
  State *state = g_new0 (State, 1);

  state->controller = bm_follow_controller_new (session);
  g_object_set_data_full (G_OBJECT (window), KEY, state, state_free);
  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
  g_signal_connect (window, "unrealize", G_CALLBACK (on_unrealize), NULL);
  bm_signal_follow (session, "corpus-changed", on_corpus_changed, window);
  bm_signal_follow (state->controller, "loaded", on_loaded, window);
  bm_signal_follow (state->controller, "grown", on_grown, window);
  bm_signal_follow (state->controller, "alerted", on_alerted, window);
  bm_signal_follow (state->controller, "failed", on_failed, window);
}
