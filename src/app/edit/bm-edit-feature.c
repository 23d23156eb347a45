/* The actions that change the user's edits. */

#include "config.h"

#include "app/edit/bm-edit-feature.h"

#include "app/edit/bm-edit-dialog.h"
#include "app/edit/bm-edits-dialog.h"
#include "app/model/bm-signal.h"

#include <glib/gi18n-lib.h>

struct _BmEditFeature
{
  GObject parent_instance;
  BmHost *host;
  BmSession *session;
  BmEditor *editor;
  AdwToast *toast; /* that offers to undo the latest change */
  guint chosen;    /* the action that waits for the corpus to be saved */
};

G_DEFINE_FINAL_TYPE (BmEditFeature, bm_edit_feature, G_TYPE_OBJECT)

/* What an action works on. */
typedef struct
{
  BmSubject subject;
  BmEdit edit;
  const BmHit *hit;
  const BmEvents *events;
  guint index;
} Target;

typedef enum
{
  ON_ARTICLE,
  ON_EVENT,
  ON_STORY,
} Scope;

static void
forget_toast (BmEditFeature *self)
{
  if (self->toast)
    g_signal_handlers_disconnect_by_data (self->toast, self);
  g_clear_object (&self->toast);
}

/* After any further change, its button would undo the wrong one. */
static void
dismiss_toast (BmEditFeature *self)
{
  g_autoptr (AdwToast) toast = self->toast ? g_object_ref (self->toast) : NULL;

  forget_toast (self);
  if (toast)
    adw_toast_dismiss (toast);
}

static void
offer_undo (BmEditFeature *self, const char *text)
{
  dismiss_toast (self);
  self->toast = g_object_ref (bm_host_toast (self->host, text));
  adw_toast_set_button_label (self->toast, _ ("_Undo"));
  adw_toast_set_action_name (self->toast, "win.undo");
  bm_signal_follow (self->toast, "dismissed", forget_toast, self);
}

static void
star (BmEditFeature *self, Target *target)
{
  target->edit.starred = !target->edit.starred;
  bm_editor_set (self->editor, &target->subject, &target->edit);
}

static void
leave_out (BmEditFeature *self, Target *target)
{
  const char *text = target->hit ? _ ("The article no longer counts") : _ ("The story is hidden");

  target->edit.left_out = TRUE;
  bm_editor_set (self->editor, &target->subject, &target->edit);
  offer_undo (self, text);
}

static void
leave_out_outlet (BmEditFeature *self, Target *target)
{
  g_autofree char *outlet = bm_document_dup_outlet (target->hit->document);
  g_autofree char *text = g_strdup_printf (_ ("Articles of “%s” no longer count"), outlet);

  bm_editor_set (self->editor, &(BmSubject){ .kind = BM_EDIT_OUTLET, .name = outlet },
                 &(BmEdit){ .left_out = TRUE });
  offer_undo (self, text);
}

static const struct
{
  const char *name;
  void (*run) (BmEditFeature *self, Target *target); /* or else the question is asked */
  Scope scope;
  BmEditQuestion question;
} actions[] = {
  { "star-article", star, ON_ARTICLE, 0 },
  { "annotate-article", NULL, ON_ARTICLE, BM_ASK_NOTE },
  { "correct-place", NULL, ON_ARTICLE, BM_ASK_PLACE },
  { "leave-out-article", leave_out, ON_ARTICLE, 0 },
  { "leave-out-outlet", leave_out_outlet, ON_ARTICLE, 0 },
  { "star-event", star, ON_EVENT, 0 },
  { "annotate-event", NULL, ON_EVENT, BM_ASK_NOTE },
  { "rename-story", NULL, ON_STORY, BM_ASK_NAME },
  { "merge-story", NULL, ON_STORY, BM_ASK_MERGE },
  { "hide-story", leave_out, ON_STORY, 0 },
  { "stop-word", NULL, ON_STORY, BM_ASK_WORD },
};

