/* One event: its memory, and what it holds. */

#include "analysis/bm-event.h"

#include <stdlib.h>

static void
clear_event (gpointer data)
{
  BmEvent *self = data;

  g_free (self->key);
  g_free (self->label);
  g_free (self->headline);
  g_strfreev (self->terms);
  g_strfreev (self->words);
  g_free (self->query);
  g_free (self->documents);
  g_free (self->places);
  g_free (self->bursty);
}

GArray *
bm_event_array_new (void)
{
  GArray *events = g_array_new (FALSE, TRUE, sizeof (BmEvent));

  g_array_set_clear_func (events, clear_event);
  return events;
}

int
bm_compare_indices (const void *a, const void *b)
{
  return (*(const guint *) a > *(const guint *) b) - (*(const guint *) a < *(const guint *) b);
}

int
bm_event_compare_scores (gconstpointer a, gconstpointer b)
{
  double x = ((const BmEvent *) a)->score, y = ((const BmEvent *) b)->score;

  return (x < y) - (x > y);
}

/* Returns how many are left before it. */
static guint
move_to_end (guint *places, guint n, guint place)
{
  guint n_others = 0;

  for (guint i = 0; i < n; i++)
    if (places[i] != place)
      places[n_others++] = places[i];
  if (n_others < n)
    places[n_others] = place;
  return n_others;
}

void
bm_event_set_aside_unplaced (BmEvent *self, const BmCube *cube)
{
  for (guint i = 0; cube->n_unplaced > 0 && i < self->n_documents; i++)
    self->n_unplaced += cube->place_of[self->documents[i]] == cube->unplaced;
  self->n_places = move_to_end (self->places, self->n_places, cube->unplaced);
  self->n_bursty = move_to_end (self->bursty, self->n_bursty, cube->unplaced);
  self->box = bm_plane_bound (cube->plane, self->places, self->n_places);
}

gboolean *
bm_event_mark_columns (const BmEvent *self, const BmCube *cube)
{
  gboolean *marks = g_new0 (gboolean, cube->n_places + 1);

  for (guint i = 0; i < bm_event_count_columns (self); i++)
    marks[self->bursty[i]] = TRUE;
  return marks;
}

gboolean
bm_event_has_place (const BmEvent *self, guint place)
{
  guint n = self->n_places + (self->n_unplaced > 0);

  return n > 0 && bsearch (&place, self->places, n, sizeof place, bm_compare_indices);
}

gboolean
bm_event_is_bursty_in (const BmEvent *self, guint place)
{
  for (guint i = 0; i < bm_event_count_columns (self); i++)
    if (self->bursty[i] == place)
      return TRUE;
  return FALSE;
}

gboolean
bm_event_has_document (const BmEvent *self, guint32 document)
{
  return self->n_documents > 0
         && bsearch (&document, self->documents, self->n_documents, sizeof document,
                     bm_compare_indices);
}
