#pragma once

#include "mine/bm-pattern.h"

/* A run of steps in which one place bursts. Those of one place do not overlap. */
typedef struct
{
  guint place;
  guint first, last;
  double weight; /* positive */
} BmInterval;

/* STComb: the heaviest clique of intervals, again and again until none is left; or, with
 * @overlapping, every maximal clique. A BmPattern array, best first. (transfer full) */
GArray *bm_stcomb_mine (const BmInterval *intervals,
                        gsize n_intervals,
                        guint n_steps,
                        gboolean overlapping);
