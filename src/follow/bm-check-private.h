#pragma once

#include "follow/bm-source-poller.h"
#include "import/bm-import.h"

/* How far a file has been read. */
typedef struct
{
  char *stamp; /* of the file when there was nothing more to take from it, or NULL */
  guint64 inode;
  guint64 offset;     /* the end of its last whole row that was taken */
  guint64 context;    /* the start of a row some way before that */
  guint context_line; /* the lines before that row */
  char *checksum;     /* of the file's start, and of the bytes between those two */
  gboolean has_grown;
  BmLocateWay locate;
  gboolean is_waiting;
  char *problem;
} BmFileMark;

/* From a file's escaped name within its source to its mark, which is an atomic box. */
GHashTable *bm_file_marks_new (void);
/* @self: (nullable): NULL gives an empty mark. */
BmFileMark *bm_file_mark_copy (const BmFileMark *self);
void bm_file_mark_unref (BmFileMark *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmFileMark, bm_file_mark_unref)

/* Returns: (nullable): NULL unless @address is an HTTP or file URI. */
BmNewsSource *bm_news_source_new (const char *address);
BmNewsSource *bm_news_source_new_path (const char *path, gboolean is_folder);
/* Returns: (transfer full) */
BmImportOptions *bm_news_source_make_options (const BmNewsSource *self);
/* @problem: (transfer full) (nullable) */
void bm_news_source_set_health (BmNewsSource *self, BmHealth health, char *problem);

#define BM_TOO_MANY_REQUESTS 429

/* What a server has answered. */
typedef struct
{
  GError *error;
  guint status;
  GBytes *body;
  char *etag, *last_modified, *charset;
  char *moved_to;     /* (nullable) where the permanent redirects led */
  gint64 retry_after; /* in seconds, or 0 */
} BmResponse;

void bm_response_free (BmResponse *self);

/* One check of one source. It blocks, and changes @source, which is a copy. */
typedef struct
{
  BmCorpus *corpus;
  BmNewsSource *source;
  BmResponse *response; /* (nullable) a feed's */
  BmCheckReport report;
  gboolean is_forced; /* try again what has failed before */
  BmJob *job;
  GTimeSpan duration;

  /* What it has read, for the round to write: an array of documents for each input. */
  GPtrArray *arrivals;
  GPtrArray *reports; /* of the same inputs */
  char *arrivals_name;

  gboolean has_readable; /* rows, new or not */
  gsize n_held_bytes;    /* by the whole round so far */
} BmCheck;

/* It borrows @corpus. */
BmCheck *bm_check_new (BmCorpus *corpus, const BmNewsSource *source);
void bm_check_free (BmCheck *self);

void bm_check_files (BmCheck *check);
void bm_check_response (BmCheck *self, const BmResponse *response, guint interval);

/* Adds @input to the arrivals, or appends it at once if it is large. *@locate keeps the way in
 * which rows are placed, so that it never changes. */
gboolean bm_check_import (
    BmCheck *self, BmInput *input, BmImportOptions *options, BmLocateWay *locate, GError **error);
/* Appending would create a missing corpus afresh, without its list of sources. */
gboolean bm_check_has_corpus (const BmCheck *self, GError **error);
/* Whether the input is to blame, and not the corpus or the disk. */
gboolean bm_check_blames_input (const GError *error);
void bm_check_warn (BmCheck *self, const char *text);

/* Takes the new rows of one file, and updates its @mark. FALSE if the corpus cannot be written. */
gboolean bm_check_file (BmCheck *check, const char *path, BmFileMark *mark, GError **error);
/* Whether the file has not changed since its mark was made. */
gboolean bm_file_mark_is_current (const BmFileMark *self, const char *path);
/* The mark that a file would have once imported.
 * Returns: (nullable): NULL unless it is small, unchanged lately, has no unfinished row, and is no
 * feed. */
BmFileMark *bm_file_mark_new_if_whole (const char *path);
