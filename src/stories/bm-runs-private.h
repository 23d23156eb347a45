#pragma once

#include "stories/bm-exposure-private.h"

typedef struct
{
  BmRun run;
  double observed, expected, score;
  gboolean in_set, lasting;
} BmScoredRun;

/* One word's scan. */
typedef struct
{
  const BmExposure *exposure;
  const BmTallies *counts;
  double rate;   /* mentions for each unit of volume */
  GArray *found; /* BmScoredRun */
} BmWordScan;

/* Appends the best runs of one place, or of everywhere, that do not touch each other. */
void bm_runs_find (BmWordScan *scan, guint place);

/* The Poisson weights c ln q - e (q - 1), summed at the q that fits best, given the series' total.
 * The first mention is free, since a run is only looked for where there is one. */
double bm_runs_weigh (double observed, double expected, double total);

/* For sorting, best first. */
int bm_scored_run_compare (gconstpointer a, gconstpointer b);

static inline gboolean
bm_runs_touch (BmRun a, BmRun b)
{
  return a.first <= b.last + 1 && b.first <= a.last + 1;
}
