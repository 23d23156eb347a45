#pragma once

#include "corpus/bm-index.h"
#include "stories/bm-text-sample-private.h"

/* How many of the corpus's documents have @form, one of @word's; 0 if it is of no interest. */
typedef guint (*BmFrequencyFunc) (const BmSampleWord *word, const char *form, gpointer data);

void
bm_text_sample_weigh (BmTextSample *self, guint n_documents, BmFrequencyFunc func, gpointer data);
/* Weighs @self by asking the corpus about its commoner words.
 * @frequencies: (nullable): from word to count; remembers the answers for the next sample */
gboolean bm_text_sample_weigh_in_corpus (
    BmTextSample *self, BmCorpus *corpus, GHashTable *frequencies, BmJob *job, GError **error);

/* The words that have weight, the most telling first: an array of BmSampleWord.
 * Returns: (transfer container) */
GPtrArray *bm_text_sample_rank (const BmTextSample *self);
/* The cosine of two samples' weights. */
double bm_text_sample_compare (const BmTextSample *self, const BmTextSample *other);
