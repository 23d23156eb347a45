#pragma once

#include "import/read/bm-record.h"

#define BM_HEADER_SEARCH_ROWS 60

/* Where a grid of cells, from CSV or a sheet, has its header and its rows. */
typedef struct
{
  guint first_row; /* the index of the first row of data */
  guint width;
  guint n_known;          /* names in the header that suggest a role */
  gboolean has_date;      /* among those */
  gboolean has_row_names; /* in a first column that the header leaves out */
  const BmRecord *row;    /* NULL if there is no header */
} BmHeader;

/* @rows are the first rows that are not blank. */
BmHeader bm_header_find (const GPtrArray *rows);
/* Whether each row begins with a cell that has no heading, as R writes tables. */
gboolean bm_header_lacks_first_name (const BmHeader *self, const GPtrArray *rows);
/* Gives each column a name of its own. */
void bm_header_name_columns (const BmHeader *self, const GPtrArray *rows, BmColumns *columns);

/* The number of cells up to the last that is not empty. */
guint bm_record_get_width (const BmRecord *row);
/* Whether @row says the header again, as happens in files that were joined. */
gboolean bm_record_repeats_header (const BmRecord *row, const BmColumns *columns);
