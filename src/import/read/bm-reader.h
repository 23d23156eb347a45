#pragma once

#include "import/read/bm-record.h"
#include "import/read/bm-source.h"

/* In place of a sheet's name: every visible sheet that has the columns of the likeliest one. */
#define BM_ALL_SHEETS "*"

/* Where the date of a file that is one article was found. */
typedef enum
{
  BM_DATE_ORIGIN_NONE,
  BM_DATE_ORIGIN_METADATA,
  BM_DATE_ORIGIN_TEXT,
  BM_DATE_ORIGIN_FILE_NAME,
  BM_DATE_ORIGIN_FILE_TIME,
  BM_N_DATE_ORIGINS,
} BmDateOrigin;

/* A sentence for the report. Returns: (transfer full) */
char *bm_date_origin_describe (BmDateOrigin origin, guint n_files);

typedef struct _BmReader BmReader;

/* Gives the rows of one part. Each format extends it. */
struct _BmReader
{
  /* FALSE at the end, or with an error. */
  gboolean (*next) (BmReader *self, BmRecord *record, GError **error);
  void (*clear) (BmReader *self);
  const char *format; /* "CSV", "JSON Lines" */
  BmColumns columns;
  BmSource *text;    /* NULL in an office file or a PDF */
  GPtrArray *sheets; /* their names; NULL except in a workbook */
  guint sheet, n_sheets_read;
  const BmPart *part;
  char *remark; /* (nullable) a sentence for the report, final once all is read */

  /* The records are articles, of plain text, with the columns id, date, title, text, url, outlet,
   * language and dateline, and perhaps others. */
  gboolean is_documents;
  gboolean is_one_article;  /* the whole file is */
  BmDateOrigin date_origin; /* of that article, once it is read */
  /* The caller may set it, to date articles and feed items that have no date by the file's time. */
  gboolean uses_file_time;
};

/* Tells the format by content. @encoding, @sheet: (nullable). Returns: (transfer full) */
BmReader *bm_reader_open (
    const BmPart *part, const char *encoding, const char *sheet, BmJob *job, GError **error);
void bm_reader_free (BmReader *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmReader, bm_reader_free)

gboolean bm_reader_next (BmReader *self, BmRecord *record, GError **error);

/* The families of formats: CSV and TSV; JSON, JSON Lines and GeoJSON; RSS and Atom. */
gboolean bm_reader_is_delimited (const BmReader *self);
gboolean bm_reader_is_json (const BmReader *self);
gboolean bm_reader_is_feed (const BmReader *self);

/* For the formats. @text: (transfer full) */
BmReader *bm_csv_reader_new (BmSource *text, GError **error);
BmReader *bm_json_reader_new (BmSource *text, GError **error);
BmReader *bm_feed_reader_new (BmSource *text);
BmReader *
bm_workbook_reader_new (const BmPart *part, const char *sheet, BmJob *job, GError **error);
/* A spreadsheet that opens CSV with the wrong separator keeps each line in one cell.
 * @table: (transfer full) (nullable)
 * Returns: (transfer full) (nullable): a reader that splits such cells, or else @table itself. */
BmReader *bm_csv_reader_unpack (BmReader *table);
/* Returns: (transfer full) */
gpointer bm_reader_alloc (gsize size, const char *format, BmSource *text);
gboolean bm_reader_fail_columns (guint line, GError **error);
/* In ISO 8601. Returns: (nullable) */
char *bm_reader_dup_file_time (const BmReader *self);
