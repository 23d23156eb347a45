/* Finds the set phrases and whole names in an event's texts. */

#include "stories/bm-phrases-private.h"

#include "stories/bm-grammar-private.h"
#include "stories/bm-place-names-private.h"
#include "stories/bm-spelling-private.h"
#include "stories/bm-syntax-private.h"
#include "text/bm-words.h"

#define MAX_WORDS 6
/* The share of the texts that must have a phrase for it to name them all, and the fewest. */
#define MIN_SHARE 0.42
#define MIN_TEXTS 3
/* Two words that both belong to the story need only be shown to go together. */
#define MIN_PAIRS 2
/* A whole phrase has nothing more after it in this share of its texts. */
#define MIN_CLOSED_SHARE 0.1
/* What a text counts for less, if the phrase begins there in the middle of a name. */
#define BEHEADING_PENALTY 0.35
/* Words that add to a phrase's worth, and the bonus for each that is one of the story's terms. */
#define MAX_COUNTED_WORDS 3
#define TERM_BONUS 0.1
/* A word with this share of its uses in titles is named by a phrase that has this share of those.
 */
#define TITLED_SHARE 0.75
#define MIN_TITLE_SHARE 0.2

/* Finds the commonest of a stream of words, if one has a majority (Boyer and Moore). */
typedef struct
{
  const BmSampleWord *word;
  guint lead;
} Majority;

/* A run of words around the leading one. */
typedef struct
{
  char *written; /* NULL while it was only seen in capitals */
  const BmSampleWord *first, *last;
  guint n_full_words, n_terms;
  guint n_texts, n_titles;
  guint n_beheaded, n_curtailed; /* texts in which it begins, or ends, in the middle of a name */
  guint n_leaning, n_dangling;   /* texts in which its first, or its last word needs another */
  guint n_closed;                /* texts in which nothing need follow it */
  Majority before, after;
  const BmSampleText *last_text;
} Phrase;

typedef struct
{
  GHashTable *by_terms;
  GPtrArray *phrases;
  GPtrArray *terms; /* BmSampleWord */
} Census;

static void
free_phrase (gpointer data)
{
  g_free (((Phrase *) data)->written);
  g_free (data);
}

gboolean
bm_label_is_too_long (const char *text)
{
  guint width = 0;

  /* A wide character says as much as three letters. */
  for (const char *p = text; *p && width <= BM_MAX_LABEL; p = g_utf8_next_char (p))
    width += g_unichar_iswide (g_utf8_get_char (p)) ? 3 : 1;
  return width > BM_MAX_LABEL;
}

gboolean
bm_is_titled (const BmSampleWord *word)
{
  return word->n_titles >= TITLED_SHARE * word->n_texts;
}

static void
cast_vote (Majority *majority, const BmSampleWord *word)
{
  if (majority->lead == 0)
    majority->word = word;
  majority->lead += majority->word == word ? 1 : -1;
}

/* A word of a share p leads by at least 2p − 1. */
static gboolean
is_bound (const Majority *majority, guint n_texts)
{
  return majority->word && majority->lead > (2 * BM_MIN_BOND - 1) * n_texts + 0.5;
}

static Phrase *
find_or_add (
    Census *census, const BmSampleText *entry, guint first, guint last, const char *written)
{
  char *terms = bm_words_fold (written);
  Phrase *phrase = g_hash_table_lookup (census->by_terms, terms);
  gboolean numbered =
      g_ascii_isdigit (*bm_sample_text_get_word (entry, last)->term) && last > first + 1;

  if (!phrase)
    {
      phrase = g_new (Phrase, 1);
      *phrase = (Phrase){ .first = bm_sample_text_get_word (entry, first),
                          .last = bm_sample_text_get_word (entry, last - numbered) };
      for (guint i = first; i <= last; i++)
        {
          phrase->n_full_words += !bm_sample_text_get_word (entry, i)->stop;
          phrase->n_terms += (i == last && numbered)
                             || g_ptr_array_find (census->terms, entry->words->pdata[i], NULL);
        }
      g_ptr_array_add (census->phrases, phrase);
    }
  g_hash_table_insert (census->by_terms, terms, phrase);
  return phrase;
}

/* A number may close a name, as in "Euro 2020" and "COVID-19". */
static gboolean
may_close (const BmSampleText *entry, guint index)
{
  const BmSampleWord *word = bm_sample_text_get_word (entry, index);

  return word->weight > 0 || bm_syntax_cuts_name (entry, index - 1, index)
         || (g_ascii_isdigit (*word->term) && bm_syntax_is_capitalised (entry, index - 1)
             && bm_sample_text_get_word (entry, index - 1)->weight > 0
             && (2 * word->n_texts >= bm_sample_text_get_word (entry, index - 1)->n_texts
                 || strlen (word->term) == strlen ("2020")
                 || !bm_syntax_get_neighbour (entry, index, index + 1)));
}

