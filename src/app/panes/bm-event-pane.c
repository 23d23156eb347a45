/* The list of stories or bursts. */

#include "config.h"

#include "app/panes/bm-event-pane.h"

#include "app/model/bm-wording.h"
#include "app/panes/bm-notice.h"
#include "app/panes/bm-period-chooser.h"
#include "app/panes/bm-place-chooser.h"
#include "app/panes/bm-progress-view.h"
#include "app/panes/bm-result-list.h"

#include <glib/gi18n-lib.h>

struct _BmEventPane
{
  BmPane parent_instance;
  GtkLabel *heading, *inexact;
  BmNotice *notice;
  BmProgressView *progress;
  BmResultList *list;
  GtkButton *show_weak;

  BmEvents *events;
  /* It only grows while the same bursts are shown, so that no row moves or goes. */
  guint n_listed;
};

G_DEFINE_FINAL_TYPE (BmEventPane, bm_event_pane, BM_TYPE_PANE)

static gboolean
is_refining (BmEventPane *self)
{
  return bm_analysis_is_refining (bm_session_get_analysis (bm_pane_get_session (self)));
}

static BmResultItem *
make_item (gpointer owner, guint index)
{
  BmEventPane *self = owner;

  return bm_result_item_new_for_event (self->events, index, is_refining (self));
}

/* Up to the last burst that is not weak. Weak stories are never proposed. */
static guint
count_strong (const BmEvents *events)
{
  guint n = events ? events->n_events : 0;

  while (n > 0 && events->query && bm_events_is_weak (events, n - 1))
    n--;
  return n;
}

static void
show_notice (BmEventPane *self)
{
  const BmEvents *events = self->events;
  BmSession *session = bm_pane_get_session (self);
  const GError *error = bm_discovery_get_error (bm_session_get_discovery (session));
  const char *from, *to;
  g_autofree char *advice = NULL;

  bm_session_get_period (session, &from, &to);
  if (!events && error)
    bm_notice_show (self->notice, _ ("Could Not Find Stories"), error->message);
  else if (!events || count_strong (events) > 0)
    bm_notice_show (self->notice, NULL, NULL);
  else if (!events->query)
    bm_notice_show (
        self->notice, _ ("Nothing Stands Out"),
        from || to || bm_session_get_place (session) != BM_NONE
            ? _ ("No story broke out there and then. Try a longer period, or all places.")
            : _ (
                "No word bursts by more than chance would explain. You can still search for any word."));
  else if (events->query->n_terms == 0)
    bm_notice_show (self->notice, _ ("Nothing to Look For"),
                    _ ("Type a word, a name or a phrase in quotation marks."));
  else if (events->observed->total == 0)
    {
      advice = g_strdup_printf (
          _ ("Nothing here mentions “%s”. Words are matched whole: end one with * to find all that begin so."),
          events->query->quotable);
      bm_notice_show (self->notice, _ ("No Matches"), advice);
    }
  else if (events->n_events > 0 && is_refining (self))
    bm_notice_show (self->notice, "", _ ("Testing against chance…"));
  else
    {
      advice = g_strdup_printf (
          _ ("“%s” is never mentioned much more than usual. Another time step or the other kind of burst may show more."),
          events->query->quotable);
      bm_notice_show (self->notice, _ ("Nothing Stands Out"), advice);
    }
}

static void
show_surroundings (BmEventPane *self)
{
  BmScene scene = bm_session_get_scene (bm_pane_get_session (self));
  guint n_hidden = self->events ? self->events->n_events - self->n_listed : 0;
  g_autofree char *label =
      bm_word_count (ngettext ("Show %s Weak Burst", "Show %s Weak Bursts", n_hidden), n_hidden);
  g_autofree char *heading = NULL;

  if (!self->events || !self->events->query)
    heading = g_strdup (_ ("Top stories"));
  else if (self->n_listed > 0)
    heading = scene.results[1]
                  ? g_strdup_printf (_ ("Bursts of “%s”"), self->events->query->quotable)
                  : g_strdup (_ ("Bursts, strongest first"));
  bm_label_show (self->heading, heading);
  gtk_widget_set_visible (GTK_WIDGET (self->inexact), self->events && !self->events->exact);
  gtk_button_set_label (self->show_weak, label);
  gtk_widget_set_visible (GTK_WIDGET (self->show_weak), n_hidden > 0);
  show_notice (self);
}

