#pragma once

#include "stories/bm-term-burst-index-private.h"

BmTermBurstIndex *bm_term_burst_index_new (BmCube *cube, BmJob *job, GError **error);
/* @old, with the words of the documents from @first on scanned again. The others keep their bursts,
 * so those documents must be too few to move a baseline. */
BmTermBurstIndex *bm_term_burst_index_new_appended (
    const BmTermBurstIndex *old, BmCube *cube, guint first, BmJob *job, GError **error);
