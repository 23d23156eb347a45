#pragma once

#include "corpus/bm-corpus.h"

/* A filter is a list of conditions, each "COLUMN=VALUE" or "COLUMN!=VALUE". Values of one column
 * are alternatives, and different columns must all hold. An empty value stands for none. */

/* A subset that behaves as a corpus of just the documents that @where keeps: they are numbered from
 * 0, and have a revision of their own. It starts from the whole of @corpus, so filters do not add
 * up. Without conditions, it is the whole. Blocks.
 * @where: (nullable)
 * Returns: (transfer full) (nullable) */
BmCorpus *bm_corpus_filter (BmCorpus *corpus, const char *const *where, BmJob *job, GError **error);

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
