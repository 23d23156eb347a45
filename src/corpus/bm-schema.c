/* The tables of a corpus file: creating, checking and upgrading them. */

#include "config.h"

#include "base/bm-error.h"
#include "corpus/bm-hash-private.h"
#include "corpus/bm-schema-private.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <sys/stat.h>

#define APPLICATION_ID 1112359248 /* "BMAP" */

G_STATIC_ASSERT (sizeof (BmCatalogEntry) == 32);
G_STATIC_ASSERT (sizeof (BmFingerprint) == 56);

#define DOCUMENTS_1                                                                                \
  "CREATE TABLE documents (number INTEGER PRIMARY KEY, id TEXT, title TEXT, text TEXT, url TEXT, extra TEXT, count REAL, total REAL, checksum INTEGER"

/* A file must have these to the letter, so that none of its SQL is anyone's but ours. */
static const char *const tables[] = {
  "CREATE TABLE corpus (kind INTEGER, seal INTEGER)",
  "CREATE TABLE imports (number INTEGER PRIMARY KEY, time INTEGER, source TEXT, added INTEGER, "
  "already_there INTEGER, skipped INTEGER, sites INTEGER, revision INTEGER)",
  "CREATE TABLE properties (import INTEGER, key TEXT, value TEXT)",
  "CREATE TABLE sites (number INTEGER PRIMARY KEY, name TEXT, country TEXT, region TEXT, "
  "lat REAL, lon REAL, kind INTEGER, checksum INTEGER)",
  "CREATE TABLE catalog (first INTEGER PRIMARY KEY, checksum INTEGER, records BLOB)",
  "CREATE TABLE fingerprints (first INTEGER PRIMARY KEY, checksum INTEGER, records BLOB)",
  "CREATE TABLE notes (key TEXT PRIMARY KEY, checksum INTEGER, json TEXT)",
  "CREATE TABLE cache (slot TEXT, key TEXT, checksum INTEGER, value BLOB, PRIMARY KEY (slot, key))",
  "CREATE VIRTUAL TABLE words USING fts5 (text, title, compounds, content = '', columnsize = 0, "
  "tokenize = 'ascii')",
};

/* What format 2 adds. A column with a default is added without rewriting a row. */
static const char *const later_tables[] = {
  "CREATE TABLE dictionary (number INTEGER PRIMARY KEY, value TEXT UNIQUE)",
  "CREATE TABLE homes (number INTEGER PRIMARY KEY, name TEXT, country TEXT, region TEXT, "
  "lat REAL, lon REAL, kind INTEGER, hash INTEGER UNIQUE)",
};
static const char *const later_columns[] = {
  "outlet INTEGER DEFAULT 0",    "language INTEGER DEFAULT 0", "searched TEXT DEFAULT ''",
  "placed_by INTEGER DEFAULT 0", "evidence TEXT DEFAULT ''",   "home INTEGER DEFAULT 0",
};

