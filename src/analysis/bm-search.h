#pragma once

#include "analysis/bm-events.h"

typedef struct
{
  guint top; /* 0 for all */
  /* Keep the patterns that hold this place, or touch these steps: --at and --on. */
  int at_place;
  gint64 on_first, on_last;
  gboolean has_on;
  /* Keep the documents of this event. */
  int only_event;
  /* Keep the documents of these places and steps, and of these days since 1970. */
  BmFocus focus;
  gint64 first_day, last_day;
  /* Keep this document and the copies that were folded into it, each as a hit. Or BM_ANY. */
  int copies_of;
  gboolean keep_copies;  /* fold none */
  gboolean by_date;      /* earliest first, instead of best first */
  gboolean newest_first; /* with @by_date */
} BmSearchOptions;

/* The top ten, with nothing left out. */
BmSearchOptions bm_search_options_default (void);

typedef struct
{
  guint number; /* in the corpus */
  BmDocument *document;
  char *headline;
  char *snippet; /* mark it with the ranking's query */
  guint place, step;
  double score; /* 0 outside the bursts */
  guint frequency;
  gboolean in_burst;
  int event;            /* the best one that holds it, or BM_ANY */
  guint n_copies;       /* further matches with its text, which are folded into it */
  guint n_other_places; /* in which copies of it appeared */
  char *reason;         /* why it ranks where it does, in a sentence or two */
} BmHit;

/* Documents, best first. Immutable. */
typedef struct
{
  BmEvents *events;
  BmQuery *query; /* to mark in the texts: that of the bursts, or any of the story's words */
  BmHit *hits;
  guint n_hits;
  guint n_matches; /* however many are listed; copies count */
} BmRanking;

/* Ranks the matches of a query, or the documents of stories. Fails on a corpus that has no
 * documents to read: a table of counts or a generated one. (transfer full) (nullable) */
BmRanking *bm_search (BmEvents *events, const BmSearchOptions *options, BmJob *job, GError **error);
/* The same without reading the documents, for long lists: the hits have no document, headline,
 * snippet or reason. (transfer full) (nullable) */
BmRanking *
bm_search_unread (BmEvents *events, const BmSearchOptions *options, BmJob *job, GError **error);
/* A copy of one hit, with all that reading gives. Blocks. (transfer full) (nullable) */
BmHit *bm_ranking_read_hit (const BmRanking *self, guint index, GError **error);
void bm_hit_free (BmHit *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmHit, bm_hit_free)

BmRanking *bm_ranking_ref (BmRanking *self);
void bm_ranking_unref (BmRanking *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmRanking, bm_ranking_unref)
