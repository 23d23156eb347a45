#pragma once

#include "analysis/calibrated/bm-model.h"
#include "base/bm-random.h"

/* Spreads each place's mentions over the steps at random, in proportion to what would be expected
 * if nothing had burst. Immutable. */
typedef struct _BmNullSampler BmNullSampler;

/* @dispersion is a count's variance over its mean. */
BmNullSampler *bm_null_sampler_new (const BmCube *fine, const BmCells *mentions, double dispersion);
void bm_null_sampler_free (BmNullSampler *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmNullSampler, bm_null_sampler_free)

/* Replaces the counts of @model. */
void bm_null_sampler_draw (const BmNullSampler *self, BmModel *model, BmRandom *random);
