/* Numbers, lists and dates as the user's language writes them. */

#include "config.h"

#include "base/bm-format.h"

#include <glib/gi18n-lib.h>
#include <locale.h>
#include <unicode/udat.h>
#include <unicode/udateintervalformat.h>
#include <unicode/udatpg.h>
#include <unicode/ulistformatter.h>
#include <unicode/uloc.h>
#include <unicode/unum.h>

#define MAX_LENGTH 256

/* ICU's formatters are slow to open and not safe to share, so they are kept, under a lock. */
G_LOCK_DEFINE_STATIC (formatters);

void
bm_format_init (void)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname (program ? program : ".");
  g_autofree char *uninstalled = g_build_filename (folder, "..", "po", NULL);

  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE,
                  g_file_test (uninstalled, G_FILE_TEST_IS_DIR) ? uninstalled : BM_LOCALE_DIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}

static char *
locale_for (int category)
{
  const char *name = setlocale (category, NULL);

  if (!name || g_str_equal (name, "C") || g_str_has_prefix (name, "C.")
      || g_str_equal (name, "POSIX"))
    return g_strdup ("en_GB");
  return g_strndup (name, strcspn (name, ".@"));
}

typedef gpointer (*OpenFunc) (const char *locale, const UChar *skeleton, UErrorCode *status);

static gpointer
find_formatter (OpenFunc open, int category, const char *skeleton)
{
  static GHashTable *kept;
  g_autofree char *locale = locale_for (category);
  g_autofree char *key = g_strdup_printf ("%p %s %s", (void *) open, locale, skeleton);
  gpointer formatter;

  if (!kept)
    kept = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  formatter = g_hash_table_lookup (kept, key);
  if (!formatter)
    {
      g_autofree UChar *wide = g_utf8_to_utf16 (skeleton, -1, NULL, NULL, NULL);
      UErrorCode status = U_ZERO_ERROR;

      formatter = open (locale, wide, &status);
      if (U_FAILURE (status))
        g_error ("ICU cannot format “%s” for %s: %s", skeleton, locale, u_errorName (status));
      g_hash_table_insert (kept, g_steal_pointer (&key), formatter);
    }
  return formatter;
}

static char *
to_utf8 (const UChar *text, int length, UErrorCode status)
{
  return U_SUCCESS (status) ? g_utf16_to_utf8 (text, length, NULL, NULL, NULL) : g_strdup ("?");
}

static gpointer
open_number (const char *locale, const UChar *skeleton, UErrorCode *status)
{
  return unum_open (UNUM_DECIMAL, NULL, 0, locale, NULL, status);
}

char *
bm_format_number (double value, int max_decimals)
{
  UErrorCode status = U_ZERO_ERROR;
  UChar text[MAX_LENGTH];
  UNumberFormat *format;
  int length;

  G_LOCK (formatters);
  format = find_formatter (open_number, LC_NUMERIC, "");
  unum_setAttribute (format, UNUM_MAX_FRACTION_DIGITS, max_decimals);
  length = unum_formatDouble (format, value, text, MAX_LENGTH, NULL, &status);
  G_UNLOCK (formatters);
  return to_utf8 (text, length, status);
}

/* The locale of the translation in use, which words within a sentence have to follow. */
static const char *
get_language (void)
{
  /* Translators: the ICU locale that joins lists and names countries, such as "fr" or "es". */
  return C_ ("locale of lists", "en_GB");
}

gboolean
bm_format_is_translated (void)
{
  return !g_str_has_prefix (get_language (), "en_");
}

char *
bm_format_country (const char *code)
{
  g_autofree char *locale = g_strconcat ("und_", code, NULL);
  UErrorCode status = U_ZERO_ERROR;
  UChar text[MAX_LENGTH];
  int length = uloc_getDisplayCountry (locale, get_language (), text, MAX_LENGTH, &status);

  return length > 0 && U_SUCCESS (status) && status != U_USING_DEFAULT_WARNING
             ? to_utf8 (text, length, status)
             : NULL;
}

static gpointer
open_list (const char *locale, const UChar *skeleton, UErrorCode *status)
{
  return ulistfmt_open (get_language (), status);
}

