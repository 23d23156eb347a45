/* Tells the forms of a word, with libstemmer and with tables of affixes. */

#include "text/bm-stem.h"

#include "text/bm-language.h"
#include "text/bm-words.h"

#include <libstemmer.h>

/* Shorter stems are shared by too many unrelated words. */
#define MIN_STEM 3
#define MIN_GUESSED_STEM 4
/* Korean words are counted in syllables. */
#define MIN_KOREAN_STEM 2
#define MAX_GUESSED_ENDING 3

/* What libstemmer needs beside it in one language, or in its place. The lists are folded, and have
 * a space round each entry. */
typedef struct
{
  const char *language;
  /* The stemmer also joins derived words, such as "protest" and "Protestant", or "coup" and
   * "coupe". Two forms must then differ only in these endings. */
  const char *inflections;
  /* In place of a stemmer: a form is the word with one of the prefixes, and up to so many of the
   * suffixes. */
  const char *prefixes, *suffixes;
  guint max_suffixes;
} Grammar;

static const Grammar grammars[] = {
  { "en", .inflections = " e y s es d ed ing er ers r rs ies ied " },
  { "fr", .inflections = " s x l ux le les ne nes " },
  { "es", .inflections = " s es z ces " },
  { "pt", .inflections = " s es l is ao oes aes m ns " },
  /* Its stemmer needs the vowels that folding removes. */
  { "tr", .max_suffixes = 4,
    .suffixes =
        " lar ler i u si su in un nin nun a e ya ye na ne da de ta te nda nde dan den tan ten ndan nden la le yla yle ki yi yu ni nu " },
  /* Its stemmer cuts too deep for search. */
  { "ar", .prefixes = " ال وال بال كال فال لل ولل وبال و ب ل ف ",
    .suffixes = " ها ان ات ون ين يه ه ي ا هم ", .max_suffixes = 1 },
  { "he", .prefixes = " ה וה ב ל ו מ ש מה שה וב ול ", .suffixes = " ימ ות ", .max_suffixes = 1 },
  { "fa", .suffixes = " ها هاي ان ات ي ", .max_suffixes = 1 },
  { "ko", .max_suffixes = 2,
    .suffixes =
        " 이 가 은 는 을 를 의 에 에서 에게 으로 로 와 과 도 만 부터 까지 보다 처럼 들 서 께서 이나 " },
  /* These do not inflect, and short words would pass for forms of each other. */
  { .language = "zh", .suffixes = "" },
  { .language = "ja", .suffixes = "" },
  { .language = "th", .suffixes = "" },
  { .language = "vi", .suffixes = "" },
};

static const Grammar *
find_grammar (const char *language)
{
  static const Grammar none = { .language = "" };

  for (guint i = 0; i < G_N_ELEMENTS (grammars); i++)
    if (g_str_equal (grammars[i].language, language))
      return &grammars[i];
  return &none;
}

static void
delete_stemmer (gpointer stemmer)
{
  sb_stemmer_delete (stemmer);
}

/* NULL if libstemmer lacks the language. A stemmer holds its result, so each thread has its own. */
static struct sb_stemmer *
get_stemmer (const char *language)
{
  static GPrivate key = G_PRIVATE_INIT ((GDestroyNotify) g_hash_table_unref);
  GHashTable *stemmers = g_private_get (&key);
  gpointer stemmer;

  if (!stemmers)
    g_private_set (
        &key, stemmers = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, delete_stemmer));
  if (!g_hash_table_lookup_extended (stemmers, language, NULL, &stemmer))
    g_hash_table_insert (stemmers, g_strdup (language), stemmer = sb_stemmer_new (language, NULL));
  return stemmer;
}

static glong
count (const char *text, gssize size)
{
  return g_utf8_strlen (text, size);
}

static gboolean
is_listed (const char *list, const char *text, gsize size)
{
  for (const char *p = list; p && (p = strchr (p, ' ')) && p[1]; p++)
    if (strncmp (p + 1, text, size) == 0 && p[1 + size] == ' ')
      return TRUE;
  return FALSE;
}

/* In bytes, and whole characters. */
static gsize
measure_shared (const char *a, const char *b)
{
  gsize n = 0;

  while (a[n] && g_utf8_get_char (a + n) == g_utf8_get_char (b + n))
    n = g_utf8_next_char (a + n) - a;
  return n;
}

