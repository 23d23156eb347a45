#pragma once

#include "geo/bm-site.h"
#include "import/values/bm-dates.h"

typedef struct
{
  gint32 first, last;
} BmDayRange;

/* What only a whole column can tell. Starts as all zero. */
typedef struct
{
  guint n_full_dates, n_partial_dates;
  guint n_unordered;               /* dates that need an order */
  guint n_open;                    /* of those, the ones that differ by day first and month first */
  guint n_valid[BM_N_DATE_ORDERS]; /* of those */
  gint32 first[BM_N_DATE_ORDERS], last[BM_N_DATE_ORDERS];
  char example[40];
  guint example_line;
  guint n_in_calendar[BM_N_CALENDARS];
  guint n_in_language[BM_N_MONTH_LANGUAGES], n_ambiguous_months;
  guint n_six_digit_days;
  /* The dates that need no order, and of those the ones with a day up to 12: their days as written,
   * and swapped. */
  guint n_certain, n_swappable;
  BmDayRange straight, swapped;
  guint n_either_way; /* of the dates that need an order */

  guint n_positions, n_off_earth;
  guint n_only_straight, n_only_swapped;
  guint n_western, n_past_180; /* longitudes */
  guint n_fractions;           /* counts that are not whole numbers */
} BmEvidence;

typedef struct
{
  BmDateOrder order; /* automatic if the column leaves it open */
  BmDateStyle date_style;
  BmCalendar calendar;
  gboolean allows_partial_dates, is_swapped, has_fractions;
  gboolean runs_to_360, lacks_minus; /* the longitudes */
} BmVerdict;

/* What only the place names beside the coordinates can tell. */
typedef enum
{
  BM_COORDINATES_SOUND,
  BM_COORDINATES_SWAPPED,  /* latitude and longitude */
  BM_COORDINATES_NO_MINUS, /* before western longitudes */
} BmCoordinateFault;

void bm_evidence_add_date (BmEvidence *self, const BmDate *date, const char *text, guint line);
void bm_evidence_add_position (BmEvidence *self, BmLatLon position);
BmVerdict bm_evidence_judge (const BmEvidence *self);
/* Whether the year might be first, in dates that leave the order open. */
gboolean bm_evidence_allows_year_first (const BmEvidence *self);

/* Any day that news could have. */
BmDayRange bm_day_range_widest (void);
/* Leaves out placeholders, and the few dates that lie far from all others. @counts maps days to
 * numbers of rows. FALSE if there is nothing to leave out. */
gboolean bm_day_range_find (GHashTable *counts, BmDayRange *range);
