#pragma once

#include "mine/bm-plane-private.h"

/* A maximal segment of one rectangle's sequence. */
typedef struct
{
  BmRect rect;
  guint first, last;
  double score;
} BmWindowSpan;

/* Sorts a BmWindowSpan array, and returns it as a BmPattern array. */
GArray *bm_windows_to_patterns (GArray *windows,
                                const BmPlane *plane,
                                guint n_steps,
                                gboolean drop_covered);
