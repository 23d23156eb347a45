#pragma once

#include "mine/bm-plane-private.h"

/* Where too many places are positive, a few of them give the lines of a grid: the strongest, for
 * small bursts, and an even sample of the rest, for wide ones. Every weight still counts. */

#define BM_GRID_N_STRONGEST 40
#define BM_GRID_N_SAMPLED 56
#define BM_GRID_N_ANCHORS (BM_GRID_N_STRONGEST + BM_GRID_N_SAMPLED)
/* So many of the strongest places are at least a rectangle of their own. */
#define BM_GRID_N_SINGLES 160

/* Chooses among the @n_positive places, which are more than BM_GRID_N_SINGLES. @singles runs
 * strongest first. An anchor may come twice. */
void bm_grid_choose (const double *weights,
                     const guint32 *positive,
                     guint n_positive,
                     guint32 anchors[BM_GRID_N_ANCHORS],
                     guint32 singles[BM_GRID_N_SINGLES]);

/* Moves the edges of a free rectangle off the grid, one at a time, while its sum grows. */
void
bm_grid_refine (const BmPlane *plane, const double *weights, const guint8 *is_taken, BmRect *rect);
