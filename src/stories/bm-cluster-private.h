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

/* These four are for drafts with texts. @word is the leading one. */

/* Whether two drafts that share few documents are the same story all the same. */
gboolean bm_draft_repeats (const BmCluster *self,
                           const BmCluster *earlier,
                           const BmCube *cube,
                           const BmTermBurstIndex *burst_index);
/* Takes a story that outlasts any one burst back to where it broke out. */
gboolean
bm_draft_trace_back (BmCluster *self, const BmCube *cube, const char *word, GError **error);
/* Whether @texts, which have the word, are about this story. */
gboolean bm_draft_is_told_in (const BmCluster *self, const BmTextSample *texts, const char *word);
/* Leaves out the documents that were read and have only the word: a namesake's, as a rule. */
void bm_draft_drop_strays (BmCluster *self, const char *word);

/* The filter's best stories, as a BmCluster array. A longer list begins with a shorter one. */
GArray *bm_cluster_term_bursts (const BmCube *cube,
                                const BmTermBurstIndex *burst_index,
                                const BmStoryFocus *focus,
                                BmJob *job,
                                GError **error);

/* Gives a draft its words, headline, query, places and chart. */
gboolean bm_summarise (BmCube *cube,
                       const BmTermBurstIndex *burst_index,
                       const BmStoryFocus *focus,
                       const BmCluster *cluster,
                       BmStory *story,
                       BmJob *job,
                       GError **error);

/* Gives a story that has its words and label the query that shows it. */
gboolean bm_choose_query (BmCube *cube, BmStory *story, BmJob *job, GError **error);

/* Gives a story that has its places and chart one of @sample's headlines or first sentences. */
void bm_choose_headline (const BmCube *cube, BmStory *story, const BmTextSample *sample);
/* A label from the story's words, and from how @sample, if given, puts them together. */
char *bm_label_story (const BmStory *story, const BmTextSample *sample);

/* Weighs a reading against the survey's frequencies. */
BmTextSample *bm_term_burst_index_read (const BmTermBurstIndex *burst_index,
                                        const BmCube *cube,
                                        const guint32 *documents,
                                        guint n_documents,
                                        GError **error);
