/* Reads the names and codes that files give to languages. */

#include "import/values/bm-language-names.h"

#include "text/bm-words.h"

#include <string.h>
#include <unicode/uloc.h>

#define MAX_NAME_BYTES 50

/* Each language's name in itself and in the languages of the archives' labels. */
static gpointer
list_names (gpointer unused)
{
  GHashTable *codes = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (const char *const *code = uloc_getISOLanguages (); *code; code++)
    {
      const char *locales[] = { "en", "fr", "de", "es", *code };

      for (guint i = 0; strlen (*code) == 2 && i < G_N_ELEMENTS (locales); i++)
        {
          UErrorCode status = U_ZERO_ERROR;
          UChar wide[64] = { 0 };
          g_autofree char *name = NULL;

          uloc_getDisplayLanguage (*code, locales[i], wide, G_N_ELEMENTS (wide) - 1, &status);
          name = g_utf16_to_utf8 (wide, -1, NULL, NULL, NULL);
          /* ICU answers in the user's language where it lacks the one that is asked for. */
          if (name && U_SUCCESS (status) && status != U_USING_DEFAULT_WARNING)
            g_hash_table_insert (codes, bm_words_fold (name), (gpointer) *code);
        }
    }
  return codes;
}

/* Without the country or the further languages that may follow. */
static char *
fold_first (const char *written)
{
  g_autofree char *first = g_strndup (written, strcspn (written, ";,-_("));

  return bm_words_fold (first);
}

const char *
bm_language_find (const char *written)
{
  static GOnce once = G_ONCE_INIT;
  g_autofree char *folded = fold_first (written);

  for (const char *const *code = uloc_getISOLanguages (); strlen (folded) == 2 && *code; code++)
    if (g_str_equal (*code, folded))
      return *code;
  return *folded ? g_hash_table_lookup (g_once (&once, list_names, NULL), folded) : NULL;
}

static gpointer
list_long_codes (gpointer unused)
{
  GHashTable *codes = g_hash_table_new (g_str_hash, g_str_equal);

  for (const char *const *code = uloc_getISOLanguages (); *code; code++)
    if (strlen (*code) == 2)
      g_hash_table_insert (codes, (gpointer) uloc_getISO3Language (*code), (gpointer) *code);
  return codes;
}

void
bm_language_parse (const char *written, char code[3])
{
  static GOnce once = G_ONCE_INIT;
  gsize length = strcspn (written, ";,-_(");

  code[0] = code[2] = '\0';
  if (length == 2 && g_ascii_isalpha (written[0]) && g_ascii_isalpha (written[1]))
    {
      code[0] = g_ascii_tolower (written[0]);
      code[1] = g_ascii_tolower (written[1]);
    }
  else if (length > 2 && length < MAX_NAME_BYTES)
    {
      g_autofree char *folded = fold_first (written);
      const char *found = g_hash_table_lookup (g_once (&once, list_long_codes, NULL), folded);

      if (found || (found = bm_language_find (written)))
        g_strlcpy (code, found, 3);
    }
}
