/* Undoes the case endings and prefixes of endings.txt on the names of places. */

#include "geo/bm-inflection-private.h"

#include "geo/bm-data-private.h"
#include "text/bm-words.h"

/* With less left of a word, any word would be a form of some name. */
#define MIN_STEM_LETTERS 3
/* An ending of this many bytes tells its language by itself. So does any in another script. */
#define TELLING_ENDING 3
#define MAX_FORMS 16

typedef struct
{
  BmLanguages language;
  char *from, *to;
  guint n_from;
  gboolean is_prefix, is_locative;
} Rule;

static Rule
parse_rule (const char *language, char *text)
{
  Rule rule = { bm_languages_from_code (language), .is_prefix = *text != '-',
                .is_locative = g_str_has_suffix (text, "!") };

  rule.from = bm_words_fold (strsep (&text, ":"));
  rule.to = bm_words_fold (text);
  rule.n_from = strlen (rule.from);
  return rule;
}

/* The rules by the last byte of what they match. */
static gpointer
load_rules (gpointer unused)
{
  static GArray *rules[2][256];
  g_autofree char *text = bm_data_read_text ("endings.txt");

  for (char *rest = text; *rest != '\0';)
    {
      char *line = strsep (&rest, "\n"), *language = strsep (&line, " ");

      while (*language != '#' && line != NULL)
        {
          Rule rule = parse_rule (language, strsep (&line, " "));
          GArray **list =
              &rules[rule.is_prefix][(guchar) rule.from[rule.is_prefix ? 1 : rule.n_from - 1]];

          if (*list == NULL)
            *list = g_array_new (FALSE, FALSE, sizeof (Rule));
          g_array_append_val (*list, rule);
        }
    }
  return rules;
}

static gboolean
applies (const Rule *rule, const char *term, guint length, BmLanguages languages)
{
  gboolean is_telling =
      (guchar) *rule->from >= 0x80 || (rule->n_from >= TELLING_ENDING && languages == 0);

  return (is_telling || rule->language & languages) && length > rule->n_from
         && memcmp (rule->is_prefix ? term : term + length - rule->n_from, rule->from, rule->n_from)
                == 0
         && g_utf8_strlen (rule->is_prefix ? term + rule->n_from : term, length - rule->n_from)
                >= MIN_STEM_LETTERS;
}

/* The rules that fit a token, after a NULL that stands for the token as it is. */
static guint
find_rules (const BmTokens *tokens, guint index, BmLanguages languages, const Rule **found)
{
  static GOnce once = G_ONCE_INIT;
  GArray *(*rules)[256] = g_once (&once, load_rules, NULL);
  const char *term = tokens->terms + tokens->tokens[index].term;
  guint length = tokens->tokens[index].length, n = 1;

  found[0] = NULL;
  for (guint is_prefix = 0; is_prefix < 2 && length > MIN_STEM_LETTERS; is_prefix++)
    {
      const GArray *list = rules[is_prefix][(guchar) term[is_prefix ? 1 : length - 1]];

      for (guint i = 0; list != NULL && i < list->len && n < MAX_FORMS; i++)
        if (applies (&g_array_index (list, Rule, i), term, length, languages))
          found[n++] = &g_array_index (list, Rule, i);
    }
  return n;
}

static guint64
add_form (guint64 hash, const BmTokens *tokens, guint index, const Rule *rule)
{
  const char *term = tokens->terms + tokens->tokens[index].term;
  guint length = tokens->tokens[index].length;

  if (rule == NULL)
    return bm_hash_add (hash, term, length);
  if (rule->is_prefix)
    return bm_hash_add (bm_hash_add (hash, rule->to, strlen (rule->to)), term + rule->n_from,
                        length - rule->n_from);
  return bm_hash_add (bm_hash_add (hash, term, length - rule->n_from), rule->to, strlen (rule->to));
}

/* Of the most prominent place with this spelling in @n_words, or 0. */
static double
get_prior (BmSpelling spelling, guint n_words)
{
  for (const BmName *name = spelling.names; name < spelling.end; name++)
    if (name->n_words == n_words
        && (name->list <= BM_LIST_ALIASES || name->list == BM_LIST_ADJECTIVES))
      return bm_name_get_entry (name)->prior;
  return 0;
}

BmSpelling
bm_inflection_find (
    const BmTokens *tokens, guint first, guint end, BmLanguages languages, gboolean *is_locative)
{
  const Rule *heads[MAX_FORMS], *tails[MAX_FORMS] = { NULL };
  guint n_heads = find_rules (tokens, first, languages, heads);
  guint n_tails = end - first > 1 ? find_rules (tokens, first + 1, languages, tails) : 1;
  BmSpelling best = { 0 };
  double highest = 0;

  for (guint i = 1; i < n_heads * n_tails; i++)
    {
      const Rule *head = heads[i % n_heads], *tail = tails[i / n_heads];
      guint64 hash = add_form (BM_HASH_START, tokens, first, head);
      BmSpelling spelling;
      double prior;

      if (tail != NULL && tail->is_prefix)
        continue;
      spelling =
          bm_spelling_find (end - first > 1 ? add_form (hash, tokens, first + 1, tail) : hash);
      if (spelling.classes & BM_WORD_NOWHERE)
        return spelling;
      if ((prior = get_prior (spelling, end - first)) > highest)
        {
          highest = prior;
          best = spelling;
          *is_locative = (head != NULL && head->is_locative) || (tail != NULL && tail->is_locative);
        }
    }
  return best;
}
