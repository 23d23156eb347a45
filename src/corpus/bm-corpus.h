#pragma once

#include "base/bm-job.h"
#include "corpus/bm-document.h"

/* The values are stored in corpus files. */
typedef enum
{
  BM_CORPUS_DOCUMENTS = 0,
  BM_CORPUS_COUNTS = 1,
  BM_CORPUS_GENERATED = 2, /* sites and a recipe, from which counts are made when asked for */
} BmCorpusKind;

/* Keys of bm_corpus_get_property(). */
#define BM_PROPERTY_TITLE "title"     /* never NULL: the file's name stands in */
#define BM_PROPERTY_SOURCE "source"   /* the names of the imported files, for a source line */
#define BM_PROPERTY_MADE_UP "made-up" /* set if it is not real news */
#define BM_PROPERTY_LOCATE "locate"   /* coordinates, place, dateline, text or outlet */
#define BM_PROPERTY_RECORDS "records" /* set if the documents are event records, not articles */
#define BM_PROPERTY_GROUP "group"     /* --group and --grid as given on import */
#define BM_PROPERTY_GRID "grid"
#define BM_PROPERTY_RECIPE "recipe" /* of a generated corpus */

/* What is in memory of every document. Documents are numbered from 0, in the order of import. */
typedef struct
{
  BmCorpusKind kind;
  guint n_documents;
  guint n_skipped; /* rows that imports left out */
  const BmMoment *moments;
  const guint32 *site_of;
  /* The first document with the same text, give or take case, punctuation and a wire service's
   * trimmings; its own number if there is none. */
  const guint32 *original_of;
  const guint16 *lengths;       /* in words */
  const float *counts, *totals; /* NULL except in a table of counts */
  const BmSite *sites;
  guint n_sites;
} BmCatalog;

/* A corpus file as it was when it was opened. Safe to use from several threads at once. The
 * functions that take a GError touch the disk; the others do not. */
typedef struct _BmCorpus BmCorpus;

/* Whether @path is an SQLite file or is named like a corpus, and so is not for importing. Ask this
 * before opening it in any other way: closing a descriptor drops the process's locks on the file.
 */
gboolean bm_corpus_sniff (const char *path);

/* Returns: (transfer full) (nullable) */
BmCorpus *bm_corpus_open (const char *path, BmJob *job, GError **error);
BmCorpus *bm_corpus_ref (BmCorpus *self);
void bm_corpus_unref (BmCorpus *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmCorpus, bm_corpus_unref)

const char *bm_corpus_get_path (BmCorpus *self);
const BmCatalog *bm_corpus_get_catalog (BmCorpus *self);
const char *bm_corpus_get_property (BmCorpus *self, const char *key);
/* A stored property, without the cost of opening the corpus. NULL if it is unset or unreadable.
 * Returns: (transfer full) (nullable) */
char *bm_corpus_peek_property (const char *path, const char *key);
gboolean bm_corpus_is_read_only (BmCorpus *self);
/* Changes whenever the documents do. */
const char *bm_corpus_get_revision (BmCorpus *self);
/* Whether its first *@n_documents documents are just those that the corpus had at @revision, so
 * that what was computed from them need only be extended. */
gboolean bm_corpus_extends (BmCorpus *self, const char *revision, guint *n_documents);
/* Whether the file's documents have changed since it was opened. Open it again to see them. */
gboolean bm_corpus_check_changed (BmCorpus *self, gboolean *changed, GError **error);

/* The corpus that bm_corpus_filter() made this subset of, or itself.
 * Returns: (transfer none) */
BmCorpus *bm_corpus_get_whole (BmCorpus *self);
/* The conditions of the subset's filter, or NULL if there are none. */
const char *const *bm_corpus_get_where (BmCorpus *self);
/* A document's number in the whole, and back; FALSE if the subset leaves it out. */
guint bm_corpus_to_whole (BmCorpus *self, guint document);
gboolean bm_corpus_from_whole (BmCorpus *self, guint number, guint *document);

/* Returns: (transfer full) (nullable) */
BmDocument *bm_corpus_read_document (BmCorpus *self, guint document, GError **error);

/* Up to @n documents from @first on, and at least one: a BmDocument array. Fewer if they are long.
 * Returns: (transfer full) (nullable) */
GPtrArray *bm_corpus_read_documents (BmCorpus *self, guint first, guint n, GError **error);

/* Writes a whole copy beside @path and renames it into place. Only ever replaces a corpus. */
gboolean bm_corpus_save_as (BmCorpus *self, const char *path, BmJob *job, GError **error);
