/* The fuzz target: imports any bytes, and checks the result. */

#include "fuzz-target.h"

#include "import/bm-preview.h"

#include <archive.h>
#include <archive_entry.h>
#include <math.h>

#define MARK_SIZE 5

/* Random changes hardly ever get past a zip file's checksums, so an office file is also taken as
 * its members, between form feeds. */
static GBytes *
pack_members (const char *data, gsize size, const char *const *names)
{
  struct archive *archive = archive_write_new ();
  gsize capacity = size + 4096, used = 0;
  char *packed = g_malloc (capacity);

  archive_write_set_format_zip (archive);
  archive_write_zip_set_compression_store (archive);
  archive_write_set_bytes_in_last_block (archive, 1);
  archive_write_open_memory (archive, packed, capacity, &used);
  for (gsize i = 0, at = MARK_SIZE; names[i] && at < size; i++)
    {
      const char *end = memchr (data + at, '\f', size - at);
      gsize length = end ? (gsize) (end - data) - at : size - at;
      struct archive_entry *entry = archive_entry_new ();

      archive_entry_set_pathname (entry, names[i]);
      archive_entry_set_filetype (entry, AE_IFREG);
      archive_entry_set_size (entry, (la_int64_t) length);
      archive_write_header (archive, entry);
      archive_write_data (archive, data + at, length);
      archive_entry_free (entry);
      at += length + 1;
    }
  archive_write_free (archive);
  return g_bytes_new_take (packed, used);
}

static GBytes *
make_file (const char *data, gsize size)
{
  static const char *const xlsx[] = { "xl/workbook.xml",
                                      "xl/_rels/workbook.xml.rels",
                                      "xl/styles.xml",
                                      "xl/sharedStrings.xml",
                                      "xl/1.xml",
                                      "xl/2.xml",
                                      NULL };
  static const char *const ods[] = { "mimetype", "content.xml", "META-INF/manifest.xml", NULL };

  if (size > MARK_SIZE && memcmp (data, "XLSX\f", MARK_SIZE) == 0)
    return pack_members (data, size, xlsx);
  if (size > MARK_SIZE && memcmp (data, "ODS \f", MARK_SIZE) == 0)
    return pack_members (data, size, ods);
  if (size > MARK_SIZE && memcmp (data, "DOCX\f", MARK_SIZE) == 0)
    return pack_members (data, size, (const char *[]){ "word/document.xml", NULL });
  return g_bytes_new (data, size);
}

static void
check_document (const BmDocument *document)
{
  const char *strings[] = { document->id,           document->title,      document->text,
                            document->url,          document->extra,      document->site.name,
                            document->site.country, document->site.region };
  g_autoptr (GError) error = NULL;
  g_autoptr (JsonNode) extra = json_from_string (*document->extra ? document->extra : "{}", &error);

  for (guint i = 0; i < G_N_ELEMENTS (strings); i++)
    g_assert_true (g_utf8_validate (strings[i], -1, NULL));
  g_assert_no_error (error);
  g_assert_true (JSON_NODE_HOLDS_OBJECT (extra));
  g_assert_true (*document->title || *document->text);
  g_assert_true (fabs (document->site.position.lat) <= 90
                 && fabs (document->site.position.lon) <= 180);
  g_assert_true (document->moment.second >= BM_NO_TIME
                 && document->moment.second < BM_SECONDS_PER_DAY);
  g_assert_true (document->count >= 0 && document->total >= 0);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes = make_file ((const char *) data, size);
  g_autoptr (GError) error = NULL;
  /* Prose is an article only under such a name. */
  const char *name = size > 0 && data[0] == '#'   ? "fuzz.md"
                     : size > 0 && data[0] == '*' ? "fuzz.txt"
                                                  : "fuzz";
  g_autoptr (BmInput) input = bm_input_new_from_bytes (name, bytes, NULL, &error);
  g_autoptr (BmPreview) preview = input ? bm_preview_new (input, NULL, NULL, &error) : NULL;
  g_autofree char *warnings = NULL;

  g_assert_true ((preview == NULL) != (error == NULL));
  if (!preview)
    {
      g_assert_true (g_utf8_validate (error->message, -1, NULL));
      return 0;
    }
  g_assert_nonnull (preview->file);
  g_assert_cmpuint (preview->report->n_read, ==,
                    preview->report->n_imported + preview->report->n_skipped);
  warnings = bm_import_report_dup_warnings (preview->report);
  g_assert_true (!warnings || g_utf8_validate (warnings, -1, NULL));
  for (guint i = 0; i < preview->rows->len; i++)
    if (g_array_index (preview->rows, BmPreviewRow, i).document)
      check_document (g_array_index (preview->rows, BmPreviewRow, i).document);
  return 0;
}
