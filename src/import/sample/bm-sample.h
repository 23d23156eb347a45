#pragma once

#include "corpus/bm-corpus.h"

/* A query that shows the sample well. */
#define BM_SAMPLE_QUERY "flood"

/* A year of made-up news, written into the user's cache the first time. */
BmCorpus *bm_sample_open (BmJob *job, GError **error);
