#pragma once

#include "analysis/bm-events.h"

#define BM_ANY (-1)

typedef struct
{
  guint top; /* 0 for all */
  /* Keep the patterns that hold this place, or touch these steps: --at and --on. */
  int at_place;
  gint64 on_first, on_last;
  gboolean has_on;
  /* Keep the documents of this place, or of this burst. */
  int only_place;
  int only_burst;
  /* Keep a document only if it is from an earlier step than every better one. The first hit up to
   * any step is then the best that there was by then. */
  gboolean only_earlier;
} BmSearchOptions;

/* The top ten, with nothing left out. */
BmSearchOptions bm_search_options_default (void);

typedef struct
{
  guint number; /* in the corpus */
  BmDocument *document;
  char *headline;
  char *snippet; /* mark it with bm_query_mark() */
  guint place, step;
  double score; /* 0 outside the bursts */
  guint frequency;
  gboolean in_burst;
  int burst;            /* the query's best burst that holds it, or BM_ANY */
  guint n_other_places; /* in which copies of it appeared */
  char *reason;         /* why it ranks where it does, in a sentence or two */
} BmHit;

/* Documents, best first. Immutable. */
typedef struct
{
  BmEvents *bursts;
  BmHit *hits;
  guint n_hits;
  guint n_matches; /* however many are listed */
} BmRanking;

/* Ranks with the query and the settings of @bursts. Fails on a corpus that has no documents to
 * read: a table of counts or a generated one. */
BmRanking *bm_search (BmEvents *bursts, const BmSearchOptions *options, BmJob *job, GError **error);
BmRanking *bm_ranking_ref (BmRanking *self);
void bm_ranking_unref (BmRanking *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmRanking, bm_ranking_unref)