static void
count_phrase (Census *census, const BmSampleText *entry, guint first, guint last)
{
  g_autofree char *written = NULL;
  g_autofree char *capitals = NULL;
  Phrase *phrase;

  if ((bm_sample_text_get_word (entry, first)->weight <= 0
       && !bm_syntax_cuts_name (entry, first + 1, first))
      || !may_close (entry, last) || bm_syntax_cuts_name (entry, last, last + 1)
      || bm_syntax_has_verb (entry, first, last)
      || (first > 0 && bm_syntax_get_joint (entry, first - 1) == '-')
      || bm_syntax_get_joint (entry, last) == '-')
    return;
  written = bm_syntax_copy_words (entry, first, last);
  if (bm_label_is_too_long (written))
    return;
  phrase = find_or_add (census, entry, first, last, written);
  if (phrase->last_text != entry)
    {
      phrase->n_texts++;
      phrase->n_titles += first < entry->n_title_words;
      phrase->n_beheaded += bm_syntax_cuts_name (entry, first, first - 1);
      phrase->n_curtailed += bm_syntax_is_curtailed (entry, last);
      phrase->n_leaning += bm_syntax_leans_back (entry, first);
      phrase->n_dangling += bm_syntax_dangles (entry, last);
      phrase->n_closed += bm_syntax_is_closed (entry, last) && !bm_syntax_dangles (entry, last);
      cast_vote (&phrase->before, bm_syntax_get_neighbour (entry, first, first - 1));
      cast_vote (&phrase->after, bm_syntax_get_next (entry, last));
      phrase->last_text = entry;
    }
  capitals = g_utf8_strup (written, -1);
  if (!phrase->written && !bm_text_is_shouted (bm_sample_text_get_field (entry, first))
      && !(bm_text_is_shouted (written) && g_str_equal (written, capitals)))
    phrase->written = g_steal_pointer (&written);
}

static void
count_phrases_round (Census *census, const BmSampleText *entry, guint index)
{
  for (guint first = index; index - first < MAX_WORDS; first--)
    {
      for (guint last = index; last - first < MAX_WORDS; last++)
        {
          if (last > first)
            count_phrase (census, entry, first, last);
          if (!bm_syntax_get_joint (entry, last))
            break;
        }
      if (first == 0 || !bm_syntax_get_joint (entry, first - 1))
        break;
    }
}

static double
rate_phrase (const Phrase *phrase)
{
  if (!phrase)
    return 0;
  return (phrase->n_texts + phrase->n_titles
          - BEHEADING_PENALTY
                * (is_bound (&phrase->before, phrase->n_texts) ? phrase->n_texts
                                                               : phrase->n_beheaded))
         * (MIN (phrase->n_full_words, MAX_COUNTED_WORDS) - 0.5)
         * (1 + TERM_BONUS * phrase->n_terms);
}

/* How many times rarer a phrase may be, for being made of the story's best three words. */
static guint
get_allowance (const Phrase *phrase, GPtrArray *terms)
{
  guint n = 0;

  for (guint i = 0; i < MIN (terms->len, 3); i++)
    n += terms->pdata[i] == phrase->first || terms->pdata[i] == phrase->last;
  return n < 2 ? 1 : phrase->n_terms > 2 ? 4 : 2;
}

static gboolean
is_whole (const Phrase *phrase)
{
  return !is_bound (&phrase->after, phrase->n_texts)
         && MAX (phrase->n_curtailed, MAX (phrase->n_leaning, phrase->n_dangling))
                < BM_MIN_BOND * phrase->n_texts
         && phrase->n_closed >= MIN_CLOSED_SHARE * phrase->n_texts;
}

