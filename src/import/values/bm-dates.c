/* Parses a date as written, leaving the order of day and month to its column. */

#include "import/values/bm-dates.h"

#include "import/values/bm-date-pieces.h"
#include "import/values/bm-plain.h"

#include <math.h>
#include <string.h>
#include <unicode/ucal.h>
#include <unicode/ustring.h>

#define CENTURY_PIVOT 40
#define HOUR 3600
#define MAX_TWO_DATES 160 /* bytes */

static int
get_zone_offset (const char *zone, BmMoment local)
{
  UErrorCode status = U_ZERO_ERROR;
  UChar name[64];
  UCalendar *calendar = ucal_open (u_uastrcpy (name, zone), -1, "en", UCAL_GREGORIAN, &status);
  int32_t standard = 0, summer = 0;

  ucal_setMillis (calendar, 1000.0 * ((double) local.day * BM_SECONDS_PER_DAY + local.second),
                  &status);
  ucal_getTimeZoneOffsetFromLocal (calendar, UCAL_TZ_LOCAL_FORMER, UCAL_TZ_LOCAL_FORMER, &standard,
                                   &summer, &status);
  ucal_close (calendar);
  return (standard + summer) / 60000 * 60;
}

static BmCalendar
get_calendar (const BmDatePieces *pieces, BmDateNumber year)
{
  return pieces->calendar || pieces->is_gregorian
                 || (pieces->named_month.number && year.value < 2000)
             ? pieces->calendar
             : bm_calendar_for_year (year.value);
}

static gboolean
make_moment (const BmDatePieces *pieces, BmDateNumber year, int month, int day, BmMoment *moment)
{
  int hour = pieces->half && pieces->hour <= 12 ? pieces->hour % 12 + 12 * (pieces->half == 'p')
                                                : pieces->hour;

  if (year.n_digits == 2)
    year.value += year.value < CENTURY_PIVOT ? 2000 : 1900;
  *moment = (BmMoment){ 0, BM_NO_TIME, 0 };
  if (year.n_digits < 2
      || !bm_calendar_get_day (get_calendar (pieces, year), year.value, month, day, &moment->day))
    return FALSE;
  if (pieces->hour < 0)
    return TRUE;
  if (hour > 24 || pieces->minute > 59 || pieces->second > 60)
    return FALSE;
  moment->second = MIN (hour * HOUR + pieces->minute * 60 + pieces->second, BM_SECONDS_PER_DAY - 1);
  moment->utc_offset = pieces->zone[0] ? get_zone_offset (pieces->zone, *moment) : pieces->offset;
  return TRUE;
}

static gboolean
set_certain (BmDate *date, BmMoment moment)
{
  for (guint order = 0; order < BM_N_DATE_ORDERS; order++)
    {
      date->moments[order] = moment;
      date->is_valid[order] = TRUE;
    }
  return TRUE;
}

static gboolean
set_civil (BmDate *date, const BmDatePieces *pieces, BmDateNumber year, int month, int day)
{
  BmMoment moment;

  date->calendar = get_calendar (pieces, year);
  return make_moment (pieces, year, month, day, &moment) && set_certain (date, moment);
}

static gboolean
set_week (BmDate *date, const BmDatePieces *pieces)
{
  int weekday = pieces->n_numbers == 2 ? pieces->numbers[1].value : 1;
  BmMoment moment;

  /* 4 January is always in the first week, and 1970 began on a Thursday. */
  if (pieces->n_numbers > 2 || pieces->week > 53 || weekday < 1 || weekday > 7
      || !make_moment (pieces, pieces->numbers[0], 1, 4, &moment))
    return FALSE;
  moment.day += 7 * (pieces->week - 1) + weekday - 1 - ((moment.day + 3) % 7 + 7) % 7;
  return set_certain (date, moment);
}

static gboolean
assemble (const BmDatePieces *pieces, BmDate *date)
{
  const BmDateNumber *n = pieces->numbers;
  gboolean is_year_first = n[0].n_digits == 4 || pieces->is_year_first;
  int month = pieces->quarter ? 3 * MIN (pieces->quarter, 5) - 2 : pieces->month;

  if (pieces->week)
    return n[0].n_digits == 4 && set_week (date, pieces);
  if (pieces->n_numbers == 2 && pieces->month)
    return set_civil (date, pieces, n[!is_year_first], month, n[is_year_first].value);
  if (pieces->n_numbers + (month > 0) == 2)
    {
      BmDateNumber year = n[!month && !is_year_first];

      date->is_partial = TRUE;
      return (year.n_digits == 4 || pieces->has_short_year) && pieces->n_other_words == 0
             && pieces->hour < 0
             && set_civil (date, pieces, year, month ? month : n[is_year_first].value, 1);
    }
  if (pieces->n_numbers != 3 || pieces->quarter)
    return FALSE;
  if (is_year_first)
    return set_civil (date, pieces, n[0], n[1].value, n[2].value);
  if (pieces->month && pieces->n_other_words + (pieces->month != 3) > 0)
    return FALSE;
  date->needs_order = TRUE;
  date->calendar = get_calendar (pieces, n[2]);
  date->is_valid[BM_DATE_ORDER_DMY] =
      make_moment (pieces, n[2], n[1].value, n[0].value, &date->moments[BM_DATE_ORDER_DMY]);
  date->is_valid[BM_DATE_ORDER_MDY] =
      make_moment (pieces, n[2], n[0].value, n[1].value, &date->moments[BM_DATE_ORDER_MDY]);
  date->is_valid[BM_DATE_ORDER_YMD] =
      make_moment (pieces, n[0], n[1].value, n[2].value, &date->moments[BM_DATE_ORDER_YMD]);
  return date->is_valid[BM_DATE_ORDER_DMY] || date->is_valid[BM_DATE_ORDER_MDY]
         || date->is_valid[BM_DATE_ORDER_YMD];
}

