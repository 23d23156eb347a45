/* Connects following to a window: its actions, and the toasts and notifications of bursts. */

#include "config.h"

#include "app/follow/bm-follow-actions.h"

#include "analysis/bm-describe.h"
#include "app/bm-dialogs.h"
#include "app/bm-file-chooser.h"
#include "app/follow/bm-follow-dialog.h"
#include "app/model/bm-signal.h"
#include "base/bm-format.h"
#include "follow/bm-source-list.h"
#include "view/bm-view-state.h"

#include <glib/gi18n-lib.h>

#define BURST_TYPE "(ays)" /* the corpus's path, and the view as JSON */
#define MAX_NAMED_PLACES 2
#define TOAST_SECONDS 30

struct _BmFollowFeature
{
  GObject parent_instance;
  BmHost *host;
  BmFollowController *controller;
  BmFollowDialog *dialog;
  BmJob *creating;
  /* What to do once this corpus is open: show the view, or else the dialog. */
  char *awaited_path;
  BmViewState *awaited_view;
};

G_DEFINE_FINAL_TYPE (BmFollowFeature, bm_follow_feature, G_TYPE_OBJECT)

static gboolean
shows_corpus (BmHost *host, const char *path)
{
  BmCorpus *corpus = bm_session_get_corpus (bm_host_get_session (host));

  return corpus && g_strcmp0 (bm_corpus_get_path (corpus), path) == 0;
}

static void
show_dialog (gpointer data)
{
  BmFollowFeature *self = data;

  if (!self->dialog && bm_follow_controller_get_poller (self->controller))
    g_set_weak_pointer (&self->dialog, bm_follow_dialog_new (self->host, self->controller));
  if (self->dialog)
    bm_dialog_present (GTK_WINDOW (self->dialog), GTK_WINDOW (self->host), 640, 740);
}

static void
forget_awaited (BmFollowFeature *self)
{
  g_clear_pointer (&self->awaited_path, g_free);
  g_clear_pointer (&self->awaited_view, bm_view_state_free);
}

/* @view: (transfer full) (nullable) */
static void
open_corpus (BmFollowFeature *self, const char *path, BmViewState *view)
{
  forget_awaited (self);
  self->awaited_path = g_canonicalize_filename (path, NULL);
  self->awaited_view = view;
  bm_host_open (self->host, path);
}

static void
on_corpus_changed (BmFollowFeature *self, BmSession *session)
{
  gboolean is_awaited = shows_corpus (self->host, self->awaited_path);
  g_autoptr (BmViewState) view = NULL;

  if (!is_awaited && bm_session_get_corpus (session))
    return;
  view = g_steal_pointer (&self->awaited_view);
  forget_awaited (self);
  if (is_awaited && view)
    bm_session_apply_view (session, view);
  else if (is_awaited)
    show_dialog (self);
}

static gpointer
create (gpointer path, BmJob *job, GError **error)
{
  bm_source_list_create_corpus (path, job, error);
  return path;
}

static void
create_done (gpointer data, gpointer path, const GError *error)
{
  BmFollowFeature *self = data;

  if (error)
    bm_host_show_error (self->host, _ ("Could Not Create the Corpus"), error);
  else
    open_corpus (self, path, NULL);
}

static void
on_path_chosen (const char *const *paths, gpointer data)
{
  static const BmJobClass klass = { .work = create, .done = create_done, .free_input = g_free };
  BmFollowFeature *self = data;

  /* The user has agreed to replace what is there, and its sources must not go on adding to it. */
  if (shows_corpus (self->host, paths[0]))
    bm_session_set_corpus (bm_host_get_session (self->host), NULL, NULL);
  bm_job_clear (&self->creating);
  self->creating = bm_job_start (&klass, g_strdup (paths[0]), self);
}

static void
on_new_corpus (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  BmFollowFeature *self = data;
  GtkFileChooser *chooser =
      bm_file_chooser_new (GTK_WINDOW (self->host), _ ("New Corpus"), GTK_FILE_CHOOSER_ACTION_SAVE);
  /* Translators: the suggested name of a new corpus file. */
  g_autofree char *name = g_strconcat (_ ("My News"), ".burstmap", NULL);

  bm_file_chooser_add_corpus_filter (chooser);
  gtk_file_chooser_set_current_name (chooser, name);
  bm_file_chooser_run (chooser, on_path_chosen, self, NULL);
}

static void
on_follow (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  BmFollowFeature *self = data;

  if (bm_session_get_corpus (bm_host_get_session (self->host)))
    bm_host_ensure_saved (self->host, _ ("What arrives is kept in the corpus file."), show_dialog,
                          self, NULL);
  else
    on_new_corpus (action, parameter, self);
}

static void
on_loaded (BmFollowFeature *self, BmFollowController *controller)
{
  guint n = bm_follow_controller_count_paused (controller);
  g_autofree char *text =
      g_strdup_printf (ngettext ("%u source is paused until you allow it",
                                 "%u sources are paused until you allow them", n),
                       n);
  AdwToast *toast = n > 0 ? bm_host_toast (self->host, text) : NULL;

  if (!toast)
    return;
  adw_toast_set_timeout (toast, TOAST_SECONDS);
  adw_toast_set_button_label (toast, _ ("_Review"));
  adw_toast_set_action_name (toast, "win.follow");
}

