#include "config.h"

#include "base/bm-error.h"
#include "base/bm-format.h"
#include "import/read/bm-header.h"
#include "import/read/bm-limits.h"
#include "import/read/bm-reader.h"
#include "import/read/bm-workbook.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define SERIAL_OF_1970 25569
#define DAYS_FROM_1900_TO_1904 1462
#define MAX_SERIAL 2958466
#define MAX_TRIED_SHEETS 50

typedef struct
{
  BmReader reader;
  BmWorkbook *workbook;
  BmMember *sheet;
  GString *cell;
  guint line;
} XlsxReader;

/* From "C7", 2. */
static guint
parse_column (const char *reference)
{
  guint column = 0;

  for (; g_ascii_isupper (*reference) && column <= BM_MAX_COLUMNS; reference++)
    column = column * 26 + (*reference - 'A' + 1);
  return column - 1;
}

static void
append_serial (const XlsxReader *self, double serial, GString *out)
{
  gint64 seconds = llround (serial * BM_SECONDS_PER_DAY);
  BmMoment moment = { (gint32) (seconds / BM_SECONDS_PER_DAY) - SERIAL_OF_1970
                          + (self->workbook->is_from_1904 ? DAYS_FROM_1900_TO_1904 : 0),
                      BM_NO_TIME, 0 };
  g_autofree char *day = bm_moment_to_iso (moment);

  seconds %= BM_SECONDS_PER_DAY;
  if (serial >= 1)
    g_string_append (g_string_append (out, day), seconds ? " " : "");
  if (serial < 1 || seconds)
    g_string_append_printf (out, "%02d:%02d:%02d", (int) seconds / 3600, (int) seconds / 60 % 60,
                            (int) seconds % 60);
}

static void
read_cell (XlsxReader *self, BmRecord *record)
{
  const BmWorkbook *workbook = self->workbook;
  guint column = parse_column (bm_member_get_attribute (self->sheet, "r"));
  guint64 style = g_ascii_strtoull (bm_member_get_attribute (self->sheet, "s"), NULL, 10);
  char type[4], digits[G_ASCII_DTOSTR_BUF_SIZE], *end;
  gsize offset;
  double number;

  g_strlcpy (type, bm_member_get_attribute (self->sheet, "t"), sizeof type);
  bm_member_read_text (self->sheet, g_string_truncate (self->cell, 0));
  while (column < BM_MAX_COLUMNS && record->fields->len < column && self->cell->len > 0)
    bm_record_add (record, record->fields->len, "", 0);
  if (record->fields->len >= BM_MAX_COLUMNS || record->values->len > BM_MB (BM_MAX_ROW_MB)
      || (self->cell->len == 0 && column != BM_NO_COLUMN))
    return;
  offset = record->values->len;
  number = g_ascii_strtod (self->cell->str, &end);
  if (g_str_equal (type, "s") && number >= 0 && number < workbook->string_offsets->len)
    g_string_append (record->values,
                     workbook->strings->str
                         + g_array_index (workbook->string_offsets, guint, (guint) number));
  else if (g_str_equal (type, "b"))
    g_string_append (record->values, number != 0 ? "TRUE" : "FALSE");
  else if ((*type && *type != 'n') || *end || end == self->cell->str)
    g_string_append (record->values,
                     g_str_equal (type, "s") || *type == 'e' ? "" : self->cell->str);
  else if (style < workbook->is_date_style->len && workbook->is_date_style->data[style]
           && number >= 0 && number < MAX_SERIAL)
    append_serial (self, number, record->values);
  /* Excel stores 48.86 as 48.859999999999999, and shows fifteen digits. */
  else
    g_string_append (record->values, strpbrk (self->cell->str, ".E")
                                         ? g_ascii_formatd (digits, sizeof digits, "%.15g", number)
                                         : self->cell->str);
  bm_record_end_trimmed (record, record->fields->len, offset);
}

/* The next row that is not blank. */
static gboolean
read_row (XlsxReader *self, BmRecord *record, GError **error)
{
  bm_record_reset (record, self->line);
  while (bm_member_next (self->sheet))
    {
      if (bm_member_is_start (self->sheet, "row"))
        {
          guint number = g_ascii_strtoull (bm_member_get_attribute (self->sheet, "r"), NULL, 10);

          self->line = MAX (number, self->line + 1);
          bm_record_reset (record, self->line);
        }
      else if (bm_member_is_start (self->sheet, "c"))
        read_cell (self, record);
      else if (bm_member_is_end (self->sheet, "row") && bm_record_get_width (record) > 0)
        return TRUE;
    }
  bm_member_finish (self->sheet, error);
  return FALSE;
}

static gboolean
xlsx_next (BmReader *reader, BmRecord *record, GError **error)
{
  gboolean more;

  do
    more = read_row ((XlsxReader *) reader, record, error);
  while (more && bm_record_repeats_header (record, &reader->columns));
  /* Unlike in CSV, a cell beyond the header has not pushed the others out of place. */
  for (guint i = reader->columns.names->len; more && i < record->fields->len; i++)
    {
      g_autofree char *name = g_strdup_printf ("column %u", i + 1);

      bm_record_field (record, i)->column =
          bm_columns_intern (&reader->columns, name, BM_NO_COLUMN);
    }
  return more;
}

