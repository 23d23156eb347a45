/* Month names, and the calendars other than the Gregorian in which news is dated. */

#include "import/values/bm-calendar.h"

#include "base/bm-strings.h"
#include "base/bm-time.h"
#include "text/bm-date-names.h"
#include "text/bm-words.h"

#include <unicode/ucal.h>

/* The Persian and the Islamic years lie only some forty apart. 1415 is 2036 in the one and 1994 in
 * the other, so recent news of either is read rightly. */
#define FIRST_PERSIAN_YEAR 1300
#define LAST_PERSIAN_YEAR 1415
#define LAST_ISLAMIC_YEAR 1499
#define FIRST_BUDDHIST_YEAR 2400
#define LAST_BUDDHIST_YEAR 2643
#define BUDDHIST_LEAD 543

BmCalendar
bm_calendar_for_year (int year)
{
  if (year >= FIRST_PERSIAN_YEAR && year <= LAST_ISLAMIC_YEAR)
    return year <= LAST_PERSIAN_YEAR ? BM_CALENDAR_PERSIAN : BM_CALENDAR_ISLAMIC;
  return year >= FIRST_BUDDHIST_YEAR && year <= LAST_BUDDHIST_YEAR ? BM_CALENDAR_BUDDHIST
                                                                   : BM_CALENDAR_GREGORIAN;
}

static void
close_calendar (gpointer calendar)
{
  ucal_close (calendar);
}

gboolean
bm_calendar_get_day (BmCalendar calendar, int year, int month, int day_of_month, gint32 *day)
{
  static GPrivate opened[] = { G_PRIVATE_INIT (close_calendar), G_PRIVATE_INIT (close_calendar) };
  gboolean is_persian = calendar == BM_CALENDAR_PERSIAN;
  UErrorCode status = U_ZERO_ERROR;
  UCalendar *icu;

  if (calendar == BM_CALENDAR_GREGORIAN || calendar == BM_CALENDAR_BUDDHIST)
    return bm_day_from_civil (year - (calendar ? BUDDHIST_LEAD : 0), month, day_of_month, day);
  if (!(icu = g_private_get (&opened[is_persian])))
    {
      icu = ucal_open (u"UTC", -1,
                       is_persian ? "en@calendar=persian" : "en@calendar=islamic-umalqura",
                       UCAL_DEFAULT, &status);
      if (U_FAILURE (status))
        return FALSE;
      ucal_setAttribute (icu, UCAL_LENIENT, FALSE);
      g_private_set (&opened[is_persian], icu);
    }
  ucal_clear (icu);
  ucal_setDate (icu, year, month - 1, day_of_month, &status);
  *day = (gint32) (ucal_getMillis (icu, &status) / 1000 / BM_SECONDS_PER_DAY);
  return U_SUCCESS (status);
}

guint
bm_month_find_language (const char *code)
{
  static const char *const languages[BM_N_MONTH_LANGUAGES] = {
    "en", "es", "fr", "de", "pt", "it", "nl", "ru", "uk", "pl", "tr", "id", "sv",  "da", "nb", "no",
    "ro", "cs", "sk", "hu", "fi", "el", "bg", "ca", "sl", "sr", "sw", "ms", "fil", "ar", "he", "hi",
    "bn", "ur", "hr", "bs", "mk", "sq", "lt", "lv", "et", "be", "th", "fa", "ka",  "hy", "az", "af",
  };
  guint number = 0;

  while (number < BM_N_MONTH_LANGUAGES && !g_str_equal (languages[number], code))
    number++;
  return number;
}

gboolean
bm_month_parse (const char *word, gsize length, guint language, BmMonth *month)
{
  static const struct
  {
    BmCalendar calendar;
    const char *names;
  } others[] = {
    /* The commonest by far, which thus need no table loaded. */
    { BM_CALENDAR_GREGORIAN, "jan feb mar apr may jun jul aug sep oct nov dec" },
    { BM_CALENDAR_GREGORIAN, "- - mrz" },
    { BM_CALENDAR_GREGORIAN, "- - maerz" },
    { BM_CALENDAR_GREGORIAN, "ม.ค ก.พ มี.ค เม.ย พ.ค มิ.ย ก.ค ส.ค ก.ย ต.ค พ.ย ธ.ค" },
    { BM_CALENDAR_PERSIAN, "فروردین اردیبهشت خرداد تیر مرداد شهریور مهر آبان آذر دی بهمن اسفند" },
  };
  g_autofree char *copy = NULL, *folded = NULL;
  guint best = BM_N_MONTH_LANGUAGES;

  *month = (BmMonth){ 0 };
  for (guint i = 0; i < G_N_ELEMENTS (others); i++)
    if ((month->number = bm_word_list_find (others[i].names, word, length)))
      {
        month->calendar = others[i].calendar;
        return TRUE;
      }
  copy = g_strndup (word, length);
  folded = bm_words_fold (copy);
  if (g_utf8_strlen (folded, -1) < 3
      || bm_word_list_find ("mon tue wed thu fri sat sun", word, length))
    return FALSE;
  for (const BmDateName *name = bm_date_names_lookup (folded); name; name = name->next)
    {
      guint own = bm_month_find_language (name->language);

      if (name->kind > BM_DATE_NAME_SHORT_MONTH || own == BM_N_MONTH_LANGUAGES)
        continue;
      month->is_ambiguous |= month->number && month->number != (int) name->number;
      month->languages |= G_GUINT64_CONSTANT (1) << own;
      if (!month->number || own == language || (best != language && own < best))
        {
          best = own;
          month->number = (int) name->number;
        }
    }
  return month->number > 0;
}
