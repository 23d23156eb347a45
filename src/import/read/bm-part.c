/* Reads the bytes of one input file, plain, gzipped or as an archive. */

#include "config.h"

#include "import/read/bm-part.h"

#include "base/bm-error.h"
#include "import/read/bm-limits.h"

#include <archive_entry.h>
#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <unistd.h>
#include <zlib.h>

struct _BmStream
{
  const BmPart *part;
  BmJob *job;
  int fd;
  guint64 position, unpacked;
  gboolean gzipped, in_member;
  z_stream zlib;
  guchar block[1 << 16];
};

BmPart *
bm_part_new (const char *name, gboolean is_member)
{
  BmPart *part = g_new0 (BmPart, 1);

  part->name = g_utf8_make_valid (name, -1);
  part->is_member = is_member;
  return part;
}

BmPart *
bm_part_new_from_bytes (const char *name, GBytes *bytes)
{
  BmPart *part = bm_part_new (name, FALSE);

  part->bytes = bytes;
  part->size = g_bytes_get_size (bytes);
  return part;
}

void
bm_part_free (BmPart *self)
{
  g_free (self->name);
  g_free (self->path);
  g_clear_error (&self->failure);
  g_clear_pointer (&self->bytes, g_bytes_unref);
  g_free (self);
}

gboolean
bm_check_unpacked_size (guint64 packed, guint64 unpacked, GError **error)
{
  if (unpacked <= BM_MB (BM_FREELY_UNPACKED_MB)
      || (unpacked / BM_MAX_PACKING_RATIO <= packed && unpacked >> 30 < BM_MAX_UNPACKED_GB))
    return TRUE;
  g_set_error (
      error, BM_ERROR, BM_ERROR_LIMIT,
      _ ("It unpacks to more than the limit of %d times its size or %d GB. If it is real data, unpack it first."),
      BM_MAX_PACKING_RATIO, BM_MAX_UNPACKED_GB);
  return FALSE;
}

static gssize
read_packed (BmStream *self, void *buffer, gsize size)
{
  const BmPart *part = self->part;
  gssize n = (gssize) MIN (size, part->size - MIN (self->position, part->size));

  if (n == 0)
    return 0;
  if (part->bytes)
    memcpy (buffer, (const char *) g_bytes_get_data (part->bytes, NULL) + self->position, n);
  else
    n = TEMP_FAILURE_RETRY (pread (self->fd, buffer, n, (off_t) (part->offset + self->position)));
  self->position += MAX (n, 0);
  return n;
}

BmStream *
bm_stream_open (const BmPart *part, BmJob *job, GError **error)
{
  g_autoptr (BmStream) self = g_new0 (BmStream, 1);

  self->part = part;
  self->job = job;
  self->fd = part->path ? open (part->path, O_RDONLY | O_CLOEXEC) : part->scratch;
  if ((part->path && self->fd < 0) || read_packed (self, self->block, 2) < 0)
    {
      bm_set_error_from_errno (error);
      return NULL;
    }
  self->position = 0;
  self->gzipped = self->block[0] == 0x1f && self->block[1] == 0x8b
                  && inflateInit2 (&self->zlib, MAX_WBITS + 16) == Z_OK;
  return g_steal_pointer (&self);
}

void
bm_stream_free (BmStream *self)
{
  if (self->gzipped)
    inflateEnd (&self->zlib);
  if (self->part->path && self->fd >= 0)
    close (self->fd);
  g_free (self);
}

