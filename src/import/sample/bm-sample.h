#pragma once

#include "corpus/bm-corpus.h"

/* A query that shows the sample well. */
#define BM_SAMPLE_QUERY "flood"

/* A year of made-up news, written into the user's cache the first time.
 * Returns: (transfer full) */
BmCorpus *bm_sample_open (BmJob *job, GError **error);

/* Writes it as a corpus at @path, in place of any corpus that is there. It is the same every time:
 * 2023, in towns and areas on every continent, with a few articles that name no place. */
gboolean bm_sample_write (const char *path, BmJob *job, GError **error);
