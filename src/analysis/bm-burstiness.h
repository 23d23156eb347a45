#pragma once

#include "analysis/bm-search.h"

/* How bursty a matching document's place and step are. */
typedef struct
{
  double value; /* 0 outside every burst */
  int event;    /* the best one that holds it, or BM_ANY */
} BmBurstiness;

/* One for each match of @events, from the bursts that @options keep. (transfer full) */
BmBurstiness *
bm_burstiness_rate (const BmEvents *events, const BmSearchOptions *options, BmJob *job);
