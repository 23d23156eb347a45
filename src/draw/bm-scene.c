/* All that a picture shows. */

#include "draw/bm-scene.h"

#include <math.h>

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
  return *self;
}

void
bm_scene_clear (BmScene *self)
{
  for (guint i = 0; i < BM_MAX_QUERIES; i++)
    g_clear_pointer (&self->results[i], bm_events_unref);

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
