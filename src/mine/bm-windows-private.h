#pragma once

#include "mine/bm-plane-private.h"

/* A maximal segment of one rectangle's sequence. */
typedef struct
{
  BmRect rect;
  guint first, last;
  double score;
} BmWindowSpan;

/* These take a BmWindowSpan array, and all but the first need it sorted. */

/* Best first, and the earliest among equals. */
void bm_windows_sort (GArray *windows);
/* Drops each window that a stronger one covers. */
void bm_windows_drop_covered (GArray *windows, guint n_steps);
/* Drops each large window that several stronger large ones overlap. A great burst leaves thousands
 * of them, and listing their places would take gigabytes. */
void bm_windows_thin_out (GArray *windows);
/* (transfer full) */
GArray *bm_windows_to_patterns (const GArray *windows, const BmPlane *plane);
