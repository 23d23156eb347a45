#include "corpus/bm-hash-private.h"
#include "corpus/bm-note-json.h"
#include "corpus/bm-verify-private.h"

#include <math.h>

/* SQLite notices damage to its structure, but not to the values in it: a changed byte in the index
 * would give wrong counts without a word. */

static guint64
hash_rows (BmDatabase *database, guint64 hash, const char *sql)
{
  sqlite3_stmt *rows = bm_database_query (database, sql, "");

  while (bm_database_step (database, rows))
    for (int i = 0; i < sqlite3_column_count (rows); i++)
      if (sqlite3_column_type (rows, i) == SQLITE_INTEGER)
        hash = bm_hash_number (hash, sqlite3_column_int64 (rows, i));
      else
        {
          gconstpointer bytes = sqlite3_column_blob (rows, i);

          hash = bm_hash_bytes (hash, bytes, sqlite3_column_bytes (rows, i));
        }
  return hash;
}

static gint64
compute_seal (BmDatabase *database)
{
  static const char *const tables[] = {
    "SELECT kind FROM corpus",
    "SELECT * FROM imports ORDER BY number",
    "SELECT * FROM properties ORDER BY rowid",
    /* Row 1 holds statistics that we do not use. */
    "SELECT id, block FROM words_data WHERE id > 1 ORDER BY id",
    "SELECT segid, term, pgno FROM words_idx ORDER BY segid, term",
  };
  guint64 hash = 0;

  for (guint i = 0; i < G_N_ELEMENTS (tables); i++)
    hash = hash_rows (database, hash, tables[i]);
  return hash;
}

void
bm_verify_seal (BmDatabase *database)
{
  bm_database_expect (database,
                      compute_seal (database)
                          == bm_database_ask_number (database, "SELECT seal FROM corpus"));
}

void
bm_verify_renew_seal (BmDatabase *database)
{
  /* A savepoint makes FTS5 write what it holds in memory. */
  bm_database_exec (database, "SAVEPOINT flush; RELEASE flush");
  bm_database_run (database, "UPDATE corpus SET seal = ?", "l", compute_seal (database));
}

void
bm_verify_pages (BmDatabase *database)
{
  sqlite3_stmt *rows = bm_database_query (database, "PRAGMA quick_check (1)", "");

  bm_database_expect (database,
                      bm_database_step (database, rows)
                          && g_str_equal (bm_database_get_text (database, rows, 0), "ok"));
  sqlite3_reset (rows);
}

void
bm_verify_documents (BmDatabase *database, guint n_documents)
{
  sqlite3_stmt *rows = bm_database_query (database, "SELECT * FROM documents ORDER BY number", "");
  guint n = 0;

  while (bm_database_step (database, rows)
         && bm_database_expect (database, sqlite3_column_int64 (rows, 0) == n++))
    bm_document_from_row (database, rows);
  bm_database_expect (database, n == n_documents);
}

guint32
bm_document_checksum (const BmDocument *document)
{
  const char *fields[] = { document->id, document->title, document->text, document->url,
                           document->extra };
  guint64 hash = 0;

  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    hash = bm_hash_text (hash, fields[i]);
  return bm_hash_double (bm_hash_double (hash, document->count), document->total);
}

BmDocument
bm_document_from_row (BmDatabase *database, sqlite3_stmt *rows)
{
  BmDocument document = {
    .id = bm_database_get_text (database, rows, 1),
    .title = bm_database_get_text (database, rows, 2),
    .text = bm_database_get_text (database, rows, 3),
    .url = bm_database_get_text (database, rows, 4),
    .extra = bm_database_get_text (database, rows, 5),
    .count = sqlite3_column_double (rows, 6),
    .total = sqlite3_column_double (rows, 7),
  };

  bm_database_expect (database, sqlite3_column_int64 (rows, 8) == bm_document_checksum (&document)
                                    && bm_json_is_shallow (document.extra)
                                    && isfinite (document.count + document.total));
  return document;
}
