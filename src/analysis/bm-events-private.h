#pragma once

#include "analysis/bm-events.h"
#include "analysis/bm-series.h"
#include "analysis/paper/bm-paper.h"

struct _BmEventsPrivate
{
  BmSeries *series;
  GArray *bursts;
  /* The baseline: one of the two. */
  BmPaper *paper;
  float *expected;
  /* With p-values: the bursts without them, which own all but the array of bursts. */
  BmEvents *original;
};

/* An empty array of BmEvent that frees their places. */
GArray *bm_event_array_new (void);

BmEvents *bm_events_mine_series (BmCube *cube,
                                 BmQuery *query,
                                 BmSeries *series,
                                 const BmSettings *settings,
                                 BmJob *job,
                                 GError **error);
