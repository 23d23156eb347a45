#pragma once

#include "corpus/bm-change-private.h"
#include "corpus/bm-history.h"
#include "corpus/bm-verify-private.h"

#define BM_LEFT_OUT G_MAXUINT32

struct _BmCorpus
{
  BmCatalog catalog;
  GArray *sites;
  GStringChunk *strings;
  char revision_text[17];

  /* The corpus that holds the file: itself, or the one that this is a subset of. */
  BmCorpus *whole;

  /* Only in a subset: */
  BmCorpus *base; /* that it was made of; holds the whole */
  GStrv where;
  gpointer edits; /* a BmEdits, or NULL where those of the base hold */
  GDestroyNotify free_edits;
  guint8 *placed_by;   /* a BmPlacedBy plus 1 for a document that it has moved, or 0 */
  guint32 *to_whole;   /* each document's number in the whole */
  guint32 *from_whole; /* the other way, or BM_LEFT_OUT */

  /* Only in the whole: */
  char *path;
  gboolean read_only;
  GArray *imports;
  GHashTable *properties;
  guint64 revision;
  /* The first connection tells whether the path still names our file. */
  GMutex lock;
  GCond returned;
  GPtrArray *connections, *idle;
  /* What bm_corpus_remember() holds, under the same lock. */
  GHashTable *memos;
  GCond computed;
};

/* A corpus whose catalog is yet to be loaded. @database: (transfer full) */
BmCorpus *bm_corpus_new_whole (const char *path, BmDatabase *database);
/* Makes room for @n documents, once the kind is set. */
void bm_catalog_allocate (BmCatalog *catalog, guint n);
/* A subset of @n documents of @base, whose catalog the caller fills in. */
BmCorpus *bm_corpus_new_subset (BmCorpus *base, guint n);

typedef gpointer (*BmMemoFunc) (BmCorpus *whole, const char *key, BmJob *job, GError **error);

/* What @compute gives for the whole of @self. It is computed once, and lives as long as the whole.
 * Returns: (transfer none) (nullable) */
gpointer bm_corpus_remember (BmCorpus *self,
                             const char *key,
                             BmMemoFunc compute,
                             GDestroyNotify destroy,
                             BmJob *job,
                             GError **error);

/* Opens one more connection to the whole's file, unless the path names another file by now. */
void bm_corpus_add_connection (BmCorpus *self);
/* Lends a connection to the file that was opened, in a read transaction. Documents are only ever
 * appended to a file, so the snapshot is the rows below n_documents.
 * Returns: (transfer none) (nullable) */
BmDatabase *bm_corpus_begin_read (BmCorpus *corpus, GTimeSpan patience, BmJob *job, GError **error);
gboolean bm_corpus_end_read (BmCorpus *corpus, BmDatabase *database, GError **error);

/* As bm_corpus_read_documents(), but without an outlet where none was stored.
 * Returns: (transfer full) (nullable) */
GPtrArray *bm_corpus_read_stored (BmCorpus *self, guint first, guint n, GError **error);

/* Appends to a BmImport array, and returns the number of documents. */
guint bm_imports_read (BmDatabase *database, GArray *imports, GStringChunk *strings);
guint64 bm_imports_read_revision (BmDatabase *database);
/* The number of the last import into a whole corpus, or 0. */
guint bm_imports_get_last (BmCorpus *self);

/* Whether the file that @database has open holds the documents of @self, and no others. */
gboolean bm_corpus_matches (BmCorpus *self, BmDatabase *database);

/* As bm_cache_save() for a whole corpus, within a change that is under way. */
void bm_cache_write (BmDatabase *database, const char *slot, const char *key, GBytes *value);

/* A NULL @json removes the note. */
void bm_notes_write (BmDatabase *database, const char *key, const char *json);