static gssize
read_gzipped (BmStream *self, char *buffer, gsize size, GError **error)
{
  z_stream *zlib = &self->zlib;
  int status = Z_OK;

  zlib->next_out = (Bytef *) buffer;
  zlib->avail_out = size;
  while (zlib->avail_out > 0 && status == Z_OK)
    {
      if (zlib->avail_in == 0)
        {
          gssize n = read_packed (self, self->block, sizeof self->block);

          if (n < 0)
            {
              bm_set_error_from_errno (error);
              return -1;
            }
          if (n == 0 && !self->in_member)
            break;
          zlib->next_in = self->block;
          zlib->avail_in = n;
        }
      /* Members may follow one another, and zeros may pad the last. */
      if (!self->in_member && *zlib->next_in == 0)
        {
          zlib->next_in++;
          zlib->avail_in--;
          continue;
        }
      status = inflate (zlib, Z_NO_FLUSH);
      self->in_member = status != Z_STREAM_END;
      if (status == Z_STREAM_END)
        status = inflateReset (zlib);
    }
  if (status != Z_OK)
    {
      g_set_error_literal (
          error, BM_ERROR, BM_ERROR_INPUT,
          _ ("The compressed data is cut short or damaged. Download or copy the file again."));
      return -1;
    }
  size -= zlib->avail_out;
  self->unpacked += size;
  return bm_check_unpacked_size (self->position, self->unpacked, error) ? (gssize) size : -1;
}

gssize
bm_stream_read (BmStream *self, char *buffer, gsize size, GError **error)
{
  gsize filled = 0;
  gssize n;

  if (!bm_job_check (self->job, error))
    return -1;
  if (self->gzipped)
    return read_gzipped (self, buffer, size, error);
  while ((n = read_packed (self, buffer + filled, size - filled)) > 0)
    filled += n;
  if (n == 0)
    return (gssize) filled;
  bm_set_error_from_errno (error);
  return -1;
}

gboolean
bm_stream_is_gzipped (const BmStream *self)
{
  return self->gzipped;
}

guint64
bm_stream_tell (const BmStream *self)
{
  return self->position;
}

static la_ssize_t
on_archive_read (BmArchive *archive, void *data, const void **buffer)
{
  BmStream *self = data;

  *buffer = self->block;
  return read_packed (self, self->block, sizeof self->block);
}

static la_int64_t
on_archive_seek (BmArchive *archive, void *data, la_int64_t offset, int whence)
{
  BmStream *self = data;
  guint64 base = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? self->position : self->part->size;

  self->position = MIN (base + (guint64) offset, self->part->size);
  return (la_int64_t) self->position;
}

static int
on_archive_close (BmArchive *archive, void *data)
{
  bm_stream_free (data);
  return ARCHIVE_OK;
}

gboolean
bm_archive_fail (BmArchive *archive, GError **error)
{
  const char *cause = archive_error_string (archive);
  g_autofree char *text = g_utf8_make_valid (cause ? cause : "?", -1);

  g_set_error (
      error, BM_ERROR, BM_ERROR_INPUT,
      _ ("The archive is cut short, damaged or locked with a password (%s). Get it again, or unpack it first."),
      g_strstrip (text));
  return FALSE;
}

BmArchive *
bm_archive_open (const BmPart *part, gboolean is_zip, GError **error)
{
  BmStream *stream = bm_stream_open (part, NULL, error);
  g_autoptr (BmArchive) archive = NULL;

  if (!stream)
    return NULL;
  archive = archive_read_new ();
  if (is_zip)
    archive_read_support_format_zip (archive);
  else
    {
      archive_read_support_filter_gzip (archive);
      archive_read_support_filter_bzip2 (archive);
      archive_read_support_filter_xz (archive);
      archive_read_support_filter_zstd (archive);
      archive_read_support_format_tar (archive);
      archive_read_support_format_raw (archive);
    }
  archive_read_set_seek_callback (archive, on_archive_seek);
  if (archive_read_open (archive, stream, NULL, on_archive_read, on_archive_close) == ARCHIVE_OK)
    return g_steal_pointer (&archive);
  bm_archive_fail (archive, error);
  return NULL;
}

gboolean
bm_archive_find (BmArchive *archive, const char *path)
{
  struct archive_entry *entry;
  int status;

  while ((status = archive_read_next_header (archive, &entry)) == ARCHIVE_OK
         || status == ARCHIVE_WARN)
    if (archive_entry_pathname (entry)
        && g_ascii_strcasecmp (archive_entry_pathname (entry), path) == 0)
      return TRUE;
  return FALSE;
}
