/* Which colour an event has, and at which place a summary names it. */

#include "draw/bm-hues-private.h"

#include "draw/bm-palette.h"

/* Further down the list, hues go by rank alone. */
#define MAX_CONSIDERED 40

static double
count_in (const BmEvents *self, guint index, guint rank)
{
  const BmEvent *event = &self->events[index];

  return bm_events_count (self, index, (int) event->bursty[rank], event->first, event->last)
      .observed;
}

gboolean
bm_events_is_leading (const BmEvents *self, guint index, guint rank)
{
  return rank < MIN (self->events[index].n_bursty, BM_MAX_LEADING_PLACES)
         && (rank == 0
             || count_in (self, index, rank) >= BM_LEADING_SHARE * count_in (self, index, 0));
}

int
bm_events_find_seat (const BmEvents *self, guint index, const guint *taken, guint n_taken)
{
  for (guint rank = 0; bm_events_is_leading (self, index, rank); rank++)
    {
      guint i = 0;

      while (i < n_taken && taken[i] != self->events[index].bursty[rank])
        i++;
      if (i == n_taken)
        return (int) rank;
    }
  return BM_ANY;
}

/* The hue whose nearest event is farthest in time from event @index. */
static guint
find_farthest_hue (const BmEvents *self, guint index, const int *hues, guint n)
{
  const BmEvent *event = &self->events[index];
  gint64 gaps[BM_N_HUES];
  guint best = index % BM_N_HUES;

  for (guint hue = 0; hue < BM_N_HUES; hue++)
    gaps[hue] = G_MAXINT64;
  for (guint i = 0; i < n; i++)
    if (hues[i] != BM_ANY)
      gaps[hues[i]] = MIN (gaps[hues[i]], MAX ((gint64) self->events[i].first - event->last,
                                               (gint64) event->first - self->events[i].last));
  for (guint hue = 0; hue < BM_N_HUES; hue++)
    best = gaps[hue] > gaps[best] ? hue : best;
  return best;
}

/* The events that a summary of the whole timeline names get a hue each. Each of the rest differs
 * from those near it in time, which a chart of a shorter period shows beside it. */
guint
bm_events_get_hue (const BmEvents *self, guint index)
{
  guint seats[BM_N_HUES], n_seats = 0, n = MIN (self->n_events, MAX_CONSIDERED);
  int hues[MAX_CONSIDERED];

  if (index >= n)
    return index % BM_N_HUES;
  for (guint i = 0; i < n; i++)
    {
      int rank = n_seats < BM_N_HUES ? bm_events_find_seat (self, i, seats, n_seats) : BM_ANY;

      hues[i] = rank != BM_ANY ? (int) n_seats : BM_ANY;
      if (rank != BM_ANY)
        seats[n_seats++] = self->events[i].bursty[rank];
    }
  for (guint i = 0; i <= index; i++)
    if (hues[i] == BM_ANY)
      hues[i] = (int) find_farthest_hue (self, i, hues, n);
  return (guint) hues[index];
}
