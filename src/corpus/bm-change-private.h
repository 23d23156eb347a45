#pragma once

#include "corpus/bm-path-private.h"
#include "corpus/bm-schema-private.h"

/* A change to a corpus file that happens whole or not at all: a transaction in the file, or a draft
 * beside it that is renamed into place. Other writers wait until it is freed. */
typedef struct
{
  BmDatabase *database; /* to write to; in a transaction */

  char *path;
  gboolean may_replace;
  BmDatabase *original; /* locked, while a draft is written to replace it */
  char *draft;
  int draft_fd;
  /* In the portal: */
  gboolean has_turn;
  guint64 stamp;
} BmChange;

/* Starts from nothing. With @may_replace it replaces a corpus, even a damaged one, and no other
 * file. */
BmChange *bm_change_new_file (const char *path, gboolean may_replace, BmJob *job, GError **error);
/* Starts from the corpus at @path, after waiting up to @patience for other writers. */
BmChange *bm_change_new (const char *path, GTimeSpan patience, BmJob *job, GError **error);
void bm_change_free (BmChange *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmChange, bm_change_free)

/* Fills a new file with all of @source, which is in a read transaction. */
void bm_change_copy (BmChange *self, BmDatabase *source);
/* Lets the disk start on what has been written, so that committing has less to wait for. */
void bm_change_start_flush (BmChange *self);
gboolean bm_change_commit (BmChange *self, GError **error);
