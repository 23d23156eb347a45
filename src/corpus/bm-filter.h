#pragma once

#include "corpus/bm-edits.h"

/* A filter is a list of conditions, each "COLUMN=VALUE" or "COLUMN!=VALUE". Values of one column
 * are alternatives, and different columns must all hold. An empty value stands for none. */

/* Beside the columns of bm-columns.h, a filter knows these two, which come from the edits. */
#define BM_COLUMN_TAG "tag"
#define BM_COLUMN_STARRED "starred" /* true or false */

/* A subset that behaves as a corpus of just the documents that @where keeps, with the saved edits
 * applied: they are numbered from 0, and have a revision of their own unless they are all there and
 * unchanged. It starts from the whole of @corpus, so filters do not add up. Without conditions and
 * edits, it is the whole. Blocks.
 * @where: (nullable)
 * Returns: (transfer full) (nullable) */
BmCorpus *bm_corpus_filter (BmCorpus *corpus, const char *const *where, BmJob *job, GError **error);
/* The same with a copy of @edits, saved or not.
 * Returns: (transfer full) (nullable) */
BmCorpus *bm_corpus_filter_with_edits (
    BmCorpus *corpus, const char *const *where, const BmEdits *edits, BmJob *job, GError **error);
/* The edits that the filter applied, which are empty for the whole. Its documents go by
 * bm_corpus_to_whole(). */
const BmEdits *bm_corpus_get_edits (BmCorpus *corpus);

typedef struct
{
  char *column, *value;
  gboolean negated;
} BmCondition;

gboolean bm_condition_parse (BmCondition *self, const char *text, GError **error);
void bm_condition_clear (BmCondition *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BmCondition, bm_condition_clear)

/* In words, such as "outlet is A or B; language is not fr". NULL without conditions.
 * @where: (nullable)
 * Returns: (transfer full) (nullable) */
char *bm_filter_describe (const char *const *where);