/* While the last documents are still being mined, the window's own look at its file will do. */
static void
on_grown (BmFollowFeature *self)
{
  if (!bm_activity_is_running (
          bm_analysis_get_activity (bm_session_get_analysis (bm_host_get_session (self->host)))))
    bm_host_reload (self->host);
}

static void
on_failed (BmFollowFeature *self, const GError *error)
{
  if (self->dialog)
    bm_follow_dialog_show_error (self->dialog, error);
  else
    bm_host_toast (self->host, error->message);
}

static GVariant *
pack_burst (BmEvents *bursts, guint index)
{
  g_autoptr (BmViewState) view = bm_view_state_new_from_event (bursts, index);
  g_autofree char *json = bm_view_state_to_json (view);

  return g_variant_ref_sink (
      g_variant_new ("(^ays)", bm_corpus_get_path (bursts->cube->corpus), json));
}

/* Some desktops read a notification's body as markup, so the user's words stand in its title. */
static void
announce (BmFollowFeature *self, BmEvents *bursts, guint index)
{
  const BmEvent *burst = &bursts->events[index];
  GApplication *application = G_APPLICATION (gtk_window_get_application (GTK_WINDOW (self->host)));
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
  AdwToast *toast = bm_host_toast (self->host, title);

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
on_alerted (BmFollowFeature *self, const BmAlerts *alerts)
{
  for (guint i = 0; i < alerts->opened->len; i++)
    announce (self, alerts->bursts, g_array_index (alerts->opened, guint, i));
}

static void
on_show_burst (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  BmFollowFeature *self = data;
  g_autoptr (BmViewState) view = NULL;
  const char *path, *json;

  g_variant_get (parameter, "(^&ay&s)", &path, &json);
  if (!(view = bm_view_state_from_json (json, NULL)))
    return;
  if (self->dialog)
    gtk_window_close (GTK_WINDOW (self->dialog));
  if (shows_corpus (self->host, path))
    bm_session_apply_view (bm_host_get_session (self->host), view);
  else
    open_corpus (self, path, g_steal_pointer (&view));
  gtk_window_present (GTK_WINDOW (self->host));
}

/* The window that shows the corpus at @path, or with NULL one that shows none. */
static BmHost *
find_host (GtkApplication *application, const char *path)
{
  for (GList *each = gtk_application_get_windows (application); each; each = each->next)
    if (BM_IS_HOST (each->data)
        && (path ? shows_corpus (each->data, path)
                 : !bm_session_get_corpus (bm_host_get_session (each->data))))
      return each->data;
  return NULL;
}

static void
on_notification_activated (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  const char *path;
  BmHost *host;

  g_variant_get_child (parameter, 0, "^&ay", &path);
  if (!(host = find_host (application, path)))
    {
      g_action_group_activate_action (application, "new-window", NULL);
      host = find_host (application, NULL);
    }
  if (host)
    g_action_group_activate_action (G_ACTION_GROUP (host), "show-burst", parameter);
}

void
bm_follow_actions_install_in_application (GtkApplication *application)
{
  static const GActionEntry entries[] = {
    { .name = "show-burst", .activate = on_notification_activated, .parameter_type = BURST_TYPE },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (application), entries, G_N_ELEMENTS (entries),
                                   application);
}

static void
dispose (GObject *object)
{
  BmFollowFeature *self = BM_FOLLOW_FEATURE (object);

  bm_job_clear (&self->creating);
  g_clear_weak_pointer (&self->dialog);
  forget_awaited (self);
  g_clear_object (&self->controller);
  G_OBJECT_CLASS (bm_follow_feature_parent_class)->dispose (object);
}

static void
bm_follow_feature_class_init (BmFollowFeatureClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = dispose;
}

static void
bm_follow_feature_init (BmFollowFeature *self)
{
}

BmFollowFeature *
bm_follow_feature_new (BmHost *host)
{
  static const GActionEntry entries[] = {
    { .name = "follow", .activate = on_follow },
    { .name = "new-corpus", .activate = on_new_corpus },
    { .name = "show-burst", .activate = on_show_burst, .parameter_type = BURST_TYPE },
  };
  BmFollowFeature *self = g_object_new (BM_TYPE_FOLLOW_FEATURE, NULL);
  BmSession *session = bm_host_get_session (host);

  self->host = host;
  self->controller = bm_follow_controller_new (session);
  g_action_map_add_action_entries (G_ACTION_MAP (host), entries, G_N_ELEMENTS (entries), self);
  bm_signal_follow (session, "corpus-changed", on_corpus_changed, self);
  bm_signal_follow (self->controller, "loaded", on_loaded, self);
  bm_signal_follow (self->controller, "grown", on_grown, self);
  bm_signal_follow (self->controller, "alerted", on_alerted, self);
  bm_signal_follow (self->controller, "failed", on_failed, self);
  return self;
}
