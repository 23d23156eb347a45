/* Imports made-up files in a scratch folder, for the import tests. */

#include "import-fixture.h"

#include <archive.h>
#include <archive_entry.h>

BmPreview *
try_preview (GBytes *bytes, const BmImportOptions *options, GError **error)
{
  g_autoptr (BmInput) input = bm_input_new_from_bytes ("news", bytes, NULL, error);

  return input ? bm_preview_new (input, options, NULL, error) : NULL;
}

GBytes *
bytes_of (const char *text)
{
  return g_bytes_new (text, strlen (text));
}

BmPreview *
preview_text (const char *text, const BmImportOptions *options)
{
  g_autoptr (GBytes) bytes = bytes_of (text);
  g_autoptr (GError) error = NULL;
  BmPreview *preview = try_preview (bytes, options, &error);

  g_assert_no_error (error);
  return preview;
}

static char *
describe_field (const BmPreviewRow *row, char field)
{
  const BmDocument *d = row->document;
  const char *texts[] = { d->title,    d->text,     d->site.name, d->site.region, d->site.country,
                          d->id,       d->url,      d->extra,     d->outlet,      d->language,
                          d->searched, d->evidence, d->home.name };
  double numbers[] = { d->site.position.lat, d->site.position.lon, d->count, d->total, row->line,
                       d->placed_by };
  const char *text_fields = "htprciueoLsEH", *number_fields = "yxnNlb";

  if (field == 'd')
    return bm_moment_to_iso (d->moment);
  if (strchr (text_fields, field))
    return g_strdup (texts[strchr (text_fields, field) - text_fields]);
  return g_strdup_printf ("%.9g", numbers[strchr (number_fields, field) - number_fields]);
}

char *
describe_rows (const BmPreview *preview, const char *fields)
{
  GString *out = g_string_new (NULL);

  for (guint i = 0; i < preview->rows->len; i++)
    {
      const BmPreviewRow *row = &g_array_index (preview->rows, BmPreviewRow, i);

      g_string_append (out, i ? "\n" : "");
      if (!row->document)
        g_string_append_printf (out, "!%s", bm_skip_cause_get_name (row->cause));
      for (const char *field = fields; row->document && *field; field++)
        {
          g_autofree char *value = describe_field (row, *field);

          g_string_append_printf (out, "%s%s", field > fields ? "|" : "", value);
        }
    }
  return g_string_free (out, FALSE);
}

void
assert_contains (const char *text, const char *words)
{
  if (!text || !strstr (text, words))
    g_error ("Expected “%s” in “%s”", words, text ? text : "");
}

void
assert_bytes_refused (GBytes *bytes, int code, const char *words)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (BmPreview) preview = try_preview (bytes, NULL, &error);

  g_assert_error (error, BM_ERROR, code);
  assert_contains (error->message, words);
}

void
assert_refused (const char *text, int code, const char *words)
{
  g_autoptr (GBytes) bytes = bytes_of (text);

  assert_bytes_refused (bytes, code, words);
}

void
assert_warns (const BmImportReport *report, const char *words)
{
  g_autofree char *warnings = bm_import_report_dup_warnings (report);

  assert_contains (warnings, words);
}

GBytes *
gzip_bytes (GBytes *bytes)
{
  g_autoptr (GZlibCompressor) compressor = g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP, 6);
  g_autoptr (GOutputStream) memory = g_memory_output_stream_new_resizable ();
  g_autoptr (GOutputStream) stream =
      g_converter_output_stream_new (memory, G_CONVERTER (compressor));

  g_assert_true (g_output_stream_write_all (stream, g_bytes_get_data (bytes, NULL),
                                            g_bytes_get_size (bytes), NULL, NULL, NULL));
  g_assert_true (g_output_stream_close (stream, NULL, NULL));
  return g_memory_output_stream_steal_as_bytes (G_MEMORY_OUTPUT_STREAM (memory));
}

static la_ssize_t
append_packed (struct archive *archive, void *data, const void *bytes, size_t size)
{
  g_byte_array_append (data, bytes, size);
  return (la_ssize_t) size;
}

GBytes *
zip_bytes (const char *first_name, ...)
{
  struct archive *archive = archive_write_new ();
  GByteArray *packed = g_byte_array_new ();
  va_list arguments;

  archive_write_set_format_zip (archive);
  archive_write_set_bytes_in_last_block (archive, 1);
  archive_write_open (archive, packed, NULL, append_packed, NULL);
  va_start (arguments, first_name);
  for (const char *name = first_name; name; name = va_arg (arguments, const char *))
    {
      g_autoptr (GBytes) contents = va_arg (arguments, GBytes *);
      struct archive_entry *entry = archive_entry_new ();

      archive_entry_set_pathname (entry, name);
      archive_entry_set_filetype (entry, AE_IFREG);
      g_assert_cmpint (archive_write_header (archive, entry), ==, ARCHIVE_OK);
      archive_write_data (archive, g_bytes_get_data (contents, NULL), g_bytes_get_size (contents));
      archive_entry_free (entry);
    }
  va_end (arguments);
  archive_write_free (archive);
  return g_byte_array_free_to_bytes (packed);
}

char *
write_bytes (const char *name, GBytes *bytes)
{
  char *path = bm_test_path (name);
  g_autofree char *folder = g_path_get_dirname (path);

  g_mkdir_with_parents (folder, 0700);
  g_assert_true (g_file_set_contents (path, g_bytes_get_data (bytes, NULL),
                                      (gssize) g_bytes_get_size (bytes), NULL));
  return path;
}

char *
repeat_rows (const char *head, const char *row, guint n, const char *tail)
{
  GString *text = g_string_new (head);

  for (guint i = 0; i < n; i++)
    for (const char *p = row; *p; p++)
      if (*p == '#')
        g_string_append_printf (text, "%u", i);
      else
        g_string_append_c (text, *p);
  return g_string_free (g_string_append (text, tail), FALSE);
}
