/* Reads the cells of OpenDocument spreadsheets. */

#include "config.h"

#include "base/bm-error.h"
#include "import/read/bm-header.h"
#include "import/read/bm-limits.h"
#include "import/read/bm-workbook.h"

#include <glib/gi18n-lib.h>

#define CONTENT "content.xml"
/* What a cell counts for against the limit on unpacking, beyond its text. */
#define CELL_SIZE 16

/* All sheets lie in one member, and a run of equal cells or rows is written once. */
typedef struct
{
  BmWorkbook workbook;
  guint n_opened; /* sheets, since the member's start */
  gboolean in_sheet;
  BmRecord *row;
  guint n_repeats; /* of @row, still to give */
  GString *cell;
} Ods;

/* A table may also lie in a cell's drawing, or stand for a link to another file. */
static gboolean
is_at_sheet_depth (const BmArchiveMember *member)
{
  return xmlTextReaderDepth (member->xml) == 3;
}

static gboolean
starts_sheet (const BmArchiveMember *member)
{
  return is_at_sheet_depth (member) && bm_archive_member_is_start (member, "table");
}

static void
skip_element (BmArchiveMember *member)
{
  int depth = xmlTextReaderDepth (member->xml);

  if (!xmlTextReaderIsEmptyElement (member->xml))
    while (bm_archive_member_next (member) && xmlTextReaderDepth (member->xml) > depth)
      ;
}

static guint
get_repeats (const BmArchiveMember *member, const char *attribute)
{
  guint64 number = bm_archive_member_get_number (member, attribute);

  return CLAMP (number, 1, G_MAXINT32);
}

/* Comments, pictures and phonetic readings lie within a cell, and are not its text. */
static gboolean
starts_aside (const BmArchiveMember *member)
{
  static const char *const asides[] = { "annotation", "frame",     "custom-shape", "g",
                                        "note",       "ruby-text", "detective" };

  for (guint i = 0; i < G_N_ELEMENTS (asides); i++)
    if (bm_archive_member_is_start (member, asides[i]))
      return TRUE;
  return FALSE;
}

/* Moves to the end of the cell that starts here. */
static void
read_paragraphs (BmArchiveMember *member, GString *out)
{
  int depth = xmlTextReaderDepth (member->xml);

  if (xmlTextReaderIsEmptyElement (member->xml))
    return;
  while (bm_archive_member_next (member) && xmlTextReaderDepth (member->xml) > depth)
    {
      const char *text = (const char *) xmlTextReaderConstValue (member->xml);

      /* What passes the limit of a field is enough to have it refused. */
      if (out->len > BM_MB (BM_MAX_FIELD_MB))
        continue;
      if (starts_aside (member))
        skip_element (member);
      else if (bm_archive_member_is_end (member, "p")
               || bm_archive_member_is_start (member, "line-break"))
        g_string_append_c (out, '\n');
      else if (bm_archive_member_is_start (member, "tab"))
        g_string_append_c (out, '\t');
      else if (bm_archive_member_is_start (member, "s"))
        g_string_append_printf (out, "%*s", (int) MIN (get_repeats (member, "c"), 1024), "");
      else if (text && xmlTextReaderDepth (member->xml) > depth + 1
               && xmlTextReaderNodeType (member->xml) != XML_READER_TYPE_COMMENT)
        g_string_append (out, text);
    }
}

/* From "PT10H30M00S", "10:30:00". */
static void
append_time (GString *out, const char *duration)
{
  guint64 parts[3] = { 0 };
  const char *p = duration;

  while (*(p += strcspn (p, "0123456789")))
    {
      char *end;
      guint64 number = g_ascii_strtoull (p, &end, 10);

      p = end + strspn (end, ".0123456789");
      if (*p == 'H' || *p == 'M' || *p == 'S')
        parts[*p == 'H' ? 0 : *p == 'M' ? 1 : 2] = MIN (number, G_MAXINT32);
    }
  g_string_append_printf (out, "%02d:%02d:%02d", (int) parts[0], (int) parts[1], (int) parts[2]);
}

/* The stored value, which unlike the text shown is neither rounded nor in the writer's locale. */
static gboolean
read_value (const BmArchiveMember *member, GString *out)
{
  const char *value;

  if ((value = bm_archive_member_find_attribute (member, "date-value")))
    {
      g_string_append (out, value);
      if (g_str_has_suffix (value, "T00:00:00"))
        g_string_truncate (out, out->len - strlen ("T00:00:00"));
    }
  else if ((value = bm_archive_member_find_attribute (member, "time-value")))
    append_time (out, value);
  else if ((value = bm_archive_member_find_attribute (member, "boolean-value")))
    g_string_append (out, g_str_equal (value, "true") ? "TRUE" : "FALSE");
  else if ((value = bm_archive_member_find_attribute (member, "string-value"))
           || (value = bm_archive_member_find_attribute (member, "value")))
    g_string_append (out, value);
  return value != NULL;
}

static void
read_cell (Ods *self, guint *column)
{
  BmArchiveMember *member = self->workbook.sheet;
  BmRecord *row = self->row;
  guint n = get_repeats (member, "number-columns-repeated");
  guint end = MIN (*column + n, BM_MAX_COLUMNS);

  if (read_value (member, g_string_truncate (self->cell, 0)))
    skip_element (member);
  else
    read_paragraphs (member, self->cell);
  while (self->cell->len > 0 && row->fields->len < end && row->values->len <= BM_MB (BM_MAX_ROW_MB))
    {
      gsize offset = row->values->len;

      if (row->fields->len >= *column)
        g_string_append (row->values, self->cell->str);
      bm_record_end_trimmed (row, row->fields->len, offset);
    }
  *column = end;
}

