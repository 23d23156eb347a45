/* Changes a corpus file whole or not at all. */

#include "config.h"

#include "base/bm-error.h"
#include "corpus/bm-change-private.h"
#include "corpus/bm-verify-private.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#define DRAFT_SUFFIX ".burstmap-draft"

/* File locks do not work in the document portal, so there this process's writers take turns. */
static GMutex turns_lock;
static GCond turn_ended;
static GHashTable *paths_in_turn;

static gboolean
fail (BmChange *self, int number, GError **error)
{
  g_autofree char *name = g_filename_display_name (self->path);

  if (number == EEXIST)
    g_set_error (
        error, BM_ERROR, BM_ERROR_EXISTS,
        _ ("“%s” already exists. Choose another name, add to it with --append, or replace it with --force."),
        name);
  else if (number == EBUSY)
    g_set_error (
        error, BM_ERROR, BM_ERROR_BUSY,
        _ ("“%s” was being changed from elsewhere at the same time, so this change was not saved. Try again."),
        name);
  else
    bm_set_file_error (error, number, name);
  return FALSE;
}

/* A draft is locked for as long as its writer lives. */
static void
remove_abandoned_drafts (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  const char *name;

  while (dir && (name = g_dir_read_name (dir)))
    if (g_pattern_match_simple (".??????" DRAFT_SUFFIX, name))
      {
        g_autofree char *path = g_build_filename (folder, name, NULL);
        int fd = open (path, O_RDWR | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK);
        struct stat status;

        if (fd < 0)
          continue;
        /* An empty one may be so new that it is not locked yet. */
        if (fstat (fd, &status) == 0 && (status.st_size > 0 || time (NULL) - status.st_mtime > 60)
            && flock (fd, LOCK_EX | LOCK_NB) == 0)
          unlink (path);
        close (fd);
      }
}

static gboolean
open_draft (BmChange *self, BmJob *job, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (self->path);
  g_autofree char *draft = g_build_filename (folder, ".XXXXXX" DRAFT_SUFFIX, NULL);
  struct stat status;

  remove_abandoned_drafts (folder);
  if ((self->draft_fd = g_mkstemp_full (draft, O_RDWR | O_CLOEXEC, 0666)) < 0)
    return fail (self, errno, error);
  self->draft = g_steal_pointer (&draft);
  flock (self->draft_fd, LOCK_EX | LOCK_NB);
  if (stat (self->path, &status) == 0)
    {
      if (fchown (self->draft_fd, -1, status.st_gid) != 0)
        g_debug ("Cannot keep the group of %s", self->path);
      fchmod (self->draft_fd, (status.st_mode & 0777) | 0600);
    }

  if (!(self->database = bm_database_open_draft (self->draft, self->path, error)))
    return FALSE;
  self->database->job = job;
  /* A draft that fails is thrown away, so it needs no journal; defensive mode would keep one. */
  sqlite3_db_config (self->database->handle, SQLITE_DBCONFIG_DEFENSIVE, 0, NULL);
  bm_database_exec (
      self->database,
      "PRAGMA page_size = 8192; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN");
  sqlite3_db_config (self->database->handle, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL);
  return bm_database_check (self->database, error);
}

static BmDatabase *
lock_corpus (const char *path, GTimeSpan patience, BmJob *job, GError **error)
{
  for (;;)
    {
      g_autoptr (BmDatabase) database = bm_schema_open (path, patience, job, error);

      if (!database)
        return NULL;
      if (!bm_path_is_writable (path))
        bm_database_note (database, SQLITE_READONLY);
      /* Readers go on until changed pages are written to the file, so hold back many of them. */
      bm_database_exec (database, "PRAGMA synchronous = EXTRA; PRAGMA secure_delete = ON; "
                                  "PRAGMA cache_spill = -262144; BEGIN IMMEDIATE");
      /* The writer that we waited for may have put a new file in its place. */
      if (database->error || !bm_database_has_moved (database))
        return bm_database_check (database, error) ? g_steal_pointer (&database) : NULL;
    }
}

