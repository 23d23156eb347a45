#pragma once

#include "geo/bm-site.h"
#include "import/bm-import-options.h"

#include <json-glib/json-glib.h>

typedef enum
{
  BM_SKIP_MALFORMED,
  BM_SKIP_NO_DATE,
  BM_SKIP_BAD_DATE,
  BM_SKIP_WILD_DATE,
  BM_SKIP_NO_TEXT,
  BM_SKIP_BAD_COUNT,
  BM_SKIP_NO_PLACE,
  BM_SKIP_BAD_COORDINATES,
  BM_SKIP_UNKNOWN_PLACE,
  BM_SKIP_NO_PLACE_IN_TEXT,
  BM_SKIP_UNKNOWN_OUTLET,
  BM_SKIP_NO_DATELINE,
  BM_N_SKIP_CAUSES,
} BmSkipCause;

const char *bm_skip_cause_get_name (BmSkipCause cause);
const char *bm_skip_cause_get_label (BmSkipCause cause);

/* How one file was read. */
typedef struct
{
  char *name;
  const char *format;  /* "CSV", "XLSX" */
  const char *service; /* "GDELT", or NULL */
  char *encoding;      /* NULL for UTF-8 */
  char *sheet;
  gboolean has_unread_sheets; /* and the user has named none */
  char *columns[BM_N_ROLES];  /* NULL where there is none */
  char *rivals[BM_N_ROLES];   /* likewise: a column that was about as likely */
  char *searched;             /* (nullable) further columns that queries match, as a list */
  gboolean is_dump;           /* and its places were taken as they stand */
  gboolean is_documents;      /* articles, and not the rows of a table */
  gboolean has_records;       /* of happenings, and not articles */
  BmDateOrder date_order;     /* automatic if the dates need none */
  BmLocateWay locate;
  guint n_read;
} BmFileReport;

typedef struct
{
  guint file;  /* an index into the report's files */
  guint line;  /* in a sheet, the row's number */
  guint row;   /* among the file's rows, from 1, which helps where JSON is all on one line */
  char *value; /* the start of what was wrong; may be empty */
} BmSkippedRow;

#define BM_MAX_LISTED_ROWS 1000

typedef struct
{
  char *name;
  guint n_rows;
  char *place; /* of an outlet whose place is known; otherwise NULL */
} BmNameCount;

/* A file of a folder or an archive that could not be read. */
typedef struct
{
  char *name, *reason;
} BmPassedFile;

/* What an import did with every row. Immutable. */
typedef struct
{
  guint n_read; /* the sum of the next three */
  guint n_imported, n_already_there, n_skipped;
  guint n_unplaced, n_at_home; /* imported rows that name no place: those left so, and the others */
  guint n_skipped_by_cause[BM_N_SKIP_CAUSES];
  GArray *skipped[BM_N_SKIP_CAUSES]; /* of BmSkippedRow: the first BM_MAX_LISTED_ROWS */
  guint n_undated_files;             /* documents that their files' times could date */
  gint32 first_day, last_day;        /* of the rows that were not skipped, if there are any */
  GArray *passed_files;              /* of BmPassedFile; the remarks sum them up */
  GPtrArray *files;                  /* of BmFileReport */
  /* Of BmNameCount, most rows first. Outlets are listed where the rows give no place of their own.
   */
  GPtrArray *unknown_names, *outlets;
  GPtrArray *remarks; /* sentences on what was repaired, assumed or passed over */
  char *priors;       /* (nullable) what placing by text has learnt, unless the corpus had that */
} BmImportReport;

void bm_import_report_unref (BmImportReport *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmImportReport, bm_import_report_unref)

/* "Read 300 rows: 297 imported, 3 skipped." */
char *bm_import_report_dup_summary (const BmImportReport *self);
/* A sentence on how the rows were placed and what the map then means. Returns: (nullable) */
char *bm_import_report_dup_locating (const BmImportReport *self);
/* "line 22 (9999-01-01), line 40, …", for at most @max_rows. */
char *bm_import_report_dup_lines (const BmImportReport *self, BmSkipCause cause, guint max_rows);
/* All that the user should know beyond the summary, as lines of text.
 * Returns: (nullable): NULL if there is nothing to say. */
char *bm_import_report_dup_warnings (const BmImportReport *self);
/* Returns: (transfer full) */
JsonObject *bm_import_report_to_json (const BmImportReport *self);

/* Both write a CSV file, and block. The skipped rows have the standard names, so that once they
 * are mended they can be appended with no option. The other is a table of the unknown names and
 * the outlets, to fill in and give as BmImportOptions.places_file; a table that is there is added
 * to. Neither replaces a corpus or a file of the import. */
gboolean
bm_import_report_save_skipped (const BmImportReport *self, const char *path, GError **error);
gboolean
bm_import_report_save_places (const BmImportReport *self, const char *path, GError **error);
