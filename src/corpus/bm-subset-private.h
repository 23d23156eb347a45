#pragma once

#include "corpus/bm-corpus.h"

/* A subset of the documents of @whole whose byte in @kept is set. */
BmCorpus *bm_subset_new (BmCorpus *whole, const guint8 *kept);
