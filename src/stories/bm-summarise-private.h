#pragma once

#include "stories/bm-cluster-private.h"

/* Has the model measure @drafts, whose mentions it looks up.
 * Returns: (transfer full) (nullable) */
BmEvents *bm_measure_stories (BmCube *cube,
                              const BmSettings *settings,
                              const BmStoryFocus *focus,
                              BmEventDraft *drafts,
                              guint n_drafts,
                              BmJob *job,
                              GError **error);

/* The stories of a BmCluster array, measured and named.
 * Returns: (transfer full) (nullable) */
BmEvents *bm_summarise (BmCube *cube,
                        const BmSettings *settings,
                        const BmStoryFocus *focus,
                        const BmTermBurstIndex *burst_index,
                        GArray *clusters,
                        BmJob *job,
                        GError **error);
