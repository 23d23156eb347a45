#pragma once

#include "analysis/bm-cube.h"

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
