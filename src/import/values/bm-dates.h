#pragma once

#include "base/bm-time.h"
#include "import/bm-import-options.h"
#include "import/values/bm-calendar.h"

/* A spreadsheet's number for 1 January 1970. */
#define BM_SERIAL_OF_1970 25569

/* What a column's other dates say about how to read one. All zero where they say nothing. */
typedef struct
{
  guint language;              /* of month names, as for bm_month_parse() */
  gboolean is_gregorian;       /* whatever the year looks like */
  gboolean has_six_digit_days; /* 201203 is a day, and not March 2012 */
  gboolean is_swapped;         /* a spreadsheet has swapped day and month */
} BmDateStyle;

/* A date as written, before the column has settled its order. */
typedef struct
{
  /* For each order but the automatic one. They are all the same unless @needs_order. */
  BmMoment moments[BM_N_DATE_ORDERS];
  gboolean is_valid[BM_N_DATE_ORDERS];
  gboolean needs_order;
  gboolean is_partial; /* a year, quarter or month, given as its first day */
  gboolean is_number;  /* which might as well be an id or an amount */
  gboolean is_six_digit_day;
  gboolean is_swappable; /* all in figures, and valid with day and month swapped, as @swapped_day */
  gint32 swapped_day;
  BmCalendar calendar; /* that it was converted from */
  BmMonth month;       /* all zero unless it was written as a word */
} BmDate;

/* FALSE if no order makes a date of it. */
gboolean bm_date_parse (const char *text, BmDate *date);
gboolean bm_date_parse_in_style (const char *text, const BmDateStyle *style, BmDate *date);
/* Whether @text is a time of day and no more. */
gboolean bm_date_is_time (const char *text);
