#pragma once

#include "mine/bm-kernels-private.h"

/* The best rectangles whose edges pass through given places, the anchors, one after another. Each
 * anchor remembers the best one that has it on its top edge. Taking places can only make that
 * worse, so an anchor is scanned again only if it leads and its rectangle is no longer free. */
typedef struct _BmAnchors BmAnchors;

BmAnchors *bm_anchors_new (const BmPlane *plane, const BmKernels *kernels);
void bm_anchors_free (BmAnchors *self);

/* Time and memory grow with the square of @n_anchors. @places must stay as it is meanwhile. */
void
bm_anchors_start (BmAnchors *self, const double *weights, const guint32 *places, guint n_anchors);
/* Keeps later rectangles away from these places. */
void bm_anchors_block (BmAnchors *self, const guint32 *places, guint n_places);

/* The best rectangle that holds no blocked place; FALSE once no sum is positive. @is_taken, by
 * place, tells which anchors are gone. */
gboolean bm_anchors_find_best (BmAnchors *self, const guint8 *is_taken, BmRect *rect);
