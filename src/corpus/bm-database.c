/* A defensive SQLite connection that turns failures into errors for users. */

#include "config.h"

#include "base/bm-error.h"
#include "corpus/bm-database-private.h"
#include "corpus/bm-path-private.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>

#define MAX_VALUE_BYTES (256 << 20)

void
bm_set_file_error (GError **error, int number, const char *name)
{
  if (number == ENOSPC || number == EDQUOT || number == EFBIG)
    g_set_error (
        error, G_IO_ERROR, G_IO_ERROR_NO_SPACE,
        _ ("There is no room on the disk to write “%s”. Nothing was changed. Free some space and try again."),
        name);
  else
    g_set_error (error, G_IO_ERROR, g_io_error_from_errno (number), _ ("Cannot use “%s”: %s."),
                 name, g_strerror (number));
}

void
bm_database_fail (BmDatabase *self, int code, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  if (!self->error)
    self->error = g_error_new_valist (BM_ERROR, code, format, arguments);
  va_end (arguments);
}

gboolean
bm_database_expect (BmDatabase *self, gboolean condition)
{
  if (!condition)
    bm_database_fail (
        self, BM_ERROR_DAMAGED,
        _ ("“%s” is damaged or incomplete, and was left as it is. Get another copy, or import its documents again."),
        self->name);
  return !self->error;
}

static int
get_system_error (BmDatabase *self)
{
  int number = sqlite3_system_errno (self->handle);

  if (number == 0 && self->file)
    self->file->pMethods->xFileControl (self->file, SQLITE_FCNTL_LAST_ERRNO, &number);
  return number ? number : EIO;
}

void
bm_database_note (BmDatabase *self, int result)
{
  if (result == SQLITE_OK || self->error || !bm_job_check (self->job, &self->error))
    return;

  switch (result == SQLITE_IOERR_SHORT_READ || result == SQLITE_IOERR_CORRUPTFS ? SQLITE_CORRUPT
                                                                                : result & 0xff)
    {
    case SQLITE_BUSY:
      bm_database_fail (self, BM_ERROR_BUSY,
                        _ ("Another program is writing to “%s”. Try again when it has finished."),
                        self->name);
      break;
    case SQLITE_READONLY:
      if (result == SQLITE_READONLY_ROLLBACK)
        bm_database_fail (
            self, BM_ERROR_READ_ONLY,
            _ ("A change to “%s” was interrupted, and cannot be taken back while the file is read-only. Copy it, with its “-journal” file, to a folder that you can write to, and open it there."),
            self->name);
      else
        bm_database_fail (
            self, BM_ERROR_READ_ONLY,
            _ ("“%s” or its folder is read-only. Save a copy somewhere else, and work on that."),
            self->name);
      break;
    case SQLITE_FULL:
      bm_set_file_error (&self->error, ENOSPC, self->name);
      break;
    case SQLITE_IOERR:
    case SQLITE_CANTOPEN:
    case SQLITE_PERM:
      bm_set_file_error (&self->error, get_system_error (self), self->name);
      break;
    case SQLITE_NOMEM:
      bm_set_file_error (&self->error, ENOMEM, self->name);
      break;
    default:
      /* Our statements are sound, so whatever else goes wrong is the file's doing. */
      g_debug ("%s: %s", self->name, sqlite3_errmsg (self->handle));
      bm_database_expect (self, FALSE);
    }
}

gboolean
bm_database_check (BmDatabase *self, GError **error)
{
  if (!self->error)
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&self->error));
  return FALSE;
}

gboolean
bm_database_has_moved (BmDatabase *self)
{
  int moved = 0;

  self->file->pMethods->xFileControl (self->file, SQLITE_FCNTL_HAS_MOVED, &moved);
  return moved;
}

gint64
bm_database_get_size (BmDatabase *self)
{
  sqlite3_int64 size = 0;

  bm_database_note (self, self->file->pMethods->xFileSize (self->file, &size));
  return size;
}

/* SQLite finds a journal by name. Once another file has been renamed over ours, the journal there
 * is that file's: SQLite would take it for the remains of a crash, play it back into the wrong
 * file and delete it. Without locks, it would do so to the journal of a living writer. */
static int
access_own_files (sqlite3_vfs *vfs, const char *name, int flags, int *found)
{
  BmDatabase *self = (BmDatabase *) vfs;
  int result = self->system_vfs->xAccess (self->system_vfs, name, flags, found);

  if (result == SQLITE_OK && *found && self->file
      && (self->unlocked || bm_database_has_moved (self)))
    *found = FALSE;
  return result;
}