static gboolean
set_seconds (BmDate *date, double seconds, gboolean has_time)
{
  double day = floor (seconds / BM_SECONDS_PER_DAY);

  return fabs (day) < 2.9e6 && day > -7e5
         && set_certain (date, (BmMoment){ (gint32) day,
                                           has_time ? (gint32) (seconds - day * BM_SECONDS_PER_DAY)
                                                    : BM_NO_TIME,
                                           0 });
}

/* Digits such as 2021, 202103, 20210321 and on to the second. */
static gboolean
parse_compact (const char *text, BmDate *date)
{
  gsize length = strlen (text);
  BmDatePieces pieces = { .hour = -1 };
  int month = 1, day = 1;
  int *fields[] = { &month, &day, &pieces.hour, &pieces.minute, &pieces.second };
  BmDateNumber year = { 0, 4 };

  if (length < 4 || length > 14 || length % 2 || strspn (text, "0123456789") != length)
    return FALSE;
  for (guint i = 0; i < 4; i++)
    year.value = year.value * 10 + text[i] - '0';
  for (gsize i = 4; i < length; i += 2)
    *fields[i / 2 - 2] = (text[i] - '0') * 10 + text[i + 1] - '0';
  if (length == 8 && bm_calendar_for_year (year.value))
    {
      date->is_number = TRUE;
      return set_civil (date, &pieces, year, month, day);
    }
  /* Ten or twelve digits that begin lower are a count of seconds or milliseconds. */
  if (year.value < (length == 10 || length == 12 ? 1950 : 1500)
      || (year.value > (length < 8 ? 2099 : 2199) && year.value != 9999))
    return FALSE;
  date->is_partial = length < 8;
  date->is_number = length != 8 && length != 14;
  return set_civil (date, &pieces, year, month, day);
}

static gboolean
parse_number (char *text, double value, const BmDateStyle *style, BmDate *date)
{
  /* Spreadsheets and data frames add ".0". */
  if (g_str_has_suffix (text, ".0"))
    text[strlen (text) - 2] = '\0';
  if (!(style->has_six_digit_days && strlen (text) == 6) && parse_compact (text, date))
    return TRUE;
  *date = (BmDate){ .is_number = TRUE };
  /* 031231, whose first zero a spreadsheet may have dropped. */
  if (strspn (text, "0123456789") == strlen (text)
      && (strlen (text) == 6 || (strlen (text) == 5 && style->has_six_digit_days)))
    {
      int digits = (int) value;
      BmDatePieces pieces = {
        { { digits / 10000, 2 }, { digits / 100 % 100, 2 }, { digits % 100, 2 } },
        .n_numbers = 3,
        .hour = -1
      };

      date->is_six_digit_day = strlen (text) == 6;
      return assemble (&pieces, date);
    }
  /* 21032021 or 03212021, whose first zero a spreadsheet may have dropped. */
  if (value >= 1e6 && value < 1e8 && value == floor (value))
    {
      int digits = (int) value;
      BmDatePieces pieces = {
        { { digits / 1000000, 2 }, { digits / 10000 % 100, 2 }, { digits % 10000, 4 } },
        .n_numbers = 3,
        .hour = -1
      };

      return digits % 10000 >= 1900 && digits % 10000 < 2100 && assemble (&pieces, date);
    }
  if (value >= 1e4 && value < 1e5)
    return set_seconds (date, round ((value - BM_SERIAL_OF_1970) * BM_SECONDS_PER_DAY),
                        value != floor (value));
  if (value != 0 && fabs (value) < 1e8)
    return FALSE;
  while (fabs (value) >= 1e10 && fabs (value) < 1e20)
    value /= 1000;
  return set_seconds (date, value, TRUE);
}

static gboolean
parse_written (const char *text, const BmDateStyle *style, BmDate *date)
{
  BmDatePieces pieces = { .hour = -1,
                          .language = style->language,
                          .is_gregorian = style->is_gregorian };

  *date = (BmDate){ 0 };
  if (!bm_date_pieces_read (text, &pieces) || !assemble (&pieces, date))
    return FALSE;
  date->month = pieces.named_month;
  return TRUE;
}

