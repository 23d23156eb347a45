#pragma once

#include <glib.h>

typedef enum
{
  BM_CALENDAR_GREGORIAN,
  BM_CALENDAR_PERSIAN,
  BM_CALENDAR_ISLAMIC,
  BM_CALENDAR_BUDDHIST,
  BM_N_CALENDARS,
} BmCalendar;

/* The calendar in which news could have this year. */
BmCalendar bm_calendar_for_year (int year);
/* FALSE if the calendar has no such day. */
gboolean
bm_calendar_get_day (BmCalendar calendar, int year, int month, int day_of_month, gint32 *day);

/* Month names are read in this many languages, numbered from 0. */
#define BM_N_MONTH_LANGUAGES 48

typedef struct
{
  int number;            /* from 1 */
  guint64 languages;     /* a bit for each that has the word */
  gboolean is_ambiguous; /* they disagree: "listopad" is November, but October in Croatian */
  BmCalendar calendar;
} BmMonth;

/* Where languages disagree, @language decides if it has the word, and else the one with the lowest
 * number. */
gboolean bm_month_parse (const char *word, gsize length, guint language, BmMonth *month);
/* The number of a language, by its ISO 639 code; BM_N_MONTH_LANGUAGES if it has none. */
guint bm_month_find_language (const char *code);
