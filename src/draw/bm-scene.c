/* All that a picture shows. */

#include "draw/bm-scene.h"

#include "draw/bm-palette.h"

#include <math.h>

static const char *const view_names[BM_N_VIEWS] = { "moment", "summary", "spread", "panels" };

const char *
bm_view_kind_get_name (BmViewKind view)
{
  return view_names[view];
}

gboolean
bm_view_kind_from_name (const char *name, BmViewKind *view)
{
  for (BmViewKind i = 0; i < BM_N_VIEWS; i++)
    if (g_str_equal (name, view_names[i]))
      {
        *view = i;
        return TRUE;
      }
  return FALSE;
}

BmScene
bm_scene_default (void)
{
  return (BmScene){ .event = BM_NONE, .place = BM_NONE, .hovered_place = BM_NONE };
}

BmScene
bm_scene_copy (const BmScene *self)
{
  if (self->cube != NULL)
    bm_cube_ref (self->cube);
  if (self->former_cube != NULL)
    bm_cube_ref (self->former_cube);
  if (self->outlines != NULL)
    bm_outlines_ref (self->outlines);

  for (guint i = 0; i < BM_MAX_QUERIES; i++)
    if (self->results[i] != NULL)
      bm_events_ref (self->results[i]);
  if (self->places != NULL)
    g_array_ref (self->places);
  bm_annotations_ref (self->annotations);
  return *self;
}

void
bm_scene_clear (BmScene *self)
{
  for (guint i = 0; i < BM_MAX_QUERIES; i++)
    g_clear_pointer (&self->results[i], bm_events_unref);

  g_clear_pointer (&self->places, g_array_unref);
  g_clear_pointer (&self->annotations, bm_annotations_unref);
  g_clear_pointer (&self->outlines, bm_outlines_unref);
  g_clear_pointer (&self->former_cube, bm_cube_unref);
  g_clear_pointer (&self->cube, bm_cube_unref);
}

guint
bm_scene_count_results (const BmScene *self)
{
  guint n = 0;

  while (n < BM_MAX_QUERIES && self->results[n] != NULL && self->results[n]->cube == self->cube)
    n++;
  return n;
}

guint
bm_scene_count_queries (const BmScene *self)
{
  guint n = bm_scene_count_results (self);

  return n > 0 && self->results[0]->query != NULL ? n : 0;
}

int
bm_scene_get_chosen (const BmScene *self, guint result)
{
  return result == self->result && self->event >= 0
                 && (guint) self->event < self->results[result]->n_events
             ? self->event
             : BM_ANY;
}

const BmEvent *
bm_scene_get_event (const BmScene *self)
{
  return self->result < bm_scene_count_results (self)
                 && bm_scene_get_chosen (self, self->result) != BM_ANY
             ? &self->results[self->result]->events[self->event]
             : NULL;
}

guint
bm_scene_get_step (const BmScene *self)
{
  if (self->cube == NULL || self->cube->n_steps == 0 || !(self->time > 0))
    return 0;
  return (guint) MIN (round (self->time), self->cube->n_steps - 1);
}

BmSteps
bm_scene_get_period (const BmScene *self)
{
  guint last = self->cube != NULL ? MAX (self->cube->n_steps, 1) - 1 : 0;

  if (!self->has_period || self->period.first > MIN (self->period.last, last))
    return (BmSteps){ 0, last };
  return (BmSteps){ self->period.first, MIN (self->period.last, last) };
}

BmSteps
bm_scene_get_shown (const BmScene *self)
{
  const BmEvent *event = bm_scene_get_event (self);
  BmSteps period = bm_scene_get_period (self);

  if (self->view == BM_VIEW_MOMENT)
    return (BmSteps){ bm_scene_get_step (self), bm_scene_get_step (self) };
  if (event == NULL)
    return period;
  /* A spread starts with the event, or it would name the wrong place as the first. */
  if (self->view == BM_VIEW_SPREAD || event->first > period.last || event->last < period.first)
    return (BmSteps){ event->first, event->last };
  return (BmSteps){ MAX (event->first, period.first), MIN (event->last, period.last) };
}

gboolean
bm_scene_has_in_focus (const BmScene *self, const BmEvent *event)
{
  BmSteps period = bm_scene_get_period (self);

  if (event->first > period.last || event->last < period.first)
    return FALSE;
  for (guint i = 0; self->places != NULL && i < self->places->len; i++)
    if (bm_event_is_bursty_in (event, g_array_index (self->places, guint, i)))
      return TRUE;
  return self->places == NULL || self->places->len == 0;
}

BmColor
bm_scene_get_event_color (const BmScene *self, guint result, guint event)
{
  return bm_style_get_palette (&self->style)
      ->hues[bm_scene_count_results (self) > 1 ? result : event % BM_N_HUES];
}
