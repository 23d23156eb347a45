#pragma once

#include "analysis/bm-event.h"

/* The variance of a query's counts over their mean, apart from its strongest bursts; at least 1.
 * Documents come one at a time, which gives 1, but a table may count mentions that come in clumps.
 */
double bm_dispersion_estimate (const BmCube *cube,
                               const BmCells *mentions,
                               const BmEvent *events,
                               guint n_events,
                               const BmSettings *settings);
