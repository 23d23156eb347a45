#pragma once

#include "analysis/calibrated/bm-model.h"

/* Runs the miner of a model's method on its weights, once for each rise. It keeps its memory, so
 * that a model can be sampled and scanned again cheaply. */
typedef struct _BmScan BmScan;

BmScan *bm_scan_new (const BmModel *model);
void bm_scan_free (BmScan *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmScan, bm_scan_free)

/* The bursts, settled and folded: a BmEvent array, best first. NULL if cancelled. (transfer full)
 * (nullable) */
GArray *bm_scan_find_bursts (BmScan *self, gboolean *exact, BmJob *job);
/* The best burst's score, found in the calling thread alone. */
double bm_scan_find_top_score (BmScan *self, BmJob *job);
