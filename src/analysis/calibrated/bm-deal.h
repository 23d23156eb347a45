#pragma once

#include "analysis/calibrated/bm-model.h"
#include "base/bm-random.h"

/* Deals each place's mentions over the steps at random, in proportion to what would be expected
 * if nothing had burst. Immutable. */
typedef struct _BmDeal BmDeal;

/* @dispersion is a count's variance over its mean. */
BmDeal *bm_deal_new (const BmCube *cube, const BmCells *mentions, double dispersion);
void bm_deal_free (BmDeal *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmDeal, bm_deal_free)

/* Replaces the counts of @model. */
void bm_deal_into (const BmDeal *self, BmModel *model, BmRandom *random);