char *
bm_find_phrase (const BmTextSample *sample, const char *const *terms, guint lead)
{
  g_autoptr (GHashTable) by_terms = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GPtrArray) phrases = g_ptr_array_new_with_free_func (free_phrase);
  g_autoptr (GPtrArray) words = g_ptr_array_new ();
  const BmSampleWord *word = bm_text_sample_find (sample, terms[lead]);
  gboolean titled = word && bm_is_titled (word);
  Census census = { by_terms, phrases, words };
  const Phrase *best = NULL;

  for (guint i = 0; terms[i]; i++)
    g_ptr_array_add (words, bm_text_sample_find (sample, terms[i]));
  for (const BmSampleText *entry = sample->texts; entry->words; entry++)
    for (guint i = 0; i < entry->words->len; i++)
      if (entry->words->pdata[i] == word)
        count_phrases_round (&census, entry, i);

  for (guint i = 0; i < phrases->len; i++)
    {
      const Phrase *phrase = phrases->pdata[i];
      guint allowance = get_allowance (phrase, words);

      if (phrase->written && is_whole (phrase)
          && (!titled
              || phrase->n_titles * MAX (allowance / 2, 1) >= MIN_TITLE_SHARE * word->n_titles)
          && phrase->n_texts >= MAX (MIN_TEXTS, MIN_SHARE * sample->n_texts / allowance)
          && rate_phrase (phrase) > rate_phrase (best)
          && bm_label_fits_places (sample, phrase->written))
        best = phrase;
    }
  return best ? g_strdup (best->written) : NULL;
}

/* Whether word @index and the next stand together, and need no third. */
static gboolean
is_pair (const BmSampleText *entry, guint index)
{
  return bm_syntax_get_joint (entry, index) == ' ' && bm_syntax_get_joint (entry, index + 1) != '-'
         && !bm_syntax_cuts_name (entry, index + 1, index + 2)
         && !bm_syntax_cuts_name (entry, index, index - 1) && !bm_syntax_leans_back (entry, index)
         && !bm_syntax_has_form (entry, index + 1, bm_grammar_is_finite_verb)
         && !bm_text_is_shouted (bm_sample_text_get_field (entry, index));
}

char *
bm_find_pair (const BmTextSample *sample, const BmSampleWord *a, const BmSampleWord *b)
{
  g_autoptr (GPtrArray) pairs = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) plain = g_ptr_array_new ();
  Majority after = { 0 };
  const char *best = NULL;
  double most = 0;

  for (const BmSampleText *entry = sample->texts; entry->words; entry++)
    for (guint i = 0; i + 1 < entry->words->len; i++)
      if (((entry->words->pdata[i] == a && entry->words->pdata[i + 1] == b)
           || (entry->words->pdata[i] == b && entry->words->pdata[i + 1] == a))
          && is_pair (entry, i))
        {
          g_ptr_array_add (pairs, bm_syntax_copy_words (entry, i, i + 1));
          if (bm_syntax_has_form (entry, i + 1, bm_grammar_has_case_ending))
            continue;
          g_ptr_array_add (plain, pairs->pdata[pairs->len - 1]);
          cast_vote (&after, bm_syntax_get_next (entry, i + 1));
        }
  if (pairs->len < MIN_PAIRS || (after.word && after.lead > 1))
    return NULL;
  for (guint i = 0; i < plain->len; i++)
    {
      double n = 0;

      /* A form that others only add an ending to has their votes. */
      for (guint k = 0; k < pairs->len; k++)
        n += g_str_has_prefix (pairs->pdata[k], plain->pdata[i])
             && (g_str_equal (pairs->pdata[k], plain->pdata[i])
                 || !g_str_equal (sample->language, "en"));
      if (n > most)
        {
          most = n;
          best = plain->pdata[i];
        }
    }
  return g_strdup (best);
}

/* Whether word @outer, which is next to @inner, is so in most of the texts that have @inner. */
static gboolean
continues_name (const BmTextSample *sample, const BmSampleText *entry, guint inner, guint outer)
{
  const BmSampleWord *word = entry->words->pdata[inner];
  guint n = 0;

  if (!bm_syntax_cuts_name (entry, inner, outer))
    return FALSE;
  for (const BmSampleText *other = sample->texts; other->words; other++)
    for (guint i = 0; i < other->words->len; i++)
      if (other->words->pdata[i] == word && i + outer - inner < other->words->len
          && other->words->pdata[i + outer - inner] == entry->words->pdata[outer])
        {
          n++;
          break;
        }
  return n >= MAX (2, BM_MIN_BOND * word->n_texts);
}

char *
bm_find_name (const BmTextSample *sample, const char *term)
{
  const BmSampleWord *word = bm_text_sample_find (sample, term);

  for (const BmSampleText *entry = sample->texts; entry->words; entry++)
    for (guint i = 0; i < entry->words->len; i++)
      {
        guint first = i, last = i;

        if (entry->words->pdata[i] != word)
          continue;
        while (last - first + 1 < MAX_WORDS && continues_name (sample, entry, first, first - 1))
          first--;
        while (last - first + 1 < MAX_WORDS && continues_name (sample, entry, last, last + 1))
          last++;
        if (first < last && !bm_text_is_shouted (bm_sample_text_get_field (entry, first)))
          return bm_syntax_copy_words (entry, first, last);
      }
  return NULL;
}
