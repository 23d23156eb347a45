/* Saves an import's skipped rows and unknown places as CSV. */

#include "config.h"

#include "import/bm-import-report-private.h"
#include "import/plan/bm-place-table.h"
#include "import/read/bm-part.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>
#include <unicode/ucnv.h>

/* Excel needs it to read UTF-8. */
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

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

static void
append_row (GString *line, const char *const *cells, guint n_cells, char separator)
{

  for (guint i = 0; i < n_cells; i++)
    {
      const char *cell = cells[i] ? cells[i] : "";
      gboolean is_quoted = strpbrk (cell, ",;|\t\"\n\r") != NULL;

      g_string_append (g_string_append_len (line, &separator, i > 0), is_quoted ? "\"" : "");
      /* A spreadsheet must not take text for a formula. */
      if (*cell && strchr ("=+-@'", *cell) && cell[strspn (cell, "-.0123456789")])
        g_string_append_c (line, '\'');
      for (const char *p = cell; *p; p++)
        g_string_append_len (*p == '"' ? g_string_append_c (line, '"') : line, p, 1);
      g_string_append (line, is_quoted ? "\"" : "");
    }
  g_string_append (line, "\r\n");
}

static gboolean
write_row (GOutputStream *stream, const char *const *cells, guint n_cells, GError **error)
{
  g_autoptr (GString) line = g_string_new (NULL);

  append_row (line, cells, n_cells, ',');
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
check_target (const BmImportReport *self, const char *path, GError **error)
{
  BmInput *input = ((const BmImportReportPrivate *) self)->input;

  if (!(g_file_test (path, G_FILE_TEST_EXISTS) && bm_corpus_sniff (path))
      && !(input && bm_input_has_file (input, path)))
    return TRUE;
  g_set_error_literal (
      error, BM_ERROR, BM_ERROR_EXISTS,
      _ ("That would replace a corpus, or a file that was imported. Choose another name."));
  return FALSE;
}

gboolean
bm_import_report_save_skipped (const BmImportReport *self, const char *path, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileOutputStream) stream =
      check_target (self, path, error)
          ? g_file_replace (file, NULL, FALSE, G_FILE_CREATE_NONE, NULL, error)
          : NULL;
  g_autoptr (GOutputStream) buffered = NULL;
  g_autoptr (GCancellable) abandon = g_cancellable_new ();
  gboolean written;

  if (!stream)
    return FALSE;
  buffered = g_buffered_output_stream_new (G_OUTPUT_STREAM (stream));
  written = g_output_stream_write_all (buffered, BYTE_ORDER_MARK, strlen (BYTE_ORDER_MARK), NULL,
                                       NULL, error)
            && write_skipped (self, buffered, error)
            && g_output_stream_flush (buffered, NULL, error);
  /* A cancelled close leaves the old file in place. */
  if (!written)
    g_cancellable_cancel (abandon);
  return g_output_stream_close (G_OUTPUT_STREAM (stream), abandon, written ? error : NULL)
         && written;
}

/* A table of places that is there already, which is only ever added to. */
typedef struct
{
  GHashTable *names;
  guint width, place_column, rows_column;
  char separator;
  const char *encoding; /* (nullable) interned */
} Table;

