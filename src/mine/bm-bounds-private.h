#pragma once

#include "mine/bm-kernels-private.h"

/* The one best rectangle, by branch and bound over its top and bottom edges. It needs no table, so
 * it suits steps with many positive places. */
typedef struct _BmBounds BmBounds;

BmBounds *bm_bounds_new (const BmPlane *plane, const BmKernels *kernels);
void bm_bounds_free (BmBounds *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmBounds, bm_bounds_free)

/* Returns the best sum of a rectangle that avoids the places marked in @is_taken, or 0 if none is
 * above @least. *@budget is how many places the sweeps may still visit; if that runs out it ends
 * negative, and the rectangle is only the best so far. */
double bm_bounds_find_best (BmBounds *self,
                            const double *weights,
                            const guint8 *is_taken,
                            double least,
                            gint64 *budget,
                            BmRect *rect);
