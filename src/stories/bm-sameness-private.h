#pragma once

#include "stories/bm-story-search-private.h"

/* All of these are for clusters with texts. @postings is the BmPosting array of the leading word.
 */

/* Sets its sounds. */
void bm_cluster_listen (BmCluster *self);
/* Whether two clusters that share few documents are the same story all the same. */
gboolean bm_cluster_repeats (const BmCluster *self, const BmCluster *earlier, const BmCube *cube);
/* Takes a story that outlasts any one burst back to where it broke out. */
void bm_cluster_trace_back (BmCluster *self, const BmCube *cube, GArray *postings);
/* Adds the documents without a place that share its word and its time. */
void bm_cluster_add_unplaced (BmCluster *self, const BmCube *cube, GArray *postings);
/* Whether @texts, which have the word, are about this story. */
gboolean bm_cluster_covers (const BmCluster *self, const BmTextSample *texts);
/* Leaves out the documents that were read and have only the word: a namesake's, as a rule. */
void bm_cluster_drop_strays (BmCluster *self);