static guint32
get_big_endian (const guchar *bytes)
{
  return (guint32) bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

static BmFileSignature
read_header (BmDatabase *database)
{
  guchar header[100] = { 0 };

  /* Through SQLite, since closing a descriptor of our own would drop this process's locks. */
  database->file->pMethods->xRead (database->file, header, sizeof header, 0);
  if (memcmp (header, "SQLite format 3", 16) != 0)
    return BM_FILE_SIGNATURE_OTHER;
  if (get_big_endian (header + 68) != APPLICATION_ID)
    return BM_FILE_SIGNATURE_SQLITE;
  return get_big_endian (header + 60) > BM_FORMAT_VERSION ? BM_FILE_SIGNATURE_NEWER
                                                          : BM_FILE_SIGNATURE_CORPUS;
}

BmFileSignature
bm_schema_sniff (const char *path)
{
  g_autoptr (BmDatabase) database =
      g_file_test (path, G_FILE_TEST_IS_REGULAR) ? bm_database_open (path, NULL) : NULL;

  return database ? read_header (database) : BM_FILE_SIGNATURE_OTHER;
}

BmDatabase *
bm_schema_open (const char *path, GTimeSpan patience, BmJob *job, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autoptr (BmDatabase) database = NULL;
  BmFileSignature header = BM_FILE_SIGNATURE_OTHER;
  struct stat status;

  if (stat (path, &status) != 0)
    {
      bm_set_file_error (error, errno, name);
      return NULL;
    }
  if (S_ISREG (status.st_mode))
    {
      if (!(database = bm_database_open (path, error)))
        return NULL;
      header = read_header (database);
    }

  if (header == BM_FILE_SIGNATURE_CORPUS
      || (header == BM_FILE_SIGNATURE_SQLITE && status.st_size < 100))
    {
      database->patience = patience;
      database->job = job;
      bm_database_expect (database, header == BM_FILE_SIGNATURE_CORPUS);
      bm_database_exec (database, "PRAGMA cell_size_check = ON; PRAGMA temp_store = MEMORY");
      return bm_database_check (database, error) ? g_steal_pointer (&database) : NULL;
    }
  if (header == BM_FILE_SIGNATURE_NEWER)
    g_set_error (error, BM_ERROR, BM_ERROR_NEWER,
                 _ ("“%s” was made by a newer version of Burstmap. Update Burstmap to open it."),
                 name);
  else if (header == BM_FILE_SIGNATURE_SQLITE)
    g_set_error (
        error, BM_ERROR, BM_ERROR_DAMAGED,
        _ ("“%s” is another program’s database, not a Burstmap corpus. Export its rows as CSV or JSON Lines, and import those."),
        name);
  else if (database && status.st_size == 0)
    g_set_error (error, BM_ERROR, BM_ERROR_DAMAGED,
                 _ ("“%s” is empty. Get another copy, or import its documents again."), name);
  else
    g_set_error (
        error, BM_ERROR, BM_ERROR_DAMAGED,
        _ ("“%s” is not a Burstmap corpus, or its beginning is damaged. It was left as it is."),
        name);
  return NULL;
}

guint
bm_schema_get_version (BmDatabase *database)
{
  return bm_database_ask_number (database, "PRAGMA user_version");
}

gboolean
bm_schema_upgrade (BmDatabase *database)
{
  if (bm_schema_get_version (database) == BM_FORMAT_VERSION)
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (later_tables); i++)
    bm_database_exec (database, later_tables[i]);
  for (guint i = 0; i < G_N_ELEMENTS (later_columns); i++)
    {
      g_autofree char *sql = g_strconcat ("ALTER TABLE documents ADD ", later_columns[i], NULL);

      bm_database_exec (database, sql);
    }
  bm_database_exec (database, "PRAGMA user_version = " G_STRINGIFY (BM_FORMAT_VERSION));
  return TRUE;
}

void
bm_schema_create (BmDatabase *database, BmCorpusKind kind)
{
  bm_database_exec (database, "PRAGMA application_id = " G_STRINGIFY (APPLICATION_ID));
  bm_database_exec (database, DOCUMENTS_1 ")");
  for (guint i = 0; i < G_N_ELEMENTS (tables); i++)
    bm_database_exec (database, tables[i]);
  /* A new file takes the same way as an old one, so the two cannot differ. */
  bm_schema_upgrade (database);
  bm_database_run (database, "INSERT INTO corpus VALUES (?, 0)", "u", kind);
  /* A smaller buffer leaves more segments to merge, and a larger one misses the cache. */
  bm_database_exec (database, "INSERT INTO words (words, rank) VALUES ('hashsize', 12000000)");
}

static void
expect_table (BmDatabase *database, const char *sql)
{
  sqlite3_stmt *rows =
      bm_database_query (database, "SELECT 1 FROM sqlite_schema WHERE sql = ?", "s", sql);

  bm_database_expect (database, bm_database_step (database, rows));
  sqlite3_reset (rows);
}

