/* Settles what only a whole column can tell: date order, swapped axes, wild dates. */

#include "import/values/bm-evidence.h"

#include <math.h>

#define YEAR 365
/* So many dates of each kind do not fall on the two sides of the 12th by chance. */
#define SURELY_SWAPPED 8

static void
widen (BmDayRange *range, gint32 day, gboolean is_first)
{
  range->first = is_first ? day : MIN (range->first, day);
  range->last = is_first ? day : MAX (range->last, day);
}

static void
add_style (BmEvidence *self, const BmDate *date)
{
  self->n_in_calendar[date->calendar]++;
  self->n_six_digit_days += date->is_six_digit_day;
  self->n_ambiguous_months += date->month.is_ambiguous;
  for (guint i = 0; date->month.languages >> i; i++)
    self->n_in_language[i] += date->month.languages >> i & 1;
  self->n_certain += !date->needs_order;
  self->n_either_way +=
      date->needs_order && date->is_valid[BM_DATE_ORDER_DMY] && date->is_valid[BM_DATE_ORDER_MDY];
  if (date->is_swappable)
    {
      widen (&self->straight, date->moments[BM_DATE_ORDER_DMY].day, self->n_swappable == 0);
      widen (&self->swapped, date->swapped_day, self->n_swappable++ == 0);
    }
}

void
bm_evidence_add_date (BmEvidence *self, const BmDate *date, const char *text, guint line)
{
  gboolean is_open =
      date->is_valid[BM_DATE_ORDER_DMY] && date->is_valid[BM_DATE_ORDER_MDY]
      && date->moments[BM_DATE_ORDER_DMY].day != date->moments[BM_DATE_ORDER_MDY].day;

  add_style (self, date);
  self->n_partial_dates += date->is_partial;
  self->n_full_dates += !date->is_partial;
  if (!date->needs_order)
    return;
  if (self->n_unordered++ == 0 || (is_open && self->n_open == 0))
    {
      g_utf8_strncpy (self->example, text, g_utf8_strlen (text, sizeof self->example - 1));
      self->example_line = line;
    }
  self->n_open += is_open;
  for (guint order = BM_DATE_ORDER_DMY; order < BM_N_DATE_ORDERS; order++)
    if (date->is_valid[order])
      {
        gint32 day = date->moments[order].day;
        gboolean is_first = self->n_valid[order]++ == 0;

        self->first[order] = is_first ? day : MIN (self->first[order], day);
        self->last[order] = is_first ? day : MAX (self->last[order], day);
      }
}

void
bm_evidence_add_position (BmEvidence *self, BmLatLon position)
{
  gboolean straight = fabs (position.lat) <= 90 && fabs (position.lon) <= 360;
  gboolean swapped = fabs (position.lon) <= 90 && fabs (position.lat) <= 180;

  self->n_positions++;
  self->n_western += position.lon < 0;
  self->n_past_180 += straight && position.lon > 180;
  self->n_off_earth += !straight && !swapped;
  self->n_only_straight += straight && !swapped;
  self->n_only_swapped += swapped && !straight;
}

gboolean
bm_evidence_allows_year_first (const BmEvidence *self)
{
  return self->n_valid[BM_DATE_ORDER_YMD]
             >= MAX (self->n_valid[BM_DATE_ORDER_DMY], self->n_valid[BM_DATE_ORDER_MDY])
         && self->n_valid[BM_DATE_ORDER_YMD] > 0;
}

static BmDateOrder
judge_order (const BmEvidence *self)
{
  guint dmy = self->n_valid[BM_DATE_ORDER_DMY], mdy = self->n_valid[BM_DATE_ORDER_MDY];
  BmDateOrder order = dmy >= mdy ? BM_DATE_ORDER_DMY : BM_DATE_ORDER_MDY;
  guint n_for = self->n_unordered - MIN (dmy, mdy), n_against = self->n_unordered - MAX (dmy, mdy);
  gint32 span = self->last[order] - self->first[order];

  /* 24-03-01 to 24-03-20 are twenty days, or one day in each of twenty years. */
  if (bm_evidence_allows_year_first (self)
      && (self->n_valid[BM_DATE_ORDER_YMD] > MAX (dmy, mdy)
          || span / 2 > self->last[BM_DATE_ORDER_YMD] - self->first[BM_DATE_ORDER_YMD]))
    return MAX (dmy, mdy) == 0 ? BM_DATE_ORDER_YMD : BM_DATE_ORDER_AUTO;
  if (n_for == 0)
    return self->n_open > 0 ? BM_DATE_ORDER_AUTO : order;
  /* Up to a tenth of the dates may contradict the order: they are skipped as typing errors. */
  return n_against * 10 <= n_for ? order : BM_DATE_ORDER_AUTO;
}

/* A spreadsheet that expects the other order makes dates of the cells with a day up to 12, wrongly,
 * and leaves the rest as text. */
static gboolean
was_swapped (const BmEvidence *self, BmDateOrder order)
{
  BmDayRange straight = self->straight, swapped = self->swapped;

  if (!order || self->n_unordered == 0 || self->n_either_way > 0 || self->n_certain < 2
      || self->n_swappable < self->n_certain)
    return FALSE;
  for (guint end = 0; end < 2; end++)
    {
      widen (&straight, end ? self->last[order] : self->first[order], FALSE);
      widen (&swapped, end ? self->last[order] : self->first[order], FALSE);
    }
  /* Few dates may fit the pattern by chance, so they must also lie closer together once swapped. */
  return MIN (self->n_certain, self->n_unordered) >= SURELY_SWAPPED
         || swapped.last - swapped.first < straight.last - straight.first;
}

