/* Which colour an event has, and at which place a summary names it. */

#pragma once

#include "analysis/bm-events.h"
#include "draw/bm-palette.h"

/* A place leads an event if it has this share of the strongest one's count. */
#define BM_LEADING_SHARE 0.3
/* An event is said to be in a place only if that has this share of it. */
#define BM_MAIN_PLACE_SHARE 0.35
/* Only so many of an event's strongest places can lead it. */
#define BM_MAX_LEADING_PLACES 4

/* Whether the place of this @rank in the event's bursty ones is a leading one. */
gboolean bm_events_is_leading (const BmEvents *self, guint index, guint rank);

/* The events that a summary names: each at a place of its own, or else in its legend. Start from
 * all zero. */
typedef struct
{
  guint places[BM_N_HUES];
  guint n_seated, n_listed;
  double map_width; /* 0 until it is needed */
} BmSeating;

#define BM_MAX_LISTED 4
#define BM_LISTED (-2)

/* Takes in the next best event. Returns the rank of the place
 * that it is named at, BM_LISTED for one that is of no one place, or BM_ANY if there is no room. */
int bm_seating_add (BmSeating *self, const BmEvents *events, guint index);

/* Further down the list, hues go by rank alone. */
#define BM_N_CHOSEN_HUES 50

typedef struct
{
  int of[BM_N_CHOSEN_HUES];
} BmHues;

BmHues bm_events_choose_hues (const BmEvents *self);

static inline guint
bm_hues_get (const BmHues *self, guint index)
{
  return index < BM_N_CHOSEN_HUES ? (guint) self->of[index] : index % BM_N_HUES;
}

/* For one event; it chooses them all. */
guint bm_events_get_hue (const BmEvents *self, guint index);
