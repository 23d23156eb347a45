#pragma once

#include "corpus/bm-change-private.h"
#include "corpus/bm-history.h"
#include "corpus/bm-verify-private.h"

/* Lends a connection to the file that was opened, in a read transaction. Documents are only ever
 * appended to a file, so the snapshot is the rows below n_documents. */
BmDatabase *bm_corpus_begin_read (BmCorpus *self, GTimeSpan patience, BmJob *job, GError **error);
gboolean bm_corpus_end_read (BmCorpus *self, BmDatabase *database, GError **error);

/* Appends to a BmImport array, and returns the number of documents. */
guint bm_imports_read (BmDatabase *database, GArray *imports, GStringChunk *strings);
guint64 bm_imports_read_revision (BmDatabase *database);

/* Whether the file that @database has open holds the documents of @self, and no others. */
gboolean bm_corpus_matches (BmCorpus *self, BmDatabase *database);

/* Starts to change the file, unless it is damaged. */
BmChange *bm_corpus_begin_change (BmCorpus *self, GTimeSpan patience, GError **error);

/* A NULL @json removes the note. */
void bm_notes_write (BmDatabase *database, const char *key, const char *json);
