/* The evidence for the chosen event, and what the user has noted on it. */

#include "config.h"

#include "app/panes/bm-event-card.h"

#include "analysis/bm-describe.h"
#include "app/model/bm-wording.h"
#include "base/bm-format.h"

#include <glib/gi18n-lib.h>

#define MAX_PLACE_NAMES 4

struct _BmEventCard
{
  BmPane parent_instance;
  GtkLabel *title, *places, *period, *counts, *chance, *warning, *marks, *remarks;
  GtkButton *star;
};

G_DEFINE_FINAL_TYPE (BmEventCard, bm_event_card, BM_TYPE_PANE)

static void
show_remarks (BmEventCard *self, const BmCube *cube, const BmEvent *event)
{
  g_autofree char *aftermath = bm_describe_aftermath (cube, event),
                  *unplaced = bm_describe_unplaced (event);
  g_autofree char *both = g_strjoin (" ", aftermath ? aftermath : "", unplaced, NULL);

  bm_label_show (self->remarks, g_strstrip (both));
}

static void
show_event (BmEventCard *self)
{
  BmSession *session = bm_pane_get_session (self);
  BmEditor *editor = bm_session_get_editor (session);
  const BmEvents *events = bm_session_get_events (session);
  int index = bm_session_get_scene (session).event;
  g_autofree char *places = NULL, *period = NULL, *counts = NULL, *chance = NULL, *warning = NULL,
                  *marks = NULL;
  const BmEvent *event;
  BmSubject subject;
  BmEdit edit;

  if (index == BM_NONE)
    return;
  event = &events->events[index];
  subject = bm_editor_find_event (editor, events, index);
  edit = bm_editor_get (editor, &subject);
  places = bm_describe_places (events->cube, event->bursty, event->n_bursty, MAX_PLACE_NAMES);
  period = bm_word_event_period (events, index);
  counts = bm_describe_counts (events, event->observed, event->expected);
  chance =
      bm_word_chance (events, index, bm_analysis_is_refining (bm_session_get_analysis (session)));
  warning = bm_describe_caveats (event->caveats);
  marks = bm_word_marks (&edit, FALSE);

  bm_label_show (self->title, event->label);
  bm_label_show (self->places, places);
  bm_label_show (self->period, period);
  bm_label_show (self->counts, counts);
  bm_label_show (self->chance, chance);
  show_remarks (self, events->cube, event);
  bm_label_show (self->warning, warning);
  bm_label_show (self->marks, marks);
  bm_star_button_show (self->star, edit.starred);
}

static void
bind (BmPane *pane, BmSession *session)
{
  g_object_bind_property (session, "has-event", pane, "visible", G_BINDING_SYNC_CREATE);
  bm_signal_follow (session, "selection-changed", show_event, pane);
  bm_signal_follow (session, "results-refined", show_event, pane);
  bm_signal_follow (bm_session_get_editor (session), "changed", show_event, pane);
}

static void
bm_event_card_class_init (BmEventCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  BM_PANE_CLASS (klass)->bind = bind;
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("event-card"));
  gtk_widget_class_bind_template_child (widget_class, BmEventCard, title);
  gtk_widget_class_bind_template_child (widget_class, BmEventCard, places);
  gtk_widget_class_bind_template_child (widget_class, BmEventCard, period);
  gtk_widget_class_bind_template_child (widget_class, BmEventCard, counts);
  gtk_widget_class_bind_template_child (widget_class, BmEventCard, chance);
  gtk_widget_class_bind_template_child (widget_class, BmEventCard, warning);
  gtk_widget_class_bind_template_child (widget_class, BmEventCard, marks);
  gtk_widget_class_bind_template_child (widget_class, BmEventCard, remarks);
  gtk_widget_class_bind_template_child (widget_class, BmEventCard, star);
}

static void
bm_event_card_init (BmEventCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
