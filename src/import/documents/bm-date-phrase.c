/* Finds dates within text. The importer's parser then reads them. */

#include "import/documents/bm-date-phrase.h"

#include "import/documents/bm-regex.h"
#include "import/values/bm-dates.h"

#include <string.h>

/* Dates are looked for only this far into a text. */
#define MAX_SEARCHED_BYTES 400

#define DAY "\\d{1,2}(?:st|nd|rd|th|er|º|\\.)?"
#define MONTH "\\pL[\\pL\\pM]{2,}\\.?"
#define YEAR "(?:1[5-9]|2[015])\\d\\d"
#define DATE                                                                                       \
  YEAR "[-/.]\\d\\d?[-/.]\\d\\d?|" YEAR " ?[年년] ?\\d\\d? ?[月월] ?\\d\\d? ?[日일]|" DAY          \
       "[ -](?:de |of )?" MONTH ",?[ -](?:del? )?" YEAR "|" MONTH " " DAY ",? " YEAR "|"           \
       "\\d\\d?[./-] ?\\d\\d?[./-] ?" YEAR
/* A weekday or a word such as "at" may stand before the time. */
#define TIME                                                                                       \
  "(?:T|,? (?:[\\pL|·-]{1,12},? ){0,2})"                                                          \
  "(\\d\\d?[:h]\\d\\d(?::\\d\\d(?:\\.\\d+)?)?(?: ?[AaPp]\\.?[Mm]\\b\\.?)?(?: ?[A-Z]{1,4}\\b)?(?: ?[+-]\\d\\d?(?::?\\d\\d)?)?)"

static gboolean
read_value (const char *text, BmDatePhrase *phrase)
{
  g_autofree char *iso = NULL;
  BmDate date;

  if (!bm_date_parse (text, &date) || date.is_partial)
    return FALSE;
  phrase->is_in_figures = date.needs_order;
  /* Only the day comes first with dots. */
  if (date.needs_order
      && !(text[strspn (text, "0123456789")] == '.' && date.is_valid[BM_DATE_ORDER_DMY]))
    return g_strlcpy (phrase->value, text, sizeof phrase->value) < sizeof phrase->value;
  iso = bm_moment_to_iso (date.moments[BM_DATE_ORDER_DMY]);
  g_strlcpy (phrase->value, iso, sizeof phrase->value);
  return TRUE;
}

gboolean
bm_date_phrase_find (const char *text, BmDatePhrase *phrase)
{
  const GRegex *regex =
      bm_regex_get ("(?<![\\d\\p{Latin}\\p{Cyrillic}\\p{Greek}])(" DATE ")(?!\\d)(?:" TIME ")?");
  gsize length = strnlen (text, MAX_SEARCHED_BYTES);

  while ((text[length] & 0xc0) == 0x80)
    length--;
  for (int from = 0, start, end, date_end;; from = (int) (g_utf8_next_char (text + start) - text))
    {
      g_autoptr (GMatchInfo) match = NULL;
      g_autofree char *date = NULL, *time = NULL, *both = NULL;

      if (!g_regex_match_full (regex, text, (gssize) length, from, 0, &match, NULL))
        return FALSE;
      g_match_info_fetch_pos (match, 0, &start, &end);
      g_match_info_fetch_pos (match, 1, NULL, &date_end);
      date = g_match_info_fetch (match, 1);
      time = g_match_info_fetch (match, 2);
      both = g_strjoin (" ", date, time, NULL);
      *phrase = (BmDatePhrase){ .start = start, .end = end };
      if (read_value (both, phrase))
        return TRUE;
      phrase->end = date_end;
      if (read_value (date, phrase))
        return TRUE;
    }
}

char *
bm_date_phrase_dup_value (const char *text)
{
  BmDatePhrase phrase;

  return bm_date_phrase_find (text, &phrase) || read_value (text, &phrase) ? g_strdup (phrase.value)
                                                                           : NULL;
}

char *
bm_date_phrase_dup_from_name (const char *name)
{
  g_autofree char *spaced = g_strdelimit (g_strdup (name), "_", ' ');
  g_autoptr (GMatchInfo) match = NULL;
  BmDatePhrase phrase;

  for (g_regex_match (bm_regex_get ("(?<!\\d)((?:19|20)\\d\\d)([-/. ]?)(\\d\\d)\\2(\\d\\d)(?!\\d)"),
                      spaced, 0, &match);
       g_match_info_matches (match); g_match_info_next (match, NULL))
    {
      g_autofree char *date = g_match_info_expand_references (match, "\\1-\\3-\\4", NULL);

      if (read_value (date, &phrase))
        return g_steal_pointer (&date);
    }
  return bm_date_phrase_find (spaced, &phrase) ? g_strdup (phrase.value) : NULL;
}
