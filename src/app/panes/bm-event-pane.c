/* The list of stories or bursts. */

#include "config.h"

#include "app/panes/bm-event-pane.h"

#include "app/model/bm-wording.h"
#include "app/panes/bm-notice.h"
#include "app/panes/bm-overview.h"
#include "app/panes/bm-progress-view.h"
#include "app/panes/bm-result-list.h"
#include "app/panes/bm-result-row.h"
#include "app/panes/bm-sparkline.h"

#include <glib/gi18n-lib.h>

struct _BmEventPane
{
  BmPane parent_instance;
  GtkLabel *heading, *inexact;
  BmNotice *notice;
  BmProgressView *progress;
  GtkWidget *overview;
  BmResultList *list;
  GtkButton *show_weak;

  BmEvents *events;
  GArray *rows; /* of guint: the events in focus */
  /* It only grows while the same events are shown, so that no row moves or goes. */
  guint n_listed;
};

G_DEFINE_FINAL_TYPE (BmEventPane, bm_event_pane, BM_TYPE_PANE)

static gboolean
is_refining (BmEventPane *self)
{
  return bm_analysis_is_refining (bm_session_get_analysis (bm_pane_get_session (self)));
}

static void
fill_row (gpointer owner, guint row, GtkListBoxRow *frame)
{
  BmEventPane *self = owner;
  guint index = g_array_index (self->rows, guint, row);
  g_autoptr (BmResultItem) item = bm_result_item_new_for_event (
      self->events, index, is_refining (self), bm_session_get_editor (bm_pane_get_session (self)));

  if (!gtk_list_box_row_get_child (frame))
    {
      BmResultRow *inside = g_object_new (BM_TYPE_RESULT_ROW, NULL);

      bm_result_row_add_badge (inside, bm_sparkline_new (self->events, index));
      gtk_list_box_row_set_child (frame, GTK_WIDGET (inside));
    }
  bm_result_row_show (BM_RESULT_ROW (gtk_list_box_row_get_child (frame)), item, GTK_WIDGET (frame));
}

/* Up to the last burst that is not weak. Weak stories are never proposed. */
static guint
count_strong (BmEventPane *self)
{
  guint n = self->rows->len;

  while (n > 0 && self->events->query
         && bm_events_is_weak (self->events, g_array_index (self->rows, guint, n - 1)))
    n--;
  return n;
}

static void
explain_no_stories (BmEventPane *self, gboolean narrowed)
{
  BmDiscovery *discovery = bm_session_get_discovery (bm_pane_get_session (self));
  const GError *error = bm_discovery_get_error (discovery);

  if (error)
    bm_notice_show (self->notice, _ ("Could Not Find Stories"), error->message);
  else if (bm_discovery_get_stories (discovery) && narrowed)
    bm_notice_show (self->notice, _ ("Nothing Stands Out"),
                    _ ("No story broke out there and then. Its articles are beside the map."));
  else if (bm_discovery_get_stories (discovery))
    {
      bm_notice_show (
          self->notice, "",
          _ ("No word bursts by more than chance would explain. You can browse the articles, or search for any word."));
      gtk_widget_show (self->overview);
    }
}

static void
explain_no_bursts (BmEventPane *self, gboolean narrowed)
{
  const BmEvents *bursts = self->events;
  g_autofree char *advice = NULL;

  if (bursts->query->n_terms == 0)
    bm_notice_show (self->notice, _ ("Nothing to Look For"),
                    _ ("Type a word, a name or a phrase in quotation marks."));
  else if (bursts->observed->total == 0)
    {
      advice = g_strdup_printf (
          _ ("Nothing here mentions “%s”. Words are matched whole: end one with * to find all that begin so."),
          bursts->query->quotable);
      bm_notice_show (self->notice, _ ("No Matches"), advice);
    }
  else if (self->rows->len > 0 && is_refining (self))
    bm_notice_show (self->notice, "", _ ("Testing against chance…"));
  else
    {
      advice = g_strdup_printf (
          narrowed
              ? _ (
                  "“%s” has no burst there and then. Remove the period or the place to see the others.")
              : _ (
                  "“%s” is never mentioned much more than usual. Another time step or the other kind of burst may show more."),
          bursts->query->quotable);
      bm_notice_show (self->notice, _ ("Nothing Stands Out"), advice);
    }
}

