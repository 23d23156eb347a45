#pragma once

#include "analysis/bm-events.h"

/* Bursts in a journalist's words: plain, translated text, never markup. */

/* "Honduras", "Israel, Palestine and 3 more places". */
char *bm_describe_places (const BmCube *cube, const guint *places, guint n_places, guint max_names);
/* "Honduras, 22 Jun – 2 Aug 2009". */
char *bm_describe_burst (const BmEvents *bursts, guint index);
/* "14 articles where 1 was expected". */
char *bm_describe_counts (const BmEvents *bursts, double observed, double expected);
/* "very unlikely to be chance", or NULL without a p-value. */
const char *bm_describe_chance (double p_value);
/* "14 articles where 1 was expected; very unlikely to be chance". */
char *bm_describe_evidence (const BmEvents *bursts, guint index);
/* A warning of a sentence or two, or NULL if there is none. */
char *bm_describe_caveats (BmCaveats caveats);
/* A sentence on what a place stands for, such as "published in" or "about". NULL if unknown. */
const char *bm_describe_locating (BmCorpus *corpus);
/* How many rows its imports skipped, in a sentence. NULL if hardly any. */
char *bm_describe_skipped (BmCorpus *corpus);
/* How the burst was found, with settings and counts, for a methods box. */
char *bm_describe_method (const BmEvents *bursts, guint index);

/* The caveats' names in data files, such as "gap". The list ends with NULL;
 * free it with g_free(). */
const char **bm_caveats_to_names (BmCaveats caveats);