static void
list_at_least (BmEventPane *self, guint n)
{
  self->n_listed = MAX (self->n_listed, n);
  bm_result_list_set_length (self->list, self->n_listed);
  show_surroundings (self);
}

static void
take_events (BmEventPane *self, BmEvents *events)
{
  g_autoptr (BmEvents) former = self->events;

  self->events = events ? bm_events_ref (events) : NULL;
}

static void
on_selection_changed (BmEventPane *self, BmSession *session)
{
  BmEvents *events = bm_session_get_events (session);
  int chosen = bm_session_get_scene (session).event;

  if (events != self->events)
    {
      gboolean same_question = events && self->events && events->query && self->events->query
                               && g_str_equal (events->query->text, self->events->query->text)
                               && bm_settings_equal (&events->settings, &self->events->settings);
      gboolean all = same_question && self->n_listed == self->events->n_events
                     && self->n_listed > count_strong (self->events);

      take_events (self, events);
      self->n_listed = all ? events->n_events : count_strong (events);
      bm_result_list_reset (self->list, self->n_listed, same_question);
    }
  list_at_least (self, chosen + 1);
  bm_result_list_set_chosen (self->list, chosen);
}

static void
on_refined (BmEventPane *self, BmSession *session)
{
  GListModel *items = bm_result_list_get_items (self->list);

  take_events (self, bm_session_get_events (session));
  for (guint i = 0; i < g_list_model_get_n_items (items); i++)
    {
      g_autoptr (BmResultItem) item = g_list_model_get_item (items, i);

      bm_result_item_update_event (item, self->events, FALSE);
    }
  list_at_least (self, count_strong (self->events));
}

static void
on_show_weak (BmEventPane *self)
{
  gboolean had_focus = gtk_widget_is_focus (GTK_WIDGET (self->show_weak));

  list_at_least (self, self->events->n_events);
  if (had_focus)
    gtk_widget_grab_focus (GTK_WIDGET (self->list));
}

static void
on_chosen (BmEventPane *self, guint event)
{
  BmSession *session = bm_pane_get_session (self);

  bm_session_choose_event (session, bm_session_get_scene (session).result, (int) event);
}

static void
bind (BmPane *pane, BmSession *session)
{
  BmEventPane *self = BM_EVENT_PANE (pane);
  BmActivity *activity = bm_discovery_get_activity (bm_session_get_discovery (session));

  bm_result_list_set_source (self->list, make_item, self);
  bm_progress_view_set_activity (self->progress, activity);
  g_object_bind_property (activity, "slow", self->progress, "visible", G_BINDING_SYNC_CREATE);
  bm_signal_follow (session, "selection-changed", on_selection_changed, pane);
  bm_signal_follow (session, "results-refined", on_refined, pane);
}

static void
finalize (GObject *object)
{
  take_events (BM_EVENT_PANE (object), NULL);
  G_OBJECT_CLASS (bm_event_pane_parent_class)->finalize (object);
}

static void
bm_event_pane_class_init (BmEventPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = finalize;
  BM_PANE_CLASS (klass)->bind = bind;
  g_type_ensure (BM_TYPE_NOTICE);
  g_type_ensure (BM_TYPE_PERIOD_CHOOSER);
  g_type_ensure (BM_TYPE_PLACE_CHOOSER);
  g_type_ensure (BM_TYPE_PROGRESS_VIEW);
  g_type_ensure (BM_TYPE_RESULT_LIST);
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("event-pane"));
  gtk_widget_class_bind_template_child (widget_class, BmEventPane, heading);
  gtk_widget_class_bind_template_child (widget_class, BmEventPane, inexact);
  gtk_widget_class_bind_template_child (widget_class, BmEventPane, notice);
  gtk_widget_class_bind_template_child (widget_class, BmEventPane, list);
  gtk_widget_class_bind_template_child (widget_class, BmEventPane, progress);
  gtk_widget_class_bind_template_child (widget_class, BmEventPane, show_weak);
  gtk_widget_class_bind_template_callback (widget_class, on_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_show_weak);
}

static void
bm_event_pane_init (BmEventPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
