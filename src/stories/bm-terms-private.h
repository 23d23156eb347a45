#pragma once

#include "stories/bm-story-search-private.h"

/* The folded words that tell @cluster best, the leading one first, which is no stop word of
 * @search. Returns: (transfer full) */
GStrv bm_choose_terms (const BmStorySearch *search, const BmCluster *cluster);
