#pragma once

#include "import/read/bm-source.h"

typedef struct
{
  char separator, quote;
  gboolean backslashes; /* escape a quote */
} BmCsvDialect;

/* Whether the start of @text is plainly a table, and not prose that has commas. */
gboolean bm_csv_is_table (const BmSource *text);

/* For a file that is still being written. The bytes are in any encoding that extends ASCII, and
 * need no NUL after them. */

typedef struct
{
  BmCsvDialect dialect;
  guint width;
} BmCsvShape;

/* From the file's first bytes. */
BmCsvShape bm_csv_find_shape (const char *bytes, gsize size);
/* The length of the whole rows at the start of @bytes, with their line ends. */
gsize bm_csv_measure_rows (const BmCsvShape *shape, const char *bytes, gsize size);
/* Whether what follows the whole rows lacks nothing but a line end, or the end of its last cell. */
gboolean bm_csv_is_rest_whole (const BmCsvShape *shape, const char *bytes, gsize size);
