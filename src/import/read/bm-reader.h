#pragma once

#include "import/read/bm-record.h"
#include "import/read/bm-source.h"

typedef struct _BmReader BmReader;

/* Gives the rows of one part. Each format extends it. */
struct _BmReader
{
  /* FALSE at the end, or with an error. */
  gboolean (*next) (BmReader *self, BmRecord *record, GError **error);
  void (*clear) (BmReader *self);
  const char *format; /* "CSV", "JSON Lines" */
  BmColumns columns;
  BmSource *text;    /* NULL in a workbook */
  GPtrArray *sheets; /* their names; NULL except in a workbook */
  guint sheet;
};

/* Tells the format by content. @encoding, @sheet: (nullable). Returns: (transfer full) */
BmReader *bm_reader_open (
    const BmPart *part, const char *encoding, const char *sheet, BmJob *job, GError **error);
void bm_reader_free (BmReader *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmReader, bm_reader_free)

gboolean bm_reader_next (BmReader *self, BmRecord *record, GError **error);

/* For the formats. @text: (transfer full) */
BmReader *bm_csv_reader_new (BmSource *text, GError **error);
BmReader *bm_json_reader_new (BmSource *text, GError **error);
BmReader *bm_feed_reader_new (BmSource *text, GError **error);
BmReader *
bm_workbook_reader_new (const BmPart *part, const char *sheet, BmJob *job, GError **error);
/* A spreadsheet that opens CSV with the wrong separator keeps each line in one cell.
 * @table: (transfer full) (nullable)
 * Returns: (transfer full) (nullable): a reader that splits such cells, or else @table itself. */
BmReader *bm_csv_reader_unpack (BmReader *table);
/* Returns: (transfer full) */
gpointer bm_reader_alloc (gsize size, const char *format, BmSource *text);
gboolean bm_reader_fail_columns (guint line, GError **error);
