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
  gboolean reads_all, is_over;
  guint width;      /* of the first sheet's header */
  guint next_sheet; /* to try */
  guint *columns;   /* (nullable) in a later sheet, the column of each cell under the header */
} SheetReader;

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

/* Leaves the sheet before its first row of data, and names its @columns. */
static gboolean
enter_sheet (BmWorkbook *workbook, guint sheet, BmColumns *columns, GError **error)
{
  g_autoptr (GPtrArray) rows = read_first_rows (workbook, sheet, error);
  g_autoptr (BmRecord) passed = bm_record_new ();
  BmHeader header;

  if (!rows || !bm_archive_member_finish (workbook->sheet, error)
      || !workbook->open_sheet (workbook, sheet, error))
    return FALSE;
  header = bm_header_find (rows);
  bm_header_name_columns (&header, rows, columns);
  for (guint i = 0; i < header.first_row; i++)
    workbook->read_row (workbook, passed);
  return TRUE;
}

/* Whether @own are the first sheet's columns, in any order. */
static gboolean
match_columns (SheetReader *self, const BmColumns *own)
{
  if (own->names->len != self->width)
    return FALSE;
  self->columns = g_renew (guint, self->columns, self->width + 1);
  for (guint i = 0; i < self->width; i++)
    if ((self->columns[i] = bm_columns_match (&self->reader.columns, own->names->pdata[i]))
        >= self->width)
      return FALSE;
  return TRUE;
}

static gboolean
enter_next_sheet (SheetReader *self, GError **error)
{
  gboolean is_found = FALSE, is_sound = TRUE;

  while (self->reads_all && is_sound && !is_found && self->next_sheet < self->reader.sheets->len)
    {
      guint sheet = self->next_sheet++;
      BmColumns own;

      if (sheet == self->reader.sheet || self->workbook->is_hidden->data[sheet])
        continue;
      bm_columns_init (&own);
      is_sound = enter_sheet (self->workbook, sheet, &own, error);
      is_found = is_sound && match_columns (self, &own);
      bm_columns_clear (&own);
    }
  self->reader.n_sheets_read += is_found;
  return is_found;
}

static gboolean
sheet_next (BmReader *reader, BmRecord *record, GError **error)
{
  SheetReader *self = (SheetReader *) reader;
  BmWorkbook *workbook = self->workbook;

  do
    {
      while (!self->is_over && !workbook->read_row (workbook, record))
        self->is_over =
            !bm_archive_member_finish (workbook->sheet, error) || !enter_next_sheet (self, error);
      if (self->is_over)
        return FALSE;
    }
  while (bm_record_repeats_header (record, &reader->columns));
  for (guint i = 0; self->columns && i < MIN (self->width, record->fields->len); i++)
    bm_record_field (record, i)->column = self->columns[i];
  /* Unlike in CSV, a cell beyond the header has not pushed the others out of place. */
  for (guint i = self->width; i < record->fields->len; i++)
    {
      g_autofree char *name = g_strdup_printf ("column %u", i + 1);

      bm_record_field (record, i)->column =
          bm_columns_intern (&reader->columns, name, BM_NO_COLUMN);
    }
  return TRUE;
}

static void
sheet_clear (BmReader *reader)
{
  g_clear_pointer (&((SheetReader *) reader)->workbook, bm_workbook_free);
  g_free (((SheetReader *) reader)->columns);
}

BmReader *
bm_workbook_reader_new (const BmPart *part, const char *sheet, BmJob *job, GError **error)
{
  gboolean is_ods = part->kind == BM_PART_ODS;
  SheetReader *self = bm_reader_alloc (sizeof *self, is_ods ? "ODS" : "XLSX", NULL);
  g_autoptr (BmReader) reader = &self->reader;

  BmWorkbook *workbook = is_ods ? bm_ods_new (part, job, error) : bm_xlsx_new (part, job, error);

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
  reader->n_sheets_read = 1;
  self->reads_all = g_strcmp0 (sheet, BM_ALL_SHEETS) == 0;
  if (!sheet || self->reads_all)
    reader->sheet = guess_sheet (workbook);
  else if (!find_sheet (reader->sheets, sheet, &reader->sheet, error))
    return NULL;
  if (!enter_sheet (workbook, reader->sheet, &reader->columns, error))
    return NULL;
  self->width = reader->columns.names->len;
  return g_steal_pointer (&reader);
}
