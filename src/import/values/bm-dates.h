#pragma once

#include "base/bm-time.h"
#include "import/bm-import-options.h"

/* A date as written, before the column has settled its order. */
typedef struct
{
  /* For each order but the automatic one. They are all the same unless @needs_order. */
  BmMoment moments[BM_N_DATE_ORDERS];
  gboolean is_valid[BM_N_DATE_ORDERS];
  gboolean needs_order;
  gboolean is_partial; /* a year, quarter or month, given as its first day */
  gboolean is_number;  /* which might as well be an id or an amount */
} BmDate;

/* FALSE if no order makes a date of it. */
gboolean bm_date_parse (const char *text, BmDate *date);
/* Whether @text is a time of day and no more. */
gboolean bm_date_is_time (const char *text);
