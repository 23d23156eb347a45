#pragma once

#include "corpus/bm-corpus.h"

/* Beyond these, the writer fails with BM_ERROR_LIMIT. */
#define BM_MAX_DOCUMENTS 50000000
#define BM_MAX_DOCUMENT_BYTES (64 << 20) /* all its fields together */

typedef enum
{
  BM_WRITE_NEW,     /* BM_ERROR_EXISTS if the file is there */
  BM_WRITE_REPLACE, /* only ever replaces a corpus */
  BM_WRITE_APPEND,  /* creates the corpus if it is not there */
} BmWriteMode;

/* Whether writing to @path in @mode adds to a corpus, and does not begin one. An empty file is no
 * corpus yet. */
gboolean bm_write_mode_appends (BmWriteMode mode, const char *path);

/* One import. Nothing shows in the file until it is committed; freeing it before that leaves
 * everything as it was. */
typedef struct _BmWriter BmWriter;

BmWriter *
bm_writer_new (const char *path, BmWriteMode mode, BmCorpusKind kind, BmJob *job, GError **error);
void bm_writer_free (BmWriter *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmWriter, bm_writer_free)

/* Call it before each file of an import, so that importing several at once gives what appending
 * them one by one does: a revised text is left out only if its first version is from another file.
 */
void bm_writer_begin_file (BmWriter *self);
/* Copies @document, and indexes it in another thread, so an error may be an earlier document's.
 * One that is already there is left out. */
gboolean bm_writer_add (BmWriter *self, const BmDocument *document, GError **error);
/* A site without documents, for generated corpora. */
gboolean bm_writer_add_site (BmWriter *self, const BmSite *site, GError **error);
void bm_writer_set_property (BmWriter *self, const char *key, const char *value);
/* Saves a note in the same transaction as the documents. */
void bm_writer_set_note (BmWriter *self, const char *key, const char *json);

typedef struct
{
  guint n_added;
  guint n_already_there;
  guint n_revised;   /* those of n_already_there whose text differs from the one that was kept */
  gboolean upgraded; /* the file had an older format, and older versions now cannot open it */
} BmWriteCounts;

/* Of what has been offered so far. */
void bm_writer_get_counts (BmWriter *self, BmWriteCounts *counts);

/* @source names what was imported, and @n_skipped is how many of its rows were bad. */
gboolean bm_writer_commit (
    BmWriter *self, const char *source, guint n_skipped, BmWriteCounts *counts, GError **error);