static gboolean
take_turn (BmChange *self, GTimeSpan patience, BmJob *job, GError **error)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&turns_lock);
  gint64 deadline = g_get_monotonic_time () + patience;

  if (!paths_in_turn)
    paths_in_turn = g_hash_table_new (g_str_hash, g_str_equal);
  while (g_hash_table_contains (paths_in_turn, self->path))
    {
      gint64 now = g_get_monotonic_time ();

      if (now >= deadline)
        return fail (self, EBUSY, error);
      if (!bm_job_check (job, error))
        return FALSE;
      g_cond_wait_until (&turn_ended, &turns_lock, now + 50 * G_TIME_SPAN_MILLISECOND);
    }
  self->has_turn = g_hash_table_add (paths_in_turn, self->path);
  self->stamp = bm_path_get_stamp (self->path);
  return TRUE;
}

static void
end_turn (BmChange *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&turns_lock);

  if (self->has_turn)
    g_hash_table_remove (paths_in_turn, self->path);
  self->has_turn = FALSE;
  g_cond_broadcast (&turn_ended);
}

static BmChange *
begin (const char *path, gboolean may_replace, GTimeSpan patience, BmJob *job, GError **error)
{
  g_autoptr (BmChange) self = g_new (BmChange, 1);

  *self = (BmChange){ .path = bm_path_resolve (path), .may_replace = may_replace, .draft_fd = -1 };
  return !bm_path_is_in_portal (path) || take_turn (self, patience, job, error)
             ? g_steal_pointer (&self)
             : NULL;
}

