#pragma once

#include "stories/bm-stories.h"
#include "stories/bm-term-burst-index-private.h"
#include "stories/bm-text-sample-private.h"

/* The bursts of words that make one story. */
typedef struct
{
  const BmTermBurst *lead;
  BmStrength strength; /* the lead's, from where the story began */
  double score;
  int place;            /* that has half of the lead's documents, or -1 */
  GPtrArray *others;    /* BmTermBurst, best first */
  GArray *members;      /* guint32: documents in any order, or places, strongest first */
  BmTextSample *sample; /* of the lead's documents; NULL without texts */
} BmCluster;

/* These four are for clusters with texts. @word is the leading one. */

/* Whether two clusters that share few documents are the same story all the same. */
gboolean bm_cluster_repeats (const BmCluster *self,
                             const BmCluster *earlier,
                             const BmCube *cube,
                             const BmTermBurstIndex *burst_index);
/* Takes a story that outlasts any one burst back to where it broke out. */
gboolean
bm_cluster_trace_back (BmCluster *self, const BmCube *cube, const char *word, GError **error);
/* Whether @texts, which have the word, are about this story. */
gboolean bm_cluster_covers (const BmCluster *self, const BmTextSample *texts, const char *word);
/* Leaves out the documents that were read and have only the word: a namesake's, as a rule. */
void bm_cluster_drop_strays (BmCluster *self, const char *word);

/* The best stories within @focus, as a BmCluster array. A longer list begins with a shorter one.
 * Returns: (transfer full) (nullable) */
GArray *bm_cluster_term_bursts (const BmCube *cube,
                                const BmTermBurstIndex *burst_index,
                                const BmStoryFocus *focus,
                                BmJob *job,
                                GError **error);
