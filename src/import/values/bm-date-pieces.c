/* Cuts a written date into its numbers, month name, time and zone. */

#include "import/values/bm-date-pieces.h"
#include "base/bm-strings.h"

#include <string.h>

#define MAX_OTHER_WORDS 4

static BmDateNumber
read_number (const char **p)
{
  BmDateNumber number = { 0, 0 };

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
read_offset (const char **p, BmDatePieces *pieces)
{
  const char *q = *p + strspn (*p, " ");
  int sign = *q == '+' ? 1 : -1, minutes;
  BmDateNumber number;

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
read_time (const char **p, BmDateNumber hour, BmDatePieces *pieces)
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
  return bm_word_list_find (list, word, length) > 0;
}

static gboolean
read_zone (const char *word, gsize length, BmDatePieces *pieces)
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
    { -180, "BRT ART" },
    { -300, "COT PET" },
    { 60, "CET MET MEZ BST WEST WAT" },
    { 120, "CEST MEST MESZ EET SAST CAT" },
    { 180, "EEST MSK EAT TRT" },
    { 210, "IRST" },
    { 300, "PKT" },
    { 345, "NPT" },
    { 420, "WIB ICT" },
    { 480, "HKT SGT AWST PHT MYT WITA" },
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

/* The zone of "ET", "CT", "MT" or "PT". */
static const char *
get_us_zone (char initial)
{
  switch (g_ascii_toupper (initial))
    {
    case 'E':
      return "America/New_York";
    case 'C':
      return "America/Chicago";
    case 'M':
      return "America/Denver";
    default:
      return "America/Los_Angeles";
    }
}

/* The number of a week or a quarter. */
static gboolean
read_count (const char **p, int *count)
{
  const char *q = *p + strspn (*p, " ");
  BmDateNumber number = read_number (&q);

  if (number.value == 0 || number.n_digits > 2)
    return FALSE;
  *count = number.value;
  *p = q;
  return TRUE;
}

/* Without a word from the column, "5. listopada" is Croatian, since Polish writes no point. */
static guint
get_language (const BmDatePieces *pieces)
{
  return pieces->language == 0 && pieces->has_ordinal ? bm_month_find_language ("hr")
                                                      : pieces->language;
}

static void
read_word (const char **p, BmDatePieces *pieces)
{
  const char *word = *p;
  gsize length;
  BmMonth month;

  while (g_unichar_isalpha (g_utf8_get_char (*p)) || g_unichar_ismark (g_utf8_get_char (*p)))
    *p = g_utf8_next_char (*p);
  /* Thai shortens a month to two letters with a point between them. */
  if (g_unichar_get_script (g_utf8_get_char (word)) == G_UNICODE_SCRIPT_THAI && **p == '.'
      && g_unichar_isalpha (g_utf8_get_char (*p + 1)))
    *p = g_utf8_next_char (*p + 1);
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
  /* In "10h30 et mis à jour", "et" is no zone. */
  else if (pieces->hour >= 0 && is_word (word, length, "ET CT MT PT")
           && (g_ascii_isupper (*word) || pieces->half))
    g_strlcpy (pieces->zone, get_us_zone (*word), sizeof pieces->zone);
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
  else if (is_word (word, length, "令和 平成 昭和 民國 民国"))
    pieces->era = is_word (word, length, "令和")   ? 2018
                  : is_word (word, length, "平成") ? 1988
                  : is_word (word, length, "昭和") ? 1925
                                                   : 1911;
  else if (is_word (word, length, "AH هـ"))
    pieces->calendar = BM_CALENDAR_ISLAMIC;
  /* In the Levant, November and January are "the second" October and December. */
  else if (is_word (word, length, "الثاني") && (pieces->month == 10 || pieces->month == 12))
    pieces->month = pieces->month % 12 + 1;
  /* Of two, the first is a weekday: "mar, 9 mar 2021". */
  else if (length >= 3 && bm_month_parse (word, length, get_language (pieces), &month))
    {
      pieces->month = month.number;
      pieces->named_month = month;
      pieces->calendar = month.calendar;
      pieces->has_short_year = **p == '-' && pieces->n_numbers == 0;
    }
  else
    pieces->n_other_words++;
}

gboolean
bm_date_pieces_read (const char *text, BmDatePieces *pieces)
{
  const char *p = text;

  while (*p && pieces->n_other_words <= MAX_OTHER_WORDS)
    if (g_ascii_isdigit (*p))
      {
        BmDateNumber number = read_number (&p);

        if (read_time (&p, number, pieces))
          continue;
        if (number.n_digits == 8 && pieces->n_numbers == 0)
          {
            pieces->numbers[0] = (BmDateNumber){ number.value / 10000, 4 };
            pieces->numbers[1] = (BmDateNumber){ number.value / 100 % 100, 2 };
            number = (BmDateNumber){ number.value % 100, 2 };
            pieces->n_numbers = 2;
          }
        if (pieces->era && pieces->n_numbers == 0 && number.n_digits < 4)
          number = (BmDateNumber){ number.value + pieces->era, 4 };
        pieces->has_ordinal |= pieces->n_numbers == 0 && *p == '.';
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
