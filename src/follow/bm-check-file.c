/* Takes what is new in one file. Its first rows and its latest ones go to the importer too, as
 * context: columns, dates and places are then read as they would be in the whole file. */

#include "config.h"

#include "base/bm-error.h"
#include "follow/bm-check-private.h"
#include "follow/bm-row-ends-private.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <sys/stat.h>
#include <unistd.h>

#define HEAD_BYTES (1 << 16)
#define CONTEXT_BYTES (1 << 20)
/* The most that is taken in one import. */
#define PORTION_BYTES ((guint64) 32 << 20)
/* A file that has not changed for this long is taken to be finished. */
#define REST_SECONDS 120
#define SHORT_REST_SECONDS 2
/* Prose is taken once it has been unchanged for this long. */
#define PROSE_REST (300 * G_TIME_SPAN_MILLISECOND)
/* A writer's buffer is a multiple of this, so such a size says that it has more. */
#define BLOCK_BYTES 4096

typedef struct
{
  BmCheck *check; /* NULL to take nothing */
  const char *path;
  char *name;
  BmFileMark *mark;
  int fd;
  struct stat status;
  gint64 age; /* in seconds */
  BmRowFormat rows;
} File;

static void
file_clear (File *self)
{
  g_free (self->name);
  if (self->fd >= 0)
    close (self->fd);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (File, file_clear)

static gint64
get_age (const struct stat *status)
{
  return ABS (g_get_real_time () / G_USEC_PER_SEC - status->st_mtim.tv_sec);
}

/* A file that waits for more bytes is checked again once it has been unchanged for a while, so its
 * stamp includes its age. */
static char *
dup_stamp (const struct stat *status, gboolean is_waiting, gint64 age)
{
  return g_strdup_printf ("%lld %lld.%ld %lld %d", (long long) status->st_size,
                          (long long) status->st_mtim.tv_sec, status->st_mtim.tv_nsec,
                          (long long) status->st_ctim.tv_sec,
                          is_waiting ? (age >= SHORT_REST_SECONDS) + (age >= REST_SECONDS) : 0);
}

gboolean
bm_file_mark_is_current (const BmFileMark *self, const char *path)
{
  struct stat status = { 0 }; /* as in the mark of a file that is missing */
  g_autofree char *stamp = NULL;

  stat (path, &status);
  stamp = dup_stamp (&status, self->is_waiting, get_age (&status));
  return g_strcmp0 (stamp, self->stamp) == 0 && status.st_ino == self->inode;
}

static gboolean
has_rested (const File *self, int seconds)
{
  return self->age >= seconds;
}

/* Fewer bytes if the file has shrunk meanwhile. */
static void
append_range (const File *self, GByteArray *bytes, guint64 from, guint64 to)
{
  guint length = bytes->len;

  g_byte_array_set_size (bytes, length + (to > from ? to - from : 0));
  for (gssize n = 1; length < bytes->len && n > 0; length += MAX (n, 0), from += MAX (n, 0))
    n = TEMP_FAILURE_RETRY (
        pread (self->fd, bytes->data + length, bytes->len - length, (off_t) from));
  g_byte_array_set_size (bytes, length);
}

static GByteArray *
read_range (const File *self, guint64 from, guint64 to)
{
  GByteArray *bytes = g_byte_array_sized_new (1);

  append_range (self, bytes, from, MIN (to, (guint64) self->status.st_size));
  return bytes;
}

static gsize
measure (const File *self, const GByteArray *bytes, gsize from, gsize to)
{
  return bm_row_ends_measure (&self->rows, (const char *) bytes->data + from, to - from);
}

static guint
count_lines (const GByteArray *bytes, gsize from, gsize to)
{
  guint n = 0;

  for (gsize i = from; i < to; i++)
    n += bytes->data[i] == '\n';
  return n;
}

/* The rows that have been taken and serve as context. *@head is the length of those from the
 * file's start, where others follow after a gap. */
static GByteArray *
read_context (const File *self, gsize *head)
{
  const BmFileMark *mark = self->mark;
  GByteArray *bytes = read_range (self, 0, MIN (mark->context, HEAD_BYTES));

  g_byte_array_set_size (bytes, *head = measure (self, bytes, 0, bytes->len));
  append_range (self, bytes, mark->context, MIN (mark->offset, mark->context + 2 * PORTION_BYTES));
  return bytes;
}

static char *
dup_checksum (const File *self)
{
  gsize head;
  g_autoptr (GByteArray) context = read_context (self, &head);

  return g_compute_checksum_for_data (G_CHECKSUM_MD5, context->data, context->len);
}

/* A file that was truncated, rotated or rewritten is read again; known documents are left out. */
static void
check_identity (File *self)
{
  BmFileMark *mark = self->mark;
  g_autofree char *checksum = mark->offset > 0 ? dup_checksum (self) : NULL;

  if (mark->offset > 0 && g_strcmp0 (checksum, mark->checksum) != 0)
    {
      mark->offset = mark->context = mark->context_line = 0;
      mark->has_grown = FALSE;
    }
}

/* @bytes begin with the context, whose rows end at @known. Those up to @end are new. */
static gboolean
import_rows (
    File *self, const GByteArray *bytes, gsize head, gsize known, gsize end, GError **error)
{
  g_autoptr (GBytes) view = g_bytes_new_static (bytes->data, end);
  g_autoptr (BmImportOptions) options = NULL;
  g_autoptr (BmInput) input = NULL;

  if (!self->check)
    return TRUE;
  options = bm_news_source_make_options (self->check->source);
  options->known_lines = count_lines (bytes, 0, known);
  options->line_offset = self->mark->context_line - count_lines (bytes, 0, head);
  input = bm_input_new_from_bytes (self->name, view, self->check->job, error);
  return input && bm_check_import (self->check, input, options, &self->mark->locate, error);
}

static void
move_mark (File *self, const GByteArray *bytes, gsize head, gsize known, gsize end)
{
  BmFileMark *mark = self->mark;
  gsize dropped = end - head > CONTEXT_BYTES ? measure (self, bytes, head, end - CONTEXT_BYTES) : 0;

  mark->offset += end - known;
  if (mark->context + dropped >= HEAD_BYTES)
    {
      mark->context += dropped;
      mark->context_line += count_lines (bytes, head, head + dropped);
    }
  g_free (mark->checksum);
  mark->checksum = dup_checksum (self);
}

/* A row without its line end is taken only where the file shows that no more is coming. The mark
 * stays before it, in case that was wrong. */
static gboolean
is_last_row_whole (const File *self, const GByteArray *bytes, gsize start)
{
  return (self->rows.kind == BM_ROW_FORMAT_JSON
          || (!self->mark->has_grown && has_rested (self, REST_SECONDS)
              && self->status.st_size % BLOCK_BYTES != 0))
         && bm_row_ends_seem_whole (&self->rows, (const char *) bytes->data, start, bytes->len);
}

/* Waits out the rest, so that a run under cron takes a file that was saved just before it. */
static gboolean
is_still_growing (const File *self)
{
  gint64 age =
      g_get_real_time ()
      - (self->status.st_mtim.tv_sec * G_USEC_PER_SEC + self->status.st_mtim.tv_nsec / 1000);
  struct stat now;

  if (age >= PROSE_REST)
    return FALSE;
  g_usleep (PROSE_REST - MAX (age, 0));
  return fstat (self->fd, &now) != 0 || now.st_size != self->status.st_size;
}

static gboolean
take_whole (File *self, GError **error)
{
  const char *const paths[] = { self->path, NULL };
  guint64 size = self->status.st_size;
  g_autoptr (GByteArray) start = read_range (self, 0, HEAD_BYTES);
  g_autoptr (GByteArray) end = read_range (self, size - MIN (size, 2), size);
  g_autoptr (BmImportOptions) options = NULL;
  g_autoptr (BmInput) input = NULL;

  self->mark->is_waiting = (size > PORTION_BYTES && !has_rested (self, SHORT_REST_SECONDS))
                           || (self->rows.is_prose && is_still_growing (self))
                           || (end->len == 2 && !has_rested (self, REST_SECONDS)
                               && bm_row_ends_lack_line_end ((const char *) start->data, start->len,
                                                             (const char *) end->data));
  if (self->mark->is_waiting || !self->check)
    return TRUE;
  options = bm_news_source_make_options (self->check->source);
  /* A feed's items without a date take the time when they are first seen. */
  options->use_file_times |= self->rows.is_feed;
  input = bm_input_open (paths, self->check->job, error);
  return input && bm_check_import (self->check, input, options, &self->mark->locate, error);
}

static gboolean
take_rows (File *self, GError **error)
{
  BmFileMark *mark = self->mark;
  guint64 size = self->status.st_size;

  check_identity (self);
  for (gboolean is_last = mark->offset >= size; !is_last;)
    {
      gsize head, known, end, taken;
      g_autoptr (GByteArray) bytes = read_context (self, &head);

      known = bytes->len;
      is_last = size - mark->offset <= PORTION_BYTES;
      append_range (self, bytes, mark->offset, is_last ? size : mark->offset + PORTION_BYTES);
      taken = end = known + measure (self, bytes, known, bytes->len);
      if (end == known && !is_last)
        return take_whole (self, error);
      if (is_last && end < bytes->len && is_last_row_whole (self, bytes, end))
        taken = bytes->len;
      mark->is_waiting = taken < bytes->len;
      if (taken > known && !import_rows (self, bytes, head, known, taken, error))
        return FALSE;
      move_mark (self, bytes, head, known, end);
    }
  return TRUE;
}

static gboolean
open_file (File *self, GError **error)
{
  g_autoptr (GByteArray) start = NULL;

  self->name = g_filename_display_basename (self->path);
  /* Opening and closing a corpus would drop the locks that this process holds on it. */
  if (stat (self->path, &self->status) == 0
      && (!S_ISREG (self->status.st_mode) || bm_corpus_sniff (self->path)))
    {
      g_set_error (error, BM_ERROR, BM_ERROR_INPUT, _ ("%s is not a file of news."), self->name);
      return FALSE;
    }
  if ((self->fd = open (self->path, O_RDONLY | O_CLOEXEC | O_NONBLOCK)) < 0
      || fstat (self->fd, &self->status) != 0)
    {
      g_set_error (error, BM_ERROR, BM_ERROR_INPUT, "%s: %s.", self->name, g_strerror (errno));
      return FALSE;
    }
  self->age = get_age (&self->status);
  start = read_range (self, 0, CONTEXT_BYTES);
  self->rows = bm_row_ends_sniff (self->name, (const char *) start->data, start->len);
  return TRUE;
}

static gboolean
take (File *self, GError **error)
{
  BmFileMark *mark = self->mark;

  /* A stamp begins with the size. */
  mark->has_grown |= mark->offset > 0 && mark->stamp
                     && g_ascii_strtoll (mark->stamp, NULL, 10) < self->status.st_size;
  mark->is_waiting = FALSE;
  return self->rows.kind == BM_ROW_FORMAT_NONE ? take_whole (self, error) : take_rows (self, error);
}

static void
stamp (File *self)
{
  g_free (self->mark->stamp);
  self->mark->stamp = dup_stamp (&self->status, self->mark->is_waiting, self->age);
  self->mark->inode = self->status.st_ino;
}

gboolean
bm_check_file (BmCheck *check, const char *path, BmFileMark *mark, GError **error)
{
  g_auto (File) self = { .check = check, .path = path, .mark = mark, .fd = -1 };
  g_autoptr (GError) failure = NULL;
  g_autofree char *earlier_problem = g_steal_pointer (&mark->problem);

  if (open_file (&self, &failure))
    take (&self, &failure);
  if (failure && !bm_check_blames_input (failure))
    {
      g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }
  if (failure)
    {
      /* A file that is being written looks like one that is cut short. */
      gboolean is_busy = self.fd >= 0 && self.rows.kind == BM_ROW_FORMAT_NONE
                         && failure->code == BM_ERROR_INPUT && !has_rested (&self, REST_SECONDS);

      mark->problem = g_utf8_make_valid (failure->message, -1);
      if (g_strcmp0 (mark->problem, earlier_problem) != 0 && !is_busy
          && check->source->kind == BM_NEWS_FOLDER)
        bm_check_warn (check, mark->problem);
      mark->is_waiting = is_busy;
      if (is_busy)
        g_clear_pointer (&mark->problem, g_free);
    }
  stamp (&self);
  return TRUE;
}

BmFileMark *
bm_file_mark_new_if_whole (const char *path)
{
  g_autoptr (BmFileMark) mark = bm_file_mark_copy (NULL);
  g_auto (File) self = { .path = path, .mark = mark, .fd = -1 };

  if (!open_file (&self, NULL) || self.status.st_size > CONTEXT_BYTES
      || !has_rested (&self, SHORT_REST_SECONDS) || self.rows.is_feed || !take (&self, NULL)
      || mark->is_waiting)
    return NULL;
  stamp (&self);
  return g_steal_pointer (&mark);
}
