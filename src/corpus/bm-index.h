#pragma once

#include "corpus/bm-corpus.h"
#include "text/bm-query.h"

typedef struct
{
  guint32 document;
  guint32 frequency;
} BmPosting;

/* The documents that have @term in their title or text: a BmPosting array, by ascending document.
 * Returns: (transfer full) (nullable) */
GArray *bm_index_lookup (BmCorpus *corpus, const BmTerm *term, BmJob *job, GError **error);
/* The same from document @first on, which does not read the earlier postings.
 * Returns: (transfer full) (nullable) */
GArray *bm_index_lookup_from (
    BmCorpus *corpus, const BmTerm *term, guint first, BmJob *job, GError **error);

/* The same for one folded word, or several in a row with spaces between them.
 * Returns: (transfer full) (nullable) */
GArray *bm_index_lookup_word (BmCorpus *corpus, const char *word, BmJob *job, GError **error);

/* Called in several threads at once; @worker is as in bm_parallel_for(). */
typedef void (*BmVocabularyFunc) (
    const char *word, const guint32 *documents, guint n_documents, guint worker, gpointer data);

/* Visits, in no fixed order, every word that is in at least @min_documents documents, and reports
 * progress under @stage. */
gboolean bm_index_foreach_word (BmCorpus *corpus,
                                guint min_documents,
                                BmVocabularyFunc func,
                                gpointer data,
                                const char *stage,
                                BmJob *job,
                                GError **error);

/* How many documents have the folded @word. */
gboolean
bm_index_count_documents (BmCorpus *corpus, const char *word, guint *n_documents, GError **error);
