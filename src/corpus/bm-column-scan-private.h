#pragma once

#include "corpus/bm-column-coder-private.h"
#include "corpus/bm-corpus.h"

/* Every column that the documents have, as a BmCodedColumn array, from the cache as far as it goes.
 * Returns: (transfer none) (nullable): it lives as long as the whole of @corpus. */
GPtrArray *bm_column_scan_all (BmCorpus *corpus, BmJob *job, GError **error);
/* One column, however many values it has.
 * Returns: (transfer full) (nullable) */
BmCodedColumn *bm_column_scan_one (BmCorpus *whole, const char *name, BmJob *job, GError **error);
