/* An array that moves to a scratch file when it outgrows its memory. */

#include "base/bm-spill.h"

#include "base/bm-error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

struct _BmSpill
{
  gsize item_size, max_held;
  GString *held;
  gsize n_written; /* bytes, which come before those held */
  int fd;
};

int
bm_scratch_open (GError **error)
{
  const char *folders[] = { g_get_user_cache_dir (), g_get_tmp_dir () };

  g_mkdir_with_parents (folders[0], 0700);
  for (guint i = 0; i < G_N_ELEMENTS (folders); i++)
    {
      g_autofree char *path = g_build_filename (folders[i], "burstmap-XXXXXX", NULL);
      int fd = g_mkstemp_full (path, O_RDWR | O_CLOEXEC, 0600);

      if (fd >= 0)
        {
          g_unlink (path);
          return fd;
        }
    }
  bm_set_error_from_errno (error);
  return -1;
}

BmSpill *
bm_spill_new (gsize item_size, gsize max_held)
{
  BmSpill *self = g_new (BmSpill, 1);

  *self = (BmSpill){ item_size, max_held, g_string_new (NULL), 0, -1 };
  return self;
}

void
bm_spill_free (BmSpill *self)
{
  if (self->fd >= 0)
    close (self->fd);
  g_string_free (self->held, TRUE);
  g_free (self);
}

gsize
bm_spill_get_length (const BmSpill *self)
{
  return (self->n_written + self->held->len) / self->item_size;
}

static gboolean
write_at (const BmSpill *self, gconstpointer bytes, gsize size, gsize offset)
{
  return TEMP_FAILURE_RETRY (pwrite (self->fd, bytes, size, (off_t) offset)) == (gssize) size;
}

void
bm_spill_append (BmSpill *self, gconstpointer items, gsize n_items)
{
  gsize size = n_items * self->item_size;

  if (self->held->len + size > self->max_held)
    {
      self->fd = self->fd >= 0 ? self->fd : bm_scratch_open (NULL);
      if (write_at (self, self->held->str, self->held->len, self->n_written)
          && write_at (self, items, size, self->n_written + self->held->len))
        {
          self->n_written += self->held->len + size;
          g_string_truncate (self->held, 0);
          return;
        }
      self->max_held = G_MAXSIZE;
    }
  g_string_append_len (self->held, items, (gssize) size);
}

/* Losing the file is as fatal as losing memory. */

void
bm_spill_get (const BmSpill *self, gsize index, gpointer item)
{
  gsize offset = index * self->item_size;

  if (offset >= self->n_written)
    memcpy (item, self->held->str + (offset - self->n_written), self->item_size);
  else if (TEMP_FAILURE_RETRY (pread (self->fd, item, self->item_size, (off_t) offset))
           != (gssize) self->item_size)
    g_error ("A scratch file cannot be read: %s", g_strerror (errno));
}

void
bm_spill_set (BmSpill *self, gsize index, gconstpointer item)
{
  gsize offset = index * self->item_size;

  if (offset >= self->n_written)
    memcpy (self->held->str + (offset - self->n_written), item, self->item_size);
  else if (!write_at (self, item, self->item_size, offset))
    g_error ("A scratch file cannot be written: %s", g_strerror (errno));
}