/* "2021-03-02/2021-03-04" stands for its first day. */
static gboolean
parse_period (char *text, const BmDateStyle *style, BmDate *date)
{
  static const char *const links[] = { " to ", " - ", " bis ", " au ", "|", ";", "/" };

  for (guint i = 0; i < G_N_ELEMENTS (links); i++)
    {
      char *link = strstr (text, links[i]);

      if (link && parse_written (link + strlen (links[i]), style, date) && !date->is_partial)
        {
          *link = '\0';
          return parse_written (text, style, date) && !date->is_partial;
        }
    }
  return FALSE;
}

static gboolean
parse_one (const char *text, const BmDateStyle *style, BmDate *date)
{
  char plain[BM_MAX_PLAIN + 1];
  char *end, *comma;

  *date = (BmDate){ 0 };
  if (!bm_make_plain (text, plain) || !strpbrk (plain, "0123456789"))
    return FALSE;
  /* Cameras write "2021:03:21". */
  if (strspn (plain, "0123456789") == 4 && plain[4] == ':' && strlen (plain) > 7 && plain[7] == ':')
    plain[4] = plain[7] = '-';
  /* Microsoft's JSON. */
  if (g_str_has_prefix (plain, "/Date("))
    return set_seconds (date, g_ascii_strtod (plain + strlen ("/Date("), NULL) / 1000, TRUE);
  if (plain[strspn (plain, "0123456789.,Ee+-")] == '\0' && !strchr (plain + 1, '-'))
    {
      double value;

      if ((comma = strchr (plain, ',')))
        *comma = '.';
      value = g_ascii_strtod (plain, &end);
      if (*end == '\0')
        return parse_number (plain, value, style, date);
    }
  return !strstr (plain, "://")
         && (parse_written (plain, style, date) || parse_period (plain, style, date));
}

/* Where the label of a later change begins, or NULL. */
static const char *
find_update (const char *text)
{
  static const char *const labels[] = {
    "last update",  "last modified", "updated",    "modified",    "edited",
    "actualizad",   "atualizad",     "mis à jour", "mise à jour", "modifié",
    "aktualisiert", "aggiornat",     "bijgewerkt", "aktualiz",    "güncelle",
    "Обновл",       "обновл",        "更新",       "수정"
  };
  const char *first = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (labels); i++)
    {
      const char *label = strcasestr (text, labels[i]);

      first = label && (!first || label < first) ? label : first;
    }
  return first;
}

/* "Published 14 March 2024; Updated 16 March 2024", in either order, is the day of publication. */
static gboolean
parse_with_update (const char *text, const BmDateStyle *style, BmDate *date)
{
  const char *update = strlen (text) <= MAX_TWO_DATES ? find_update (text) : NULL, *rest;
  g_autofree char *before = update ? g_strndup (text, update - text) : NULL;
  BmDate parsed;

  if (!update)
    return FALSE;
  rest = strcasestr (update, "publi") ? strcasestr (update, "publi") : strpbrk (update, ";|\n");
  if (!parse_one (before, style, &parsed) && !(rest && parse_one (rest, style, &parsed)))
    return FALSE;
  *date = parsed;
  return !parsed.is_partial && !parsed.is_number;
}

static void
consider_swapping (const BmDateStyle *style, BmDate *date)
{
  int year, month, day;

  if (date->needs_order || date->is_partial || date->month.number || date->calendar)
    return;
  bm_day_to_civil (date->moments[BM_DATE_ORDER_DMY].day, &year, &month, &day);
  date->is_swappable = day <= 12 && bm_day_from_civil (year, day, month, &date->swapped_day);
  for (guint order = 0; style->is_swapped && date->is_swappable && order < BM_N_DATE_ORDERS;
       order++)
    date->moments[order].day = date->swapped_day;
}

gboolean
bm_date_parse_in_style (const char *text, const BmDateStyle *style, BmDate *date)
{
  /* With both labels, the two dates could pass for a period. */
  if (!(strcasestr (text, "publi") && parse_with_update (text, style, date))
      && !parse_one (text, style, date)
      && !(strpbrk (text, "0123456789") && parse_with_update (text, style, date)))
    return FALSE;
  consider_swapping (style, date);
  return TRUE;
}

gboolean
bm_date_parse (const char *text, BmDate *date)
{
  return bm_date_parse_in_style (text, &(BmDateStyle){ 0 }, date);
}

gboolean
bm_date_is_time (const char *text)
{
  char plain[BM_MAX_PLAIN + 1];
  BmDatePieces pieces = { .hour = -1 };

  return bm_make_plain (text, plain) && bm_date_pieces_read (plain, &pieces) && pieces.hour >= 0
         && pieces.hour <= 24 && pieces.n_numbers == 0;
}