static char *
run_stemmer (struct sb_stemmer *stemmer, const char *word)
{
  g_autoptr (GString) written = g_string_new (word);
  const char *stem;

  /* Folding has made й an и, which hides these endings. */
  if (g_str_has_suffix (word, "ыи") || g_str_has_suffix (word, "ои")
      || g_str_has_suffix (word, "еи") || g_str_has_suffix (word, "кии"))
    g_string_append (g_string_truncate (written, written->len - strlen ("и")), "й");
  stem = (const char *) sb_stemmer_stem (stemmer, (const sb_symbol *) written->str,
                                         (int) written->len);
  return stem && count (stem, -1) >= MIN_STEM ? bm_words_fold (stem) : g_strdup (word);
}

static gboolean
is_inflection (const Grammar *grammar, const char *ending)
{
  /* As in "stop" and "stopped". */
  gboolean doubled = *ending && *ending == ending[-1] && ending[1] && ending[1] != 's';

  return !*ending || is_listed (grammar->inflections, ending, strlen (ending))
         || (doubled && is_listed (grammar->inflections, ending + 1, strlen (ending + 1)));
}

static gboolean
is_form_by_stemmer (struct sb_stemmer *stemmer,
                    const Grammar *grammar,
                    const char *word,
                    const char *candidate)
{
  g_autofree char *stem = run_stemmer (stemmer, word), *other = run_stemmer (stemmer, candidate);
  gsize shared = measure_shared (word, candidate);
  /* The stemmer may keep a plural's ending, or cut the singular and not the plural. */
  gboolean akin =
      g_str_equal (stem, other) || g_str_equal (word, other) || g_str_equal (stem, candidate);

  return akin
         && (!grammar->inflections
             || (shared > 0 && is_inflection (grammar, word + shared)
                 && is_inflection (grammar, candidate + shared)));
}

static gboolean
is_chain (const char *suffixes, const char *ending, guint max)
{
  for (const char *end = ending; max > 0 && *end;)
    {
      end = g_utf8_next_char (end);
      if (is_listed (suffixes, ending, end - ending) && is_chain (suffixes, end, max - 1))
        return TRUE;
    }
  return !*ending;
}

static glong
get_min_stem (const Grammar *grammar)
{
  return g_str_equal (grammar->language, "ko") ? MIN_KOREAN_STEM : MIN_STEM;
}

/* A prefix of one letter may as well be the word's own first letter, so it needs a longer word. */
static gboolean
may_precede (const char *prefix, gssize size, const char *rest)
{
  return count (rest, -1) >= (count (prefix, size) == 1 ? MIN_GUESSED_STEM : MIN_STEM);
}

/* Arabic is typed with and without its article. */
static const char *
skip_article (const Grammar *grammar, const char *word)
{
  return grammar->prefixes && g_str_has_prefix (word, "ال") && count (word, -1) >= 2 + MIN_STEM
             ? word + strlen ("ال")
             : word;
}

/* Whether @candidate is @base with suffixes, before which the last letter may change. */
static gboolean
has_suffixes (const Grammar *grammar, const char *base, const char *candidate)
{
  static const char *const changes[][2] = {
    { "k", "g" }, { "p", "b" }, { "t", "d" }, { "ه", "ت" }, { "ه", "" },
  };
  const char *last = g_utf8_prev_char (base + strlen (base));

  if (g_str_has_prefix (candidate, base))
    return is_chain (grammar->suffixes, candidate + strlen (base), grammar->max_suffixes);
  if (strncmp (candidate, base, last - base) != 0 || count (base, -1) < MIN_GUESSED_STEM)
    return FALSE;
  candidate += last - base;
  for (guint i = 0; i < G_N_ELEMENTS (changes); i++)
    if (g_str_equal (last, changes[i][0]) && g_str_has_prefix (candidate, changes[i][1]))
      {
        const char *ending = candidate + strlen (changes[i][1]);

        if (*changes[i][1] ? *ending && is_chain (grammar->suffixes, ending, grammar->max_suffixes)
                           : g_str_equal (ending, "ات"))
          return TRUE;
      }
  return FALSE;
}

static gboolean
is_form_by_affixes (const Grammar *grammar, const char *word, const char *candidate)
{
  const char *base = skip_article (grammar, word);

  if (count (base, -1) < get_min_stem (grammar))
    return FALSE;
  for (const char *rest = candidate; *rest; rest = g_utf8_next_char (rest))
    if ((rest == candidate
         || (is_listed (grammar->prefixes, candidate, rest - candidate)
             && may_precede (candidate, rest - candidate, base)))
        && has_suffixes (grammar, base, rest))
      return TRUE;
  return FALSE;
}

