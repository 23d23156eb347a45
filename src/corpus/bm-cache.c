/* Keeps results that can be computed again, in the corpus or in the user's cache folder. */

#include "corpus/bm-corpus-private.h"
#include "corpus/bm-hash-private.h"
#include "corpus/bm-notes.h"

#include <glib/gstdio.h>

#define VALUES_IN_SLOT 4
#define MAX_VALUE_BYTES (64 << 20)
/* Long enough for a reader to finish a lookup. */
#define PATIENCE (200 * G_TIME_SPAN_MILLISECOND)
/* For all the corpora that cannot keep their own. */
#define MAX_OUTSIDE_FILES 48

/* The results of subsets have slots of their own, so that they do not push out those of the whole.
 */
static char *
name_slot (BmCorpus *corpus, const char *slot)
{
  return g_strconcat (
      slot, g_str_equal (corpus->revision_text, corpus->whole->revision_text) ? "" : ":subset",
      NULL);
}

static gboolean
is_kept_outside (BmCorpus *corpus)
{
  return bm_corpus_is_read_only (corpus) || bm_path_is_in_portal (bm_corpus_get_path (corpus));
}

static char *
build_outside_path (BmCorpus *corpus, const char *slot, const char *key)
{
  g_autofree char *all = g_strjoin ("\n", bm_corpus_get_path (corpus), slot, key, NULL);
  g_autofree char *name = g_compute_checksum_for_string (G_CHECKSUM_SHA256, all, -1);

  return g_build_filename (g_get_user_cache_dir (), "burstmap", "computed", name, NULL);
}

static void
make_room_outside (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  g_autofree char *oldest = NULL;
  gint64 oldest_time = G_MAXINT64;
  guint n = 0;

  for (const char *name; dir && (name = g_dir_read_name (dir)); n++)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);
      GStatBuf status;

      if (g_stat (path, &status) == 0 && status.st_mtime < oldest_time)
        {
          oldest_time = status.st_mtime;
          g_free (oldest);
          oldest = g_steal_pointer (&path);
        }
    }
  if (n >= MAX_OUTSIDE_FILES && oldest)
    g_unlink (oldest);
}

static void
save_outside (const char *path, gconstpointer bytes, gsize size)
{
  g_autofree char *folder = g_path_get_dirname (path);

  g_mkdir_with_parents (folder, 0700);
  make_room_outside (folder);
  g_file_set_contents_full (path, bytes, size, G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL);
}

static GBytes *
load_inside (BmCorpus *corpus, const char *slot, const char *key)
{
  BmDatabase *database = bm_corpus_begin_read (corpus, PATIENCE, NULL, NULL);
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

GBytes *
bm_cache_load (BmCorpus *corpus, const char *name, const char *key)
{
  g_autofree char *slot = name_slot (corpus, name);
  g_autofree char *outside = build_outside_path (corpus, slot, key);
  GBytes *value = load_inside (corpus, slot, key);
  char *bytes;
  gsize size;

  if (!value && is_kept_outside (corpus) && g_file_get_contents (outside, &bytes, &size, NULL))
    return g_bytes_new_take (bytes, size);
  return value;
}

void
bm_cache_write (BmDatabase *database, const char *slot, const char *key, GBytes *value)
{
  gsize size;
  gconstpointer bytes = g_bytes_get_data (value, &size);

  bm_database_run (database, "REPLACE INTO cache VALUES (?, ?, ?, ?)", "ssub", slot, key,
                   (guint32) bm_hash_bytes (0, bytes, size), bytes, size);
}

void
bm_cache_save (BmCorpus *corpus, const char *name, const char *key, GBytes *value)
{
  g_autofree char *slot = name_slot (corpus, name);
  g_autofree char *outside = build_outside_path (corpus, slot, key);
  g_autoptr (BmChange) change = NULL;
  gsize size;
  gconstpointer bytes = g_bytes_get_data (value, &size);

  if (size > MAX_VALUE_BYTES)
    return;
  if (is_kept_outside (corpus))
    {
      save_outside (outside, bytes, size);
      return;
    }
  /* What was computed from documents that an undo has taken out must not bring them back. */
  if (!(change = bm_change_new (bm_corpus_get_path (corpus), 0, NULL, NULL))
      || !bm_corpus_matches (corpus, change->database))
    return;
  change->database->patience = PATIENCE;
  bm_cache_write (change->database, slot, key, value);
  bm_database_run (change->database,
                   "DELETE FROM cache WHERE rowid IN "
                   "(SELECT rowid FROM cache WHERE slot = ? ORDER BY rowid DESC LIMIT -1 OFFSET ?)",
                   "su", slot, VALUES_IN_SLOT);
  bm_change_commit (change, NULL);
}
