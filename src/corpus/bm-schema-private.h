#pragma once

#include "corpus/bm-corpus.h"
#include "corpus/bm-database-private.h"

/* The format of docs/contributors/file-format.md. */
#define BM_FORMAT_VERSION 2

typedef enum
{
  BM_FILE_SIGNATURE_OTHER,
  BM_FILE_SIGNATURE_SQLITE,
  BM_FILE_SIGNATURE_CORPUS,
  BM_FILE_SIGNATURE_NEWER,
} BmFileSignature;

/* Reads the first bytes, without letting SQLite lock or repair anything. */
BmFileSignature bm_schema_sniff (const char *path);
/* Opens @path if its header is that of a corpus that we can read.
 * Returns: (transfer full) (nullable) */
BmDatabase *bm_schema_open (const char *path, GTimeSpan patience, BmJob *job, GError **error);

/* These run inside a transaction. */
void bm_schema_create (BmDatabase *database, BmCorpusKind kind);
guint bm_schema_get_version (BmDatabase *database);
/* Brings an older file to the current format. Returns whether it was older. */
gboolean bm_schema_upgrade (BmDatabase *database);
/* Checks the file's length and its tables. */
BmCorpusKind bm_schema_check (BmDatabase *database);

/* What the catalog holds of a document. */
typedef struct
{
  BmMoment moment;
  guint32 site, original, length;
  float count, total;
} BmCatalogEntry;

#define BM_SKETCH_SIZE 32

/* What a later import needs to recognise a document. */
typedef struct
{
  guint64 identity;              /* of its place, date and id; 0 if it has no id */
  guint64 content;               /* of those and its text */
  guint64 wording;               /* of its words; 0 if they are too few to tell a copy */
  guint8 sketch[BM_SKETCH_SIZE]; /* of its runs of three words; zeros if it is short */
} BmFingerprint;

/* Tables of fixed-size records, one for each document, stored some thousands to a row. */
typedef enum
{
  BM_RECORDS_CATALOG,      /* BmCatalogEntry */
  BM_RECORDS_FINGERPRINTS, /* BmFingerprint */
} BmRecords;

typedef void (*BmRecordFunc) (gconstpointer record, guint document, gpointer data);

void bm_records_write (BmDatabase *database, BmRecords table, guint first, const GArray *records);
/* Fails unless there are exactly @n_documents. Visits only those whose byte in @wanted is set.
 * @wanted: (nullable) */
void bm_records_read (BmDatabase *database,
                      BmRecords table,
                      guint n_documents,
                      const guint8 *wanted,
                      BmRecordFunc func,
                      gpointer data);

/* Of what tells sites apart: name, country and position. */
guint64 bm_site_hash (const BmSite *site);
/* Of all its fields. */
guint64 bm_site_checksum (const BmSite *site);
void bm_sites_write (BmDatabase *database, guint number, const BmSite *site);
/* Appends to a BmSite array. */
void bm_sites_read (BmDatabase *database, GArray *sites, GStringChunk *strings);

gboolean bm_site_is_valid (const BmSite *site);
gboolean bm_catalog_entry_is_valid (const BmCatalogEntry *entry);
