/* Dates, and the steps that a timeline is cut into. */

#include "config.h"

#include "base/bm-time.h"

#include "base/bm-error.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>

#define JULIAN_1970 719163
#define JULIAN_10000 3652060
#define MIN_AUTO_STEPS 24
#define MAX_AUTO_WEEKS 1500
/* 1970-01-01 was a Thursday. */
#define DAYS_SINCE_MONDAY_1970 3

static gint64
floor_div (gint64 a, gint64 b)
{
  return a / b - (a % b < 0);
}

gboolean
bm_day_from_civil (int year, int month, int day_of_month, gint32 *day)
{
  GDate date;

  if (year < 1 || year > 9999 || month < 1 || month > 12 || day_of_month < 1 || day_of_month > 31
      || !g_date_valid_dmy (day_of_month, month, year))
    return FALSE;
  g_date_clear (&date, 1);
  g_date_set_dmy (&date, day_of_month, month, year);
  *day = (gint32) g_date_get_julian (&date) - JULIAN_1970;
  return TRUE;
}

void
bm_day_to_civil (gint32 day, int *year, int *month, int *day_of_month)
{
  GDate date;

  g_date_clear (&date, 1);
  g_date_set_julian (&date, CLAMP ((gint64) day + JULIAN_1970, 1, JULIAN_10000 - 1));
  *year = g_date_get_year (&date);
  *month = g_date_get_month (&date);
  *day_of_month = g_date_get_day (&date);
}

gint64
bm_moment_to_unix (BmMoment moment)
{
  return (gint64) moment.day * BM_SECONDS_PER_DAY + MAX (moment.second, 0) - moment.utc_offset;
}

char *
bm_moment_to_iso (BmMoment moment)
{
  GString *iso = g_string_new (NULL);
  int year, month, day, offset = abs (moment.utc_offset) / 60;

  bm_day_to_civil (moment.day, &year, &month, &day);
  g_string_printf (iso, "%04d-%02d-%02d", year, month, day);
  if (moment.second == BM_NO_TIME)
    return g_string_free (iso, FALSE);

  g_string_append_printf (iso, "T%02d:%02d:%02d", moment.second / 3600, moment.second / 60 % 60,
                          moment.second % 60);
  if (offset == 0)
    g_string_append_c (iso, 'Z');
  else
    g_string_append_printf (iso, "%c%02d:%02d", moment.utc_offset < 0 ? '-' : '+', offset / 60,
                            offset % 60);
  return g_string_free (iso, FALSE);
}

static gint64
units_since_1970 (BmStep step, BmMoment moment)
{
  int year, month, day;

  switch (step)
    {
    case BM_STEP_HOUR:
      return floor_div (bm_moment_to_unix (moment), 3600);
    case BM_STEP_WEEK:
      return floor_div ((gint64) moment.day + DAYS_SINCE_MONDAY_1970, 7);
    case BM_STEP_MONTH:
      bm_day_to_civil (moment.day, &year, &month, &day);
      return (year - 1970) * 12 + month - 1;
    default:
      return moment.day;
    }
}

static gint64
count_steps (BmStep step, BmMoment first, BmMoment last)
{
  return units_since_1970 (step, last) - units_since_1970 (step, first) + 1;
}

static BmStep
choose_step (BmMoment first, BmMoment last, gboolean timed)
{
  gint64 n_weeks = count_steps (BM_STEP_WEEK, first, last);

  if (n_weeks > MAX_AUTO_WEEKS)
    return BM_STEP_MONTH;
  if (n_weeks >= MIN_AUTO_STEPS)
    return BM_STEP_WEEK;
  if (count_steps (BM_STEP_DAY, first, last) >= MIN_AUTO_STEPS || !timed)
    return BM_STEP_DAY;
  return BM_STEP_HOUR;
}

static gint64
sort_key (BmStep step, BmMoment moment)
{
  return step == BM_STEP_HOUR ? bm_moment_to_unix (moment) : moment.day;
}

static void
find_extremes (BmStep step, const BmMoment *moments, gsize n, BmMoment *first, BmMoment *last)
{
  *first = *last = moments[0];
  for (gsize i = 1; i < n; i++)
    {
      if (sort_key (step, moments[i]) < sort_key (step, *first))
        *first = moments[i];
      if (sort_key (step, moments[i]) > sort_key (step, *last))
        *last = moments[i];
    }
}

/* Exports often pad plain dates with 00:00:00, which is no time of day. */
static gboolean
mostly_timed (const BmMoment *moments, gsize n)
{
  gsize n_timed = 0;

  for (gsize i = 0; i < n; i++)
    n_timed += moments[i].second > 0;
  return 2 * n_timed >= n;
}

