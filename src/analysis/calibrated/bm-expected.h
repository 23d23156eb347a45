#pragma once

#include "analysis/bm-event.h"
#include "analysis/calibrated/bm-model.h"

/* The expected counts that are shown, by the places and steps of a cube. */

/* The miners need a cautious baseline, which bursts lift and which errs high everywhere. This
 * scales a fitted model to what was seen outside @events, the strong ones, and their aftermath. */
void bm_expected_calibrate (BmModel *model, const BmEvent *const *events, guint n_events);

/* @table is the expectation of a model of @cube. */
double bm_expected_get (const BmCube *cube, const float *table, guint place, guint step);
/* Writes one step as n_places values. */
void bm_expected_fill (const BmCube *cube, const float *table, guint step, double *row);
/* Writes the sum of each step. */
void bm_expected_sum_steps (const BmCube *cube, const float *table, double *sums);
