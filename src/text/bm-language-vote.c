/* Weighs which language a text is in. */

#include "text/bm-language.h"
#include "text/bm-words.h"

#include <math.h>

#define OPENING_BYTES 400
/* A script outweighs any words, which may be quoted from another language. */
#define SCRIPT_VOTES 20
#define LETTER_VOTES 1.5F
/* The letters below, and all scripts but those of East Asia, lie before this code point. */
#define N_LISTED 0x2000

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
  guint8 script_row[N_LISTED], letter_row[N_LISTED]; /* by character; from 1, and 0 for none */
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

static guint
find_script_row (gunichar c)
{
  GUnicodeScript script = g_unichar_get_script (c);

  for (guint i = 0; i < G_N_ELEMENTS (scripts); i++)
    if (scripts[i].script == script)
      return i + 1;
  return 0;
}

static gpointer
build_tables (gpointer unused)
{
  static Tables tables;

  for (gunichar c = 0; c < N_LISTED; c++)
    tables.script_row[c] = find_script_row (c);
  for (guint i = 0; i < G_N_ELEMENTS (scripts); i++)
    tables.of_script[i] = parse_codes (scripts[i].languages);
  for (guint i = 0; i < G_N_ELEMENTS (letters); i++)
    {
      tables.of_letters[i] = parse_codes (letters[i][1]);
      for (const char *p = letters[i][0]; *p; p = g_utf8_next_char (p))
        tables.letter_row[g_utf8_get_char (p)] = i + 1;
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
  BmLanguages languages = word->length > 1 ? bm_languages_of_function_word (word->term) : 0;

  if (languages)
    add_shared (votes, languages, 1);
  return TRUE;
}

void
bm_language_vote (const char *text, BmLanguageVotes *votes)
{
  static GOnce once = G_ONCE_INIT;
  const Tables *tables = g_once (&once, build_tables, NULL);
  guint n_letters = 0, in_script[G_N_ELEMENTS (scripts) + 1] = { 0 };
  guint32 rows = 0;
  const char *p = text;

  for (; *p && p - text < OPENING_BYTES; p = g_utf8_next_char (p))
    if ((guchar) *p < 0x80)
      n_letters += g_ascii_isalpha (*p);
    else
      {
        gunichar c = g_utf8_get_char (p);

        n_letters++;
        rows |= c < N_LISTED ? 1U << tables->letter_row[c] : 0;
        in_script[c < N_LISTED ? tables->script_row[c] : find_script_row (c)]++;
      }
  for (guint i = 0; i < G_N_ELEMENTS (letters); i++)
    if (rows >> (i + 1) & 1)
      add_shared (votes, tables->of_letters[i], LETTER_VOTES);
  for (guint i = 0; i < G_N_ELEMENTS (scripts); i++)
    for (BmLanguages left = in_script[i + 1] ? tables->of_script[i] : 0; left; left &= left - 1)
      votes->of[__builtin_ctzll (left)] +=
          (float) (SCRIPT_VOTES * in_script[i + 1]) / (float) n_letters;
  bm_words_foreach_unit (text, p - text, vote_by_word, votes);
}
