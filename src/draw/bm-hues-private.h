/* Which colour an event has, and at which place a summary names it. */

#pragma once

#include "analysis/bm-events.h"

/* A place leads an event if it has this share of the strongest one's count. */
#define BM_LEADING_SHARE 0.3
/* Only so many of an event's strongest places can lead it. */
#define BM_MAX_LEADING_PLACES 4

/* Whether the place of this @rank in the event's bursty ones is a leading one. */
gboolean bm_events_is_leading (const BmEvents *self, guint index, guint rank);
/* A place has one colour, so an event is named at its first leading place that is not @taken.
 * Returns its rank, or BM_ANY. */
int bm_events_find_seat (const BmEvents *self, guint index, const guint *taken, guint n_taken);

guint bm_events_get_hue (const BmEvents *self, guint index);
