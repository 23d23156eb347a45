/* Chooses a workbook's sheet, and reads it as a table. */

#include "config.h"

#include "base/bm-error.h"
#include "base/bm-format.h"
#include "import/read/bm-header.h"
#include "import/read/bm-limits.h"
#include "import/read/bm-reader.h"
#include "import/read/bm-workbook.h"

#include <glib/gi18n-lib.h>

#define MAX_TRIED_SHEETS 50

typedef struct
{
  BmReader reader;
  BmWorkbook *workbook;
} SheetReader;

static gboolean
sheet_next (BmReader *reader, BmRecord *record, GError **error)
{
  BmWorkbook *workbook = ((SheetReader *) reader)->workbook;

  do
    if (!workbook->read_row (workbook, record))
      {
        bm_archive_member_finish (workbook->sheet, error);
        return FALSE;
      }
  while (bm_record_repeats_header (record, &reader->columns));
  /* Unlike in CSV, a cell beyond the header has not pushed the others out of place. */
  for (guint i = reader->columns.names->len; i < record->fields->len; i++)
    {
      g_autofree char *name = g_strdup_printf ("column %u", i + 1);

      bm_record_field (record, i)->column =
          bm_columns_intern (&reader->columns, name, BM_NO_COLUMN);
    }
  return TRUE;
}

/* Those before a failure of the sheet, if it has one. */
static GPtrArray *
read_first_rows (BmWorkbook *self, guint sheet, GError **error)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func ((GDestroyNotify) bm_record_free);
  gsize size = 0;

  if (!self->open_sheet (self, sheet, error))
    return NULL;
  while (rows->len < BM_HEADER_SEARCH_ROWS && size < BM_MB (BM_MAX_ROW_MB))
    {
      g_autoptr (BmRecord) row = bm_record_new ();

      if (!self->read_row (self, row))
        break;
      size += row->values->len;
      g_ptr_array_add (rows, g_steal_pointer (&row));
    }
  return g_steal_pointer (&rows);
}

/* The first visible sheet that looks most like the data, since notes often come first. */
static guint
guess_sheet (BmWorkbook *self)
{
  guint n_sheets = MIN (self->sheet_names->len, MAX_TRIED_SHEETS), best = 0, best_score = 0;

  for (guint i = 0; n_sheets > 1 && i < n_sheets; i++)
    {
      g_autoptr (GPtrArray) rows = read_first_rows (self, i, NULL);
      BmHeader header = rows ? bm_header_find (rows) : (BmHeader){ 0 };
      guint score = 4 * (MIN (header.n_known, 3) + 2 * header.has_date)
                    + 2 * !self->is_hidden->data[i] + (header.width > 2);

      /* A damaged sheet of data is to be reported, and not passed over for another. */
      if (rows && (header.first_row < rows->len || self->sheet->failure) && score > best_score)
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
sheet_clear (BmReader *reader)
{
  g_clear_pointer (&((SheetReader *) reader)->workbook, bm_workbook_free);
}

BmReader *
bm_workbook_reader_new (const BmPart *part, const char *sheet, BmJob *job, GError **error)
{
  gboolean is_ods = part->kind == BM_PART_ODS;
  SheetReader *self = bm_reader_alloc (sizeof *self, is_ods ? "ODS" : "XLSX", NULL);
  g_autoptr (BmReader) reader = &self->reader;
  g_autoptr (BmRecord) passed = bm_record_new ();
  g_autoptr (GPtrArray) rows = NULL;
  BmWorkbook *workbook = is_ods ? bm_ods_new (part, job, error) : bm_xlsx_new (part, job, error);
  BmHeader header;

  reader->next = sheet_next;
  reader->clear = sheet_clear;
  if (!(self->workbook = workbook))
    return NULL;
  if (workbook->sheet_names->len == 0)
    {
      bm_set_workbook_damaged (error);
      return NULL;
    }
  reader->sheets = g_ptr_array_ref (workbook->sheet_names);
  if (!sheet)
    reader->sheet = guess_sheet (workbook);
  else if (!find_sheet (reader->sheets, sheet, &reader->sheet, error))
    return NULL;
  if (!(rows = read_first_rows (workbook, reader->sheet, error))
      || !bm_archive_member_finish (workbook->sheet, error)
      || !workbook->open_sheet (workbook, reader->sheet, error))
    return NULL;
  header = bm_header_find (rows);
  bm_header_name_columns (&header, rows, &reader->columns);
  for (guint i = 0; i < header.first_row; i++)
    workbook->read_row (workbook, passed);
  return g_steal_pointer (&reader);
}
