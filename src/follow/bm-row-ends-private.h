#pragma once

#include "import/read/bm-csv.h"

/* Where the rows of a growing file end. None of these needs a NUL after the bytes. */

typedef enum
{
  BM_ROW_FORMAT_NONE, /* the file can only be read as a whole */
  BM_ROW_FORMAT_JSON,
  BM_ROW_FORMAT_CSV,
} BmRowKind;

typedef struct
{
  BmRowKind kind;
  BmCsvShape csv;
  gboolean is_feed;
  gboolean is_prose; /* nothing in it shows whether it is finished */
} BmRowFormat;

/* By a file's name and first bytes. */
BmRowFormat bm_row_ends_sniff (const char *name, const char *bytes, gsize size);
/* The length of the whole rows at the start of @bytes, with their line ends. */
gsize bm_row_ends_measure (const BmRowFormat *rows, const char *bytes, gsize size);
/* Whether the rest of @bytes, from @start on, lacks nothing but its line end. In CSV, the last
 * cell may still be cut short. */
gboolean
bm_row_ends_seem_whole (const BmRowFormat *rows, const char *bytes, gsize start, gsize size);
/* Whether this is text of a kind that has no rows, and its last line has no end. */
gboolean bm_row_ends_lack_line_end (const char *start, gsize size, const char last_bytes[2]);
