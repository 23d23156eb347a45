/* Weighs which language a text is in. */

#include "text/bm-language.h"
#include "text/bm-words.h"

#include <math.h>

#define OPENING_BYTES 400
/* A script outweighs any words, which may be quoted from another language. */
#define SCRIPT_VOTES 20
#define LETTER_VOTES 1.5F

static const struct
{
  GUnicodeScript script;
  const char *languages;
} scripts[] = {
  { G_UNICODE_SCRIPT_ARABIC, "ar fa ur" }, { G_UNICODE_SCRIPT_CYRILLIC, "ru uk bg" },
  { G_UNICODE_SCRIPT_GREEK, "el" },        { G_UNICODE_SCRIPT_HEBREW, "he" },
  { G_UNICODE_SCRIPT_HANGUL, "ko" },       { G_UNICODE_SCRIPT_HAN, "zh ja" },
  { G_UNICODE_SCRIPT_HIRAGANA, "ja" },     { G_UNICODE_SCRIPT_KATAKANA, "ja" },
  { G_UNICODE_SCRIPT_THAI, "th" },         { G_UNICODE_SCRIPT_DEVANAGARI, "hi mr" },
  { G_UNICODE_SCRIPT_BENGALI, "bn" },      { G_UNICODE_SCRIPT_ARMENIAN, "hy" },
  { G_UNICODE_SCRIPT_GUJARATI, "gu" },
};

/* Letters that few languages have. A headline may hold no function word at all. */
static const char *const letters[][2] = {
  { "ığİş", "tr" },      { "ß", "de" },    { "äöü", "de tr fi sv et hu" },
  { "ñ¿¡", "es gl" },    { "ãõ", "pt" },   { "éèêàçœ", "fr ca pt it" },
  { "łżźśń", "pl" },     { "řěů", "cs" },  { "ľĺ", "sk" },
  { "őű", "hu" },        { "șțţă", "ro" }, { "åøæ", "da no sv" },
  { "ơưạếệ", "vi" },     { "ėųį", "lt" },  { "āēīņ", "lv" },
  { "ćđ", "hr" },        { "іїє", "uk" },  { "ыэ", "ru" },
  { "پچژگکی", "fa ur" }, { "ےٹڈں", "ur" }, { "ةيكأإ", "ar" },
};

typedef struct
{
  BmLanguages of_script[G_N_ELEMENTS (scripts)], of_letters[G_N_ELEMENTS (letters)];
  GHashTable *letter_rows; /* from a character to its row, plus 1 */
} Tables;

static BmLanguages
parse_codes (const char *text)
{
  g_auto (GStrv) codes = g_strsplit (text, " ", -1);
  BmLanguages languages = 0;

  for (guint i = 0; codes[i]; i++)
    languages |= bm_languages_from_code (codes[i]);
  return languages;
}

static gpointer
build_tables (gpointer unused)
{
  static Tables tables;

  tables.letter_rows = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (scripts); i++)
    tables.of_script[i] = parse_codes (scripts[i].languages);
  for (guint i = 0; i < G_N_ELEMENTS (letters); i++)
    {
      tables.of_letters[i] = parse_codes (letters[i][1]);
      for (const char *p = letters[i][0]; *p; p = g_utf8_next_char (p))
        g_hash_table_insert (tables.letter_rows, GUINT_TO_POINTER (g_utf8_get_char (p)),
                             GUINT_TO_POINTER (i + 1));
    }
  return &tables;
}

/* What many languages share says less for each. */
static void
add_shared (BmLanguageVotes *votes, BmLanguages languages, float weight)
{
  weight /= sqrtf ((float) MAX (__builtin_popcountll (languages), 1));
  for (; languages; languages &= languages - 1)
    votes->of[__builtin_ctzll (languages)] += weight;
}

static gboolean
vote_by_word (const BmWord *word, gpointer votes)
{
  if (word->length > 1)
    add_shared (votes, bm_languages_of_function_word (word->term), 1);
  return TRUE;
}

void
bm_language_vote (const char *text, BmLanguageVotes *votes)
{
  static GOnce once = G_ONCE_INIT;
  const Tables *tables = g_once (&once, build_tables, NULL);
  guint n_letters = 0, in_script[G_N_ELEMENTS (scripts)] = { 0 };
  guint32 rows = 0;
  const char *p = text;

  for (; *p && p - text < OPENING_BYTES; p = g_utf8_next_char (p))
    {
      gunichar c = (guchar) *p < 0x80 ? 0 : g_utf8_get_char (p);
      GUnicodeScript script = c >= 0x370 ? g_unichar_get_script (c) : G_UNICODE_SCRIPT_LATIN;
      guint row =
          c ? GPOINTER_TO_UINT (g_hash_table_lookup (tables->letter_rows, GUINT_TO_POINTER (c)))
            : 0;

      n_letters += c || g_ascii_isalpha (*p);
      rows |= row ? 1U << (row - 1) : 0;
      for (guint i = 0; c >= 0x370 && i < G_N_ELEMENTS (scripts); i++)
        in_script[i] += scripts[i].script == script;
    }
  for (guint i = 0; i < G_N_ELEMENTS (letters); i++)
    if (rows & 1U << i)
      add_shared (votes, tables->of_letters[i], LETTER_VOTES);
  for (guint i = 0; i < G_N_ELEMENTS (scripts); i++)
    for (BmLanguages left = in_script[i] ? tables->of_script[i] : 0; left; left &= left - 1)
      votes->of[__builtin_ctzll (left)] +=
          (float) (SCRIPT_VOTES * in_script[i]) / (float) n_letters;
  bm_words_foreach_unit (text, p - text, vote_by_word, votes);
}
