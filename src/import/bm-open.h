#pragma once

#include "corpus/bm-corpus.h"
#include "import/bm-import-report.h"
#include "import/bm-input.h"

/* Opens a corpus file, or imports any other file or folder into the user's cache (once, while it
 * is unchanged) and opens that. @warnings, if given, gets what the user should know about the
 * import, as lines of text, or NULL. BM_ERROR_AMBIGUOUS means that the user must choose a column or
 * an order. Returns: (transfer full) */
BmCorpus *bm_open_any (const char *path, char **warnings, BmJob *job, GError **error);

/* Whether @path is to be opened as it is, and not imported. */
gboolean bm_open_is_corpus (const char *path);

typedef struct
{
  BmInput *input;
  const char *name;               /* of the corpus file */
  const BmImportOptions *options; /* (nullable) */
  gboolean afresh;                /* even if the cache has the result */
} BmCachedImport;

/* The importing half of bm_open_any(). *@report, if asked for, is set as by bm_import(), and is
 * NULL if the cache had the corpus. *@warnings is set only if there are any.
 * Returns: (transfer full) */
BmCorpus *bm_open_import (const BmCachedImport *import,
                          BmImportReport **report,
                          char **warnings,
                          BmJob *job,
                          GError **error);

/* Whether the corpus lives in the cache, where the user's work would not be safe. */
gboolean bm_open_is_temporary (BmCorpus *corpus);

/* A name for the corpus of the file at @path: "news.burstmap" for "data/news.csv.gz".
 * Returns: (transfer full) */
char *bm_open_suggest_name (const char *path);
