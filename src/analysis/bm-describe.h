#pragma once

#include "analysis/bm-events.h"
#include "analysis/bm-unit.h"

/* "Honduras", "Israel, Palestine and 3 more places". (transfer full) */
char *bm_describe_places (const BmCube *cube, const guint *places, guint n_places, guint max_names);
/* Its places and dates: "Honduras, 22 Jun – 2 Aug 2009". (transfer full) */
char *bm_describe_burst (const BmEvents *events, guint index);
/* What the observed and expected figures count. */
BmUnit bm_unit_of_events (const BmEvents *events);
/* "14 articles where 1 was expected". (transfer full) */
char *bm_describe_counts (const BmEvents *events, double observed, double expected);
/* "very unlikely to be chance", or NULL without a p-value. (transfer none) (nullable) */
const char *bm_describe_chance (double p_value);
/* "14 articles where 1 was expected; very unlikely to be chance". (transfer full) */
char *bm_describe_evidence (const BmEvents *events, guint index);
/* "Coverage stayed above the usual until March 2023.", if it did. (transfer full) (nullable) */
char *bm_describe_aftermath (const BmCube *cube, const BmEvent *event);
/* "12 of its articles name no place.", unless none or all do. (transfer full) (nullable) */
char *bm_describe_unplaced (const BmEvent *event);
/* A warning of a sentence or two, if there is any. (transfer full) (nullable) */
char *bm_describe_caveats (BmCaveats caveats);
/* A sentence on what a place stands for, such as "published in" or "about", if that is known.
 * (transfer none) (nullable) */
const char *bm_describe_locating (BmCorpus *corpus);
/* The word forms that a query matches, in a sentence, if it has several. (transfer full) (nullable)
 */
char *bm_describe_forms (const BmQuery *query);
/* How many rows its imports skipped, in a sentence, unless hardly any. (transfer full) (nullable)
 */
char *bm_describe_skipped (BmCorpus *corpus);
/* How a burst or story was found, with settings and counts, for a methods box. (transfer full) */
char *bm_describe_method (const BmEvents *events, guint index);

/* The caveats' names in data files, such as "gap", ending with NULL. (transfer container) */
const char **bm_caveats_to_names (BmCaveats caveats);
