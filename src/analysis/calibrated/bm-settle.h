#pragma once

#include "analysis/bm-event.h"
#include "analysis/calibrated/bm-model.h"

typedef struct
{
  const BmPattern *pattern;
  BmRise rise;
} BmScanPattern;

/* About where one replicate in twenty peaks, with this many mentions. */
double bm_settle_guess_chance_score (BmMethod method, double mentions);

/* Turns the miners' patterns, best first, into different events: settles which places burst and
 * for how long, and folds each into any stronger one with which it shares a place and a step.
 * A BmEvent array, best first, with time, score, places and counts. NULL if cancelled. (transfer
 * full) (nullable) */
GArray *
bm_settle (const BmModel *model, const BmScanPattern *candidates, guint n_candidates, BmJob *job);
