/* Detects a file's format from its content, and opens the reader for it. */

#include "config.h"

#include "base/bm-json-scan.h"
#include "import/read/bm-reader.h"
#include "import/read/bm-xml-items.h"

#include <glib/gi18n-lib.h>

static gboolean
looks_like_json (const char *start)
{
  /* A table's title may be in brackets. */
  return *start == '{'
         || (*start == '[' && strchr ("{[]\"n", start[1 + strspn (start + 1, " \t\n")]));
}

/* Web maps and Twitter's archives keep JSON in a script: "var data = [". */
static const char *
skip_assignment (const char *start)
{
  const char *p = start;

  while (g_ascii_isalnum (*p) || (*p && strchr ("._$ ", *p)))
    p++;
  return *p == '=' && looks_like_json (p += 1 + strspn (p + 1, " \t\n")) ? p : NULL;
}

/* Takes @taken. */
static BmReader *
open_markup (BmSource *taken, GError **error)
{
  g_autoptr (BmSource) text = taken;
  const char *tag = bm_xml_find_root (text), *root = tag ? tag + 1 : "";

  if (bm_xml_is_named (root, "rss") || bm_xml_is_named (root, "rdf")
      || bm_xml_is_named (root, "feed"))
    return bm_feed_reader_new (g_steal_pointer (&text));
  g_set_error_literal (
      error, BM_ERROR, BM_ERROR_INPUT,
      bm_xml_is_named (root, "html")
          ? _ (
              "This is a web page, not a feed or a table. Look on it for a link to its feed or its data.")
          : _ ("This is XML, but not an RSS or Atom feed. Save the data as CSV, XLSX or JSON."));
  return NULL;
}

static BmReader *
open_reader (
    const BmPart *part, const char *encoding, const char *sheet, BmJob *job, GError **error)
{
  g_autoptr (BmSource) text = NULL;
  const char *start, *second_line;

  if (part->kind == BM_PART_XLSX || part->kind == BM_PART_ODS)
    return bm_csv_reader_unpack (bm_workbook_reader_new (part, sheet, job, error));
  if (!(text = bm_source_open (part, encoding, job, error)))
    return NULL;
  start = text->at + strspn (text->at, " \t\n\x1e");
  second_line = strchrnul (start, '\n');
  if (!*start && text->is_whole)
    {
      g_set_error_literal (error, BM_ERROR, BM_ERROR_EMPTY, _ ("The file is empty."));
      return NULL;
    }

  if (*start == '<' && (start[1] == '?' || start[1] == '!' || g_ascii_isalpha (start[1])))
    return open_markup (g_steal_pointer (&text), error);
  if (skip_assignment (start))
    bm_source_consume (text, start = skip_assignment (start));
  /* JSON Lines may begin with the end of a line that was cut. */
  if (looks_like_json (bm_json_skip_remarks (start)) || g_str_has_prefix (second_line, "\n{\""))
    return bm_json_reader_new (g_steal_pointer (&text), error);
  return bm_csv_reader_unpack (bm_csv_reader_new (g_steal_pointer (&text), error));
}

BmReader *
bm_reader_open (
    const BmPart *part, const char *encoding, const char *sheet, BmJob *job, GError **error)
{
  BmReader *self = open_reader (part, encoding, sheet, job, error);

  if (self)
    self->part = part;
  return self;
}