char *
bm_format_list (const char *const *items, guint n_items)
{
  g_autoptr (GPtrArray) wide = g_ptr_array_new_with_free_func (g_free);
  g_autofree UChar *text = NULL;
  UErrorCode status = U_ZERO_ERROR;
  int length = MAX_LENGTH;

  for (guint i = 0; i < n_items; i++)
    {
      g_autofree char *valid = g_utf8_make_valid (items[i], -1);

      g_ptr_array_add (wide, g_utf8_to_utf16 (valid, -1, NULL, NULL, NULL));
      length += strlen (valid) + 8;
    }
  text = g_new (UChar, length);

  G_LOCK (formatters);
  length =
      ulistfmt_format (find_formatter (open_list, LC_MESSAGES, ""),
                       (const UChar *const *) wide->pdata, NULL, n_items, text, length, &status);
  G_UNLOCK (formatters);
  return to_utf8 (text, length, status);
}

/* The wall-clock time as if it were UTC, which is the zone of every formatter here. */
static UDate
as_written (BmMoment moment)
{
  return (double) (bm_moment_to_unix (moment) + moment.utc_offset) * 1000;
}

static gpointer
open_date (const char *locale, const UChar *skeleton, UErrorCode *status)
{
  UDateTimePatternGenerator *generator = udatpg_open (locale, status);
  UChar pattern[MAX_LENGTH];
  int length = udatpg_getBestPattern (generator, skeleton, -1, pattern, MAX_LENGTH, status);

  udatpg_close (generator);
  return udat_open (UDAT_PATTERN, UDAT_PATTERN, locale, u"UTC", -1, pattern, length, status);
}

char *
bm_format_date (BmMoment moment, const char *skeleton)
{
  UErrorCode status = U_ZERO_ERROR;
  UChar text[MAX_LENGTH];
  int length;

  G_LOCK (formatters);
  length = udat_format (find_formatter (open_date, LC_TIME, skeleton), as_written (moment), text,
                        MAX_LENGTH, NULL, &status);
  G_UNLOCK (formatters);
  return to_utf8 (text, length, status);
}

char *
bm_format_moment (BmMoment moment)
{
  return bm_format_date (moment, moment.second > 0 ? "yMMMdjm" : "yMMMd");
}

char *
bm_format_step (const BmTimeline *timeline, guint step)
{
  BmMoment start = bm_timeline_start (timeline, step);
  g_autofree char *date = NULL;

  if (timeline->step == BM_STEP_MONTH)
    return bm_format_date (start, "yMMMM");
  if (timeline->step == BM_STEP_HOUR)
    return bm_format_date (start, "yMMMdjmz");
  date = bm_format_date (start, "yMMMd");
  if (timeline->step == BM_STEP_DAY)
    return g_steal_pointer (&date);
  /* Translators: %s is the date of a Monday. */
  return g_strdup_printf (_ ("Week of %s"), date);
}

static gpointer
open_period (const char *locale, const UChar *skeleton, UErrorCode *status)
{
  return udtitvfmt_open (locale, skeleton, -1, u"UTC", -1, status);
}

char *
bm_format_period (const BmTimeline *timeline, guint first, guint last)
{
  gboolean hourly = timeline->step == BM_STEP_HOUR;
  const char *skeleton = hourly ? "yMMMdjmv" : timeline->step == BM_STEP_MONTH ? "yMMM" : "yMMMd";
  BmMoment end = hourly ? bm_timeline_start (timeline, last + 1) : bm_timeline_end (timeline, last);
  g_autofree char *written = NULL;
  GString *period;
  UErrorCode status = U_ZERO_ERROR;
  UChar text[MAX_LENGTH];
  int length;

  G_LOCK (formatters);
  length = udtitvfmt_format (find_formatter (open_period, LC_TIME, skeleton),
                             as_written (bm_timeline_start (timeline, first)), as_written (end),
                             text, MAX_LENGTH, NULL, &status);
  G_UNLOCK (formatters);
  /* An interval takes only the zone's generic name, "GMT" or "GMT+0". A step has "UTC". */
  written = to_utf8 (text, length, status);
  period = g_string_new (written);
  g_string_replace (period, "GMT", "UTC", 0);
  g_string_replace (period, "UTC+0", "UTC", 0);
  return g_string_free (period, FALSE);
}
