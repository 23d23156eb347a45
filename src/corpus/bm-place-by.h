#pragma once

#include "corpus/bm-corpus.h"

typedef enum
{
  BM_PLACE_BY_SUBJECT,         /* as imported */
  BM_PLACE_BY_SUBJECT_OR_HOME, /* and documents without a place where they were published */
  BM_PLACE_BY_HOME,            /* where they were published; without a place if that is unknown */
} BmPlaceBy;

/* The same documents under the same numbers, with other sites; @corpus itself if none moves.
 * Blocks. Returns: (transfer full) (nullable) */
BmCorpus *bm_corpus_place_by (BmCorpus *corpus, BmPlaceBy how, BmJob *job, GError **error);

/* How many documents bm_corpus_place_by() would give another place, so whether to offer it. Blocks.
 */
gboolean bm_corpus_count_movable (
    BmCorpus *corpus, BmPlaceBy how, guint *n_documents, BmJob *job, GError **error);
