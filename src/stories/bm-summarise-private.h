#pragma once

#include "stories/bm-story-search-private.h"

/* A story with its names, before the model has measured it. This is what the cache keeps. */
typedef struct
{
  GStrv terms, words;
  GStrv leads; /* folded: the words whose bursts it is made of, and so is measured against */
  char *label, *query, *headline;
  guint headline_step, first, last;
  double score;
  gboolean yearly;
  GArray *members; /* guint32: documents, ascending; or, without texts, places */
} BmStorySummary;

/* An array of @n zeroed BmStorySummary that frees what they own. */
GArray *bm_story_summary_array_new (guint n);
/* Adds to @self the @members that it lacks, and the leading @word, which is (nullable). */
void bm_story_summary_extend (BmStorySummary *self, const char *word, GArray *members);

/* Whether a good part of @documents are its members. */
gboolean
bm_story_summary_holds (const BmStorySummary *self, const guint32 *documents, guint n_documents);

/* The summaries of a BmCluster array.
 * Returns: (transfer full) (nullable) */
GArray *bm_summarise (const BmStorySearch *search, GPtrArray *clusters, BmJob *job, GError **error);
