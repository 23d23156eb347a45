/* Finds the header row of a table, and names its columns. */

#include "import/read/bm-header.h"

#include "import/plan/bm-services.h"
#include "import/values/bm-dates.h"
#include "import/values/bm-headings.h"

#include <string.h>

guint
bm_record_get_width (const BmRecord *row)
{
  guint width = row->fields->len;

  while (width > 0 && bm_record_field (row, width - 1)->length == 0)
    width--;
  return width;
}

gboolean
bm_record_repeats_header (const BmRecord *row, const BmColumns *columns)
{
  guint width = MIN (row->fields->len, columns->names->len), n_same = 0;

  for (guint i = 0; i < width; i++)
    if (g_ascii_strcasecmp (bm_record_value (row, i), columns->names->pdata[i]) == 0)
      n_same++;
    else if (*bm_record_value (row, i))
      return FALSE;
  return n_same >= 2;
}

typedef struct
{
  guint n_filled, n_known, n_dates;
  gboolean names_date;
} Cells;

static Cells
count_cells (const BmRecord *row)
{
  Cells cells = { 0 };

  for (guint i = 0; i < row->fields->len; i++)
    {
      const char *value = bm_record_value (row, i);
      BmRole role = bm_heading_get_role (value);
      BmDate date;

      cells.n_filled += *value != '\0';
      cells.n_known += role != BM_N_ROLES;
      cells.names_date |= role == BM_ROLE_DATE || role == BM_ROLE_YEAR;
      cells.n_dates += bm_date_parse (value, &date) && !date.is_partial;
    }
  return cells;
}

BmHeader
bm_header_find (const GPtrArray *rows)
{
  BmHeader header = { 0 };
  Cells cells[BM_HEADER_SEARCH_ROWS];
  guint n = MIN (rows->len, BM_HEADER_SEARCH_ROWS), most_filled = 0, best = 0;
  gboolean found = FALSE;

  for (guint i = 0; i < n; i++)
    {
      cells[i] = count_cells (rows->pdata[i]);
      most_filled = MAX (most_filled, cells[i].n_filled);
    }
  /* The header is the row with the most known names, or else the last full row above the data. */
  for (guint i = 0; i < n; i++)
    {
      gboolean is_full = cells[i].n_filled * 2 > most_filled;

      if (cells[i].n_dates > 0 && is_full
          && (header.n_known >= 2 || i + 1 == n || cells[i + 1].n_dates > 0))
        {
          best = found ? best : i;
          break;
        }
      if (cells[i].n_dates == 0
          && ((cells[i].n_known > header.n_known && (is_full || cells[i].n_known >= 2))
              || (is_full && !found)))
        {
          best = i;
          found = TRUE;
          header.n_known = cells[i].n_known;
          header.has_date = cells[i].names_date;
        }
    }
  header.first_row = best + found;
  header.row = found ? rows->pdata[best] : NULL;
  for (guint i = best; i < (found ? best + 1 : n); i++)
    header.width = MAX (header.width, ((const BmRecord *) rows->pdata[i])->fields->len);
  return header;
}

gboolean
bm_header_lacks_first_name (const BmHeader *self, const GPtrArray *rows)
{
  BmDate date;

  for (guint i = self->first_row; i < rows->len; i++)
    if (((const BmRecord *) rows->pdata[i])->fields->len != self->width + 1)
      return FALSE;
  for (guint i = 0; self->row && self->first_row < rows->len && i < self->width; i++)
    if (bm_heading_get_role (bm_record_get (self->row, i)) == BM_ROLE_DATE)
      return !bm_date_parse (bm_record_get (rows->pdata[self->first_row], i), &date)
             && bm_date_parse (bm_record_get (rows->pdata[self->first_row], i + 1), &date);
  return FALSE;
}

void
bm_header_name_columns (const BmHeader *self, const GPtrArray *rows, BmColumns *columns)
{
  g_auto (GStrv) known = NULL;

  if (!self->row && self->first_row < rows->len)
    known = bm_service_name_columns (rows->pdata[self->first_row]);
  if (self->has_row_names)
    bm_columns_intern (columns, "row name", BM_NO_COLUMN);
  for (guint i = 0; i < self->width; i++)
    {
      const char *given = known && i < g_strv_length (known) ? known[i]
                          : self->row                        ? bm_record_get (self->row, i)
                                                             : "";
      g_autofree char *name = *given ? g_strdup (given) : g_strdup_printf ("column %u", i + 1);

      g_strdelimit (name, "\n\t", ' ');
      for (guint copy = i + 1; bm_columns_find (columns, name) != BM_NO_COLUMN; copy++)
        {
          g_free (name);
          name = g_strdup_printf ("%s (%u)", given, copy);
        }
      bm_columns_intern (columns, name, BM_NO_COLUMN);
    }
}