BmCorpusKind
bm_schema_check (BmDatabase *database)
{
  gint64 n_pages = bm_database_ask_number (database, "PRAGMA page_count");
  gint64 page_size = bm_database_ask_number (database, "PRAGMA page_size");
  guint version = bm_schema_get_version (database);
  g_autoptr (GString) documents = g_string_new (DOCUMENTS_1);
  sqlite3_stmt *rows;

  bm_database_expect (database, bm_database_get_size (database) >= n_pages * page_size);
  bm_database_expect (database, version >= 1 && version <= BM_FORMAT_VERSION);
  for (guint i = 0; i < G_N_ELEMENTS (tables); i++)
    expect_table (database, tables[i]);
  for (guint i = 0; version > 1 && i < G_N_ELEMENTS (later_tables); i++)
    expect_table (database, later_tables[i]);
  for (guint i = 0; version > 1 && i < G_N_ELEMENTS (later_columns); i++)
    g_string_append_printf (documents, ", %s", later_columns[i]);
  expect_table (database, g_string_append_c (documents, ')')->str);

  rows = bm_database_query (database, "SELECT kind FROM corpus", "");
  if (!bm_database_expect (database, bm_database_step (database, rows)))
    return BM_CORPUS_DOCUMENTS;
  return bm_database_get_number (database, rows, 0, BM_CORPUS_GENERATED);
}

static const struct
{
  const char *insert, *list, *select;
  gsize size;
  guint n_numbers, number_size; /* that a record starts with */
} record_tables[] = {
  [BM_RECORDS_CATALOG] = { "INSERT INTO catalog VALUES (?, ?, ?)",
                           "SELECT first, length (records) FROM catalog ORDER BY first",
                           "SELECT * FROM catalog WHERE first = ?", sizeof (BmCatalogEntry), 8, 4 },
  [BM_RECORDS_FINGERPRINTS] = { "INSERT INTO fingerprints VALUES (?, ?, ?)",
                                "SELECT first, length (records) FROM fingerprints ORDER BY first",
                                "SELECT * FROM fingerprints WHERE first = ?",
                                sizeof (BmFingerprint), 3, 8 },
};

/* Between the processor's byte order and the file's. */
static void
swap_record (BmRecords table, guchar *record)
{
  guint size = record_tables[table].number_size;
  guint n_numbers = G_BYTE_ORDER == G_BIG_ENDIAN ? record_tables[table].n_numbers : 0;

  for (guint n = 0; n < n_numbers; n++, record += size)
    for (guint i = 0; i < size / 2; i++)
      {
        guchar byte = record[i];

        record[i] = record[size - 1 - i];
        record[size - 1 - i] = byte;
      }
}

void
bm_records_write (BmDatabase *database, BmRecords table, guint first, const GArray *records)
{
  gsize size = records->len * record_tables[table].size;
  g_autofree guchar *bytes = g_memdup2 (records->data, size);

  for (gsize offset = 0; offset < size; offset += record_tables[table].size)
    swap_record (table, bytes + offset);
  if (size > 0)
    bm_database_run (database, record_tables[table].insert, "uub", first,
                     (guint32) bm_hash_bytes (first, bytes, size), bytes, size);
}

static void
read_chunk (BmDatabase *database,
            BmRecords table,
            guint first,
            guint n,
            const guint8 *wanted,
            BmRecordFunc func,
            gpointer data)
{
  sqlite3_stmt *rows = bm_database_query (database, record_tables[table].select, "u", first);
  gsize record_size = record_tables[table].size;
  const guchar *bytes = bm_database_step (database, rows) ? sqlite3_column_blob (rows, 2) : NULL;
  gsize size = bytes ? sqlite3_column_bytes (rows, 2) : 0;

  bm_database_expect (database, bytes && size == n * record_size
                                    && sqlite3_column_int64 (rows, 1)
                                           == (guint32) bm_hash_bytes (first, bytes, size));
  for (guint i = 0; bytes && i < n && !database->error; i++)
    if (!wanted || wanted[first + i])
      {
        union
        {
          BmCatalogEntry entry;
          BmFingerprint fingerprint;
        } record;

        memcpy (&record, bytes + i * record_size, record_size);
        swap_record (table, (guchar *) &record);
        func (&record, first + i, data);
      }
  sqlite3_reset (rows);
}

