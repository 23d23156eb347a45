#pragma once

#include "analysis/bm-bursts.h"
#include "analysis/bm-series.h"
#include "analysis/paper/bm-paper.h"

struct _BmBurstsPrivate
{
  BmSeries *series;
  GArray *bursts;
  /* The baseline: one of the two. */
  BmPaper *paper;
  float *expected;
  /* With p-values: the bursts without them, which own all but the array of bursts. */
  BmBursts *original;
};

/* An empty array of BmBurst that frees their places. */
GArray *bm_burst_array_new (void);

BmBursts *bm_bursts_mine_series (BmCube *cube,
                                 BmQuery *query,
                                 BmSeries *series,
                                 const BmSettings *settings,
                                 BmJob *job,
                                 GError **error);
