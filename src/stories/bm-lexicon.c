#include "stories/bm-lexicon-private.h"

#include "stories/bm-words-resources.h"
#include "text/bm-words.h"

#include <unicode/uloc.h>
#include <unicode/ures.h>

#define FUNCTION_WORDS "/io/github/burstmap/Burstmap/words/function-words.txt"
/* In characters. */
#define MIN_STEM 2
#define MAX_ENDING 4
/* A language is in use if this many of its function words make up this share of the text. */
#define MIN_FUNCTION_WORDS 4
#define MIN_FUNCTION_SHARE 0.12
#define N_LANGUAGES 64

typedef struct
{
  GHashTable *lexemes;
  GPtrArray *codes;     /* by bit */
  BmLanguages language; /* that is being read */
} Loader;

static BmLexeme *
enter (Loader *loader, const char *word)
{
  BmLexeme *lexeme = g_hash_table_lookup (loader->lexemes, word);

  if (!lexeme)
    {
      lexeme = g_new0 (BmLexeme, 1);
      g_hash_table_insert (loader->lexemes, g_strdup (word), lexeme);
    }
  return lexeme;
}

static BmLanguages
find_language (const Loader *loader, const char *code)
{
  guint bit;

  return g_ptr_array_find_with_equal_func (loader->codes, code, g_str_equal, &bit)
             ? (BmLanguages) 1 << bit
             : 0;
}

static gboolean
enter_function_word (const BmWord *word, gpointer data)
{
  Loader *loader = data;

  enter (loader, word->term)->function_in |= loader->language;
  return TRUE;
}

static void
load_function_words (Loader *loader)
{
  g_autoptr (GBytes) bytes =
      g_resource_lookup_data (bm_words_get_resource (), FUNCTION_WORDS, 0, NULL);
  g_auto (GStrv) lines = g_strsplit (g_bytes_get_data (bytes, NULL), "\n", -1);

  for (guint i = 0; lines[i]; i++)
    {
      char *words = strchr (lines[i], ' ');

      if (!words)
        continue;
      *words++ = '\0';
      if (!find_language (loader, lines[i]))
        g_ptr_array_add (loader->codes, g_strdup (lines[i]));
      loader->language = find_language (loader, lines[i]);
      bm_words_foreach (words, -1, enter_function_word, loader);
    }
}

/* The word that carries a name: "març" in "de març". */
static char *
fold_name (const UChar *name, int length)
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
enter_month (Loader *loader, char *word, guint month)
{
  enter (loader, word)->months |= 1 << month;
  /* An ending is added to the name, or takes the place of its last letter. */
  for (guint cut = 0; cut < 2 && g_utf8_strlen (word, -1) >= MIN_STEM; cut++)
    {
      enter (loader, word)->month_stems |= 1 << month;
      *g_utf8_prev_char (word + strlen (word)) = '\0';
    }
}

static void
load_names (
    Loader *loader, UResourceBundle *locale, gboolean months, const char *context, gboolean wide)
{
  const char *path[] = { "gregorian", months ? "monthNames" : "dayNames", context,
                         wide ? "wide" : "abbreviated" };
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
      const UChar *name = ures_getStringByIndex (names, i, &length, &status);
      g_autofree char *word = U_SUCCESS (status) ? fold_name (name, length) : NULL;

      if (!word)
        break;
      enter (loader, word)->date_in |= loader->language;
      if (months && wide)
        enter_month (loader, word, i);
      else if (months)
        enter (loader, word)->short_months |= 1 << i;
      else if (wide)
        enter (loader, word)->weekdays |= 1 << ((i + 6) % 7);
    }
  ures_close (names);
}

