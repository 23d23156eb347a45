#pragma once

#include "stories/bm-story-search-private.h"

/* The story that @lead would begin. If that @is_weak, its texts have to be alike.
 * Returns: (transfer full) (nullable): NULL if it is no news, or on error */
BmCluster *bm_cluster_new (const BmStorySearch *search,
                           const BmTermBurst *lead,
                           double score,
                           gboolean is_weak,
                           GError **error);
void bm_cluster_free (BmCluster *cluster);
