#pragma once

#include "mine/bm-plane-private.h"

/* Sums one step's weights over rectangles, in time that grows with the root of the number of
 * places: a table of running sums gives the inside, and the edges are added place by place. */
typedef struct _BmArea BmArea;

BmArea *bm_area_new (const BmPlane *plane);
void bm_area_free (BmArea *self);

/* @weights must stay as it is meanwhile. The table is built only if a sum needs it. */
void bm_area_start (BmArea *self, const double *weights);
double bm_area_sum (BmArea *self, const BmRect *rect);