/* Reads ICU's tables directly: opening a formatter for each of its 800 locales takes far longer. */
static void
load_date_names (Loader *loader, const char *id)
{
  g_autofree char *code = g_strndup (id, strcspn (id, "_"));
  UErrorCode status = U_ZERO_ERROR;
  UResourceBundle *locale = ures_openDirect (NULL, id, &status);

  loader->language = find_language (loader, code);
  for (guint kind = 0; U_SUCCESS (status) && kind < 8; kind++)
    load_names (loader, locale, (kind & 1) != 0, kind & 2 ? "format" : "stand-alone",
                (kind & 4) != 0);
  ures_close (locale);
}

static gpointer
load (gpointer unused)
{
  g_autoptr (GPtrArray) codes = g_ptr_array_new_with_free_func (g_free);
  Loader loader = { g_hash_table_new (g_str_hash, g_str_equal), codes, 0 };

  load_function_words (&loader);
  for (int i = 0; i < uloc_countAvailable (); i++)
    load_date_names (&loader, uloc_getAvailable (i));
  return loader.lexemes;
}

const BmLexeme *
bm_lexicon_lookup (const char *word)
{
  static GOnce once = G_ONCE_INIT;
  static const BmLexeme unknown;
  const BmLexeme *lexeme = g_hash_table_lookup (g_once (&once, load, NULL), word);

  return lexeme ? lexeme : &unknown;
}

guint
bm_lexicon_guess_months (const char *word)
{
  g_autofree char *stem = g_strdup (word);
  guint months = bm_lexicon_lookup (word)->months | bm_lexicon_lookup (word)->short_months;

  for (guint cut = 0; cut <= MAX_ENDING && cut < g_utf8_strlen (stem, -1); cut++)
    {
      months |= bm_lexicon_lookup (stem)->month_stems;
      *g_utf8_prev_char (stem + strlen (stem)) = '\0';
    }
  return months;
}

/* The language whose function words best explain what @known ones do not, or none. */
static BmLanguages
find_next_language (const BmLanguages *function_in,
                    const guint32 *uses,
                    gsize n_words,
                    BmLanguages known)
{
  double sums[N_LANGUAGES] = { 0 }, total = 0;
  guint kinds[N_LANGUAGES] = { 0 }, best = 0;

  for (gsize w = 0; w < n_words; w++)
    {
      total += uses[w];
      for (BmLanguages rest = function_in[w] & known ? 0 : function_in[w]; rest; rest &= rest - 1)
        {
          sums[__builtin_ctzll (rest)] += uses[w];
          kinds[__builtin_ctzll (rest)]++;
        }
    }
  for (guint bit = 1; bit < N_LANGUAGES; bit++)
    if (sums[bit] > sums[best] && kinds[bit] >= MIN_FUNCTION_WORDS)
      best = bit;
  return best && sums[best] >= MIN_FUNCTION_SHARE * total ? (BmLanguages) 1 << best : 0;
}

BmLanguages
bm_lexicon_detect (const char *const *words, const guint32 *uses, gsize n_words, BmLanguages known)
{
  g_autofree BmLanguages *function_in = g_new (BmLanguages, n_words + 1);
  BmLanguages next;

  /* Lone letters are initials and possessives as often as they are words. */
  for (gsize w = 0; w < n_words; w++)
    function_in[w] = words[w][1] ? bm_lexicon_lookup (words[w])->function_in : 0;
  while ((next = find_next_language (function_in, uses, n_words, known)))
    known |= next;
  return known;
}

/* With an ending such as that of "117th" or "40m". */
static gboolean
is_number (const char *word)
{
  guint n_letters = 0;

  for (const char *p = word; *p; p = g_utf8_next_char (p))
    n_letters += g_unichar_isalpha (g_utf8_get_char (p)) != FALSE;
  return n_letters == 0 || (n_letters <= 2 && g_unichar_isdigit (g_utf8_get_char (word)));
}

gboolean
bm_lexicon_is_empty_word (const char *word, BmLanguages languages)
{
  const BmLexeme *lexeme = bm_lexicon_lookup (word);

  return ((lexeme->function_in | lexeme->date_in) & languages) != 0 || is_number (word)
         || (!*g_utf8_next_char (word) && !g_unichar_iswide (g_utf8_get_char (word)));
}
