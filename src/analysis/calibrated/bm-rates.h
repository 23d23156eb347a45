#pragma once

#include "analysis/calibrated/bm-model.h"

/* Writes each place's rate of mentions, by the busyness of BmCoverage, and returns the mentions per
 * document in the whole corpus. With @quiet_only, both leave out the steps in which the query
 * bursts. */
double bm_rates_fit (const BmModel *model, gboolean quiet_only, double *place_rates);
