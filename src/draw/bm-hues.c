/* Which colour an event has, and at which place a summary names it. */

#include "draw/bm-hues-private.h"

#include "draw/bm-camera.h"

#include <math.h>

/* An event is widespread if it has so many places, is in none of them mainly, and a third of the
 * strongest lie this share of the map's width from the first. A flood in one valley's towns is not.
 */
#define MIN_WIDESPREAD_PLACES 6
#define FAR_SHARE 0.13
#define MAX_MEASURED_PLACES 18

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

static gboolean
is_scattered (const BmEvents *self, const BmEvent *event, double far)
{
  const BmPoint *points = bm_layout_get_points (self->cube->layout),
                first = points[event->bursty[0]];
  guint n = MIN (event->n_bursty, MAX_MEASURED_PLACES), n_far = 0;

  for (guint i = 1; i < n; i++)
    n_far +=
        hypot (points[event->bursty[i]].x - first.x, points[event->bursty[i]].y - first.y) > far;
  return 3 * n_far >= n;
}

/* Colouring its strongest place would make a national story look like a local one. Nor does a
 * country that the map divides into provinces have a place to stand at. */
static gboolean
is_widespread (BmSeating *seating, const BmEvents *self, guint index)
{
  const BmEvent *event = &self->events[index];
  const BmPlace *lead = &self->cube->places->places[event->bursty[0]];

  if (self->cube->places->group == BM_GROUP_MIXED && lead->kind == BM_SITE_COUNTRY
      && lead->area == NULL)
    return TRUE;
  if (event->n_bursty < MIN_WIDESPREAD_PLACES
      || count_in (self, index, 0) >= BM_MAIN_PLACE_SHARE * (event->observed - event->n_unplaced))
    return FALSE;
  if (seating->map_width == 0)
    seating->map_width = bm_camera_fit_corpus (self->cube).width;
  return is_scattered (self, event, FAR_SHARE * seating->map_width);
}

/* A place has one colour, so an event takes its first leading place that is free. */
int
bm_seating_add (BmSeating *self, const BmEvents *events, guint index)
{
  const BmEvent *event = &events->events[index];

  if (event->n_bursty == 0 || self->n_seated + self->n_listed == BM_N_HUES)
    return BM_ANY;
  if (is_widespread (self, events, index))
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
BmHues
bm_events_choose_hues (const BmEvents *self)
{
  guint n = MIN (self->n_events, BM_N_CHOSEN_HUES);
  BmSeating seating = { 0 };
  BmHues hues = { 0 };
  int n_named = 0;

  for (guint i = 0; i < n; i++)
    hues.of[i] = bm_seating_add (&seating, self, i) != BM_ANY ? n_named++ : BM_ANY;
  for (guint i = 0; i < n; i++)
    if (hues.of[i] == BM_ANY)
      hues.of[i] = (int) find_farthest_hue (self, i, hues.of, n);
  return hues;
}

guint
bm_events_get_hue (const BmEvents *self, guint index)
{
  BmHues hues = bm_events_choose_hues (self);

  return bm_hues_get (&hues, index);
}
