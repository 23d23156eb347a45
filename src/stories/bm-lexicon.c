/* What is known of a word before any corpus is read: stop words and date names. */

#include "stories/bm-lexicon-private.h"

#include "geo/bm-gazetteer.h"
#include "text/bm-date-names.h"
#include "text/bm-stem.h"

/* Case endings of month names, in characters: "toukokuu" becomes "toukokuussa". */
#define MIN_STEM 2
#define MAX_ENDING 4
/* A language is in use if this many of its function words make up this share of the text. Running
 * text has about 40%, and headlines half of that. */
#define MIN_FUNCTION_WORDS 4
#define MIN_FUNCTION_SHARE 0.12
/* A number may end in letters, as "117th" and "40m" do. */
#define MAX_NUMBER_LETTERS 2

static guint
get_meanings (const char *word, BmDateNameKind kind)
{
  guint numbers = 0;

  for (const BmDateName *name = bm_date_names_lookup (word); name; name = name->next)
    numbers |= name->kind == kind ? 1 << (name->number - 1) : 0;
  return numbers;
}

guint
bm_lexicon_get_months (const char *word)
{
  return get_meanings (word, BM_DATE_NAME_MONTH);
}

guint
bm_lexicon_get_weekdays (const char *word)
{
  return get_meanings (word, BM_DATE_NAME_WEEKDAY);
}

/* An ending is added to the name, or takes the place of its last letter. */
static void
add_stems (const char *word, const BmDateName *name, gpointer stems)
{
  g_autofree char *stem = g_strdup (word);

  for (guint cut = 0;
       name->kind == BM_DATE_NAME_MONTH && cut < 2 && g_utf8_strlen (stem, -1) >= MIN_STEM; cut++)
    {
      guint months = GPOINTER_TO_UINT (g_hash_table_lookup (stems, stem)) | 1 << (name->number - 1);

      g_hash_table_insert (stems, g_strdup (stem), GUINT_TO_POINTER (months));
      *g_utf8_prev_char (stem + strlen (stem)) = '\0';
    }
}

static gpointer
load_month_stems (gpointer unused)
{
  GHashTable *stems = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  bm_date_names_foreach (add_stems, stems);
  return stems;
}

guint
bm_lexicon_guess_months (const char *word)
{
  static GOnce once = G_ONCE_INIT;
  GHashTable *stems = g_once (&once, load_month_stems, NULL);
  g_autofree char *stem = g_strdup (word);
  guint months = bm_lexicon_get_months (word) | get_meanings (word, BM_DATE_NAME_SHORT_MONTH);

  for (guint cut = 0; cut <= MAX_ENDING && cut < g_utf8_strlen (stem, -1); cut++)
    {
      months |= GPOINTER_TO_UINT (g_hash_table_lookup (stems, stem));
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
  double sums[BM_N_LANGUAGES] = { 0 }, total = 0;
  guint kinds[BM_N_LANGUAGES] = { 0 }, best = 0;

  for (gsize w = 0; w < n_words; w++)
    {
      total += uses[w];
      for (BmLanguages rest = function_in[w] & known ? 0 : function_in[w]; rest; rest &= rest - 1)
        {
          sums[__builtin_ctzll (rest)] += uses[w];
          kinds[__builtin_ctzll (rest)]++;
        }
    }
  for (guint bit = 1; bit < BM_N_LANGUAGES; bit++)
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
    function_in[w] = words[w][1] ? bm_languages_of_function_word (words[w]) : 0;
  while ((next = find_next_language (function_in, uses, n_words, known)))
    known |= next;
  return known;
}

static gboolean
is_number (const char *word)
{
  guint n_letters = 0;

  for (const char *p = word; *p; p = g_utf8_next_char (p))
    n_letters += g_unichar_isalpha (g_utf8_get_char (p)) != FALSE;
  return n_letters == 0
         || (n_letters <= MAX_NUMBER_LETTERS && g_unichar_isdigit (g_utf8_get_char (word)));
}

gboolean
bm_lexicon_is_stop_word (const char *word, BmLanguages languages)
{
  for (const BmDateName *name = bm_date_names_lookup (word); name; name = name->next)
    if (bm_languages_from_code (name->language) & languages)
      return TRUE;
  return (bm_languages_of_function_word (word) & languages) != 0 || is_number (word)
         || (!*g_utf8_next_char (word) && !g_unichar_iswide (g_utf8_get_char (word)));
}

gboolean
bm_terms_are_akin (const char *language, const char *a, const char *b)
{
  g_autofree char *stem = NULL;

  if (bm_stem_is_form (language, a, b) || bm_stem_is_form (language, b, a))
    return TRUE;
  /* Neither need be the dictionary's form: "depremde" and "depremin". */
  stem = bm_stem_dup (language, a);
  return bm_stem_is_form (language, stem, a) && bm_stem_is_form (language, stem, b);
}

gboolean
bm_terms_add (GPtrArray *terms, const char *language, const char *term)
{
  const BmSite *country = bm_gazetteer_find_country_word (term);

  for (guint i = 0; i < terms->len; i++)
    if (bm_terms_are_akin (language, terms->pdata[i], term)
        || (country && country == bm_gazetteer_find_country_word (terms->pdata[i])))
      return FALSE;
  g_ptr_array_add (terms, g_strdup (term));
  return TRUE;
}