static int
wait_for_lock (void *data, int n_tries)
{
  BmDatabase *self = data;

  if (n_tries == 0)
    self->waiting_since = g_get_monotonic_time ();
  if (g_get_monotonic_time () - self->waiting_since >= self->patience
      || bm_job_is_cancelled (self->job))
    return FALSE;
  g_usleep (MIN (n_tries + 1, 20) * G_TIME_SPAN_MILLISECOND);
  return TRUE;
}

static int
is_cancelled (void *data)
{
  return bm_job_is_cancelled (((BmDatabase *) data)->job);
}

static void
finalize_statement (gpointer statement)
{
  sqlite3_finalize (statement);
}

/* SQLite resolves links itself and then opens with O_NOFOLLOW, which the portal (1.16, for one)
 * answers with ELOOP for every file. */
static int
open_file (const char *path, int flags, int mode)
{
  return open (path, bm_path_is_in_portal (path) ? flags & ~O_NOFOLLOW : flags, mode);
}

static gpointer
set_up_sqlite (gpointer unused)
{
  sqlite3_vfs *vfs;

  /* Its memory statistics take a global lock for each allocation. */
  sqlite3_config (SQLITE_CONFIG_MEMSTATUS, 0);
  vfs = sqlite3_vfs_find ("unix");
  vfs->xSetSystemCall (vfs, "open", (sqlite3_syscall_ptr) open_file);
  return NULL;
}

GMutexLocker *
bm_database_hold_opening (void)
{
  static GMutex lock;

  return g_mutex_locker_new (&lock);
}

static int
open_handle (BmDatabase *self, const char *path)
{
  static GOnce once = G_ONCE_INIT;
  g_autoptr (GMutexLocker) locker = bm_database_hold_opening ();
  /* An absolute path cannot be taken for a URI or for ":memory:". */
  g_autofree char *folder = g_get_current_dir ();
  g_autofree char *absolute =
      g_path_is_absolute (path) ? g_strdup (path) : g_build_filename (folder, path, NULL);
  int result;

  g_once (&once, set_up_sqlite, NULL);
  self->system_vfs = sqlite3_vfs_find (self->unlocked ? "unix-none" : NULL);
  self->vfs = *self->system_vfs;
  self->vfs.zName = g_strdup_printf ("burstmap-%p", (void *) self);
  self->vfs.xAccess = access_own_files;
  sqlite3_vfs_register (&self->vfs, FALSE);
  result = sqlite3_open_v2 (absolute, &self->handle,
                            SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX | SQLITE_OPEN_EXRESCODE,
                            self->vfs.zName);
  sqlite3_vfs_unregister (&self->vfs);
  return result;
}

