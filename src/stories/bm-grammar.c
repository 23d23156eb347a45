/* The little grammar that tells a name from a piece of a sentence. */

#include "stories/bm-grammar-private.h"

#include "text/bm-stem.h"

/* In bytes. The stemmer also takes off a possessive, or a letter that only looks like one. */
#define MAX_PLAIN_ENDING 2
#define MIN_STEM 2

#define LIST(...) ((const char *const[]){ __VA_ARGS__, NULL })

static gboolean
has_ending (const char *term, const char *const *endings)
{
  for (; *endings; endings++)
    if (strlen (term) >= strlen (*endings) + MIN_STEM && g_str_has_suffix (term, *endings))
      return TRUE;
  return FALSE;
}

static gboolean
is_english_past (const char *term)
{
  /* The irregular forms that are seldom nouns. */
  static const char *const irregular[] = {
    "became", "began",  "blew",  "bought", "broke", "brought", "came",   "caught", "chose",
    "drew",   "drove",  "fell",  "fled",   "flew",  "fought",  "found",  "froze",  "gave",
    "got",    "grew",   "held",  "hung",   "kept",  "knew",    "led",    "lost",   "made",
    "met",    "paid",   "ran",   "rose",   "said",  "sank",    "sent",   "shook",  "slid",
    "sold",   "sought", "spent", "spoke",  "stole", "stood",   "struck", "swept",  "threw",
    "told",   "took",   "tore",  "went",   "woke",  "won",     "wrote",  NULL
  };

  return g_strv_contains (irregular, term)
         || (strlen (term) > strlen ("shed") && g_str_has_suffix (term, "ed")
             && !g_str_has_suffix (term, "eed"));
}

gboolean
bm_grammar_is_finite_verb (const char *language, const char *term)
{
  /* After other letters, "-di" and "-ti" are more often the end of a noun and its possessive. */
  static const char *const turkish[] = { "ndi",  "ndu",  "ldi",  "ldu",  "rdi",  "rdu", "ladi",
                                         "ledi", "cti",  "ctu",  "kti",  "ktu",  "pti", "tti",
                                         "ttu",  "iyor", "uyor", "acak", "ecek", NULL };

  return g_str_equal (language, "en") ? is_english_past (term)
                                      : g_str_equal (language, "tr") && has_ending (term, turkish);
}

gboolean
bm_grammar_is_inflected (const char *language, const char *term)
{
  g_autofree char *stem = g_str_equal (language, "tr") ? bm_stem_dup (language, term) : NULL;

  return stem && strlen (term) > strlen (stem) + MAX_PLAIN_ENDING;
}

gboolean
bm_grammar_has_case_ending (const char *language, const char *term)
{
  return bm_grammar_is_inflected (language, term)
         && !has_ending (term, LIST ("lar", "ler", "lari", "leri"));
}

gboolean
bm_grammar_is_locative (const char *language, const char *suffix)
{
  return g_str_equal (language, "tr") && g_regex_match_simple ("^n?[dt][ae](ki)?$", suffix, 0, 0);
}

gboolean
bm_grammar_opens_preposition (const char *language, const char *term)
{
  return (g_str_equal (language, "en") && g_strv_contains (LIST ("in", "with"), term))
         || (g_str_equal (language, "de") && g_strv_contains (LIST ("im", "in", "mit"), term));
}
