#pragma once

#include "corpus/bm-corpus.h"

/* Takes some whole lines, after which @fraction of the corpus is done. Returns FALSE to stop. */
typedef gboolean (*BmDumpFunc) (const GString *lines, double fraction, gpointer data);

/* Gives the documents as standard JSON Lines, which import as they were. To be stopped by @func is
 * no error. */
gboolean bm_dump (BmCorpus *corpus, BmDumpFunc func, gpointer data, BmJob *job, GError **error);
