/* Loads and saves the user's work, as JSON under a key. */

#include "corpus/bm-notes.h"

#include "corpus/bm-corpus-private.h"
#include "corpus/bm-hash-private.h"
#include "corpus/bm-note-json.h"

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
                             sqlite3_column_int64 (rows, 0) == (guint32) bm_hash_text (0, json)
                                 && bm_json_is_shallow (json))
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