static gboolean
find_target (BmEditFeature *self, guint action, Target *target)
{
  BmRanking *ranking;
  const BmHit *hit = bm_hit_list_get_open (bm_session_get_hit_list (self->session), &ranking);
  int index = bm_session_get_scene (self->session).event;

  *target = (Target){ .events = bm_session_get_events (self->session), .index = index };
  if (!bm_editor_get_edits (self->editor))
    return FALSE;
  if (actions[action].scope == ON_ARTICLE)
    {
      g_autofree char *outlet = hit ? bm_document_dup_outlet (hit->document) : NULL;

      if (!hit || (actions[action].run == leave_out_outlet && !*outlet))
        return FALSE;
      target->hit = hit;
      target->subject = bm_subject_of_document (ranking->events->cube->corpus, hit->number);
    }
  else if (index == BM_NONE || (actions[action].scope == ON_STORY && target->events->query))
    return FALSE;
  else
    target->subject = bm_editor_find_event (self->editor, target->events, index);
  target->edit = bm_editor_get (self->editor, &target->subject);
  return TRUE;
}

static void
run_chosen (gpointer data)
{
  BmEditFeature *self = data;
  Target target;
  GtkWindow *dialog;

  if (!find_target (self, self->chosen, &target))
    return;
  if (actions[self->chosen].run)
    {
      actions[self->chosen].run (self, &target);
      return;
    }
  dialog = bm_edit_dialog_new (self->host, actions[self->chosen].question, &target.subject,
                               target.events, target.index);
  bm_signal_follow (dialog, "applied", offer_undo, self);
  gtk_window_present (dialog);
}

static void
on_action (BmEditFeature *self, GVariant *parameter, GAction *action)
{
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    if (g_str_equal (actions[i].name, g_action_get_name (action)))
      self->chosen = i;
  bm_host_ensure_saved (self->host, _ ("Stars, notes and corrections are kept in the corpus file."),
                        run_chosen, self, NULL);
}

static GSimpleAction *
find_action (BmEditFeature *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->host), name));
}

static void
enable_actions (BmEditFeature *self)
{
  Target target;

  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    g_simple_action_set_enabled (find_action (self, actions[i].name),
                                 find_target (self, i, &target));
}

static void
on_star (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  gboolean reading = g_action_get_enabled (G_ACTION (find_action (data, "star-article")));

  g_action_activate (G_ACTION (find_action (data, reading ? "star-article" : "star-event")), NULL);
}

static void
on_undo (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  bm_editor_undo (BM_EDIT_FEATURE (data)->editor);
}

static void
on_edits (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  bm_edits_dialog_present (BM_EDIT_FEATURE (data)->host);
}

static void
on_failed (BmEditFeature *self, const GError *error)
{
  bm_host_show_error (self->host, _ ("The Change Could Not Be Saved"), error);
}

static void
dispose (GObject *object)
{
  forget_toast (BM_EDIT_FEATURE (object));
  G_OBJECT_CLASS (bm_edit_feature_parent_class)->dispose (object);
}

static void
bm_edit_feature_class_init (BmEditFeatureClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = dispose;
}

static void
bm_edit_feature_init (BmEditFeature *self)
{
}

BmEditFeature *
bm_edit_feature_new (BmHost *host)
{
  static const GActionEntry entries[] = {
    { .name = "star", .activate = on_star },
    { .name = "undo", .activate = on_undo },
    { .name = "edits", .activate = on_edits },
  };
  BmEditFeature *self = g_object_new (BM_TYPE_EDIT_FEATURE, NULL);
  GtkEventController *keys = gtk_shortcut_controller_new ();

  self->host = host;
  self->session = bm_host_get_session (host);
  self->editor = bm_session_get_editor (self->session);
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    {
      g_autoptr (GSimpleAction) action = g_simple_action_new (actions[i].name, NULL);

      bm_signal_follow (action, "activate", on_action, self);
      g_action_map_add_action (G_ACTION_MAP (host), G_ACTION (action));
    }
  g_action_map_add_action_entries (G_ACTION_MAP (host), entries, G_N_ELEMENTS (entries), self);
  bm_host_enable_while (host, "edits", "has-corpus");
  g_object_bind_property (self->editor, "can-undo", find_action (self, "undo"), "enabled",
                          G_BINDING_SYNC_CREATE);

  /* An accelerator of the application would take the key from text that is being typed. */
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_z, GDK_CONTROL_MASK),
                        gtk_named_action_new ("win.undo")));
  gtk_widget_add_controller (GTK_WIDGET (host), keys);

  bm_signal_follow (self->session, "selection-changed", enable_actions, self);
  bm_signal_follow (bm_session_get_hit_list (self->session), "opened", enable_actions, self);
  bm_signal_follow (self->editor, "notify::can-undo", dismiss_toast, self);
  bm_signal_follow (self->editor, "failed", on_failed, self);
  enable_actions (self);
  return self;
}
