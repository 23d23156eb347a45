#pragma once

#include "import/values/bm-calendar.h"

typedef struct
{
  int value, n_digits;
} BmDateNumber;

/* What a date's text holds, in any order. */
typedef struct
{
  BmDateNumber numbers[3];
  guint n_numbers, n_other_words;
  int month, week, quarter;
  int hour, minute, second; /* the hour is -1 without a time */
  char half;                /* 'a' or 'p' */
  gboolean is_year_first;
  gboolean has_ordinal;    /* a point follows the first number */
  gboolean has_short_year; /* as in Excel's "Mar-21" */
  int offset;
  char zone[48];
  guint language; /* this and the next are set by the caller, as in BmDateStyle */
  gboolean is_gregorian;
  BmMonth named_month;
  BmCalendar calendar; /* where a word tells it */
  int era;             /* the year before the first of a Japanese or Taiwanese era */
} BmDatePieces;

/* Fills @pieces, which starts with an hour of -1. FALSE if @text holds too much else. */
gboolean bm_date_pieces_read (const char *text, BmDatePieces *pieces);