static gboolean
open_sheet (XlsxReader *self, const BmPart *part, guint sheet, BmJob *job, GError **error)
{
  g_clear_pointer (&self->sheet, bm_member_free);
  self->line = 0;
  if ((self->sheet = bm_member_open (part, self->workbook->sheet_paths->pdata[sheet], job, NULL)))
    return TRUE;
  g_set_error (error, BM_ERROR, BM_ERROR_INPUT,
               _ ("The workbook is damaged: its sheet “%s” is missing."),
               (const char *) self->workbook->sheet_names->pdata[sheet]);
  return FALSE;
}

static GPtrArray *
read_first_rows (XlsxReader *self, const BmPart *part, guint sheet, BmJob *job, GError **error)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func ((GDestroyNotify) bm_record_free);
  gsize size = 0;

  if (!open_sheet (self, part, sheet, job, error))
    return NULL;
  while (rows->len < BM_HEADER_SEARCH_ROWS && size < BM_MB (BM_MAX_ROW_MB))
    {
      g_autoptr (BmRecord) row = bm_record_new ();

      if (!read_row (self, row, NULL))
        break;
      size += row->values->len;
      g_ptr_array_add (rows, g_steal_pointer (&row));
    }
  return bm_member_finish (self->sheet, error) ? g_steal_pointer (&rows) : NULL;
}

/* The first visible sheet that looks most like the data, since notes often come first. */
static guint
guess_sheet (XlsxReader *self, const BmPart *part, BmJob *job)
{
  guint n_sheets = MIN (self->workbook->sheet_names->len, MAX_TRIED_SHEETS), best = 0,
        best_score = 0;

  for (guint i = 0; n_sheets > 1 && i < n_sheets; i++)
    {
      g_autoptr (GPtrArray) rows = read_first_rows (self, part, i, job, NULL);
      BmHeader header = rows ? bm_header_find (rows) : (BmHeader){ 0 };
      guint score = 4 * (MIN (header.n_known, 3) + 2 * header.has_date)
                    + 2 * !self->workbook->is_hidden->data[i] + (header.width > 2);

      if (rows && header.first_row < rows->len && score > best_score)
        {
          best = i;
          best_score = score;
        }
    }
  return best;
}

static gboolean
find_sheet (const GPtrArray *names, const char *wanted, guint *sheet, GError **error)
{
  g_autofree char *folded = g_utf8_casefold (wanted, -1), *list = NULL;
  guint64 number;

  for (*sheet = 0; *sheet < names->len; ++*sheet)
    {
      g_autofree char *name = g_utf8_casefold (names->pdata[*sheet], -1);

      if (g_str_equal (g_strstrip (name), g_strstrip (folded)))
        return TRUE;
    }
  if (g_ascii_string_to_unsigned (wanted, 10, 1, names->len, &number, NULL))
    {
      *sheet = number - 1;
      return TRUE;
    }
  list = bm_format_list ((const char *const *) names->pdata, names->len);
  g_set_error (error, BM_ERROR, BM_ERROR_INPUT, _ ("There is no sheet “%s”. The workbook has %s."),
               wanted, list);
  return FALSE;
}

static void
xlsx_clear (BmReader *reader)
{
  XlsxReader *self = (XlsxReader *) reader;

  g_clear_pointer (&self->sheet, bm_member_free);
  g_clear_pointer (&self->workbook, bm_workbook_free);
  g_string_free (self->cell, TRUE);
}

BmReader *
bm_xlsx_reader_new (const BmPart *part, const char *sheet, BmJob *job, GError **error)
{
  XlsxReader *self = bm_reader_alloc (sizeof *self, "XLSX", NULL);
  g_autoptr (BmReader) reader = &self->reader;
  g_autoptr (BmRecord) passed = bm_record_new ();
  g_autoptr (GPtrArray) rows = NULL;
  BmHeader header;

  reader->next = xlsx_next;
  reader->clear = xlsx_clear;
  self->cell = g_string_new (NULL);
  if (!(self->workbook = bm_workbook_new (part, job, error)))
    return NULL;
  reader->sheets = g_ptr_array_ref (self->workbook->sheet_names);
  if (!sheet)
    reader->sheet = guess_sheet (self, part, job);
  else if (!find_sheet (reader->sheets, sheet, &reader->sheet, error))
    return NULL;
  if (!(rows = read_first_rows (self, part, reader->sheet, job, error))
      || !open_sheet (self, part, reader->sheet, job, error))
    return NULL;
  header = bm_header_find (rows);
  bm_header_name_columns (&header, rows, &reader->columns);
  for (guint i = 0; i < header.first_row; i++)
    read_row (self, passed, NULL);
  return g_steal_pointer (&reader);
}
