#pragma once

#include "stories/bm-stories.h"
#include "stories/bm-term-burst-index-private.h"

/* Stories are found this many at a time, and a later one may still join any of its own round. So
 * the first ten are the same however many are asked for. */
#define BM_STORIES_A_ROUND 50

/* The bursts of words that make one story. */
typedef struct
{
  const BmTermBurst *lead;
  const char *word;    /* the lead's; or, for a place's volume, the most telling of its texts */
  BmStrength strength; /* the lead's, from where the story began */
  double score;
  gboolean yearly;
  int place;            /* that has half of the lead's documents, or -1 */
  GPtrArray *others;    /* BmTermBurst, best first */
  GArray *members;      /* guint32: documents in any order, or places, strongest first */
  BmTextSample *sample; /* of the lead's documents; NULL without texts */
  GArray *sounds;       /* of the sample's most telling words; see bm_cluster_listen() */
  GPtrArray *parts;     /* BmCluster: the same story under other words, or in other languages */
} BmCluster;

/* The score of the story that @term_burst would lead, without a focus. */
double bm_term_burst_rate (const BmTermBurstIndex *burst_index, const BmTermBurst *term_burst);
gboolean bm_term_burst_is_stop_word (const BmTermBurstIndex *burst_index,
                                     const BmTermBurst *term_burst);

/* The best stories within @focus, as a BmCluster array of at most @n_rounds rounds; 0 is for all.
 * None is led by one of the folded @stop_words.
 * Returns: (transfer full) (nullable) */
GPtrArray *bm_cluster_term_bursts (const BmCube *cube,
                                   const BmTermBurstIndex *burst_index,
                                   const BmStoryFocus *focus,
                                   guint n_rounds,
                                   const char *const *stop_words,
                                   BmJob *job,
                                   GError **error);
