/* What a corpus's figures are counts of, and the words for that. */

#pragma once

#include "corpus/bm-corpus.h"

typedef enum
{
  BM_UNIT_ARTICLES,
  BM_UNIT_RECORDS,  /* of earthquakes, protests and the like */
  BM_UNIT_MENTIONS, /* in a table of counts, and under paper scoring */
} BmUnit;

BmUnit bm_unit_of_corpus (BmCorpus *corpus);

/* One of three wordings, for sentences that a translation cannot build from parts. (transfer none)
 */
static inline const char *
bm_unit_choose (BmUnit self, const char *articles, const char *records, const char *mentions)
{
  return self == BM_UNIT_ARTICLES ? articles : self == BM_UNIT_RECORDS ? records : mentions;
}

/* "Articles", as a heading. (transfer none) */
const char *bm_unit_get_label (BmUnit self);
/* "14 articles". (transfer full) */
char *bm_unit_format (BmUnit self, double count);
