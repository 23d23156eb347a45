#pragma once

#include "analysis/calibrated/bm-members.h"
#include "analysis/calibrated/bm-model.h"

/* Sums a model's cells over runs of steps. The model must not change meanwhile. */
typedef struct _BmTotals BmTotals;

BmTotals *bm_totals_new (const BmModel *model);
void bm_totals_free (BmTotals *self);

/* Sets @members to the counts and expectations of @places, or of all places if that is NULL. */
void bm_totals_fill (
    BmTotals *self, guint first, guint last, const guint *places, guint n, BmMember *members);
/* The expectation of every place, until the next call. */
const double *bm_totals_expect (BmTotals *self, guint first, guint last);
