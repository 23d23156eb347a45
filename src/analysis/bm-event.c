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

gboolean
bm_event_has_place (const BmEvent *self, guint place)
{
  return self->n_places > 0
         && bsearch (&place, self->places, self->n_places, sizeof place, bm_compare_indices);
}

gboolean
bm_event_is_bursty_in (const BmEvent *self, guint place)
{
  for (guint i = 0; i < self->n_bursty; i++)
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
