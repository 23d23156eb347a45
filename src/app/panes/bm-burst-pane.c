#include "config.h"

#include "app/panes/bm-burst-pane.h"

#include "app/model/bm-wording.h"
#include "app/panes/bm-notice.h"
#include "app/panes/bm-result-list.h"

#include <glib/gi18n-lib.h>

struct _BmBurstPane
{
  BmPane parent_instance;
  GtkLabel *heading, *inexact;
  BmNotice *notice;
  BmResultList *list;
  GtkButton *show_weak;

  BmEvents *bursts;
  /* It only grows while the same bursts are shown, so that no row moves or goes. */
  guint n_listed;
};

G_DEFINE_FINAL_TYPE (BmBurstPane, bm_burst_pane, BM_TYPE_PANE)

static gboolean
is_refining (BmBurstPane *self)
{
  return bm_analysis_is_refining (bm_session_get_analysis (bm_pane_get_session (self)));
}

static BmResultItem *
make_item (gpointer owner, guint index)
{
  BmBurstPane *self = owner;

  return bm_result_item_new_for_burst (self->bursts, index, is_refining (self));
}

/* Up to the last burst that is not weak. */
static guint
count_strong (const BmEvents *bursts)
{
  guint n = bursts ? bursts->n_events : 0;

  while (n > 0 && bm_events_is_weak (bursts, n - 1))
    n--;
  return n;
}

static void
show_notice (BmBurstPane *self)
{
  const BmEvents *bursts = self->bursts;
  g_autofree char *advice = NULL;

  if (!bursts || count_strong (bursts) > 0)
    bm_notice_show (self->notice, NULL, NULL);
  else if (bursts->query->n_terms == 0)
    bm_notice_show (self->notice, _ ("Nothing to Look For"),
                    _ ("Type a word, a name or a phrase in quotation marks."));
  else if (bursts->observed->total == 0)
    {
      advice = g_strdup_printf (
          _ ("Nothing here mentions “%s”. Words are matched whole: end one with * to find all that begin so."),
          bursts->query->quotable);
      bm_notice_show (self->notice, _ ("No Matches"), advice);
    }
  else if (bursts->n_events > 0 && is_refining (self))
    bm_notice_show (self->notice, "", _ ("Testing against chance…"));
  else
    {
      advice = g_strdup_printf (
          _ ("“%s” is never mentioned much more than usual. Another time step or the other kind of burst may show more."),
          bursts->query->quotable);
      bm_notice_show (self->notice, _ ("Nothing Stands Out"), advice);
    }
}

static void
show_surroundings (BmBurstPane *self)
{
  BmScene scene = bm_session_get_scene (bm_pane_get_session (self));
  guint n_hidden = self->bursts ? self->bursts->n_events - self->n_listed : 0;
  g_autofree char *label =
      bm_word_count (ngettext ("Show %s Weak Burst", "Show %s Weak Bursts", n_hidden), n_hidden);
  g_autofree char *heading = NULL;

  if (self->bursts && self->n_listed > 0)
    heading = scene.queries[1]
                  ? g_strdup_printf (_ ("Bursts of “%s”"), self->bursts->query->quotable)
                  : g_strdup (_ ("Bursts, strongest first"));
  bm_label_show (self->heading, heading);
  gtk_widget_set_visible (GTK_WIDGET (self->inexact), self->bursts && !self->bursts->exact);
  gtk_button_set_label (self->show_weak, label);
  gtk_widget_set_visible (GTK_WIDGET (self->show_weak), n_hidden > 0);
  show_notice (self);
}

static void
list_at_least (BmBurstPane *self, guint n)
{
  self->n_listed = MAX (self->n_listed, n);
  bm_result_list_set_length (self->list, self->n_listed);
  show_surroundings (self);
}

static void
take_bursts (BmBurstPane *self, BmEvents *bursts)
{
  g_autoptr (BmEvents) former = self->bursts;

  self->bursts = bursts ? bm_events_ref (bursts) : NULL;
}

static void
on_selection_changed (BmBurstPane *self, BmSession *session)
{
  BmEvents *bursts = bm_session_get_bursts (session);
  int chosen = bm_session_get_scene (session).burst;

  if (bursts != self->bursts)
    {
      gboolean same_question = bursts && self->bursts
                               && g_str_equal (bursts->query->text, self->bursts->query->text)
                               && bm_settings_equal (&bursts->settings, &self->bursts->settings);
      gboolean all = same_question && self->n_listed == self->bursts->n_events
                     && self->n_listed > count_strong (self->bursts);

      take_bursts (self, bursts);
      self->n_listed = all ? bursts->n_events : count_strong (bursts);
      bm_result_list_reset (self->list, self->n_listed, same_question);
    }
  list_at_least (self, chosen + 1);
  bm_result_list_set_chosen (self->list, chosen);
}

static void
on_refined (BmBurstPane *self, BmSession *session)
{
  GListModel *items = bm_result_list_get_items (self->list);

  take_bursts (self, bm_session_get_bursts (session));
  for (guint i = 0; i < g_list_model_get_n_items (items); i++)
    {
      g_autoptr (BmResultItem) item = g_list_model_get_item (items, i);

      bm_result_item_update_burst (item, self->bursts, FALSE);
    }
  list_at_least (self, count_strong (self->bursts));
}

static void
on_show_weak (BmBurstPane *self)
{
  gboolean had_focus = gtk_widget_is_focus (GTK_WIDGET (self->show_weak));

  list_at_least (self, self->bursts->n_events);
  if (had_focus)
    gtk_widget_grab_focus (GTK_WIDGET (self->list));
}

static void
on_chosen (BmBurstPane *self, guint burst)
{
  BmSession *session = bm_pane_get_session (self);

  bm_session_choose_burst (session, bm_session_get_scene (session).query, (int) burst);
}

static void
bind (BmPane *pane, BmSession *session)
{
  bm_result_list_set_source (BM_BURST_PANE (pane)->list, make_item, pane);
  bm_signal_follow (session, "selection-changed", on_selection_changed, pane);
  bm_signal_follow (session, "results-refined", on_refined, pane);
}

static void
finalize (GObject *object)
{
  take_bursts (BM_BURST_PANE (object), NULL);
  G_OBJECT_CLASS (bm_burst_pane_parent_class)->finalize (object);
}

static void
bm_burst_pane_class_init (BmBurstPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = finalize;
  BM_PANE_CLASS (klass)->bind = bind;
  g_type_ensure (BM_TYPE_NOTICE);
  g_type_ensure (BM_TYPE_RESULT_LIST);
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("burst-pane"));
  gtk_widget_class_bind_template_child (widget_class, BmBurstPane, heading);
  gtk_widget_class_bind_template_child (widget_class, BmBurstPane, inexact);
  gtk_widget_class_bind_template_child (widget_class, BmBurstPane, notice);
  gtk_widget_class_bind_template_child (widget_class, BmBurstPane, list);
  gtk_widget_class_bind_template_child (widget_class, BmBurstPane, show_weak);
  gtk_widget_class_bind_template_callback (widget_class, on_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_show_weak);
}

static void
bm_burst_pane_init (BmBurstPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