gboolean
bm_timeline_init (
    BmTimeline *self, BmStep step, const BmMoment *moments, gsize n_moments, GError **error)
{
  BmMoment first, last;
  gint64 n_steps;

  *self = (BmTimeline){ .step = step == BM_STEP_AUTO ? BM_STEP_DAY : step };
  if (n_moments == 0)
    return TRUE;

  find_extremes (BM_STEP_DAY, moments, n_moments, &first, &last);
  if (step == BM_STEP_AUTO)
    self->step = choose_step (first, last, mostly_timed (moments, n_moments));
  if (self->step == BM_STEP_HOUR)
    find_extremes (BM_STEP_HOUR, moments, n_moments, &first, &last);

  n_steps = count_steps (self->step, first, last);
  if (n_steps > BM_MAX_STEPS)
    {
      g_set_error (
          error, BM_ERROR, BM_ERROR_LIMIT,
          _ ("The documents span %ld time steps, and the limit is %d. Choose a longer step."),
          (long) n_steps, BM_MAX_STEPS);
      return FALSE;
    }
  self->origin = units_since_1970 (self->step, first);
  self->n_steps = n_steps;
  return TRUE;
}

gint64
bm_timeline_locate (const BmTimeline *self, BmMoment moment)
{
  return units_since_1970 (self->step, moment) - self->origin;
}

static gint32
first_day_of_month (gint64 months_since_1970)
{
  gint64 years = floor_div (months_since_1970, 12);
  gint32 day = JULIAN_10000 - JULIAN_1970;

  bm_day_from_civil (1970 + years, months_since_1970 - years * 12 + 1, 1, &day);
  return day;
}

BmMoment
bm_timeline_start (const BmTimeline *self, guint step)
{
  gint64 unit = self->origin + step;
  BmMoment start = { unit, BM_NO_TIME, 0 };

  if (self->step == BM_STEP_HOUR)
    {
      start.day = floor_div (unit, 24);
      start.second = (unit - (gint64) start.day * 24) * 3600;
    }
  else if (self->step == BM_STEP_WEEK)
    start.day = unit * 7 - DAYS_SINCE_MONDAY_1970;
  else if (self->step == BM_STEP_MONTH)
    start.day = first_day_of_month (unit);
  return start;
}

BmMoment
bm_timeline_end (const BmTimeline *self, guint step)
{
  BmMoment end = bm_timeline_start (self, step);

  if (self->step == BM_STEP_HOUR)
    end.second += 3599;
  else
    end.day = bm_timeline_start (self, step + 1).day - 1;
  return end;
}

static gboolean
parse_days (const char *text, BmMoment *from, BmMoment *to)
{
  gsize length = strlen (text);
  int year, month;

  if (!g_regex_match_simple ("^[0-9]{4}(-[0-9]{2}){0,2}$", text, G_REGEX_DOLLAR_ENDONLY, 0))
    return FALSE;
  year = strtol (text, NULL, 10);
  month = length > 4 ? strtol (text + 5, NULL, 10) : 1;
  *from = (BmMoment){ 0, 0, 0 };
  if (!bm_day_from_civil (year, month, length > 7 ? strtol (text + 8, NULL, 10) : 1, &from->day))
    return FALSE;

  *to = (BmMoment){ from->day, BM_SECONDS_PER_DAY - 1, 0 };
  if (length <= 7)
    to->day = first_day_of_month ((year - 1970) * 12 + (length > 4 ? month : 12)) - 1;
  return TRUE;
}

static gboolean
parse_time (const char *text, BmMoment *from, BmMoment *to)
{
  g_autoptr (GTimeZone) utc = g_time_zone_new_utc ();
  /* GLib wants the seconds, which people leave out. */
  g_autoptr (GRegex) minutes = g_regex_new ("([T ]\\d\\d:\\d\\d)(?![:\\d])", 0, 0, NULL);
  g_autofree char *whole = g_regex_replace (minutes, text, -1, 0, "\\1:00", 0, NULL);
  g_autoptr (GDateTime) time = whole ? g_date_time_new_from_iso8601 (whole, utc) : NULL;

  if (!time
      || !bm_day_from_civil (g_date_time_get_year (time), g_date_time_get_month (time),
                             g_date_time_get_day_of_month (time), &from->day))
    return FALSE;
  from->second = g_date_time_get_hour (time) * 3600 + g_date_time_get_minute (time) * 60
                 + g_date_time_get_second (time);
  from->utc_offset = g_date_time_get_utc_offset (time) / G_TIME_SPAN_SECOND;
  *to = *from;
  return TRUE;
}

gboolean
bm_timeline_parse_period (
    const BmTimeline *self, const char *text, gint64 *first, gint64 *last, GError **error)
{
  BmMoment from, to;

  if (!g_utf8_validate (text, -1, NULL)
      || (!parse_days (text, &from, &to) && !parse_time (text, &from, &to)))
    {
      g_set_error (error, BM_ERROR, BM_ERROR_USAGE,
                   _ ("“%s” is not a date. Write it as 2009-06-28, 2009-06 or 2009."), text);
      return FALSE;
    }
  *first = bm_timeline_locate (self, from);
  *last = bm_timeline_locate (self, to);
  return TRUE;
}
