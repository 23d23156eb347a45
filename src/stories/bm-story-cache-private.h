#pragma once

#include "stories/bm-summarise-private.h"

/* Makes the index and keeps it, if there is none.
 * Returns: (transfer full) (nullable) */
BmTermBurstIndex *bm_story_cache_get_burst_index (BmCube *cube, BmJob *job, GError **error);

/* @question says all that the BmStorySummary array depends on, besides the cube. It was
 * found in the first *@n_known documents, and there may be a few more by now.
 * Returns: (transfer full) (nullable): NULL if nothing that fits is kept */
GArray *bm_story_cache_load_summaries (const BmCube *cube, const char *question, guint *n_known);
void bm_story_cache_save_summaries (const BmCube *cube, const char *question, GArray *summaries);
