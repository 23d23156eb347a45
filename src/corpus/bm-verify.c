/* Finds damage in a corpus file. */

#include "corpus/bm-document-table-private.h"
#include "corpus/bm-hash-private.h"
#include "corpus/bm-verify-private.h"

/* SQLite notices damage to its structure, but not to the values in it: a changed byte in the index
 * would give wrong counts without a word. */

/* Up to this size, checking everything takes no time that anyone would notice. */
#define SMALL_FILE_BYTES (16 << 20)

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
  /* These versions of SQLite write in order to check a full-text index, which fails in a file that
   * is read-only or busy. The seal covers the index, so they check only the plain tables. */
  gboolean writes =
      sqlite3_libversion_number () >= 3044000 && sqlite3_libversion_number () < 3045001;
  sqlite3_stmt *rows = bm_database_query (
      database,
      writes
          ? "SELECT quick_check FROM sqlite_schema, pragma_quick_check (name) WHERE type = 'table' AND rootpage > 0"
          : "PRAGMA quick_check (1)",
      "");
  guint n_passed = 0;

  while (bm_database_step (database, rows)
         && bm_database_expect (database,
                                g_str_equal (bm_database_get_text (database, rows, 0), "ok")))
    n_passed++;
  bm_database_expect (database, n_passed > 0);
  sqlite3_reset (rows);
}

static void
verify_documents (BmDatabase *database, guint n_documents)
{
  sqlite3_stmt *rows = bm_document_table_select (database, 0);
  BmDocument document;

  for (guint n = 0; n < n_documents; n++)
    if (!bm_document_table_next (database, rows, n, &document))
      return;
  bm_database_expect (database, !bm_database_step (database, rows));
}

void
bm_verify_if_small (BmDatabase *database, guint n_documents)
{
  if (bm_database_get_size (database) > SMALL_FILE_BYTES)
    return;
  bm_verify_pages (database);
  verify_documents (database, n_documents);
}
