#pragma once

#include <glib.h>

/* What a column can stand for. */
typedef enum
{
  BM_ROLE_DATE,
  BM_ROLE_TITLE,
  BM_ROLE_TEXT,
  BM_ROLE_PLACE,
  BM_ROLE_REGION,
  BM_ROLE_COUNTRY,
  BM_ROLE_LAT,
  BM_ROLE_LON,
  BM_ROLE_POINT, /* both coordinates in one column */
  BM_ROLE_URL,
  BM_ROLE_ID,
  BM_ROLE_OUTLET,
  BM_ROLE_TERM, /* this and the next two make a table of counts */
  BM_ROLE_COUNT,
  BM_ROLE_TOTAL,
  BM_ROLE_TIME, /* of day, beside the date */
  BM_ROLE_YEAR, /* this and the next two stand in for the date */
  BM_ROLE_MONTH,
  BM_ROLE_DAY,
  BM_N_ROLES,
} BmRole;

typedef enum
{
  BM_DATE_ORDER_AUTO,
  BM_DATE_ORDER_DMY,
  BM_DATE_ORDER_MDY,
  BM_DATE_ORDER_YMD, /* with a year of two digits */
  BM_N_DATE_ORDERS,
} BmDateOrder;

typedef enum
{
  BM_LOCATE_AUTO,
  BM_LOCATE_COORDINATES,
  BM_LOCATE_PLACE,
  BM_LOCATE_DATELINE,
  BM_LOCATE_TEXT,
  BM_LOCATE_OUTLET,
  BM_N_LOCATE_WAYS,
} BmLocateWay;

/* What becomes of a row that cannot be placed. */
typedef enum
{
  BM_UNPLACED_SKIP,
  BM_UNPLACED_KEEP, /* as a document without a place */
  BM_UNPLACED_HOME, /* where its outlet or its file is at home; kept if that is unknown too */
  BM_N_UNPLACED_RULES,
} BmUnplaced;

/* A name is the word on the command line and in JSON; a label is for people. */
const char *bm_role_get_name (BmRole role);
const char *bm_role_get_label (BmRole role);
const char *bm_date_order_get_name (BmDateOrder order);
const char *bm_date_order_get_label (BmDateOrder order);
const char *bm_locate_way_get_name (BmLocateWay way);
const char *bm_locate_way_get_label (BmLocateWay way);
/* Automatic if @name (nullable) is that of no way. */
BmLocateWay bm_locate_way_parse (const char *name);
/* BM_ERROR_USAGE for an unknown @name. */
gboolean bm_unplaced_parse (const char *name, BmUnplaced *rule, GError **error);

/* What the user has chosen. Zero or NULL leaves a thing to be guessed. It owns its strings. */
typedef struct
{
  /* A column's name, in any letter case, or its number from 1. Empty for no column. */
  char *columns[BM_N_ROLES];
  BmDateOrder date_order;
  gboolean keep_wild_dates;
  BmLocateWay locate;
  char *encoding;
  char *sheet;               /* a name, or a number from 1 */
  gboolean all_sheets;       /* every sheet with the same columns, unless @sheet names one */
  gboolean use_file_times;   /* for documents that give no date */
  gboolean asks_close_calls; /* two columns that are about as likely are a question, not a remark */
  BmUnplaced unplaced;

  /* A place is written as a name ("Paris, Texas"), or as "LAT, LON". */
  char *places_file;   /* a table from names and outlets to places */
  GHashTable *places;  /* the same, from string to string; it wins over the file */
  char *default_place; /* for rows that have neither coordinates nor a name */

  char *group; /* auto, none, town, region, country, mixed or grid */
  double grid_km;

  /* The corpus that is added to; bm_import() sets it. Rows without places of their own are placed
   * in its way, so that "about" and "published in" are not mixed. */
  char *earlier_path;

  /* For those who append as the news arrives. */
  GHashTable *notes;    /* from key to JSON, saved in the same transaction as the documents */
  gboolean allow_empty; /* succeed, and save the notes, even if no row can be imported */
  guint line_offset;    /* added to line numbers, where the bytes are a file's header and tail */
  guint known_lines;    /* rows up to this line of the bytes only inform the guesses */
} BmImportOptions;

BmImportOptions *bm_import_options_new (void);
/* The window's defaults: no row is lost for want of a place, every sheet is read, and close calls
 * are asked. */
BmImportOptions *bm_import_options_new_interactive (void);
BmImportOptions *bm_import_options_copy (const BmImportOptions *self);
void bm_import_options_free (BmImportOptions *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmImportOptions, bm_import_options_free)

/* BM_ERROR_USAGE for an unknown encoding or group, or a grid of no size. */
gboolean bm_import_options_check (const BmImportOptions *self, GError **error);
/* Whether @place can be used as a place above. */
gboolean bm_import_check_place (const char *place, GError **error);
