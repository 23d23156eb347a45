/* The lines of a word processor's document, DOCX or ODT, without its notes, headers and footers. */

#include "config.h"

#include "import/documents/bm-line-formats.h"
#include "import/documents/bm-regex.h"
#include "import/read/bm-archive-member.h"
#include "import/read/bm-office.h"

#include <glib/gi18n-lib.h>

/* Word translates the names of its styles. */
#define TITLE_STYLES                                                                               \
  "(?i)^(?:title|titre|titel|t.?tulo)$|^(?:heading|titre|.?berschrift|t.?tulo)(?:_20_)?1$"

typedef struct
{
  BmLineReader lines;
  BmArchiveMember *member;
  gboolean is_odt;
  int skipped_depth; /* of the element that is being passed over, or 0 */
  gboolean in_text, ends_section;
  guint n_open_paragraphs;
} OfficeLines;

static gboolean
is_skipped (const char *name)
{
  /* A text box is written twice, and tabs are also listed in a paragraph's properties. */
  static const char *const names[] = { "Fallback", "del",        "moveFrom",  "rt",
                                       "tabs",     "annotation", "note",      "tracked-changes",
                                       "desc",     "title",      "ruby-text", NULL };

  return g_strv_contains (names, name);
}

static void
start_element (OfficeLines *self, const char *name)
{
  BmLineReader *lines = &self->lines;
  const BmArchiveMember *member = self->member;

  if (g_str_equal (name, "p") || g_str_equal (name, "h"))
    {
      bm_line_reader_break (lines, BM_BREAK_PARAGRAPH);
      lines->next.number++;
      self->n_open_paragraphs++;
      if (bm_archive_member_get_number (member, "outline-level") == 1
          || bm_regex_matches (TITLE_STYLES,
                               bm_archive_member_get_attribute (member, "style-name")))
        lines->next.flags |= BM_LINE_HEADING;
    }
  else if (g_str_equal (name, "pStyle")
           && bm_regex_matches (TITLE_STYLES, bm_archive_member_get_attribute (member, "val")))
    lines->next.flags |= BM_LINE_HEADING;
  else if (g_str_equal (name, "b") && lines->pending->len == 0
           && !strpbrk (bm_archive_member_get_attribute (member, "val"), "0f"))
    lines->next.flags |= BM_LINE_BOLD;
  else if (g_str_equal (name, "br") || g_str_equal (name, "cr") || g_str_equal (name, "line-break"))
    bm_line_reader_break (lines,
                          g_str_equal (bm_archive_member_get_attribute (member, "type"), "page")
                              ? BM_BREAK_PAGE
                              : BM_BREAK_LINE);
  else if (g_str_equal (name, "pageBreakBefore"))
    lines->next.flags |= BM_LINE_STARTS_PAGE;
  else if (g_str_equal (name, "tab") || g_str_equal (name, "noBreakHyphen")
           || (self->is_odt && g_str_equal (name, "s")))
    bm_line_reader_write (lines, *name == 't' ? "\t" : *name == 'n' ? "-" : " ", 1);
  self->ends_section |= g_str_equal (name, "sectPr");
  self->in_text = g_str_equal (name, "t");
}

static void
end_element (OfficeLines *self, const char *name)
{
  self->in_text = FALSE;
  if (!g_str_equal (name, "p") && !g_str_equal (name, "h"))
    return;
  bm_line_reader_break (&self->lines, self->ends_section ? BM_BREAK_PAGE : BM_BREAK_PARAGRAPH);
  self->ends_section = FALSE;
  self->n_open_paragraphs--;
}

static void
set_damaged (GError **error)
{
  g_set_error_literal (
      error, BM_ERROR, BM_ERROR_INPUT,
      _ ("The document is damaged or locked with a password. Open it in a word processor, and save it again without one."));
}

static gboolean
read_node (BmLineReader *lines, GError **error)
{
  OfficeLines *self = (OfficeLines *) lines;
  xmlTextReader *xml = self->member->xml;
  const char *name, *value;
  int type;

  if (!bm_archive_member_next (self->member))
    {
      if (g_error_matches (self->member->failure, BM_ERROR, BM_ERROR_INPUT))
        set_damaged (error);
      else
        bm_archive_member_finish (self->member, error);
      return FALSE;
    }
  if (self->skipped_depth > 0)
    {
      if (xmlTextReaderDepth (xml) <= self->skipped_depth)
        self->skipped_depth = 0;
      return TRUE;
    }
  type = xmlTextReaderNodeType (xml);
  name = (const char *) xmlTextReaderConstLocalName (xml);
  if (type == XML_READER_TYPE_ELEMENT && is_skipped (name))
    self->skipped_depth = xmlTextReaderIsEmptyElement (xml) ? 0 : xmlTextReaderDepth (xml);
  else if (type == XML_READER_TYPE_ELEMENT)
    {
      start_element (self, name);
      if (xmlTextReaderIsEmptyElement (xml))
        end_element (self, name);
    }
  else if (type == XML_READER_TYPE_END_ELEMENT)
    end_element (self, name);
  else if (type != XML_READER_TYPE_COMMENT
           && (self->is_odt ? self->n_open_paragraphs > 0 : self->in_text)
           && (value = (const char *) xmlTextReaderConstValue (xml)))
    bm_line_reader_write (lines, value, -1);
  return TRUE;
}

static void
office_clear (BmLineReader *lines)
{
  bm_archive_member_free (((OfficeLines *) lines)->member);
}

BmLineReader *
bm_office_lines_new (const BmPart *part, BmJob *job, GError **error)
{
  gboolean is_odt = part->kind == BM_PART_ODT;
  g_autofree char *path = is_odt ? g_strdup ("content.xml") : bm_office_dup_main_path (part, job);
  BmArchiveMember *member = path ? bm_archive_member_open (part, path, job, NULL) : NULL;
  OfficeLines *self;

  if (!member)
    {
      if (bm_job_check (job, error))
        set_damaged (error);
      return NULL;
    }
  self = bm_line_reader_alloc (sizeof *self, is_odt ? "ODT" : "DOCX", NULL);
  self->lines.read = read_node;
  self->lines.clear = office_clear;
  self->member = member;
  self->is_odt = is_odt;
  return &self->lines;
}