/* 0 unless a month's name is ambiguous and one language alone has the most of the names. */
static guint
judge_language (const BmEvidence *self)
{
  guint best = 0, n_equal = 0;

  for (guint i = 1; self->n_ambiguous_months > 0 && i < BM_N_MONTH_LANGUAGES; i++)
    if (self->n_in_language[i] > self->n_in_language[best])
      {
        best = i;
        n_equal = 0;
      }
    else
      n_equal += self->n_in_language[i] == self->n_in_language[best];
  return n_equal == 0 ? best : 0;
}

/* Among Gregorian dates, the year 1402 is a typing error. */
static BmCalendar
judge_calendar (const BmEvidence *self)
{
  BmCalendar best = BM_CALENDAR_GREGORIAN;

  for (BmCalendar calendar = 0; calendar < BM_N_CALENDARS; calendar++)
    best = self->n_in_calendar[calendar] > self->n_in_calendar[best] ? calendar : best;
  return best;
}

BmVerdict
bm_evidence_judge (const BmEvidence *self)
{
  return (BmVerdict){
    .order = judge_order (self),
.calendar = judge_calendar (self),
.date_style = { .language = judge_language (self),
.is_gregorian = !judge_calendar (self) && self->n_in_calendar[BM_CALENDAR_GREGORIAN] < self->n_full_dates + self->n_partial_dates,
.has_six_digit_days = self->n_six_digit_days * 4 > self->n_full_dates + self->n_partial_dates,
.is_swapped = was_swapped (self, judge_order (self)), },
    .allows_partial_dates = self->n_partial_dates >= self->n_full_dates,
    .is_swapped = self->n_only_swapped > 10 * (guint64) self->n_only_straight
                  && (self->n_only_swapped > 1 ? self->n_only_swapped >= self->n_positions / 50
                                               : self->n_positions <= 3),
    .has_fractions = self->n_fractions > 0,
    .runs_to_360 =
        self->n_western == 0 && self->n_past_180 > 1 && self->n_past_180 >= self->n_positions / 5,
  };
}

static gint32
day_of (int year, int month, int day_of_month)
{
  gint32 day = 0;

  bm_day_from_civil (year, month, day_of_month, &day);
  return day;
}

BmDayRange
bm_day_range_widest (void)
{
  return (BmDayRange){ day_of (1000, 1, 2), day_of (2199, 12, 30) };
}

/* What programs write for "no date": the zero of Unix, of spreadsheets and of databases. */
static gboolean
is_placeholder (gint32 day)
{
  return ABS (day) <= 1 || ABS (day - day_of (1899, 12, 31)) <= 1 || day == day_of (1904, 1, 1)
         || day == day_of (1753, 1, 1) || day == day_of (1601, 1, 1) || day == day_of (2099, 12, 31)
         || day == day_of (2100, 1, 1) || day == day_of (1980, 1, 1) || day == day_of (2000, 1, 1);
}

/* Figures for every fifth or tenth year rightly begin on such a day. */
static gboolean
is_yearly (const gint32 *days, guint n)
{
  for (guint i = 1; i < n; i++)
    {
      gint32 gap = days[i] - days[i - 1];

      if (gap < YEAR || gap > 11 * YEAR || gap % YEAR > 3)
        return FALSE;
    }
  return n > 1;
}

static int
compare_days (gconstpointer a, gconstpointer b)
{
  int first = GPOINTER_TO_INT (*(const gpointer *) a),
      second = GPOINTER_TO_INT (*(const gpointer *) b);

  return (first > second) - (first < second);
}

gboolean
bm_day_range_find (GHashTable *counts, BmDayRange *range)
{
  guint n, low = 0, high, core_low, core_high;
  g_autofree gpointer *keys = g_hash_table_get_keys_as_array (counts, &n);
  g_autofree gint32 *days = g_new (gint32, n + 1);
  g_autofree guint64 *before = g_new0 (guint64, n + 1);
  guint64 n_rows, few;
  gint32 gap;

  if (n == 0)
    return FALSE;
  qsort (keys, n, sizeof *keys, compare_days);
  for (guint i = 0; i < n; i++)
    {
      days[i] = GPOINTER_TO_INT (keys[i]);
      before[i + 1] = before[i] + GPOINTER_TO_UINT (g_hash_table_lookup (counts, keys[i]));
    }
  if (is_yearly (days, n))
    return FALSE;
  high = n - 1;
  for (guint i = 0; i < high && is_placeholder (days[i]); i++)
    if (days[i + 1] - days[i] > 2 * YEAR)
      low = i + 1;
  while (high > low && is_placeholder (days[high]) && days[high] - days[high - 1] > 2 * YEAR)
    high--;

  /* The core is what remains without the few rows at each end. It grows over every gap that is
   * not both long and longer than the core itself. */
  n_rows = before[high + 1] - before[low];
  few = n_rows < 3 ? 0 : MAX (n_rows / 50, n_rows < 10 ? 1 : 2);
  for (core_low = low; core_low < high && before[core_low + 1] - before[low] <= few;)
    core_low++;
  for (core_high = high; core_high > core_low && before[high + 1] - before[core_high] <= few;)
    core_high--;
  gap = MAX ((n_rows < 10 ? 15 : 5) * YEAR, 2 * (days[core_high] - days[core_low]));
  while (core_low > low && days[core_low] - days[core_low - 1] <= gap)
    core_low--;
  while (core_high < high && days[core_high + 1] - days[core_high] <= gap)
    core_high++;
  *range = (BmDayRange){ days[core_low], days[core_high] };
  /* If the only day is a placeholder, the range is empty. */
  range->last -= core_low == core_high && is_placeholder (range->last)
                 && (range->last <= 1 || range->last > day_of (2099, 1, 1));
  return range->first > days[0] || range->last < days[n - 1];
}
