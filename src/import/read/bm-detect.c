/* Detects a file's format from its content, and opens the reader for it. */

#include "config.h"

#include "base/bm-json-scan.h"
#include "import/documents/bm-documents.h"
#include "import/documents/bm-line-formats.h"
#include "import/documents/bm-regex.h"
#include "import/read/bm-csv.h"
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

#define HTML_TAGS                                                                                  \
  "(?i)^(?:html|head|body|title|meta|link|style|script|main|article|section|header|nav|div|span|table|h[1-6]|p|a|b|br|font|center|pre)[\\s>/]"

/* Takes @taken. */
static BmReader *
open_markup (BmSource *taken, GError **error)
{
  g_autoptr (BmSource) text = taken;
  const char *tag = bm_xml_find_root (text), *root = tag ? tag + 1 : "";
  g_autofree char *name =
      g_utf8_make_valid (root, (gssize) strnlen (root, MIN (strcspn (root, " \t\n/>") + 1, 40)));

  if (bm_xml_is_named (root, "rss") || bm_xml_is_named (root, "rdf")
      || bm_xml_is_named (root, "feed"))
    return bm_feed_reader_new (g_steal_pointer (&text));
  if (!bm_xml_is_named (root, "html") && bm_wire_is_xml (text))
    return bm_wire_reader_new (g_steal_pointer (&text));
  if (!tag || bm_regex_matches (HTML_TAGS, name))
    return bm_document_reader_new (bm_html_lines_new (g_steal_pointer (&text)), FALSE, error);
  name[strcspn (name, " \t\n/>")] = '\0';
  g_set_error (
      error, BM_ERROR, BM_ERROR_INPUT,
      _ ("This is XML of the kind “%s”, not an RSS or Atom feed, NewsML, NITF or a Factiva export. Save the data as CSV, XLSX or JSON."),
      name);
  return NULL;
}

/* Text that is not plainly a table is an archive's export if it has the layout of one. Failing that
 * it is one article, but only under a name such as ".txt": anything passes for prose, and a damaged
 * table is to be reported as one. Takes @taken. */
static BmReader *
open_text (BmSource *taken, const BmPart *part, const char *encoding, BmJob *job, GError **error)
{
  g_autoptr (BmSource) text = taken;
  g_autoptr (GError) failure = NULL;
  gboolean is_markdown = bm_regex_matches ("(?i)\\.(?:md|markdown)(?:\\.gz)?$", part->name);
  gboolean is_article =
      (is_markdown || bm_regex_matches ("(?i)\\.te?xt(?:\\.gz)?$", part->name))
      && !(part->is_member
           && bm_regex_matches ("(?i)/(?:readme|licen[cs]e|copying|changelog|codebook)[^/]*$",
                                part->name));
  BmReader *reader;

  if (bm_mail_has_headers (text->at) || bm_regex_matches ("(?i)\\.eml$", part->name))
    return bm_document_reader_new (bm_mail_lines_new (part, job, error), FALSE, error);
  if (bm_regex_matches ("(?i)\\.x?html?$", part->name) && !bm_csv_is_table (text))
    return bm_document_reader_new (bm_html_lines_new (g_steal_pointer (&text)), FALSE, error);
  if (is_markdown || !bm_csv_is_table (text))
    {
      reader = bm_document_reader_new (bm_text_lines_new (g_steal_pointer (&text), is_markdown),
                                       !is_article, &failure);
      if (failure && is_article)
        g_propagate_error (error, g_steal_pointer (&failure));
      if (reader || is_article || !(text = bm_source_open (part, encoding, job, error)))
        return reader;
    }
  return bm_csv_reader_unpack (bm_csv_reader_new (g_steal_pointer (&text), error));
}

static BmReader *
open_reader (
    const BmPart *part, const char *encoding, const char *sheet, BmJob *job, GError **error)
{
  g_autoptr (BmSource) text = NULL;
  const char *start, *second_line;

  if (part->failure)
    {
      g_propagate_error (error, g_error_copy (part->failure));
      return NULL;
    }
  if (part->kind == BM_PART_XLSX || part->kind == BM_PART_ODS)
    return bm_csv_reader_unpack (bm_workbook_reader_new (part, sheet, job, error));
  if (part->kind == BM_PART_DOCX || part->kind == BM_PART_ODT)
    return bm_document_reader_new (bm_office_lines_new (part, job, error), FALSE, error);
  if (part->kind == BM_PART_PDF)
    return bm_document_reader_new (bm_pdf_lines_new (part, job, error), FALSE, error);
  if (!(text = bm_source_open (part, encoding, job, error)))
    return NULL;
  start = text->at + strspn (text->at, " \t\n\x1e");
  second_line = strchrnul (start, '\n');
  if (!*start && text->is_whole)
    {
      g_set_error_literal (error, BM_ERROR, BM_ERROR_EMPTY, _ ("The file is empty."));
      return NULL;
    }

  if (g_str_has_prefix (start, "{\\rtf"))
    return bm_document_reader_new (bm_rtf_lines_new (g_steal_pointer (&text)), FALSE, error);
  if (*start == '<' && (start[1] == '?' || start[1] == '!' || g_ascii_isalpha (start[1]))
      && !bm_regex_matches ("(?i)\\.md$", part->name))
    return open_markup (g_steal_pointer (&text), error);
  if (skip_assignment (start))
    bm_source_consume (text, start = skip_assignment (start));
  /* JSON Lines may begin with the end of a line that was cut. */
  if (looks_like_json (bm_json_skip_remarks (start)) || g_str_has_prefix (second_line, "\n{\""))
    return bm_ninjs_is_json (text)
               ? bm_ninjs_reader_new (bm_json_reader_new (g_steal_pointer (&text), error))
               : bm_json_reader_new (g_steal_pointer (&text), error);
  return open_text (g_steal_pointer (&text), part, encoding, job, error);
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
