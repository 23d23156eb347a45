#pragma once

#include "mine/bm-pattern.h"

typedef struct
{
  guint first, last;
  double score;
} BmSegment;

/* Appends the maximal-sum segments of @values (Ruzzo and Tompa) to a BmSegment array, in order. */
void bm_segments_find (const double *values, guint n, GArray *segments);
