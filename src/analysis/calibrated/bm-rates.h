#pragma once

#include "analysis/calibrated/bm-model.h"

/* Writes each place's mentions for a unit of busyness, and returns the mentions for a document
 * anywhere. With @quiet_only, both leave out the steps in which the query bursts. */
double bm_rates_fit (const BmModel *model, gboolean quiet_only, double *place_rates);
