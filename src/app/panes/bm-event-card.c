/* The evidence for the chosen event. */

#include "config.h"

#include "app/panes/bm-event-card.h"

#include "analysis/bm-describe.h"
#include "app/model/bm-wording.h"
#include "base/bm-format.h"
#include "stories/bm-related.h"

#include <glib/gi18n-lib.h>

#define MAX_PLACE_NAMES 6
#define MAX_RELATED_WORDS 8

struct _BmEventCard
{
  BmPane parent_instance;
  GtkLabel *title, *places, *period, *counts, *chance, *warning, *related;
  BmJob *relating;
  BmEvents *events;
  int index;
};

G_DEFINE_FINAL_TYPE (BmEventCard, bm_event_card, BM_TYPE_PANE)

typedef struct
{
  BmEvents *events;
  guint index;
} Task;

static void
task_free (gpointer data)
{
  bm_events_unref (((Task *) data)->events);
  g_free (data);
}

static gpointer
relate (gpointer input, BmJob *job, GError **error)
{
  Task *task = input;

  return bm_related_words (task->events, task->index, MAX_RELATED_WORDS, job, error);
}

static void
relate_done (gpointer owner, gpointer result, const GError *error)
{
  BmEventCard *self = owner;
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
on_word_clicked (BmEventCard *self, const char *word)
{
  g_autofree char *query = strchr (word, ' ') ? g_strdup_printf ("\"%s\"", word) : g_strdup (word);

  bm_session_search (bm_pane_get_session (self), query);
  return TRUE;
}

static void
show_chance (BmEventCard *self)
{
  gboolean refining =
      bm_analysis_is_refining (bm_session_get_analysis (bm_pane_get_session (self)));
  g_autofree char *chance = bm_word_chance (self->events, self->index, refining);

  bm_label_show (self->chance, chance);
}

static void
show_event (BmEventCard *self)
{
  static const BmJobClass klass = { .work = relate,
                                    .done = relate_done,
                                    .free_input = task_free,
                                    .free_result = (GDestroyNotify) g_strfreev };
  const BmEvent *event = &self->events->events[self->index];
  g_autofree char *places =
      bm_describe_places (self->events->cube, event->bursty, event->n_bursty, MAX_PLACE_NAMES);
  g_autofree char *period =
      bm_format_period (&self->events->cube->timeline, event->first, event->last);
  g_autofree char *counts = bm_describe_counts (self->events, event->observed, event->expected);
  g_autofree char *warning = bm_describe_caveats (event->caveats);
  Task task = { bm_events_ref (self->events), self->index };

  bm_label_show (self->title, event->label);
  bm_label_show (self->places, places);
  bm_label_show (self->period, period);
  bm_label_show (self->counts, counts);
  bm_label_show (self->warning, warning);
  show_chance (self);
  gtk_label_set_text (self->related, _ ("Looking for related words…"));
  self->relating = bm_job_start (&klass, g_memdup2 (&task, sizeof task), self);
}

static void
take_selection (BmEventCard *self, BmSession *session)
{
  g_autoptr (BmEvents) former = self->events;

  self->index = bm_session_get_scene (session).event;
  self->events = self->index == BM_NONE ? NULL : bm_events_ref (bm_session_get_events (session));
}

static void
on_selection_changed (BmEventCard *self, BmSession *session)
{
  if (self->events == bm_session_get_events (session)
      && self->index == bm_session_get_scene (session).event)
    return;
  bm_job_clear (&self->relating);
  take_selection (self, session);
  if (self->events)
    show_event (self);
}

static void
on_refined (BmEventCard *self, BmSession *session)
{
  take_selection (self, session);
  if (!self->events)
    return;
  bm_label_show (self->title, self->events->events[self->index].label);
  show_chance (self);
}

static void
bind (BmPane *pane, BmSession *session)
{
  g_object_bind_property (session, "has-event", pane, "visible", G_BINDING_SYNC_CREATE);
  bm_signal_follow (session, "selection-changed", on_selection_changed, pane);
  bm_signal_follow (session, "results-refined", on_refined, pane);
}

static void
dispose (GObject *object)
{
  BmEventCard *self = BM_EVENT_CARD (object);

  bm_job_clear (&self->relating);
  g_clear_pointer (&self->events, bm_events_unref);
  G_OBJECT_CLASS (bm_event_card_parent_class)->dispose (object);
}

static void
bm_event_card_class_init (BmEventCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  BM_PANE_CLASS (klass)->bind = bind;
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("event-card"));
  gtk_widget_class_bind_template_child (widget_class, BmEventCard, title);
  gtk_widget_class_bind_template_child (widget_class, BmEventCard, places);
  gtk_widget_class_bind_template_child (widget_class, BmEventCard, period);
  gtk_widget_class_bind_template_child (widget_class, BmEventCard, counts);
  gtk_widget_class_bind_template_child (widget_class, BmEventCard, chance);
  gtk_widget_class_bind_template_child (widget_class, BmEventCard, warning);
  gtk_widget_class_bind_template_child (widget_class, BmEventCard, related);
  gtk_widget_class_bind_template_callback (widget_class, on_word_clicked);
}

static void
bm_event_card_init (BmEventCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
