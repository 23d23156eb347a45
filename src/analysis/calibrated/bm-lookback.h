#pragma once

#include "analysis/bm-settings.h"

/* The calibrated baselines that look only backwards, online: recent:N and seasonal. */
typedef struct _BmLookback BmLookback;

BmLookback *bm_lookback_new (const BmSettings *settings, guint n_places);
void bm_lookback_free (BmLookback *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmLookback, bm_lookback_free)

/* Takes the next step's mentions and volume by place, and writes what was expected of it. With
 * nothing before it, that is what was seen, and FALSE says that the step has no weight. */
gboolean bm_lookback_push (
    BmLookback *self, BmMoment start, const float *counts, const double *volume, float *expected);
/* The same expectation, without going on to the next step. */
gboolean bm_lookback_try (BmLookback *self, BmMoment start, const double *volume, float *expected);
