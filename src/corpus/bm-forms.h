#pragma once

#include "corpus/bm-corpus.h"
#include "text/bm-query.h"

/* Parses a query as bm_query_parse_with_forms() does, with the forms that @corpus has. Blocks.
 * Returns: (transfer full) (nullable) */
BmQuery *bm_forms_parse (BmCorpus *corpus, const char *text, BmJob *job, GError **error);