static gboolean
is_vowel (const char *letter)
{
  return *letter && g_utf8_strchr ("aeiouyаеиоуыэюяіє", -1, g_utf8_get_char (letter));
}

/* Without a stemmer, a final vowel is taken for the ending of the dictionary's form. */
static gsize
guess_stem (const char *word)
{
  const char *end = word + strlen (word), *last = g_utf8_prev_char (end);

  return (is_vowel (last) && count (word, -1) > MIN_GUESSED_STEM ? last : end) - word;
}

/* Case endings are short and begin with a vowel, in the languages that libstemmer lacks. */
static gboolean
is_form_by_guess (const char *word, const char *candidate)
{
  gsize size = guess_stem (word);

  return count (word, (gssize) size) >= MIN_GUESSED_STEM && strncmp (word, candidate, size) == 0
         && (!candidate[size]
             || (is_vowel (candidate + size)
                 && count (candidate + size, -1) <= MAX_GUESSED_ENDING));
}

gboolean
bm_stem_is_form (const char *language, const char *word, const char *candidate)
{
  const Grammar *grammar = find_grammar (language);
  BmLanguages bit = bm_languages_from_code (language);
  struct sb_stemmer *stemmer = *language && !grammar->suffixes ? get_stemmer (language) : NULL;

  if (g_str_equal (word, candidate))
    return TRUE;
  /* The lists of function words hold some nouns too, which must keep their forms. */
  if (!*word || !*language || g_ascii_isdigit (*word)
      || (bit & bm_languages_of_function_word (candidate) & ~bm_languages_of_function_word (word)
          && strlen (candidate) <= strlen (word) + 1))
    return FALSE;
  if (grammar->suffixes)
    return is_form_by_affixes (grammar, word, candidate);
  return stemmer ? is_form_by_stemmer (stemmer, grammar, word, candidate)
                 : is_form_by_guess (word, candidate);
}

GStrv
bm_stem_list_beginnings (const char *language, const char *word)
{
  const Grammar *grammar = find_grammar (language);
  g_autoptr (GStrvBuilder) beginnings = g_strv_builder_new ();
  g_auto (GStrv) prefixes = g_strsplit (grammar->prefixes ? grammar->prefixes + 1 : " ", " ", -1);
  const char *base = skip_article (grammar, word);
  g_autofree char *stem = grammar->suffixes ? g_strdup (base) : bm_stem_dup (language, base);
  g_autofree char *start = g_strndup (base, measure_shared (base, stem));

  /* The last letter of a stem may change: "city" and "cities", "journal" and "journaux". */
  if ((grammar->inflections || g_str_equal (start, base)) && count (start, -1) > MIN_STEM)
    *g_utf8_prev_char (start + strlen (start)) = '\0';
  for (guint i = grammar->prefixes ? 0 : 1;
       prefixes[i] && count (start, -1) >= get_min_stem (grammar); i++)
    {
      g_autofree char *beginning = g_strconcat (prefixes[i], start, NULL);

      g_strv_builder_add (beginnings, beginning);
    }
  return g_strv_builder_end (beginnings);
}

static char *
strip_affixes (const Grammar *grammar, const char *word)
{
  /* A long chain of suffixes can swallow most of a word. */
  glong min_stem = grammar->max_suffixes > 2 ? MIN_GUESSED_STEM : get_min_stem (grammar);
  const char *base = word, *end;

  for (const char *rest = word; grammar->prefixes && *rest; rest = g_utf8_next_char (rest))
    if (count (word, rest - word) > 1 && is_listed (grammar->prefixes, word, rest - word)
        && count (rest, -1) >= MIN_STEM)
      base = rest;
  for (end = base; *end; end = g_utf8_next_char (end))
    if (count (base, end - base) >= min_stem
        && is_chain (grammar->suffixes, end, grammar->max_suffixes))
      break;
  return g_strndup (base, end - base);
}

char *
bm_stem_dup (const char *language, const char *word)
{
  const Grammar *grammar = find_grammar (language);
  struct sb_stemmer *stemmer = *language && !grammar->suffixes ? get_stemmer (language) : NULL;

  if (!*word || !*language)
    return g_strdup (word);
  if (grammar->suffixes)
    return strip_affixes (grammar, word);
  return stemmer ? run_stemmer (stemmer, word) : g_strndup (word, guess_stem (word));
}
