#pragma once

#include "stories/bm-story-search-private.h"

/* Stories are found this many at a time, and a later one may still join any of its own round. So
 * the first ten are the same however many are asked for. */
#define BM_STORIES_A_ROUND 50

/* The best stories, as a BmCluster array of at most @n_rounds rounds; 0 is for all.
 * Returns: (transfer full) (nullable) */
GPtrArray *
bm_cluster_term_bursts (const BmStorySearch *search, guint n_rounds, BmJob *job, GError **error);
