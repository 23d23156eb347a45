/* Which colour an event has, and at which place a summary names it. */

#include "draw/bm-hues-private.h"

/* Further down the list, hues go by rank alone. */
#define MAX_CONSIDERED 50
/* An event is widespread if it has so many places, and is in none of them mainly. */
#define MIN_WIDESPREAD_PLACES 10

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

/* Colouring its strongest place would make a national story look like a local one. Nor does a
 * country that the map divides into provinces have a place to stand at. */
static gboolean
is_widespread (const BmEvents *self, guint index)
{
  const BmEvent *event = &self->events[index];
  const BmPlace *lead = &self->cube->places->places[event->bursty[0]];

  return (event->n_bursty >= MIN_WIDESPREAD_PLACES
          && count_in (self, index, 0)
                 < BM_MAIN_PLACE_SHARE * (event->observed - event->n_unplaced))
         || (self->cube->places->group == BM_GROUP_MIXED && lead->kind == BM_SITE_COUNTRY
             && lead->area == NULL);
}

/* A place has one colour, so an event takes its first leading place that is free. */
int
bm_seating_add (BmSeating *self, const BmEvents *events, guint index)
{
  const BmEvent *event = &events->events[index];

  if (event->n_bursty == 0 || self->n_seated + self->n_listed == BM_N_HUES)
    return BM_ANY;
  if (is_widespread (events, index))
    {
      if (self->n_listed == BM_MAX_LISTED)
        return BM_ANY;
      self->n_listed++;
      return BM_LISTED;
    }

  for (guint rank = 0; bm_events_is_leading (events, index, rank); rank++)
    {
      guint i = 0;

      while (i < self->n_seated && self->places[i] != event->bursty[rank])
        i++;
      if (i == self->n_seated)
        {
          self->places[self->n_seated++] = event->bursty[rank];
          return (int) rank;
        }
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
  guint n = MIN (self->n_events, MAX_CONSIDERED);
  int hues[MAX_CONSIDERED], n_named = 0;
  BmSeating seating = { 0 };

  if (index >= n)
    return index % BM_N_HUES;
  for (guint i = 0; i < n; i++)
    hues[i] = bm_seating_add (&seating, self, i) != BM_ANY ? n_named++ : BM_ANY;
  for (guint i = 0; i <= index; i++)
    if (hues[i] == BM_ANY)
      hues[i] = (int) find_farthest_hue (self, i, hues, n);
  return (guint) hues[index];
}
