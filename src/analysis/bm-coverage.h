#pragma once

#include "analysis/bm-cube.h"

/* These four hold for places and for outlets alike. */

/* With fewer documents than this at stake, silence or a pile-up may be the news itself. */
#define BM_MIN_SOURCE_DOCUMENTS 30
/* A silence that is less likely than this is an absence. Small, because every silence is tested. */
#define BM_ABSENCE_CHANCE 1e-6
/* Of all steps. One that is covered more briefly than this is there because of one event. */
#define BM_MIN_EXCUSED_SHARE 0.15
/* An event this few steps from an absence may come from the start or the end of the coverage. */
#define BM_EDGE_STEPS 2

/* A place that is otherwise covered steadily has no documents in these steps. */
typedef struct
{
  guint place;
  guint first, last;
  /* It is covered for long enough outside them to have a baseline of its own there. */
  gboolean excused;
} BmAbsence;

/* A place filed this many documents on one day, far more than on the days around it. */
typedef struct
{
  guint place, step;
  double volume;
} BmDump;

/* Faults of the collection, which must not pass as news. */
struct _BmCoverage
{
  gboolean *gaps;   /* by step: next to nothing was collected anywhere */
  GArray *absences; /* by place, then time */
  GArray *dumps;    /* likewise */
  /* By step: its volume without dumps, and as it would be if no place were absent. */
  double *busyness;
};

BmCoverage *bm_coverage_new (const BmCube *cube);
void bm_coverage_free (BmCoverage *self);