static gboolean
read_table (Table *self, GBytes *bytes, const char *path, GError **error)
{
  g_autoptr (BmInput) input = bm_input_new_from_bytes ("", bytes, NULL, NULL);
  const BmPart *part =
      input && bm_input_get_n_files (input) == 1 ? bm_input_get_part (input, 0) : NULL;
  g_autoptr (BmReader) reader =
      part && !part->is_member ? bm_reader_open (part, NULL, NULL, NULL, NULL) : NULL;
  g_autoptr (BmRecord) record = bm_record_new ();
  const char *start = g_bytes_get_data (bytes, NULL), *end = start + g_bytes_get_size (bytes);

  if (!reader || !reader->text || !bm_reader_is_delimited (reader)
      || bm_stream_is_gzipped (reader->text->stream) || reader->columns.names->len < 2)
    {
      g_autofree char *name = g_filename_display_name (path);

      g_set_error (
          error, BM_ERROR, BM_ERROR_EXISTS,
          _ ("%s is there already, and is not a CSV table that names can be added to. Choose another name."),
          name);
      return FALSE;
    }
  /* Without a header, the first row has been taken for one. */
  g_hash_table_add (self->names, bm_place_table_dup_key (reader->columns.names->pdata[0]));
  while (bm_reader_next (reader, record, NULL))
    if (record->fields->len > 0)
      g_hash_table_add (self->names, bm_place_table_dup_key (bm_record_value (record, 0)));
  self->width = reader->columns.names->len;
  self->place_column = bm_columns_match (&reader->columns, "place");
  self->rows_column = bm_columns_match (&reader->columns, "rows");
  self->encoding = g_intern_string (reader->text->encoding);
  while (start < end && !(*start && strchr (",;\t|", *start)))
    start++;
  self->separator = (char) (start < end ? *start : ',');
  return TRUE;
}

static void
append_places (const BmImportReport *self, const Table *table, GString *text)
{
  const GPtrArray *lists[] = { self->unknown_names, self->outlets };
  g_autofree const char **cells = g_new0 (const char *, table->width + 1);

  for (guint list = 0; list < G_N_ELEMENTS (lists); list++)
    for (guint i = 0; i < lists[list]->len; i++)
      {
        const BmNameCount *tally = lists[list]->pdata[i];
        g_autofree char *n_rows = g_strdup_printf ("%u", tally->n_rows);

        cells[MIN (table->place_column, table->width)] = tally->place;
        cells[MIN (table->rows_column, table->width)] = n_rows;
        cells[0] = tally->name;
        if (g_hash_table_add (table->names, bm_place_table_dup_key (tally->name)))
          append_row (text, cells, table->width, table->separator);
      }
}

/* @encoding: (nullable) */
static void
append_encoded (GString *out, const char *text, const char *encoding)
{
  UErrorCode status = U_ZERO_ERROR;
  gsize start = out->len;
  int length;

  g_string_set_size (out, start + 4 * strlen (text) + 8);
  length = ucnv_convert (encoding ? encoding : "UTF-8", "UTF-8", out->str + start,
                         (int) (out->len - start), text, -1, &status);
  g_string_truncate (out, start + (U_SUCCESS (status) ? length : 0));
}

gboolean
bm_import_report_save_places (const BmImportReport *self, const char *path, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GString) whole = g_string_new (BYTE_ORDER_MARK "name,place,rows\r\n"),
                      rows = g_string_new (NULL), line_end = g_string_new (NULL);
  g_autoptr (GBytes) old = NULL;
  Table table = { names, 3, 1, 2, ',', NULL };

  if (!check_target (self, path, error)
      || (g_file_test (path, G_FILE_TEST_IS_REGULAR)
          && !(old = g_file_load_bytes (file, NULL, NULL, error))))
    return FALSE;
  if (old && g_bytes_get_size (old) > 0)
    {
      if (!read_table (&table, old, path, error))
        return FALSE;
      g_string_append_len (g_string_truncate (whole, 0), g_bytes_get_data (old, NULL),
                           (gssize) g_bytes_get_size (old));
      append_encoded (line_end, "\n", table.encoding);
      if (whole->len < line_end->len
          || memcmp (whole->str + whole->len - line_end->len, line_end->str, line_end->len) != 0)
        g_string_assign (rows, "\r\n");
    }
  append_places (self, &table, rows);
  append_encoded (whole, rows->str, table.encoding);
  return g_file_replace_contents (file, whole->str, whole->len, NULL, FALSE, G_FILE_CREATE_NONE,
                                  NULL, NULL, error);
}
