#pragma once

#include "stories/bm-cluster-private.h"

/* The folded words that tell @cluster best, the leading one first, which is none of @stop_words.
 * Returns: (transfer full) */
GStrv bm_choose_terms (const BmCube *cube,
                       const BmTermBurstIndex *burst_index,
                       const BmCluster *cluster,
                       const char *const *stop_words);
