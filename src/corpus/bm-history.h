#pragma once

#include "corpus/bm-corpus.h"

/* An import that added documents, or that created the corpus. */
typedef struct
{
  guint number;       /* from 1; undoing one does not renumber the others */
  gint64 time;        /* seconds since 1970 */
  const char *source; /* what was imported */
  guint first;        /* the number of its first document */
  guint n_added, n_already_there, n_skipped;
  guint64 revision; /* of the corpus after it */
} BmImport;

/* Oldest first. */
const BmImport *bm_history_list (BmCorpus *corpus, guint *n_imports);

/* Takes out the documents and properties that import @number brought, and keeps the notes. Writes
 * the corpus afresh, so it takes as long as importing the rest. @corpus stays as it was: open the
 * file again to see the result. */
gboolean bm_history_undo (BmCorpus *corpus, guint number, BmJob *job, GError **error);