static BmDatabase *
open_database (const char *path, const char *shown_path, gboolean unlocked, GError **error)
{
  g_autoptr (BmDatabase) self = g_new0 (BmDatabase, 1);

  self->name = g_filename_display_name (shown_path);
  self->statements = g_hash_table_new_full (NULL, NULL, NULL, finalize_statement);
  self->patience = BM_PATIENCE;
  self->unlocked = unlocked;
  bm_database_note (self, open_handle (self, path));
  if (!bm_database_check (self, error))
    return NULL;

  sqlite3_file_control (self->handle, "main", SQLITE_FCNTL_FILE_POINTER, &self->file);
  sqlite3_db_config (self->handle, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL);
  sqlite3_db_config (self->handle, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
  sqlite3_db_config (self->handle, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
  sqlite3_db_config (self->handle, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
  sqlite3_db_config (self->handle, SQLITE_DBCONFIG_ENABLE_LOAD_EXTENSION, 0, NULL);
  sqlite3_limit (self->handle, SQLITE_LIMIT_LENGTH, MAX_VALUE_BYTES);
  sqlite3_limit (self->handle, SQLITE_LIMIT_SQL_LENGTH, 100000);
  sqlite3_limit (self->handle, SQLITE_LIMIT_ATTACHED, 0);
  sqlite3_busy_handler (self->handle, wait_for_lock, self);
  sqlite3_progress_handler (self->handle, 10000, is_cancelled, self);
  return g_steal_pointer (&self);
}

BmDatabase *
bm_database_open (const char *path, GError **error)
{
  return open_database (path, path, bm_path_is_in_portal (path), error);
}

BmDatabase *
bm_database_open_draft (const char *path, const char *target, GError **error)
{
  /* On network file systems, SQLite's locks would collide with the one that marks a live draft. */
  return open_database (path, target, TRUE, error);
}

void
bm_database_close (BmDatabase *self)
{
  self->job = NULL;
  g_hash_table_unref (self->statements);
  self->file = NULL;
  sqlite3_close (self->handle);
  g_clear_error (&self->error);
  g_free ((char *) self->vfs.zName);
  g_free (self->name);
  g_free (self);
}

void
bm_database_exec (BmDatabase *self, const char *sql)
{
  if (!self->error)
    bm_database_note (self, sqlite3_exec (self->handle, sql, NULL, NULL, NULL));
}

static int
bind (sqlite3_stmt *statement, int parameter, char type, va_list *arguments)
{
  gconstpointer bytes;

  if (type == 'u')
    return sqlite3_bind_int64 (statement, parameter, va_arg (*arguments, guint));
  if (type == 'l')
    return sqlite3_bind_int64 (statement, parameter, va_arg (*arguments, gint64));
  if (type == 'd')
    return sqlite3_bind_double (statement, parameter, va_arg (*arguments, double));
  bytes = va_arg (*arguments, gconstpointer);
  if (type == 's')
    return sqlite3_bind_text (statement, parameter, bytes, -1, SQLITE_STATIC);
  return sqlite3_bind_blob64 (statement, parameter, bytes ? bytes : "", va_arg (*arguments, gsize),
                              SQLITE_STATIC);
}

sqlite3_stmt *
bm_database_query (BmDatabase *self, const char *sql, const char *types, ...)
{
  sqlite3_stmt *statement = g_hash_table_lookup (self->statements, sql);
  va_list arguments;

  if (!statement && !self->error)
    {
      bm_database_note (self, sqlite3_prepare_v3 (self->handle, sql, -1, SQLITE_PREPARE_PERSISTENT,
                                                  &statement, NULL));
      g_hash_table_insert (self->statements, (gpointer) sql, statement);
    }
  if (self->error)
    return NULL;

  sqlite3_reset (statement);
  va_start (arguments, types);
  for (int i = 0; types[i]; i++)
    bm_database_note (self, bind (statement, i + 1, types[i], &arguments));
  va_end (arguments);
  return statement;
}

gboolean
bm_database_step (BmDatabase *self, sqlite3_stmt *rows)
{
  int result = self->error ? SQLITE_DONE : sqlite3_step (rows);

  if (result != SQLITE_ROW && result != SQLITE_DONE)
    bm_database_note (self, result);
  return result == SQLITE_ROW;
}

gint64
bm_database_ask_number (BmDatabase *self, const char *sql)
{
  sqlite3_stmt *rows = bm_database_query (self, sql, "");
  gint64 number = bm_database_step (self, rows) ? sqlite3_column_int64 (rows, 0) : 0;

  sqlite3_reset (rows);
  return number;
}

const char *
bm_database_get_text (BmDatabase *self, sqlite3_stmt *rows, int column)
{
  const char *text = (const char *) sqlite3_column_text (rows, column);

  return bm_database_expect (
             self, text && g_utf8_validate_len (text, sqlite3_column_bytes (rows, column), NULL))
             ? text
             : "";
}

guint
bm_database_get_number (BmDatabase *self, sqlite3_stmt *rows, int column, guint max)
{
  gboolean whole = sqlite3_column_type (rows, column) == SQLITE_INTEGER;
  gint64 number = sqlite3_column_int64 (rows, column);

  return bm_database_expect (self, whole && number >= 0 && number <= max) ? number : 0;
}

gboolean
bm_database_end (BmDatabase *self, GError **error)
{
  GHashTableIter iter;
  gpointer statement;

  g_hash_table_iter_init (&iter, self->statements);
  while (g_hash_table_iter_next (&iter, NULL, &statement))
    sqlite3_reset (statement);
  if (!sqlite3_get_autocommit (self->handle))
    bm_database_run (self, "COMMIT", "");
  self->job = NULL;
  if (!sqlite3_get_autocommit (self->handle))
    sqlite3_exec (self->handle, "ROLLBACK", NULL, NULL, NULL);
  return bm_database_check (self, error);
}