static void
show_surroundings (BmEventPane *self)
{
  BmSession *session = bm_pane_get_session (self);
  gboolean searching = self->events && self->events->query, narrowed;
  guint n_hidden = self->rows->len - self->n_listed;
  g_autofree char *label =
      bm_word_count (ngettext ("Show %s Weak Burst", "Show %s Weak Bursts", n_hidden), n_hidden);
  g_autofree char *heading = NULL;

  if (!searching)
    heading = g_strdup (_ ("Top stories"));
  else if (self->n_listed > 0)
    heading = bm_session_get_scene (session).results[1]
                  ? g_strdup_printf (_ ("Bursts of “%s”"), self->events->query->quotable)
                  : g_strdup (_ ("Bursts, strongest first"));
  bm_label_show (self->heading, heading);
  gtk_widget_set_visible (GTK_WIDGET (self->inexact), searching && !self->events->exact);
  gtk_button_set_label (self->show_weak, label);
  gtk_widget_set_visible (GTK_WIDGET (self->show_weak), n_hidden > 0);

  g_object_get (session, "has-focus", &narrowed, NULL);
  bm_notice_show (self->notice, NULL, NULL);
  gtk_widget_hide (self->overview);
  if (!self->events || count_strong (self) > 0)
    return;
  if (searching)
    explain_no_bursts (self, narrowed && self->events->n_events > 0);
  else
    explain_no_stories (self, narrowed);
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

static gboolean
answers_the_same (const BmEvents *a, const BmEvents *b)
{
  return a && b && a->cube != b->cube && bm_settings_equal (&a->settings, &b->settings)
         && g_strcmp0 (a->query ? a->query->text : NULL, b->query ? b->query->text : NULL) == 0;
}

static void
on_selection_changed (BmEventPane *self, BmSession *session)
{
  BmEvents *events = bm_session_get_events (session);
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (guint));
  int chosen = BM_NONE;

  for (int i = BM_NONE; (i = bm_session_find_neighbor (session, i, 1)) != BM_NONE;)
    {
      if (i == bm_session_get_scene (session).event)
        chosen = (int) rows->len;
      g_array_append_val (rows, i);
    }
  if (events != self->events || rows->len != self->rows->len
      || (rows->len > 0 && memcmp (rows->data, self->rows->data, rows->len * sizeof (guint)) != 0))
    {
      gboolean same_question = answers_the_same (events, self->events);
      gboolean all = same_question && self->n_listed == self->rows->len
                     && self->n_listed > count_strong (self);

      take_events (self, events);
      g_array_unref (self->rows);
      self->rows = g_steal_pointer (&rows);
      self->n_listed = all ? self->rows->len : count_strong (self);
      bm_result_list_reset (self->list, self->n_listed, same_question);
    }
  list_at_least (self, chosen + 1);
  bm_result_list_set_chosen (self->list, chosen);
}

static void
on_refined (BmEventPane *self, BmSession *session)
{
  take_events (self, bm_session_get_events (session));
  bm_result_list_refill (self->list);
  list_at_least (self, count_strong (self));
}

static void
on_show_weak (BmEventPane *self)
{
  gboolean had_focus = gtk_widget_is_focus (GTK_WIDGET (self->show_weak));

  list_at_least (self, self->rows->len);
  if (had_focus)
    gtk_widget_grab_focus (GTK_WIDGET (self->list));
}

static void
on_chosen (BmEventPane *self, guint row)
{
  BmSession *session = bm_pane_get_session (self);

  bm_session_choose_event (session, bm_session_get_scene (session).result,
                           (int) g_array_index (self->rows, guint, row));
}

static void
bind (BmPane *pane, BmSession *session)
{
  BmEventPane *self = BM_EVENT_PANE (pane);
  BmActivity *activity = bm_discovery_get_activity (bm_session_get_discovery (session));

  bm_result_list_set_source (self->list, fill_row, self);
  bm_progress_view_set_activity (self->progress, activity);
  g_object_bind_property (activity, "slow", self->progress, "visible", G_BINDING_SYNC_CREATE);
  bm_signal_follow (session, "selection-changed", on_selection_changed, pane);
  bm_signal_follow (session, "results-refined", on_refined, pane);
  bm_signal_follow (bm_session_get_editor (session), "changed", bm_result_list_refill, self->list);
}

static void
finalize (GObject *object)
{
  take_events (BM_EVENT_PANE (object), NULL);
  g_array_unref (BM_EVENT_PANE (object)->rows);
  G_OBJECT_CLASS (bm_event_pane_parent_class)->finalize (object);
}

static void
bm_event_pane_class_init (BmEventPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = finalize;
  BM_PANE_CLASS (klass)->bind = bind;
  g_type_ensure (BM_TYPE_NOTICE);
  g_type_ensure (BM_TYPE_OVERVIEW);
  g_type_ensure (BM_TYPE_PROGRESS_VIEW);
  g_type_ensure (BM_TYPE_RESULT_LIST);
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("event-pane"));
  gtk_widget_class_bind_template_child (widget_class, BmEventPane, heading);
  gtk_widget_class_bind_template_child (widget_class, BmEventPane, inexact);
  gtk_widget_class_bind_template_child (widget_class, BmEventPane, notice);
  gtk_widget_class_bind_template_child (widget_class, BmEventPane, list);
  gtk_widget_class_bind_template_child (widget_class, BmEventPane, progress);
  gtk_widget_class_bind_template_child (widget_class, BmEventPane, overview);
  gtk_widget_class_bind_template_child (widget_class, BmEventPane, show_weak);
  gtk_widget_class_bind_template_callback (widget_class, on_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_show_weak);
}

static void
bm_event_pane_init (BmEventPane *self)
{
  self->rows = g_array_new (FALSE, FALSE, sizeof (guint));
  gtk_widget_init_template (GTK_WIDGET (self));
}
