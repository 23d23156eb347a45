/* The languages that Burstmap knows, and their function words. */

#include "text/bm-language.h"

#include "text/bm-text-resources.h"
#include "text/bm-words.h"

#define FUNCTION_WORDS "/io/github/burstmap/Burstmap/words/function-words.txt"

typedef struct
{
  GHashTable *function_words; /* to a BmLanguages */
  GPtrArray *codes;           /* by bit */
  BmLanguages reading;
} Lists;

static BmLanguages
find_code (const Lists *lists, const char *code)
{
  guint bit;

  return g_ptr_array_find_with_equal_func (lists->codes, code, g_str_equal, &bit)
             ? (BmLanguages) 1 << bit
             : 0;
}

static gboolean
add_function_word (const BmWord *word, gpointer data)
{
  Lists *lists = data;
  BmLanguages *languages = g_hash_table_lookup (lists->function_words, word->term);

  if (!languages)
    {
      languages = g_new0 (BmLanguages, 1);
      g_hash_table_insert (lists->function_words, g_strdup (word->term), languages);
    }
  *languages |= lists->reading;
  return TRUE;
}

static gpointer
load (gpointer unused)
{
  static Lists lists;
  g_autoptr (GBytes) bytes =
      g_resource_lookup_data (bm_text_get_resource (), FUNCTION_WORDS, 0, NULL);
  g_auto (GStrv) lines = g_strsplit (g_bytes_get_data (bytes, NULL), "\n", -1);

  lists = (Lists){ g_hash_table_new (g_str_hash, g_str_equal), g_ptr_array_new (), 0 };
  for (guint i = 0; lines[i]; i++)
    {
      char *words = strchr (lines[i], ' ');

      if (!words)
        continue;
      *words++ = '\0';
      if (!find_code (&lists, lines[i]))
        g_ptr_array_add (lists.codes, g_strdup (lines[i]));
      lists.reading = find_code (&lists, lines[i]);
      bm_words_foreach (words, -1, add_function_word, &lists);
    }
  return &lists;
}

static const Lists *
get_lists (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, load, NULL);
}

BmLanguages
bm_languages_from_code (const char *code)
{
  return find_code (get_lists (), code);
}

const char *
bm_languages_get_code (BmLanguages languages)
{
  return languages ? get_lists ()->codes->pdata[__builtin_ctzll (languages)] : "";
}

BmLanguages
bm_languages_of_function_word (const char *word)
{
  const BmLanguages *languages = g_hash_table_lookup (get_lists ()->function_words, word);

  return languages ? *languages : 0;
}
