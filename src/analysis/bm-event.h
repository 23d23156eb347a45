#pragma once

#include "analysis/bm-cube.h"

/* In place of an index: any place, any event. */
#define BM_ANY (-1)

/* The p-value above which an event is weak. */
#define BM_SIGNIFICANT 0.05

/* Reasons to think that an event comes from the collection and not from the news. */
typedef enum
{
  BM_CAVEAT_GAP = 1 << 0,          /* it borders on a gap in the collection */
  BM_CAVEAT_NEW_SOURCE = 1 << 1,   /* its place or outlet only joins or leaves about then */
  BM_CAVEAT_DUMP = 1 << 2,         /* one source filed far more than usual, on all subjects */
  BM_CAVEAT_COPIES = 1 << 3,       /* it is mostly copies of one text */
  BM_CAVEAT_LONGER_TEXTS = 1 << 4, /* they hold more of every word */
} BmCaveats;

/* A burst is an event found from a query, and a story one found from the vocabulary. */
typedef struct
{
  char *key;      /* "2011-03-07-japan": its peak, and its strongest place or leading word */
  char *label;    /* "Hurricane Ida"; the query or the leading word until it is named */
  char *headline; /* empty until it is named */
  guint headline_step;

  /* A story's; NULL in a burst. */
  GStrv terms;     /* folded; the leading one first */
  GStrv words;     /* the same, as they are usually written */
  char *query;     /* a way to search further */
  gboolean yearly; /* it comes round every year */

  /* Ascending, and all in its period, and in its bursty places or in none. A generated corpus has
   * none. */
  guint32 *documents;
  guint n_documents;
  guint n_unplaced; /* those of them that have no place */

  guint first, last;
  guint peak;           /* the step that shows it best */
  guint aftermath_last; /* the step until which coverage stayed raised after it, or 0 */
  double score;
  guint *places; /* ascending */
  guint n_places;
  guint *bursty;  /* without those that are merely enclosed; strongest first */
  guint n_bursty; /* 0 if it has no particular place */
  BmBox box;      /* of its places */
  guint places_in_box;
  /* In the bursty places. Observed is n_documents, except in a table of counts and with paper
   * scoring, which count occurrences. */
  double observed, expected;
  double p_value; /* NAN until it is known, and with paper scoring */
  BmCaveats caveats;
} BmEvent;

/* An empty array of BmEvent that frees what they own. */
GArray *bm_event_array_new (void);

/* Its columns of the cube are its bursty places and then, in the same array, that of the unplaced
 * documents if it has any. The same holds for @places. */
static inline guint
bm_event_count_columns (const BmEvent *self)
{
  return self->n_bursty + (self->n_unplaced > 0);
}

/* By column of @cube: whether it is one of those. (transfer full) */
gboolean *bm_event_mark_columns (const BmEvent *self, const BmCube *cube);

/* Completes an event whose documents are set, and whose places may hold the unplaced column. */
void bm_event_set_aside_unplaced (BmEvent *self, const BmCube *cube);

/* These two are also true for the unplaced column, if it has documents there. */
gboolean bm_event_has_place (const BmEvent *self, guint place);
gboolean bm_event_is_bursty_in (const BmEvent *self, guint place);
gboolean bm_event_has_document (const BmEvent *self, guint32 document);

/* For qsort() of places or documents. */
int bm_compare_indices (const void *a, const void *b);
/* For sorting events, best first. */
int bm_event_compare_scores (gconstpointer a, gconstpointer b);
