/* Finds where the complete rows of a growing file end. */

#include "follow/bm-row-ends-private.h"

#include <string.h>

#define SEPARATORS ",\t;|"
#define SNIFF_BYTES 4096
/* A quotation mark that is still open after this much was a stray one. */
#define MAX_QUOTED_BYTES (17 << 20)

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
  static const char *const marks[] = { "PK\3\4", "\x1f\x8b", "BZh", "\3757zXZ",
                                       "\x28\xb5\x2f\xfd" };

  for (guint i = 0; i < G_N_ELEMENTS (marks); i++)
    if (size >= strlen (marks[i]) && memcmp (bytes, marks[i], strlen (marks[i])) == 0)
      return TRUE;
  return FALSE;
}

BmRowFormat
bm_row_ends_sniff (const char *bytes, gsize size)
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

/* From after an opening quote to after the closing one, or NULL if that has not been written. */
static const char *
skip_quoted (const char *p, const char *end)
{
  for (; (p = memchr (p, '"', end - p)); p++)
    {
      gboolean ends_cell = p + 1 == end || is_among (p[1], SEPARATORS "\r\n");

      if (p[-1] == '\\' && p + 1 < end && !ends_cell)
        continue;
      if (p + 1 == end || p[1] != '"')
        return p + 1;
      p++;
    }
  return NULL;
}

/* The line end of the CSV row at @start, @end if it has none yet, or NULL within an open quote.
 * As in the importer, a row that breaks the rules of quoting ends with its first line. */
static const char *
find_row_end (const char *start, const char *end)
{
  gboolean starts_cell = TRUE;

  for (const char *p = start; p < end;)
    if (*p == '\n')
      return p;
    else if (*p == '"' && starts_cell)
      {
        const char *after = skip_quoted (p + 1, end), *line_end;

        if (!after && end - p < MAX_QUOTED_BYTES)
          return NULL;
        if (!after || (after < end && !is_among (*after, SEPARATORS " \r\n")))
          return (line_end = memchr (start, '\n', end - start)) ? line_end : end;
        p = after;
        starts_cell = FALSE;
      }
    else
      {
        starts_cell = is_among (*p, SEPARATORS) || (starts_cell && *p == ' ');
        p++;
      }
  return end;
}

gsize
bm_row_ends_measure (BmRowFormat rows, const char *bytes, gsize size)
{
  const char *p = bytes, *end = bytes + size, *row_end;

  if (rows == BM_ROW_FORMAT_JSON)
    return (row_end = memrchr (bytes, '\n', size)) ? row_end + 1 - bytes : 0;
  while ((row_end = find_row_end (p, end)) && row_end < end)
    p = row_end + 1;
  return p - bytes;
}

static guint
count_unquoted (const char *p, const char *end, char separator)
{
  gboolean is_quoted = FALSE;
  guint n = 0;

  for (; p < end; p++)
    {
      is_quoted ^= *p == '"';
      n += !is_quoted && *p == separator;
    }
  return n;
}

gboolean
bm_row_ends_seem_whole (BmRowFormat rows, const char *bytes, gsize start, gsize size)
{
  const char *end = bytes + size, *rest = skip_space (bytes + start, end);
  const char *first_end = find_row_end (bytes, end);
  guint most = 0, found = 0;

  if (rows == BM_ROW_FORMAT_JSON)
    return rest < end && *rest == '{' && skip_object (rest, end);
  /* With whole lines behind it, an open quote may be a stray one. */
  if (!find_row_end (bytes + start, end))
    return end[-1] == '\n';
  for (const char *separator = SEPARATORS; first_end && *separator; separator++)
    if (count_unquoted (bytes, first_end, *separator) > most)
      {
        most = count_unquoted (bytes, first_end, *separator);
        found = count_unquoted (bytes + start, end, *separator);
      }
  return found >= most;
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
