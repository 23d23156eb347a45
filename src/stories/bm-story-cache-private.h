#pragma once

#include "stories/bm-stories.h"
#include "stories/bm-term-burst-index-private.h"

/* Makes the index and keeps it, if there is none.
 * Returns: (transfer full) (nullable) */
BmTermBurstIndex *bm_story_cache_get_burst_index (BmCube *cube, BmJob *job, GError **error);

/* The documents and names are kept, and the model measures them again.
 * Returns: (transfer full) (nullable): NULL if nothing that fits is kept, or on any error */
BmEvents *bm_story_cache_load_stories (BmCube *cube,
                                       const BmSettings *settings,
                                       const BmStoryFocus *focus,
                                       BmJob *job);
void bm_story_cache_save_stories (const BmEvents *stories, const BmStoryFocus *focus);
