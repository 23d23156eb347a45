/* Parses a date as written, leaving the order of day and month to its column. */

#include "import/values/bm-dates.h"

#include "import/values/bm-plain.h"
#include "text/bm-date-names.h"
#include "text/bm-words.h"

#include <math.h>
#include <string.h>
#include <unicode/ucal.h>
#include <unicode/ustring.h>

#define MAX_OTHER_WORDS 4
#define CENTURY_PIVOT 40
#define SERIAL_OF_1970 25569
#define HOUR 3600

typedef struct
{
  int value, n_digits;
} Number;

/* What a date's text holds, in any order. */
typedef struct
{
  Number numbers[3];
  guint n_numbers, n_other_words;
  int month, week, quarter;
  int hour, minute, second; /* the hour is -1 without a time */
  char half;                /* 'a' or 'p' */
  gboolean is_year_first;
  gboolean has_short_year; /* as in Excel's "Mar-21" */
  int offset;
  char zone[48];
} Pieces;

static Number
read_number (const char **p)
{
  Number number = { 0, 0 };

  for (; g_ascii_isdigit (**p); (*p)++)
    if (++number.n_digits < 10)
      number.value = number.value * 10 + (**p - '0');
  return number;
}

static gboolean
skip_any (const char **p, const char *const *prefixes)
{
  for (; *prefixes; prefixes++)
    if (g_str_has_prefix (*p, *prefixes))
      {
        *p += strlen (*prefixes);
        return TRUE;
      }
  return FALSE;
}

static void
read_offset (const char **p, Pieces *pieces)
{
  const char *q = *p + strspn (*p, " ");
  int sign = *q == '+' ? 1 : -1, minutes;
  Number number;

  if ((*q != '+' && *q != '-') || !g_ascii_isdigit (q[1]))
    return;
  q++;
  number = read_number (&q);
  minutes =
      number.n_digits > 2 ? number.value / 100 * 60 + number.value % 100 : number.value % 100 * 60;
  if (*q == ':' && g_ascii_isdigit (*++q))
    minutes += read_number (&q).value % 100;
  if (minutes <= 15 * 60)
    {
      pieces->offset = sign * minutes * 60;
      pieces->zone[0] = '\0';
      *p = q;
    }
}

/* @p is after @hour. FALSE if no time begins there. */
static gboolean
read_time (const char **p, Number hour, Pieces *pieces)
{
  static const char *const after_hour[] = { ":", "h", "H", " h ", "时", "時", "시 ", "시", NULL };
  static const char *const halves[] = { "am",  "pm",  "AM",  "PM",  "a.m",
                                        "p.m", "A.M", "P.M", "Uhr", NULL };
  const char *q = *p, *word = q + strspn (q, " ");
  gboolean has_date = pieces->n_numbers + (pieces->month > 0) == 3;

  if (pieces->hour >= 0)
    return FALSE;
  if (has_date && (hour.n_digits == 4 || hour.n_digits == 6))
    {
      int digits = hour.n_digits == 4 ? hour.value * 100 : hour.value;

      hour.value = digits / 10000;
      pieces->minute = digits / 100 % 100;
      pieces->second = digits % 100;
    }
  else if (hour.n_digits <= 2
           && ((has_date && (*q == '.' || *q == '-') && q++) || skip_any (&q, after_hour)))
    {
      pieces->minute = read_number (&q).value;
      if ((*q == ':' || (*q == **p && has_date)) && *q && g_ascii_isdigit (q[1]) && q++)
        pieces->second = read_number (&q).value;
    }
  else if (hour.n_digits > 2 || !(has_date || skip_any (&word, halves))
           || (has_date && *word && *word != 'Z' && !skip_any (&word, halves)))
    return FALSE;
  pieces->hour = hour.value;
  if ((*q == '.' || *q == ',') && g_ascii_isdigit (q[1]) && q++)
    read_number (&q);
  read_offset (&q, pieces);
  *p = q;
  return TRUE;
}