static gboolean
read_next_row (Ods *self)
{
  BmArchiveMember *member = self->workbook.sheet;
  guint column = 0, n_repeats = 1;

  while (self->in_sheet && bm_archive_member_next (member))
    {
      if (bm_archive_member_is_start (member, "table-row"))
        {
          n_repeats = get_repeats (member, "number-rows-repeated");
          column = 0;
          bm_record_reset (self->row, 0);
        }
      if (bm_archive_member_is_start (member, "table-cell")
          || bm_archive_member_is_start (member, "covered-table-cell"))
        read_cell (self, &column);
      else if (bm_archive_member_is_start (member, "shapes"))
        skip_element (member);
      else if (bm_archive_member_is_end (member, "table-row"))
        {
          if (bm_record_get_width (self->row) > 0)
            {
              self->n_repeats = n_repeats;
              return bm_archive_member_count_unpacked (
                  member,
                  (guint64) n_repeats
                      * (self->row->values->len + (guint64) CELL_SIZE * self->row->fields->len));
            }
          self->workbook.line = MIN (self->workbook.line + (guint64) n_repeats, G_MAXINT32);
        }
      else if (is_at_sheet_depth (member))
        self->in_sheet = FALSE;
    }
  return FALSE;
}

static gboolean
ods_read_row (BmWorkbook *workbook, BmRecord *record)
{
  Ods *self = (Ods *) workbook;

  if (workbook->sheet->failure || (self->n_repeats == 0 && !read_next_row (self)))
    return FALSE;
  self->n_repeats--;
  bm_record_reset (record, ++workbook->line);
  for (guint i = 0; i < self->row->fields->len; i++)
    bm_record_add (record, i, bm_record_value (self->row, i), -1);
  return TRUE;
}

static gboolean
open_content (BmWorkbook *self, GError **error)
{
  g_clear_pointer (&self->sheet, bm_archive_member_free);
  ((Ods *) self)->n_opened = 0;
  if (!(self->sheet = bm_archive_member_open (self->part, CONTENT, self->job, NULL)))
    bm_set_workbook_damaged (error);
  return self->sheet != NULL;
}

static gboolean
ods_open_sheet (BmWorkbook *workbook, guint index, GError **error)
{
  Ods *self = (Ods *) workbook;

  if ((!workbook->sheet || workbook->sheet->failure || self->n_opened > index)
      && !open_content (workbook, error))
    return FALSE;
  while (self->n_opened <= index && bm_archive_member_next (workbook->sheet))
    self->n_opened += starts_sheet (workbook->sheet);
  self->in_sheet = self->n_opened > index && !xmlTextReaderIsEmptyElement (workbook->sheet->xml);
  self->n_repeats = 0;
  workbook->line = 0;
  return bm_archive_member_finish (workbook->sheet, error);
}

static gboolean
list_sheets (BmWorkbook *self, GError **error)
{
  BmArchiveMember *member = self->sheet;
  g_autoptr (GHashTable) hiding = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autofree char *style = g_strdup ("");

  while (bm_archive_member_next (member))
    if (starts_sheet (member))
      {
        gboolean is_hidden =
            g_hash_table_contains (hiding, bm_archive_member_get_attribute (member, "style-name"));

        bm_workbook_add_sheet (self, bm_archive_member_get_attribute (member, "name"), is_hidden);
        skip_element (member);
      }
    else if (bm_archive_member_is_start (member, "style"))
      {
        g_free (style);
        style = g_strdup (bm_archive_member_get_attribute (member, "name"));
      }
    else if (bm_archive_member_is_start (member, "table-properties")
             && g_str_equal (bm_archive_member_get_attribute (member, "display"), "false"))
      g_hash_table_add (hiding, g_strdup (style));
  return bm_archive_member_finish (member, error);
}

static gboolean
check_unlocked (const BmPart *part, BmJob *job, GError **error)
{
  g_autoptr (BmArchiveMember) manifest =
      bm_archive_member_open (part, "META-INF/manifest.xml", job, NULL);

  while (manifest && bm_archive_member_next (manifest))
    if (bm_archive_member_is_start (manifest, "encryption-data"))
      {
        g_set_error_literal (error, BM_ERROR, BM_ERROR_INPUT,
                             _ ("The workbook is locked with a password. Save it without one."));
        return FALSE;
      }
  return TRUE;
}

static void
ods_clear (BmWorkbook *workbook)
{
  Ods *self = (Ods *) workbook;

  bm_record_free (self->row);
  g_string_free (self->cell, TRUE);
}

BmWorkbook *
bm_ods_new (const BmPart *part, BmJob *job, GError **error)
{
  Ods *self = bm_workbook_alloc (sizeof *self, part, job);
  g_autoptr (BmWorkbook) workbook = &self->workbook;

  workbook->open_sheet = ods_open_sheet;
  workbook->read_row = ods_read_row;
  workbook->clear = ods_clear;
  self->row = bm_record_new ();
  self->cell = g_string_new (NULL);
  if (!check_unlocked (part, job, error) || !open_content (workbook, error)
      || !list_sheets (workbook, error))
    return NULL;
  g_clear_pointer (&workbook->sheet, bm_archive_member_free);
  return g_steal_pointer (&workbook);
}
