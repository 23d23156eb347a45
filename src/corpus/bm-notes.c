#include "corpus/bm-notes.h"

#include "corpus/bm-change-private.h"
#include "corpus/bm-corpus-private.h"
#include "corpus/bm-hash-private.h"

#define VALUES_IN_SLOT 4
#define MAX_CACHED_BYTES (64 << 20)
/* Long enough for a reader to finish a lookup. */
#define CACHE_PATIENCE (200 * G_TIME_SPAN_MILLISECOND)

static char *
read_note (BmDatabase *database, const char *key)
{
  sqlite3_stmt *rows =
      bm_database_query (database, "SELECT checksum, json FROM notes WHERE key = ?", "s", key);
  const char *json;

  if (!bm_database_step (database, rows))
    return NULL;
  json = bm_database_get_text (database, rows, 1);
  return bm_database_expect (database,
                             sqlite3_column_int64 (rows, 0) == (guint32) bm_hash_text (0, json))
             ? g_strdup (json)
             : NULL;
}

/* Notes are saved to the file that has the path now, which after an undo is not the snapshot's. */
gboolean
bm_notes_load (BmCorpus *corpus, const char *key, char **json, GError **error)
{
  g_autoptr (BmDatabase) current =
      bm_schema_open (bm_corpus_get_path (corpus), BM_PATIENCE, NULL, NULL);
  BmDatabase *database =
      current ? current : bm_corpus_begin_read (corpus, BM_PATIENCE, NULL, error);

  *json = NULL;
  if (!database)
    return FALSE;
  *json = read_note (database, key);
  return current ? bm_database_end (current, error) : bm_corpus_end_read (corpus, database, error);
}

void
bm_notes_write (BmDatabase *database, const char *key, const char *json)
{
  g_autofree char *valid = json ? g_utf8_make_valid (json, -1) : NULL;

  if (valid)
    bm_database_run (database, "REPLACE INTO notes VALUES (?, ?, ?)", "sus", key,
                     (guint32) bm_hash_text (0, valid), valid);
  else
    bm_database_run (database, "DELETE FROM notes WHERE key = ?", "s", key);
}

gboolean
bm_notes_save (BmCorpus *corpus, const char *key, const char *json, GError **error)
{
  g_autoptr (BmChange) change =
      bm_change_new (bm_corpus_get_path (corpus), BM_PATIENCE, NULL, error);

  if (!change)
    return FALSE;
  bm_notes_write (change->database, key, json);
  return bm_change_commit (change, error);
}

GBytes *
bm_cache_load (BmCorpus *corpus, const char *slot, const char *key)
{
  BmDatabase *database = bm_corpus_begin_read (corpus, 0, NULL, NULL);
  GBytes *value = NULL;
  sqlite3_stmt *rows;

  if (!database)
    return NULL;
  rows = bm_database_query (
      database, "SELECT checksum, value FROM cache WHERE slot = ? AND key = ?", "ss", slot, key);
  if (bm_database_step (database, rows))
    {
      gconstpointer bytes = sqlite3_column_blob (rows, 1);
      gsize size = sqlite3_column_bytes (rows, 1);

      if (sqlite3_column_int64 (rows, 0) == (guint32) bm_hash_bytes (0, bytes, size))
        value = g_bytes_new (bytes, size);
    }
  bm_corpus_end_read (corpus, database, NULL);
  return value;
}

void
bm_cache_save (BmCorpus *corpus, const char *slot, const char *key, GBytes *value)
{
  const char *path = bm_corpus_get_path (corpus);
  g_autoptr (BmChange) change = NULL;
  gsize size;
  gconstpointer bytes = g_bytes_get_data (value, &size);

  if (size > MAX_CACHED_BYTES || bm_path_is_in_portal (path)
      || !(change = bm_change_new (path, 0, NULL, NULL)))
    return;
  /* What was computed from documents that an undo has taken out must not bring them back. */
  if (!bm_corpus_matches (corpus, change->database))
    return;
  change->database->patience = CACHE_PATIENCE;
  bm_database_run (change->database, "REPLACE INTO cache VALUES (?, ?, ?, ?)", "ssub", slot, key,
                   (guint32) bm_hash_bytes (0, bytes, size), bytes, size);
  bm_database_run (change->database,
                   "DELETE FROM cache WHERE rowid IN "
                   "(SELECT rowid FROM cache WHERE slot = ? ORDER BY rowid DESC LIMIT -1 OFFSET ?)",
                   "su", slot, VALUES_IN_SLOT);
  bm_change_commit (change, NULL);
}
