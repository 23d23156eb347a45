#pragma once

#include "mine/bm-kernels-private.h"

/* A rectangle that positive places bound on all sides, and its places. */
typedef struct
{
  BmRect rect;
  const guint32 *places;
  guint n_places;
} BmRegion;

/* Finds one step's rectangles: the best, then the best that holds none of its places, and so on. */
typedef struct _BmScanner BmScanner;

BmScanner *bm_scanner_new (const BmPlane *plane, const BmKernels *kernels);
void bm_scanner_free (BmScanner *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmScanner, bm_scanner_free)

/* Returns how many there are. They are valid until the next call. */
guint bm_scanner_run (BmScanner *self, const double *weights, const BmRegion **regions);
/* Whether the last run was exact. Where too many places are positive, it scans a grid instead. */
gboolean bm_scanner_was_exact (const BmScanner *self);
/* Lifts that limit, to measure what the grid loses. */
void bm_scanner_insist_on_exact (BmScanner *self);
