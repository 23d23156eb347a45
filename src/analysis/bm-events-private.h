/* What lies behind a set of events, for the files that build one. */

#pragma once

#include "analysis/bm-events.h"
#include "analysis/bm-series.h"
#include "analysis/paper/bm-paper.h"

/* Each story has a baseline of its own, where a query's bursts share one. */
typedef struct
{
  BmCells *mentions; /* from which the baseline was learnt */
  BmCells *observed, *expected;
  double evidence; /* its log-likelihood ratio */
} BmStoryCounts;

struct _BmEventsPrivate
{
  BmSeries *series;
  GArray *events;
  /* The baseline: one of the three. */
  BmPaper *paper;
  float *expected;
  BmStoryCounts *stories;
  /* Of a copy: what it was made from, which owns all but the events' names. */
  BmEvents *original;
};

/* Without events or counts. @query: (nullable) */
BmEvents *bm_events_new (BmCube *cube, BmQuery *query, const BmSettings *settings);
/* @events: (transfer full) */
void bm_events_take (BmEvents *self, GArray *events);

/* (transfer full) (nullable) */
BmEvents *bm_events_mine_series (BmCube *cube,
                                 BmQuery *query,
                                 BmSeries *series,
                                 const BmSettings *settings,
                                 BmJob *job,
                                 GError **error);

/* Gives each event a key that no other has. */
void bm_events_assign_keys (BmEvents *self);
