/* Words an event or a document for a row. */

#include "app/model/bm-result-item.h"

#include "analysis/bm-describe.h"
#include "app/model/bm-wording.h"

#define MAX_PLACE_NAMES 2

BmResultItem *
bm_result_item_new_for_event (const BmEvents *events,
                              guint index,
                              gboolean refining,
                              BmEditor *editor)
{
  BmResultItem *self = g_new0 (BmResultItem, 1);
  const BmEvent *event = &events->events[index];
  BmSubject subject = bm_editor_find_event (editor, events, index);
  BmEdit edit = bm_editor_get (editor, &subject);
  g_autofree char *places =
      bm_describe_places (events->cube, event->bursty, event->n_bursty, MAX_PLACE_NAMES);
  g_autofree char *period = bm_word_event_period (events, index);
  g_autofree char *counts = bm_describe_counts (events, event->observed, event->expected);
  g_autofree char *chance = bm_word_chance (events, index, refining);

  self->title = g_markup_escape_text (event->label, -1);
  self->subtitle = g_strjoin ("\n", places, period, NULL);
  if (!g_str_equal (event->headline, event->label))
    self->body = g_markup_escape_text (event->headline, -1);
  self->note = g_strjoin ("\n", counts, chance, NULL);
  self->warning = bm_describe_caveats (event->caveats);
  self->marks = bm_word_marks (&edit, TRUE);
  self->spoken = g_strdup (event->label);
  self->weak = events->query && bm_events_is_weak (events, index);
  return self;
}

BmResultItem *
bm_result_item_new_for_hit (const BmRanking *ranking, const BmHit *hit, BmEditor *editor)
{
  BmResultItem *self = g_new0 (BmResultItem, 1);
  const BmCube *cube = ranking->events->cube;
  BmSubject subject = bm_subject_of_document (cube->corpus, hit->number);
  BmEdit edit = bm_editor_get (editor, &subject);

  /* Without a title, the headline is the start of the text, which the snippet would repeat. */
  if (*hit->document->title)
    self->title = bm_word_marked (ranking->query, NULL, hit->headline);
  if (!*hit->document->title || !g_str_equal (hit->snippet, hit->headline))
    self->body = bm_word_marked (ranking->query, NULL, hit->snippet);
  self->subtitle = bm_word_dateline (cube, hit->number, hit->document);
  self->note = bm_word_copies (hit);
  self->marks = bm_word_marks (&edit, TRUE);
  self->spoken = g_strdup (hit->headline);
  return self;
}

void
bm_result_item_free (BmResultItem *self)
{
  g_free (self->title);
  g_free (self->body);
  g_free (self->subtitle);
  g_free (self->note);
  g_free (self->warning);
  g_free (self->marks);
  g_free (self->spoken);
  g_free (self);
}
