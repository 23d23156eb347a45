/* What a search for stories works on, and the clusters that it makes. */

#pragma once

#include "stories/bm-stories.h"
#include "stories/bm-term-burst-index-private.h"

/* Where stories are sought, and which. All of it is borrowed. */
typedef struct
{
  const BmCube *cube;
  const BmTermBurstIndex *burst_index;
  const BmStoryFocus *focus;
  const char *const *stop_words; /* folded: none of them leads a story */
} BmStorySearch;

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
