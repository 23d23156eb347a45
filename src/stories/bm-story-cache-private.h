#pragma once

#include "stories/bm-stories.h"
#include "stories/bm-term-burst-index-private.h"

/* What a corpus remembers in its cache. Loading gives NULL for anything that does not fit. */

/* Makes the survey and keeps it, if there is none. */
BmTermBurstIndex *bm_story_cache_get_burst_index (BmCube *cube, BmJob *job, GError **error);

BmStories *bm_story_cache_load_stories (BmCube *cube, const BmStoryFocus *focus);
void bm_story_cache_save_stories (const BmStories *stories, const BmStoryFocus *focus);

/* With every story zeroed. */
BmStories *bm_stories_new (BmCube *cube, guint n_stories);
