#pragma once

#include "corpus/bm-index.h"

typedef struct
{
  char *word;        /* folded */
  guint n_documents; /* in the whole file */
} BmVocabularyEntry;

/* The words that begin with @beginning, which is not empty: a BmVocabularyEntry array.
 * Returns: (transfer full) (nullable) */
GArray *bm_vocabulary_list (BmCorpus *corpus, const char *beginning, BmJob *job, GError **error);

/* The folded @word as some of the documents of its @postings write it, in lower case if any does.
 * Returns: (transfer full) */
char *bm_vocabulary_spell (BmCorpus *corpus, const char *word, const GArray *postings);
