#pragma once

#include "corpus/bm-corpus-private.h"
#include "corpus/bm-index.h"

/* Appends the documents that have @units in a row to a BmPosting array. Without @count, each
 * frequency is 1. */
void bm_index_read_phrase (BmCorpus *corpus,
                           BmDatabase *database,
                           const char *units,
                           gboolean prefix,
                           gboolean count,
                           GArray *postings);
