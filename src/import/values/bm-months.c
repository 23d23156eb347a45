#include "import/values/bm-dates.h"

#include "text/bm-words.h"

#include <unicode/udat.h>

/* Where two languages disagree on a word, the earlier one wins. */
#define LOCALES                                                                                    \
  "en es fr de de_AT pt it nl ru uk pl tr id sv da nb ro cs sk hu fi el bg ca sl sr sr_Latn sw ms fil ar ar_SY ar_MA he hi bn ur es_PE"

static void
add_names (GHashTable *months, const char *locale)
{
  static const UDateFormatSymbolType types[] = { UDAT_MONTHS, UDAT_SHORT_MONTHS,
                                                 UDAT_STANDALONE_MONTHS,
                                                 UDAT_STANDALONE_SHORT_MONTHS };
  UErrorCode status = U_ZERO_ERROR;
  UDateFormat *format =
      udat_open (UDAT_PATTERN, UDAT_PATTERN, locale, u"UTC", -1, u"M", -1, &status);

  for (guint type = 0; type < G_N_ELEMENTS (types) && U_SUCCESS (status); type++)
    for (int month = 0; month < 12; month++)
      {
        UChar symbol[64] = { 0 };
        g_autofree char *name = NULL;
        g_autofree char *folded = NULL;

        udat_getSymbols (format, types[type], month, symbol, G_N_ELEMENTS (symbol) - 1, &status);
        name = g_utf16_to_utf8 (symbol, -1, NULL, NULL, NULL);
        folded = bm_words_fold (name ? name : "");
        if (g_utf8_strlen (folded, -1) >= 3 && !g_hash_table_contains (months, folded))
          g_hash_table_insert (months, g_steal_pointer (&folded), GINT_TO_POINTER (month + 1));
      }
  udat_close (format);
}

static GHashTable *
get_months (void)
{
  static GHashTable *months;

  if (g_once_init_enter (&months))
    {
      GHashTable *table = g_hash_table_new (g_str_hash, g_str_equal);
      g_auto (GStrv) locales = g_strsplit (LOCALES, " ", -1);

      for (guint i = 0; locales[i]; i++)
        add_names (table, locales[i]);
      /* Spellings that Windows and typists use. */
      g_hash_table_insert (table, "mrz", GINT_TO_POINTER (3));
      g_hash_table_insert (table, "maerz", GINT_TO_POINTER (3));
      g_once_init_leave (&months, table);
    }
  return months;
}

int
bm_month_from_name (const char *word, gssize length)
{
  g_autofree char *copy = length < 0 ? g_strdup (word) : g_strndup (word, length);
  g_autofree char *folded =
      g_str_is_ascii (copy) ? g_ascii_strdown (copy, -1) : bm_words_fold (copy);

  return GPOINTER_TO_INT (g_hash_table_lookup (get_months (), folded));
}
