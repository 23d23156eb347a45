/* Finds where the complete rows of a growing file end. */

#include "follow/bm-row-ends-private.h"
#include "import/read/bm-reader.h"

#include <string.h>

#define SNIFF_BYTES 4096

static gboolean
is_among (char c, const char *set)
{
  return c != '\0' && strchr (set, c);
}

/* The end of the JSON object at @p, or NULL if it is not closed. */
static const char *
skip_object (const char *p, const char *end)
{
  gboolean is_quoted = FALSE;

  for (int depth = 0; p < end; p++)
    if (is_quoted && *p == '\\')
      p += p + 1 < end;
    else if (*p == '"')
      is_quoted = !is_quoted;
    else if (!is_quoted && *p == '{')
      depth++;
    else if (!is_quoted && *p == '}' && --depth == 0)
      return p + 1;
  return NULL;
}

static const char *
skip_space (const char *p, const char *end)
{
  if (end - p >= 3 && memcmp (p, "\xef\xbb\xbf", 3) == 0)
    p += 3;
  while (p < end && is_among (*p, " \t\r\n\x1e"))
    p++;
  return p;
}

static gboolean
is_packed (const char *bytes, gsize size)
{
  static const char *const marks[] = { "PK\3\4",           "\x1f\x8b", "BZh",   "\3757zXZ",
                                       "\x28\xb5\x2f\xfd", "%PDF-",    "{\\rtf" };

  for (guint i = 0; i < G_N_ELEMENTS (marks); i++)
    if (size >= strlen (marks[i]) && memcmp (bytes, marks[i], strlen (marks[i])) == 0)
      return TRUE;
  return FALSE;
}

static BmRowKind
sniff (const char *bytes, gsize size)
{
  const char *end = bytes + size, *start = skip_space (bytes, end);
  const char *line_end = memchr (start, '\n', end - start);
  const char *second = start < end ? skip_space (start + 1, end) : end;

  if (start == end)
    return BM_ROW_FORMAT_CSV;
  if (is_packed (bytes, size) || memchr (bytes, '\0', MIN (size, SNIFF_BYTES)) || *start == '<'
      || (*start == '[' && (second == end || is_among (*second, "{[]\""))))
    return BM_ROW_FORMAT_NONE;
  if (!line_end && end - start > 1 && memchr (start, '\r', end - start - 1))
    return BM_ROW_FORMAT_NONE;
  if (line_end && end - line_end > 2 && memcmp (line_end, "\n{\"", 3) == 0)
    return BM_ROW_FORMAT_JSON;
  if (*start == '{')
    return !line_end || skip_object (start, line_end) ? BM_ROW_FORMAT_JSON : BM_ROW_FORMAT_NONE;
  return BM_ROW_FORMAT_CSV;
}

/* Prose is an article, a web page or an archive's export. */
static void
ask_importer (BmRowFormat *rows, const char *name, const char *bytes, gsize size)
{
  g_autoptr (BmPart) part = bm_part_new_from_bytes (name, g_bytes_new_static (bytes, size));
  g_autoptr (BmReader) reader = bm_reader_open (part, NULL, NULL, NULL, NULL);

  rows->is_prose = reader && reader->is_documents;
  rows->is_feed = reader && bm_reader_is_feed (reader);
}

BmRowFormat
bm_row_ends_sniff (const char *name, const char *bytes, gsize size)
{
  BmRowFormat rows = { .kind = sniff (bytes, size) };

  if (rows.kind != BM_ROW_FORMAT_JSON && !is_packed (bytes, size))
    ask_importer (&rows, name, bytes, size);
  if (rows.is_prose)
    rows.kind = BM_ROW_FORMAT_NONE;
  if (rows.kind == BM_ROW_FORMAT_CSV)
    rows.csv = bm_csv_find_shape (bytes, size);
  return rows;
}

gsize
bm_row_ends_measure (const BmRowFormat *rows, const char *bytes, gsize size)
{
  const char *end;

  if (rows->kind == BM_ROW_FORMAT_CSV)
    return bm_csv_measure_rows (&rows->csv, bytes, size);
  return (end = memrchr (bytes, '\n', size)) ? end + 1 - bytes : 0;
}

gboolean
bm_row_ends_seem_whole (const BmRowFormat *rows, const char *bytes, gsize start, gsize size)
{
  const char *end = bytes + size, *rest = skip_space (bytes + start, end);

  if (rows->kind == BM_ROW_FORMAT_CSV)
    return bm_csv_is_rest_whole (&rows->csv, bytes + start, size - start);
  return rest < end && *rest == '{' && skip_object (rest, end);
}

gboolean
bm_row_ends_lack_line_end (const char *start, gsize size, const char last_bytes[2])
{
  gboolean is_wide =
      size >= 2 && (memcmp (start, "\xff\xfe", 2) == 0 || memcmp (start, "\xfe\xff", 2) == 0);
  gboolean ends_lines_with_return = !is_packed (start, size) && memchr (start, '\r', size)
                                    && !memchr (start, '\n', size) && !memchr (start, '\0', size);

  return (is_wide || ends_lines_with_return) && !is_among (last_bytes[0], is_wide ? "\r\n]}>" : "")
         && !is_among (last_bytes[1], "\r\n]}>");
}
