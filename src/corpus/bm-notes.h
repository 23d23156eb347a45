#pragma once

#include "corpus/bm-corpus.h"

/* Notes are the user's work, such as slides and feeds: JSON text under a key, saved atomically.
 * Loading sets *@json to NULL if there is none, and saving NULL removes it. */
gboolean bm_notes_load (BmCorpus *corpus, const char *key, char **json, GError **error);
gboolean bm_notes_save (BmCorpus *corpus, const char *key, const char *json, GError **error);

/* The cache keeps what can be computed again, such as layouts and stories. The slot @name holds a
 * few values, each under the key of all that it was computed from. It does its best and never fails
 * or waits long for a writer; what it returns is untrusted. Where the corpus cannot be written to,
 * it uses the user's cache folder.
 * Returns: (transfer full) (nullable) */
GBytes *bm_cache_load (BmCorpus *corpus, const char *name, const char *key);
void bm_cache_save (BmCorpus *corpus, const char *name, const char *key, GBytes *value);