static gboolean
is_word (const char *word, gsize length, const char *list)
{
  for (gsize n; *list; list += n + (list[n] == ' '))
    if ((n = strcspn (list, " ")) == length && g_ascii_strncasecmp (list, word, n) == 0)
      return TRUE;
  return FALSE;
}

static gboolean
read_zone (const char *word, gsize length, Pieces *pieces)
{
  /* Abbreviations with rival meanings, such as IST, count as UTC; the day is as written anyway. */
  static const struct
  {
    int minutes;
    const char *names;
  } zones[] = {
    { 0, "Z UT UTC GMT WET" },
    { -240, "EDT" },
    { -300, "EST CDT" },
    { -360, "CST MDT" },
    { -420, "MST PDT" },
    { -480, "PST AKDT" },
    { -540, "AKST" },
    { -600, "HST" },
    { -180, "BRT" },
    { 60, "CET MEZ BST WEST WAT" },
    { 120, "CEST MESZ EET SAST CAT" },
    { 180, "EEST MSK EAT" },
    { 300, "PKT" },
    { 420, "WIB" },
    { 480, "HKT SGT AWST" },
    { 540, "JST KST" },
    { 600, "AEST" },
    { 660, "AEDT" },
    { 720, "NZST" },
    { 780, "NZDT" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (zones); i++)
    if (is_word (word, length, zones[i].names))
      {
        pieces->offset = pieces->offset ? pieces->offset : zones[i].minutes * 60;
        return TRUE;
      }
  return FALSE;
}

/* The number of a week or a quarter. */
static gboolean
read_count (const char **p, int *count)
{
  const char *q = *p + strspn (*p, " ");
  Number number = read_number (&q);

  if (number.value == 0 || number.n_digits > 2)
    return FALSE;
  *count = number.value;
  *p = q;
  return TRUE;
}

/* From 1, or 0. Where languages disagree on a word, the earlier one wins. */
static int
find_month (const char *word, gsize length)
{
  static const char languages[] =
      " en es fr de pt it nl ru uk pl tr id sv da nb no ro cs sk hu fi el bg ca sl sr sw ms fil ar he hi bn ur ";
  g_autofree char *copy = g_strndup (word, length), *folded = bm_words_fold (copy);
  const char *best = NULL;
  int month = 0;

  /* Spellings that Windows and typists use. */
  if (is_word (word, length, "mrz maerz"))
    return 3;
  for (const BmDateName *name = g_utf8_strlen (folded, -1) >= 3 ? bm_date_names_lookup (folded)
                                                                : NULL;
       name; name = name->next)
    {
      char key[8];
      const char *rank;

      g_snprintf (key, sizeof key, " %s ", name->language);
      if (name->kind <= BM_DATE_NAME_SHORT_MONTH && (rank = strstr (languages, key))
          && (!best || rank < best))
        {
          best = rank;
          month = (int) name->number;
        }
    }
  return month;
}

static void
read_word (const char **p, Pieces *pieces)
{
  const char *word = *p;
  gsize length;
  int month;

  while (g_unichar_isalpha (g_utf8_get_char (*p)) || g_unichar_ismark (g_utf8_get_char (*p)))
    *p = g_utf8_next_char (*p);
  length = *p - word;
  if (pieces->hour >= 0 && **p == '/' && g_ascii_isalpha ((*p)[1]))
    {
      *p += strcspn (*p, " ])");
      if (pieces->offset == 0)
        g_strlcpy (pieces->zone, word, MIN ((gsize) (*p - word) + 1, sizeof pieces->zone));
    }
  else if ((is_word (word, length, "W week wk KW semaine semana") && read_count (p, &pieces->week))
           || (is_word (word, length, "Q") && read_count (p, &pieces->quarter))
           || is_word (word, length, "T st nd rd th er of de del 月 日 월 일 分 秒 분 초 m"))
    return;
  else if (pieces->hour >= 0 && is_word (word, length, "ET CT MT PT"))
    g_strlcpy (pieces->zone,
               *word == 'E'   ? "America/New_York"
               : *word == 'C' ? "America/Chicago"
               : *word == 'M' ? "America/Denver"
                              : "America/Los_Angeles",
               sizeof pieces->zone);
  else if (is_word (word, length, "上午 午前 오전 下午 午後 오후"))
    pieces->half = is_word (word, length, "上午 午前 오전") ? 'a' : 'p';
  else if (pieces->hour >= 0
           && (is_word (word, length, "am pm") || (is_word (word, length, "a p") && **p == '.')))
    {
      pieces->half = g_ascii_tolower (*word);
      read_offset (p, pieces);
    }
  else if (pieces->hour >= 0 && read_zone (word, length, pieces))
    read_offset (p, pieces);
  else if (is_word (word, length, "年 년"))
    pieces->is_year_first = pieces->n_numbers == 1;
  /* In the Levant, November and January are "the second" October and December. */
  else if (is_word (word, length, "الثاني") && (pieces->month == 10 || pieces->month == 12))
    pieces->month = pieces->month % 12 + 1;
  /* Of two, the first is a weekday: "mar, 9 mar 2021". */
  else if (length >= 3 && (month = find_month (word, length)))
    {
      pieces->month = month;
      pieces->has_short_year = **p == '-' && pieces->n_numbers == 0;
    }
  else
    pieces->n_other_words++;
}

static gboolean
read_pieces (const char *p, Pieces *pieces)
{
  while (*p && pieces->n_other_words <= MAX_OTHER_WORDS)
    if (g_ascii_isdigit (*p))
      {
        Number number = read_number (&p);

        if (read_time (&p, number, pieces))
          continue;
        if (number.n_digits == 8 && pieces->n_numbers == 0)
          {
            pieces->numbers[0] = (Number){ number.value / 10000, 4 };
            pieces->numbers[1] = (Number){ number.value / 100 % 100, 2 };
            number = (Number){ number.value % 100, 2 };
            pieces->n_numbers = 2;
          }
        if (pieces->n_numbers == 3 || number.n_digits == 3 || number.n_digits > 4)
          return FALSE;
        pieces->numbers[pieces->n_numbers++] = number;
        if (pieces->n_numbers == 3
            && (*p == '+' || (*p == '-' && strlen (p) == 6 && p[3] == ':' && pieces->hour < 0)))
          read_offset (&p, pieces);
      }
    /* JavaScript spells out the zone in brackets. */
    else if (*p == '(' && pieces->hour >= 0 && pieces->n_numbers >= 2)
      p = strchrnul (p, ')');
    else if (g_unichar_isalpha (g_utf8_get_char (p)))
      read_word (&p, pieces);
    else
      p = g_utf8_next_char (p);
  return *p == '\0';
}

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

static gboolean
make_moment (const Pieces *pieces, Number year, int month, int day, BmMoment *moment)
{
  int hour = pieces->half && pieces->hour <= 12 ? pieces->hour % 12 + 12 * (pieces->half == 'p')
                                                : pieces->hour;

  if (year.n_digits == 2)
    year.value += year.value < CENTURY_PIVOT ? 2000 : 1900;
  *moment = (BmMoment){ 0, BM_NO_TIME, 0 };
  if (year.n_digits < 2 || !bm_day_from_civil (year.value, month, day, &moment->day))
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
set_civil (BmDate *date, const Pieces *pieces, Number year, int month, int day)
{
  BmMoment moment;

  return make_moment (pieces, year, month, day, &moment) && set_certain (date, moment);
}

static gboolean
set_week (BmDate *date, const Pieces *pieces)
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
assemble (const Pieces *pieces, BmDate *date)
{
  const Number *n = pieces->numbers;
  gboolean is_year_first = n[0].n_digits == 4 || pieces->is_year_first;
  int month = pieces->quarter ? 3 * MIN (pieces->quarter, 5) - 2 : pieces->month;

  if (pieces->week)
    return n[0].n_digits == 4 && set_week (date, pieces);
  if (pieces->n_numbers == 2 && pieces->month)
    return set_civil (date, pieces, n[!is_year_first], month, n[is_year_first].value);
  if (pieces->n_numbers + (month > 0) == 2)
    {
      Number year = n[!month && !is_year_first];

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
  Pieces pieces = { .hour = -1 };
  int month = 1, day = 1;
  int *fields[] = { &month, &day, &pieces.hour, &pieces.minute, &pieces.second };
  Number year = { 0, 4 };

  if (length < 4 || length > 14 || length % 2 || strspn (text, "0123456789") != length)
    return FALSE;
  for (guint i = 0; i < 4; i++)
    year.value = year.value * 10 + text[i] - '0';
  for (gsize i = 4; i < length; i += 2)
    *fields[i / 2 - 2] = (text[i] - '0') * 10 + text[i + 1] - '0';
  /* Ten or twelve digits that begin lower are a count of seconds or milliseconds. */
  if (year.value < (length == 10 || length == 12 ? 1950 : 1500)
      || (year.value > (length < 8 ? 2099 : 2199) && year.value != 9999))
    return FALSE;
  date->is_partial = length < 8;
  date->is_number = length != 8 && length != 14;
  return set_civil (date, &pieces, year, month, day);
}

static gboolean
parse_number (char *text, double value, BmDate *date)
{
  /* Spreadsheets and data frames add ".0". */
  if (g_str_has_suffix (text, ".0"))
    text[strlen (text) - 2] = '\0';
  if (parse_compact (text, date))
    return TRUE;
  *date = (BmDate){ .is_number = TRUE };
  /* 21032021 or 03212021, whose first zero a spreadsheet may have dropped. */
  if (value >= 1e6 && value < 1e8 && value == floor (value))
    {
      int digits = (int) value;
      Pieces pieces = {
        { { digits / 1000000, 2 }, { digits / 10000 % 100, 2 }, { digits % 10000, 4 } },
        .n_numbers = 3,
        .hour = -1
      };

      return digits % 10000 >= 1900 && digits % 10000 < 2100 && assemble (&pieces, date);
    }
  if (value >= 1e4 && value < 1e5)
    return set_seconds (date, round ((value - SERIAL_OF_1970) * BM_SECONDS_PER_DAY),
                        value != floor (value));
  if (value != 0 && fabs (value) < 1e8)
    return FALSE;
  while (fabs (value) >= 1e10 && fabs (value) < 1e20)
    value /= 1000;
  return set_seconds (date, value, TRUE);
}

static gboolean
parse_written (const char *text, BmDate *date)
{
  Pieces pieces = { .hour = -1 };

  *date = (BmDate){ 0 };
  return read_pieces (text, &pieces) && assemble (&pieces, date);
}

/* "2021-03-02/2021-03-04" stands for its first day. */
static gboolean
parse_period (char *text, BmDate *date)
{
  static const char *const links[] = { " to ", " - ", " bis ", " au ", "/" };

  for (guint i = 0; i < G_N_ELEMENTS (links); i++)
    {
      char *link = strstr (text, links[i]);

      if (link && parse_written (link + strlen (links[i]), date) && !date->is_partial)
        {
          *link = '\0';
          return parse_written (text, date) && !date->is_partial;
        }
    }
  return FALSE;
}

gboolean
bm_date_parse (const char *text, BmDate *date)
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
        return parse_number (plain, value, date);
    }
  return !strstr (plain, "://") && (parse_written (plain, date) || parse_period (plain, date));
}

gboolean
bm_date_is_time (const char *text)
{
  char plain[BM_MAX_PLAIN + 1];
  Pieces pieces = { .hour = -1 };

  return bm_make_plain (text, plain) && read_pieces (plain, &pieces) && pieces.hour >= 0
         && pieces.hour <= 24 && pieces.n_numbers == 0;
}