void
bm_records_read (BmDatabase *database,
                 BmRecords table,
                 guint n_documents,
                 const guint8 *wanted,
                 BmRecordFunc func,
                 gpointer data)
{
  sqlite3_stmt *rows = bm_database_query (database, record_tables[table].list, "");
  guint document = 0;

  while (bm_database_step (database, rows) && bm_job_check (database->job, &database->error))
    {
      guint n = sqlite3_column_int (rows, 1) / record_tables[table].size, skipped = 0;

      if (!bm_database_expect (database, sqlite3_column_int64 (rows, 0) == document
                                             && n <= n_documents - document))
        break;
      while (wanted && skipped < n && !wanted[document + skipped])
        skipped++;
      if (skipped < n)
        read_chunk (database, table, document, n, wanted, func, data);
      document += n;
    }
  bm_database_expect (database, document == n_documents);
}

guint64
bm_site_hash (const BmSite *site)
{
  return bm_hash_double (bm_hash_double (bm_hash_text (bm_hash_text (0, site->name), site->country),
                                         site->position.lat),
                         site->position.lon);
}

guint64
bm_site_checksum (const BmSite *site)
{
  return bm_hash_number (bm_hash_text (bm_site_hash (site), site->region), site->kind);
}

void
bm_sites_write (BmDatabase *database, guint number, const BmSite *site)
{
  bm_database_run (database, "INSERT INTO sites VALUES (?, ?, ?, ?, ?, ?, ?, ?)", "usssdduu",
                   number, site->name, site->country, site->region, site->position.lat,
                   site->position.lon, site->kind, (guint32) bm_site_checksum (site));
}

static const char *
keep_text (BmDatabase *database, sqlite3_stmt *rows, int column, GStringChunk *strings)
{
  const char *text = bm_database_get_text (database, rows, column);

  return *text ? g_string_chunk_insert (strings, text) : "";
}

void
bm_sites_read (BmDatabase *database, GArray *sites, GStringChunk *strings)
{
  gint64 n_sites =
      bm_database_ask_number (database, "SELECT sites FROM imports ORDER BY number DESC");
  sqlite3_stmt *rows = bm_database_query (database, "SELECT * FROM sites ORDER BY number", "");

  while (bm_database_step (database, rows))
    {
      BmSite site = {
        .name = keep_text (database, rows, 1, strings),
        .country = keep_text (database, rows, 2, strings),
        .region = keep_text (database, rows, 3, strings),
        .position = { sqlite3_column_double (rows, 4), sqlite3_column_double (rows, 5) },
        .kind = bm_database_get_number (database, rows, 6, BM_SITE_NONE),
      };

      if (bm_database_expect (database, sqlite3_column_int64 (rows, 0) == sites->len
                                            && bm_site_is_valid (&site)
                                            && sqlite3_column_int64 (rows, 7)
                                                   == (guint32) bm_site_checksum (&site)))
        g_array_append_val (sites, site);
    }
  bm_database_expect (database, sites->len == n_sites);
}

gboolean
bm_site_is_valid (const BmSite *site)
{
  return fabs (site->position.lat) <= 90 && fabs (site->position.lon) <= 180
         && site->kind <= BM_SITE_NONE;
}

gboolean
bm_catalog_entry_is_valid (const BmCatalogEntry *entry)
{
  BmMoment moment = entry->moment;

  /* The years 1 to 9999, and a leap second. */
  return moment.day >= -719162 && moment.day <= 2932896 && moment.second >= BM_NO_TIME
         && moment.second <= BM_SECONDS_PER_DAY && moment.utc_offset >= -BM_SECONDS_PER_DAY
         && moment.utc_offset <= BM_SECONDS_PER_DAY && isfinite (entry->count) && entry->count >= 0
         && isfinite (entry->total) && entry->total >= 0;
}
