#include "config.h"

#include "app/panes/bm-burst-card.h"

#include "analysis/bm-describe.h"
#include "app/model/bm-wording.h"
#include "base/bm-format.h"
#include "stories/bm-related.h"

#include <glib/gi18n-lib.h>

#define MAX_PLACE_NAMES 6
#define MAX_RELATED_WORDS 8

struct _BmBurstCard
{
  BmPane parent_instance;
  GtkLabel *places, *period, *counts, *chance, *warning, *related;
  BmJob *relating;
  BmEvents *bursts;
  int burst;
};

G_DEFINE_FINAL_TYPE (BmBurstCard, bm_burst_card, BM_TYPE_PANE)

typedef struct
{
  BmEvents *bursts;
  guint burst;
} Task;

static void
task_free (gpointer data)
{
  bm_events_unref (((Task *) data)->bursts);
  g_free (data);
}

static gpointer
relate (gpointer input, BmJob *job, GError **error)
{
  Task *task = input;

  return bm_related_words (task->bursts, task->burst, MAX_RELATED_WORDS, job, error);
}

static void
relate_done (gpointer owner, gpointer result, const GError *error)
{
  BmBurstCard *self = owner;
  const char *const *words = result;
  g_autoptr (GString) links = g_string_new (NULL);
  g_autofree char *markup = NULL;

  for (guint i = 0; words && words[i]; i++)
    {
      g_autofree char *link = g_markup_printf_escaped ("<a href=\"%s\">%s</a>", words[i], words[i]);

      g_string_append_printf (links, "%s%s", i ? ", " : "", link);
    }
  /* Translators: %s is a list of words. */
  markup = links->len ? g_strdup_printf (_ ("Bursting with it: %s"), links->str)
                      : g_strdup (_ ("No other word bursts with it"));
  gtk_label_set_markup (self->related, markup);
}

static gboolean
on_word_clicked (BmBurstCard *self, const char *word)
{
  bm_session_search (bm_pane_get_session (self), word);
  return TRUE;
}

static void
show_chance (BmBurstCard *self)
{
  gboolean refining =
      bm_analysis_is_refining (bm_session_get_analysis (bm_pane_get_session (self)));
  g_autofree char *chance = bm_word_chance (self->bursts, self->burst, refining);

  bm_label_show (self->chance, chance);
}

static void
show_burst (BmBurstCard *self)
{
  static const BmJobClass klass = { .work = relate,
                                    .done = relate_done,
                                    .free_input = task_free,
                                    .free_result = (GDestroyNotify) g_strfreev };
  const BmEvent *burst = &self->bursts->events[self->burst];
  g_autofree char *places =
      bm_describe_places (self->bursts->cube, burst->bursty, burst->n_bursty, MAX_PLACE_NAMES);
  g_autofree char *period =
      bm_format_period (&self->bursts->cube->timeline, burst->first, burst->last);
  g_autofree char *counts = bm_describe_counts (self->bursts, burst->observed, burst->expected);
  g_autofree char *warning = bm_describe_caveats (burst->caveats);
  Task task = { bm_events_ref (self->bursts), self->burst };

  bm_label_show (self->places, places);
  bm_label_show (self->period, period);
  bm_label_show (self->counts, counts);
  bm_label_show (self->warning, warning);
  show_chance (self);
  gtk_label_set_text (self->related, _ ("Looking for related words…"));
  self->relating = bm_job_start (&klass, g_memdup2 (&task, sizeof task), self);
}

static void
take_selection (BmBurstCard *self, BmSession *session)
{
  g_autoptr (BmEvents) former = self->bursts;

  self->burst = bm_session_get_scene (session).burst;
  self->bursts = self->burst == BM_NONE ? NULL : bm_events_ref (bm_session_get_bursts (session));
}

static void
on_selection_changed (BmBurstCard *self, BmSession *session)
{
  if (self->bursts == bm_session_get_bursts (session)
      && self->burst == bm_session_get_scene (session).burst)
    return;
  bm_job_clear (&self->relating);
  take_selection (self, session);
  gtk_widget_set_visible (GTK_WIDGET (self), self->bursts != NULL);
  if (self->bursts)
    show_burst (self);
}

static void
on_refined (BmBurstCard *self, BmSession *session)
{
  take_selection (self, session);
  if (self->bursts)
    show_chance (self);
}

static void
bind (BmPane *pane, BmSession *session)
{
  bm_signal_follow (session, "selection-changed", on_selection_changed, pane);
  bm_signal_follow (session, "results-refined", on_refined, pane);
}

static void
dispose (GObject *object)
{
  BmBurstCard *self = BM_BURST_CARD (object);

  bm_job_clear (&self->relating);
  g_clear_pointer (&self->bursts, bm_events_unref);
  G_OBJECT_CLASS (bm_burst_card_parent_class)->dispose (object);
}

static void
bm_burst_card_class_init (BmBurstCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  BM_PANE_CLASS (klass)->bind = bind;
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("burst-card"));
  gtk_widget_class_bind_template_child (widget_class, BmBurstCard, places);
  gtk_widget_class_bind_template_child (widget_class, BmBurstCard, period);
  gtk_widget_class_bind_template_child (widget_class, BmBurstCard, counts);
  gtk_widget_class_bind_template_child (widget_class, BmBurstCard, chance);
  gtk_widget_class_bind_template_child (widget_class, BmBurstCard, warning);
  gtk_widget_class_bind_template_child (widget_class, BmBurstCard, related);
  gtk_widget_class_bind_template_callback (widget_class, on_word_clicked);
}

static void
bm_burst_card_init (BmBurstCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
