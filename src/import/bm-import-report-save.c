/* Saves an import's skipped rows and unknown places as CSV. */

#include "import/bm-import-report-private.h"
#include "import/read/bm-part.h"

#include <stdio.h>

/* The scratch file holds, for each field, its column's number from 1 and its value with a NUL, and
 * a 0 after each row. */
struct _BmSkippedStore
{
  BmColumns columns;
  FILE *file;
  guint64 size;
};

BmSkippedStore *
bm_skipped_store_new (void)
{
  BmSkippedStore *self = g_new0 (BmSkippedStore, 1);

  bm_columns_init (&self->columns);
  bm_columns_intern (&self->columns, BM_COLUMN_SKIPPED_BECAUSE, BM_NO_COLUMN);
  bm_columns_intern (&self->columns, BM_COLUMN_SKIPPED_FROM, BM_NO_COLUMN);
  return self;
}

void
bm_skipped_store_free (BmSkippedStore *self)
{
  g_clear_pointer (&self->file, fclose);
  bm_columns_clear (&self->columns);
  g_free (self);
}

static void
put (BmSkippedStore *self, const void *bytes, gsize size)
{
  self->size += fwrite (bytes, 1, size, self->file);
}

gboolean
bm_skipped_store_add (BmSkippedStore *self, const GPtrArray *fields, GError **error)
{
  guint number;

  if (!self->file)
    {
      int fd = bm_scratch_open (error);

      if (fd < 0)
        return FALSE;
      self->file = fdopen (fd, "w");
    }
  for (guint i = 0; i < fields->len; i += 2)
    if ((number = bm_columns_intern (&self->columns, fields->pdata[i], BM_NO_COLUMN) + 1))
      {
        put (self, &number, sizeof number);
        put (self, fields->pdata[i + 1], strlen (fields->pdata[i + 1]) + 1);
      }
  number = 0;
  put (self, &number, sizeof number);
  return !ferror (self->file) || bm_set_error_from_errno (error);
}

gboolean
bm_skipped_store_finish (BmSkippedStore *self, GError **error)
{
  return !self->file || fflush (self->file) == 0 || bm_set_error_from_errno (error);
}

static gboolean
write_row (GOutputStream *stream, const char *const *cells, guint n_cells, GError **error)
{
  g_autoptr (GString) line = g_string_new (NULL);

  for (guint i = 0; i < n_cells; i++)
    {
      const char *cell = cells[i] ? cells[i] : "";
      gboolean is_quoted = strpbrk (cell, ",;\t\"\n\r") != NULL;

      g_string_append (g_string_append (line, i ? "," : ""), is_quoted ? "\"" : "");
      /* A spreadsheet must not take text for a formula. */
      if (*cell && strchr ("=+-@'", *cell) && cell[strspn (cell, "-.0123456789")])
        g_string_append_c (line, '\'');
      for (const char *p = cell; *p; p++)
        g_string_append_len (*p == '"' ? g_string_append_c (line, '"') : line, p, 1);
      g_string_append (line, is_quoted ? "\"" : "");
    }
  g_string_append (line, "\r\n");
  return g_output_stream_write_all (stream, line->str, line->len, NULL, NULL, error);
}

static gboolean
write_skipped (const BmImportReport *report, GOutputStream *stream, GError **error)
{
  const BmSkippedStore *self = ((const BmImportReportPrivate *) report)->store;
  guint n_columns = self->columns.names->len, number;
  g_autofree const char **cells = g_new0 (const char *, n_columns);
  g_autoptr (GMappedFile) mapped = NULL;

  if (!write_row (stream, (const char *const *) self->columns.names->pdata, n_columns, error))
    return FALSE;
  if (!self->file)
    return TRUE;
  if (!(mapped = g_mapped_file_new_from_fd (fileno (self->file), FALSE, error)))
    return FALSE;
  for (const char *p = g_mapped_file_get_contents (mapped), *end = p + self->size; p < end;)
    {
      memcpy (&number, p, sizeof number);
      p += sizeof number;
      if (number > 0)
        {
          cells[number - 1] = cells[number - 1] && *cells[number - 1] ? cells[number - 1] : p;
          p += strlen (p) + 1;
          continue;
        }
      if (!write_row (stream, cells, n_columns, error))
        return FALSE;
      memset (cells, 0, n_columns * sizeof *cells);
    }
  return TRUE;
}

static gboolean
write_places (const BmImportReport *self, GOutputStream *stream, GError **error)
{
  const GPtrArray *lists[] = { self->unknown_names, self->outlets };

  if (!write_row (stream, (const char *[]){ "name", "place", "rows" }, 3, error))
    return FALSE;
  for (guint list = 0; list < G_N_ELEMENTS (lists); list++)
    for (guint i = 0; i < lists[list]->len; i++)
      {
        const BmNameCount *tally = lists[list]->pdata[i];
        g_autofree char *n_rows = g_strdup_printf ("%u", tally->n_rows);

        if (!write_row (stream, (const char *[]){ tally->name, tally->place, n_rows }, 3, error))
          return FALSE;
      }
  return TRUE;
}

static gboolean
save (const BmImportReport *self,
      gboolean (*write_rows) (const BmImportReport *, GOutputStream *, GError **),
      const char *path,
      GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileOutputStream) stream =
      g_file_replace (file, NULL, FALSE, G_FILE_CREATE_NONE, NULL, error);
  g_autoptr (GOutputStream) buffered = NULL;
  g_autoptr (GCancellable) abandon = g_cancellable_new ();
  gboolean written;

  if (!stream)
    return FALSE;
  buffered = g_buffered_output_stream_new (G_OUTPUT_STREAM (stream));
  /* Excel needs the byte-order mark to read UTF-8. */
  written = g_output_stream_write_all (buffered, "\xef\xbb\xbf", 3, NULL, NULL, error)
            && write_rows (self, buffered, error) && g_output_stream_flush (buffered, NULL, error);
  /* A cancelled close leaves the old file in place. */
  if (!written)
    g_cancellable_cancel (abandon);
  return g_output_stream_close (G_OUTPUT_STREAM (stream), abandon, written ? error : NULL)
         && written;
}

gboolean
bm_import_report_save_skipped (const BmImportReport *self, const char *path, GError **error)
{
  return save (self, write_skipped, path, error);
}

gboolean
bm_import_report_save_places (const BmImportReport *self, const char *path, GError **error)
{
  return save (self, write_places, path, error);
}
