#pragma once

#include "analysis/bm-search.h"

/* How bursty a matching document's place and step are. */
typedef struct
{
  double value; /* 0 outside every burst */
  int burst;    /* the best one that holds it, or BM_ANY */
} BmBurstiness;

/* One for each match of @bursts, from the bursts that @options keep. */
BmBurstiness *
bm_burstiness_rate (const BmEvents *bursts, const BmSearchOptions *options, BmJob *job);

/* The places in which a burst holds documents. */
const guint *bm_burstiness_places (const BmEvents *bursts, guint index, guint *n_places);
