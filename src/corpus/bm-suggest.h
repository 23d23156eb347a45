#pragma once

#include "corpus/bm-corpus.h"
#include "text/bm-query.h"

/* Another query that the user may have meant. It is offered, and never applied. */
typedef struct
{
  char *query;       /* the whole text for the search field */
  char *word;        /* the part that is new, as the corpus writes it */
  guint n_documents; /* that have that word */
} BmSuggestion;

/* Both block, and give a BmSuggestion array, best first, that clears its elements. */

/* Completions of the last word of @text, while it is being typed.
 * Returns: (transfer full) (nullable) */
GArray *
bm_suggest_completions (BmCorpus *corpus, const char *text, guint max, BmJob *job, GError **error);

/* For a word of @query without any match, the corpus's nearest spellings. For the others, the
 * compounds that the query misses: "Coronakrise" for "Corona" or "Corona-Krise", and the reverse.
 * Returns: (transfer full) (nullable) */
GArray *bm_suggest_alternatives (
    BmCorpus *corpus, const BmQuery *query, guint max, BmJob *job, GError **error);
