/* The names of months and weekdays in every language, loaded once from ICU. */

#include "text/bm-date-names.h"

#include "text/bm-words.h"

#include <unicode/uloc.h>
#include <unicode/ures.h>

static char *
fold_longest_word (const UChar *name, int length)
{
  g_autofree char *text = g_utf16_to_utf8 (name, length, NULL, NULL, NULL);
  g_autofree char *folded = bm_words_fold (text ? text : "");
  g_auto (GStrv) words = g_strsplit (folded, " ", -1);
  const char *longest = "";

  for (guint i = 0; words[i]; i++)
    if (strlen (words[i]) > strlen (longest))
      longest = words[i];
  return g_strdup (longest);
}

static void
add_name (GHashTable *table, char *word, BmDateName name)
{
  name.next = g_hash_table_lookup (table, word);
  for (const BmDateName *known = name.next; known; known = known->next)
    if (known->kind == name.kind && known->number == name.number
        && g_str_equal (known->language, name.language))
      {
        g_free (word);
        return;
      }
  g_hash_table_insert (table, word, g_memdup2 (&name, sizeof name));
}

static void
load_names (GHashTable *table, UResourceBundle *locale, const char *context, BmDateName name)
{
  gboolean is_month = name.kind <= BM_DATE_NAME_SHORT_MONTH;
  gboolean is_wide = name.kind == BM_DATE_NAME_MONTH || name.kind == BM_DATE_NAME_WEEKDAY;
  const char *path[] = { "gregorian", is_month ? "monthNames" : "dayNames", context,
                         is_wide ? "wide" : "abbreviated" };
  UErrorCode status = U_ZERO_ERROR;
  UResourceBundle *names = ures_getByKey (locale, "calendar", NULL, &status);

  for (guint i = 0; i < G_N_ELEMENTS (path); i++)
    {
      UResourceBundle *parent = names;

      names = ures_getByKey (parent, path[i], NULL, &status);
      ures_close (parent);
    }
  for (int i = 0; U_SUCCESS (status) && i < MIN (ures_getSize (names), 12); i++)
    {
      int length = 0;
      const UChar *text = ures_getStringByIndex (names, i, &length, &status);

      /* ICU's week starts on Sunday. */
      name.number = is_month ? i + 1 : (i + 6) % 7 + 1;
      if (U_SUCCESS (status))
        add_name (table, fold_longest_word (text, length), name);
    }
  ures_close (names);
}

/* Reads ICU's tables directly: opening a formatter for each of its 800 locales takes far longer. */
static gpointer
load (gpointer unused)
{
  GHashTable *table = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (int i = 0; i < uloc_countAvailable (); i++)
    {
      const char *id = uloc_getAvailable (i);
      UErrorCode status = U_ZERO_ERROR;
      UResourceBundle *locale = ures_openDirect (NULL, id, &status);
      BmDateName name = { 0 };

      memcpy (name.language, id, MIN (strcspn (id, "_"), sizeof name.language - 1));
      for (; U_SUCCESS (status) && name.kind <= BM_DATE_NAME_SHORT_WEEKDAY; name.kind++)
        {
          load_names (table, locale, "format", name);
          load_names (table, locale, "stand-alone", name);
        }
      ures_close (locale);
    }
  return table;
}

static GHashTable *
get_table (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, load, NULL);
}

const BmDateName *
bm_date_names_lookup (const char *word)
{
  return g_hash_table_lookup (get_table (), word);
}

void
bm_date_names_foreach (BmDateNameFunc func, gpointer data)
{
  GHashTableIter iter;
  gpointer word, first;

  g_hash_table_iter_init (&iter, get_table ());
  while (g_hash_table_iter_next (&iter, &word, &first))
    for (const BmDateName *name = first; name; name = name->next)
      func (word, name, data);
}