static gboolean
lock_original (BmChange *self, BmJob *job, GError **error)
{
  g_autoptr (GError) failure = NULL;
  g_autofree char *name = g_filename_display_name (self->path);
  BmFileSignature header = bm_schema_sniff (self->path);

  if (header == BM_FILE_SIGNATURE_OTHER || header == BM_FILE_SIGNATURE_SQLITE)
    {
      g_set_error (error, BM_ERROR, BM_ERROR_EXISTS,
                   _ ("“%s” is not a Burstmap corpus, so it is not replaced. Choose another name."),
                   name);
      return FALSE;
    }
  self->original = lock_corpus (self->path, BM_PATIENCE, job, &failure);
  if (self->original || g_error_matches (failure, BM_ERROR, BM_ERROR_DAMAGED))
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

BmChange *
bm_change_new_file (const char *path, gboolean may_replace, BmJob *job, GError **error)
{
  g_autoptr (BmChange) self = begin (path, may_replace, BM_PATIENCE, job, error);

  if (!self)
    return NULL;
  if (bm_path_is_taken (path)
      && !(may_replace ? lock_original (self, job, error) : fail (self, EEXIST, error)))
    return NULL;
  return open_draft (self, job, error) ? g_steal_pointer (&self) : NULL;
}

void
bm_change_copy (BmChange *self, BmDatabase *source)
{
  BmDatabase *database = self->database;
  sqlite3_backup *backup;
  int result = SQLITE_OK;

  bm_database_exec (database, "COMMIT");
  if (database->error)
    return;
  backup = sqlite3_backup_init (database->handle, "main", source->handle, "main");
  while (backup && result == SQLITE_OK && bm_job_check (database->job, &database->error))
    {
      result = sqlite3_backup_step (backup, 1024);
      bm_job_report (
          database->job, _ ("Saving"),
          1 - sqlite3_backup_remaining (backup) / (sqlite3_backup_pagecount (backup) + 1.0));
    }
  bm_database_note (database, backup ? sqlite3_backup_finish (backup) : SQLITE_NOMEM);
  bm_database_note (database, result == SQLITE_DONE ? SQLITE_OK : result);
  bm_database_exec (database, "BEGIN");
}

static gboolean
move_to_draft (BmChange *self, BmJob *job, GError **error)
{
  g_autoptr (BmDatabase) source = bm_schema_open (self->path, BM_PATIENCE, job, error);

  self->original = g_steal_pointer (&self->database);
  if (!source || !open_draft (self, job, error))
    return FALSE;
  bm_change_copy (self, source);
  /* It was copied without a lock. */
  bm_verify_pages (self->database);
  bm_verify_seal (self->database);
  return bm_database_check (self->database, error);
}

BmChange *
bm_change_new (const char *path, GTimeSpan patience, BmJob *job, GError **error)
{
  g_autoptr (BmChange) self = begin (path, TRUE, patience, job, error);

  if (!self || !(self->database = lock_corpus (path, patience, job, error)))
    return NULL;
  bm_schema_check (self->database);
  if (!bm_database_check (self->database, error)
      || (self->has_turn && !move_to_draft (self, job, error)))
    return NULL;
  return g_steal_pointer (&self);
}

void
bm_change_start_flush (BmChange *self)
{
#ifdef SYNC_FILE_RANGE_WRITE
  if (self->draft)
    sync_file_range (self->draft_fd, 0, 0, SYNC_FILE_RANGE_WRITE);
#endif
}

static gboolean
move_into_place (BmChange *self, GError **error)
{
  /* Closing the draft would drop the locks of any connection that had opened it under its new name.
   */
  g_autoptr (GMutexLocker) locker = bm_database_hold_opening ();

  if (self->may_replace
      || renameat2 (AT_FDCWD, self->draft, AT_FDCWD, self->path, RENAME_NOREPLACE) != 0)
    {
      if (!self->may_replace && bm_path_is_taken (self->path))
        return fail (self, EEXIST, error);
      if (rename (self->draft, self->path) != 0)
        return fail (self, errno, error);
    }
  close (g_steal_fd (&self->draft_fd));
  g_clear_pointer (&self->draft, g_free);
  return TRUE;
}

static gboolean
rename_draft (BmChange *self, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (self->path);
  g_autofree char *journal = g_strconcat (self->path, "-journal", NULL);
  int fd;

  if (fsync (self->draft_fd) != 0)
    return fail (self, errno, error);
  if (!self->may_replace && bm_path_is_taken (self->path))
    return fail (self, EEXIST, error);
  if (self->has_turn
      && (bm_path_get_stamp (self->path) != self->stamp
          || (self->original && bm_path_is_taken (journal))))
    return fail (self, EBUSY, error);
  /* One that an earlier file of this name left behind would be played back into ours. */
  unlink (journal);

  if (!move_into_place (self, error))
    return FALSE;

  if ((fd = open (folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC)) >= 0)
    {
      fsync (fd);
      close (fd);
    }
  return TRUE;
}

gboolean
bm_change_commit (BmChange *self, GError **error)
{
  BmDatabase *database = self->database;

  if (!database->error)
    bm_job_check (database->job, &database->error);
  /* A writer in the portal cannot see our lock, and may put its own file in the place of ours. */
  if (!self->draft && !database->error && bm_database_has_moved (database))
    return fail (self, EBUSY, error);
  if (!bm_database_end (database, error))
    return FALSE;
  if (!self->draft && bm_database_has_moved (database))
    return fail (self, EBUSY, error);
  g_clear_pointer (&self->database, bm_database_close);
  if (self->draft && !rename_draft (self, error))
    return FALSE;
  g_clear_pointer (&self->original, bm_database_close);
  end_turn (self);
  return TRUE;
}

void
bm_change_free (BmChange *self)
{
  g_clear_pointer (&self->database, bm_database_close);
  g_clear_pointer (&self->original, bm_database_close);
  if (self->draft)
    unlink (self->draft);
  if (self->draft_fd >= 0)
    close (self->draft_fd);
  end_turn (self);
  g_free (self->draft);
  g_free (self->path);
  g_free (self);
}
