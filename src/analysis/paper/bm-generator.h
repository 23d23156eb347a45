#pragma once

#include "corpus/bm-corpus.h"
#include "mine/bm-cells.h"

/* The recipe of a generated corpus: DISTGEN or RANDGEN. Immutable. Its places are the corpus's
 * sites, in order, and its steps are days. */
typedef struct _BmGenerator BmGenerator;

BmGenerator *bm_generator_new_from_corpus (BmCorpus *corpus, GError **error);
void bm_generator_free (BmGenerator *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmGenerator, bm_generator_free)

gint32 bm_generator_get_first_day (const BmGenerator *self);
guint bm_generator_get_n_days (const BmGenerator *self);
/* The counts of a folded word by day and site; empty if it is none of the recipe's terms. */
BmCells *bm_generator_count (const BmGenerator *self, const char *word, BmJob *job, GError **error);
