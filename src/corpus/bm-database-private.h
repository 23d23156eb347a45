#pragma once

#include "base/bm-job.h"

#include <sqlite3.h>

#define BM_PATIENCE (60 * G_TIME_SPAN_SECOND)

/* A defensive SQLite connection, for one thread at a time. The first failure is kept in @error, and
 * turns the calls after it into nothing, until bm_database_check() takes it. */
typedef struct
{
  sqlite3_vfs vfs; /* first, so that its methods can find the rest */
  sqlite3_vfs *system_vfs;
  sqlite3 *handle;
  sqlite3_file *file;
  char *name; /* of the corpus, for messages */
  GHashTable *statements;
  gboolean unlocked;    /* a draft, or a file in the portal */
  gboolean reads_index; /* the index's SQL function is defined */
  GError *error;

  BmJob *job;         /* borrowed; cancels statements and waiting */
  GTimeSpan patience; /* for another connection's lock */
  gint64 waiting_since;
} BmDatabase;

/* No connection of this process is opened while the result is held.
 * Returns: (transfer full) */
GMutexLocker *bm_database_hold_opening (void);

/* Reads nothing yet.
 * Returns: (transfer full) (nullable) */
BmDatabase *bm_database_open (const char *path, GError **error);
/* A file that nobody else uses, and that is not locked. Messages speak of @target.
 * Returns: (transfer full) (nullable) */
BmDatabase *bm_database_open_draft (const char *path, const char *target, GError **error);
/* Rolls back what is not committed. */
void bm_database_close (BmDatabase *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmDatabase, bm_database_close)

/* Whether the path now names another file, or none. */
gboolean bm_database_has_moved (BmDatabase *self);
gint64 bm_database_get_size (BmDatabase *self);

/* Statements that run once and have no parameters. */
void bm_database_exec (BmDatabase *self, const char *sql);

/* Starts a statement, which is kept under the address of @sql. @types has a letter for each
 * parameter: u for a guint, l for a gint64, d for a double, s for a string or NULL, b for a pointer
 * and a gsize. Strings and blobs are borrowed until the last step.
 * Returns: (transfer none) (nullable) */
sqlite3_stmt *bm_database_query (BmDatabase *self, const char *sql, const char *types, ...);
/* Whether there is another row. */
gboolean bm_database_step (BmDatabase *self, sqlite3_stmt *rows);
#define bm_database_run(self, ...) bm_database_step (self, bm_database_query (self, __VA_ARGS__))
gint64 bm_database_ask_number (BmDatabase *self, const char *sql);

/* A column of the current row, checked. Text is valid until the next step, and never NULL. */
const char *bm_database_get_text (BmDatabase *self, sqlite3_stmt *rows, int column);
guint bm_database_get_number (BmDatabase *self, sqlite3_stmt *rows, int column, guint max);

/* Fails with an SQLite result code, unless that is SQLITE_OK. */
void bm_database_note (BmDatabase *self, int result);
/* Fails as damaged, unless @condition holds. Returns whether all is still well. */
gboolean bm_database_expect (BmDatabase *self, gboolean condition);
void bm_database_fail (BmDatabase *self, int code, const char *format, ...) G_GNUC_PRINTF (3, 4);
gboolean bm_database_check (BmDatabase *self, GError **error);

/* Commits, or rolls back after a failure, and then does as bm_database_check(). */
gboolean bm_database_end (BmDatabase *self, GError **error);

void bm_set_file_error (GError **error, int number, const char *name);
