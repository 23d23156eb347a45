#pragma once

#include "base/bm-error.h"
#include "base/bm-random.h"
#include "corpus/bm-history.h"
#include "corpus/bm-index.h"
#include "corpus/bm-notes.h"
#include "corpus/bm-writer.h"
#include "support/bm-test.h"

BmDocument
fixture_document (const char *id, const char *place, int day, const char *title, const char *text);

/* Adds the made-up documents from @first to before @end. Each number always gives the same one. */
gboolean fixture_add_range (BmWriter *writer, guint first, guint end, GError **error);
gboolean
fixture_try_range (const char *path, BmWriteMode mode, guint first, guint end, GError **error);
/* These assert success, and append if the file is there. */
void fixture_write_range (const char *path, guint first, guint end);
BmWriteCounts
fixture_write (const char *path, BmCorpusKind kind, const BmDocument *documents, guint n);

BmCorpus *fixture_open (const char *path);
/* The postings of the query's first term, as "document:frequency ...". */
char *fixture_look_up (BmCorpus *corpus, const char *query);
/* A digest of everything that can be read: catalog, documents, index and the note "slides". */
char *fixture_try_digest (BmCorpus *corpus, GError **error);
char *fixture_digest (BmCorpus *corpus);
char *fixture_digest_path (const char *path);
/* The same without the revision. */
char *fixture_digest_contents (BmCorpus *corpus);

GBytes *fixture_read_file (const char *path);
void fixture_write_file (const char *path, GBytes *bytes);
guint fixture_count_files_beside (const char *path);
/* Copies the corpus that the first release wrote. */
void fixture_copy_version_1 (const char *path);
