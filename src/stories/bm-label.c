/* Names an event: by its source's heading, a set phrase, or a name and what befell it. */

#include "stories/bm-label-private.h"

#include "geo/bm-locate.h"
#include "stories/bm-grammar-private.h"
#include "stories/bm-phrases-private.h"
#include "stories/bm-place-names-private.h"
#include "stories/bm-spelling-private.h"
#include "stories/bm-syntax-private.h"
#include "text/bm-stem.h"
#include "text/bm-words.h"

/* The share of the texts that must stand under a heading for it to name them all, and the fewest.
 */
#define MIN_HEADING_SHARE 0.2
#define MIN_HEADING_TEXTS 3
/* A word of fewer texts would mislead as half of a label. */
#define MIN_PARTNER_SHARE 0.2
/* A word of over one document in fifty, such as "live", has to be in most of them. */
#define MIN_PARTNER_RARITY 3.9
#define MIN_STOCK_SHARE 0.7
/* The terms that may be that half. */
#define N_PARTNERS 4
/* A longer title tells the news of one text, and is no name for all. */
#define MAX_TITLE_WORDS 4
/* A surname stands alone more often than this allows. */
#define MIN_END_SHARE 0.9
/* A common word gives way to one that this share of the titles have, and so many times more. */
#define MIN_HEADLINE_SHARE 0.5
#define MIN_HEADLINE_RATIO 2

/* A term as it would stand in a label. */
typedef struct
{
  const BmSampleWord *word;
  char *text;
  gboolean is_name, is_place, is_demonym;
  gboolean is_vague; /* an everyday word, which alone names nothing */
} Part;

static void
clear_part (Part *part)
{
  g_clear_pointer (&part->text, g_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Part, clear_part)

static gboolean
title_has (const BmTextSample *sample, const BmSampleText *entry, const char *term)
{
  guint index;

  return term && g_ptr_array_find (entry->words, bm_text_sample_find (sample, term), &index)
         && index < entry->n_title_words;
}

/* Whether the title has one of the two leading @terms, or two of the others. */
static gboolean
title_tells (const BmTextSample *sample, const BmSampleText *entry, const char *const *terms)
{
  guint n = 0;

  for (guint i = 0; terms[i]; i++)
    n += title_has (sample, entry, terms[i]) * (i < 2 ? 2 : 1);
  return n >= 2;
}

/* The name that the source itself files the story under, if there is one. */
static char *
find_heading (const BmTextSample *sample, const char *const *terms)
{
  const BmSampleText *best = NULL;
  double most = MAX (MIN_HEADING_TEXTS, MIN_HEADING_SHARE * sample->n_texts) - 0.5;

  for (const BmSampleText *entry = sample->texts; entry->words; entry++)
    {
      guint n = bm_text_sample_count_heading (sample, entry);

      if (n > most && title_tells (sample, entry, terms)
          && !bm_label_is_too_long (entry->document->title)
          && !bm_text_is_shouted (entry->document->title)
          && bm_label_fits_places (sample, entry->document->title))
        {
          most = n;
          best = entry;
        }
    }
  return best ? bm_document_dup_headline (best->document, BM_MAX_LABEL) : NULL;
}

static gboolean
begins_in_capital (const char *text)
{
  return g_unichar_isupper (g_utf8_get_char (text));
}

static gboolean
is_english (const BmTextSample *sample)
{
  return g_str_equal (sample->language, "en");
}

/* In English. The ending tells "Turkish" from "Turkey", and the name "Iranian" from "Iran". */
static gboolean
is_demonym (const char *term)
{
  const BmSite *country = bm_gazetteer_find_country_word (term);

  return country && g_ascii_strcasecmp (country->name, term) != 0
         && g_regex_match_simple ("(ans?|ish|ese|is?|ch|ek|ss)$", term, 0, 0);
}

/* @written without its ending, if the texts have that form too: "orman" for "ormanlardan". */
static char *
dup_plain_form (const BmTextSample *sample, const char *term, const char *written)
{
  g_autofree char *stem = bm_stem_dup (sample->language, term);
  glong length = g_utf8_strlen (term, -1);

  if (!begins_in_capital (written) && bm_grammar_is_inflected (sample->language, term)
      && length == g_utf8_strlen (written, -1))
    for (glong n = g_utf8_strlen (stem, -1); n < length; n++)
      {
        g_autofree char *form = g_utf8_substring (term, 0, n);

        if (g_hash_table_contains (sample->by_term, form))
          return g_utf8_substring (written, 0, n);
      }
  return g_strdup (written);
}

static Part
make_part (const BmTextSample *sample, const char *term, const char *written)
{
  char *name = bm_find_name (sample, term);
  Part part = { .word = bm_text_sample_find (sample, term),
                .text = name ? name : dup_plain_form (sample, term, written) };
  const BmSite *site;

  part.is_name = begins_in_capital (part.text);
  part.is_vague = !part.is_name && part.word && part.word->frequency > 2 * sample->n_documents;
  /* Too many words are also the name of some town. */
  site = part.is_name && !bm_text_is_shouted (part.text) ? bm_locate_name (part.text, NULL) : NULL;
  part.is_place = site && site->kind == BM_SITE_COUNTRY;
  part.is_demonym = !name && is_english (sample) && is_demonym (term);
  part.is_place &= !part.is_demonym;
  return part;
}

/* Whether an English word ever closes a phrase that an article or a preposition opens, as neither
 * a verb nor an adjective does. */
static gboolean
may_be_noun (const BmTextSample *sample, const BmSampleWord *word)
{
  static const char *const signs[] = { "the", "a",  "an",   "of",    "in",   "on",
                                       "for", "by", "from", "after", "with", NULL };

  for (const BmSampleText *entry = sample->texts; entry->words; entry++)
    for (guint i = 1; i < entry->words->len; i++)
      if (entry->words->pdata[i] == word && !bm_syntax_get_next (entry, i)
          && !bm_syntax_leans_back (entry, i)
          && (g_strv_contains (signs, bm_sample_text_get_word (entry, i - 1)->term)
              || (i > 1 && g_str_equal (bm_sample_text_get_word (entry, i - 2)->term, "the")
                  && !g_str_has_suffix (word->term, "s"))))
        return !bm_grammar_is_finite_verb (sample->language, word->term);
  return FALSE;
}

/* Whether the words in small letters of @text can stand in a label. In German they are then no
 * nouns. */
static gboolean
stands_alone (const BmTextSample *sample, const char *text)
{
  g_auto (GStrv) words = g_strsplit (text, " ", -1);

  for (guint i = 0; words[i]; i++)
    {
      g_autofree char *term = bm_words_fold (words[i]);
      const BmSampleWord *word = bm_text_sample_find (sample, term);

      if (word && !word->name
          && (g_str_equal (sample->language, "de")
              || (words[1] ? bm_grammar_has_case_ending
                           : bm_grammar_is_inflected) (sample->language, term)
              || bm_grammar_is_finite_verb (sample->language, term)))
        return FALSE;
    }
  return TRUE;
}

static gboolean
mentions (const BmTextSample *sample, const char *text, const BmSampleWord *word)
{
  g_autofree char *folded = bm_words_fold (text);
  g_auto (GStrv) terms = g_strsplit (folded, " ", -1);

  for (guint i = 0; terms[i]; i++)
    if (bm_text_sample_find (sample, terms[i]) == word)
      return TRUE;
  return FALSE;
}

/* NULL if the two make no name. English sets a name before a noun, and other languages a colon. */
static char *
join_parts (const BmTextSample *sample, const Part *a, const Part *b)
{
  const Part *head = b->is_place > a->is_place || (!a->is_name && b->is_name) ? b : a;
  const Part *tail = head == a ? b : a;

  if (a->is_place && b->is_place)
    return g_strjoin ("–", a->text, b->text, NULL);
  if (tail->is_name)
    return head->is_place ? g_strjoin (": ", head->text, tail->text, NULL) : NULL;
  if (!is_english (sample))
    return head->is_name && stands_alone (sample, tail->text)
               ? g_strjoin (": ", head->text, tail->text, NULL)
               : NULL;
  return head->is_name && may_be_noun (sample, tail->word)
             ? g_strjoin (" ", head->text, tail->text, NULL)
             : NULL;
}

/* A whole title that is short enough, and has both words. */
static char *
find_short_title (const BmTextSample *sample, const char *const *terms)
{
  const BmSampleText *best = NULL;

  for (const BmSampleText *entry = sample->texts; entry->words; entry++)
    if (title_has (sample, entry, terms[0]) && title_has (sample, entry, terms[1])
        && !bm_label_is_too_long (entry->document->title)
        && !bm_text_is_shouted (entry->document->title) && entry->n_title_words <= MAX_TITLE_WORDS
        && bm_label_fits_places (sample, entry->document->title)
        && (!best || entry->n_title_words < best->n_title_words))
      best = entry;
  return best ? bm_document_dup_headline (best->document, BM_MAX_LABEL) : NULL;
}

/* A label of @lead and term number @index, or NULL. Sets @name to the latter if that is a name. */
static char *
try_partner (const BmTextSample *sample,
             const Part *lead,
             const char *const *terms,
             const char *const *words,
             guint index,
             char **name)
{
  g_auto (Part) partner = make_part (sample, terms[index], words[index]);
  g_autofree char *phrase = NULL;
  g_autofree char *pair = NULL;

  if (!partner.word
      || partner.word->n_texts < (partner.word->rarity < MIN_PARTNER_RARITY && !partner.is_place
                                      ? MIN_STOCK_SHARE
                                      : MIN_PARTNER_SHARE)
                                     * sample->n_texts
      || (bm_is_titled (lead->word) && partner.word->n_titles == 0 && !partner.is_place)
      || mentions (sample, lead->text, partner.word) || (partner.is_demonym && lead->is_name)
      || (!lead->is_place && !bm_label_fits_places (sample, partner.text)))
    return NULL;
  if (!*name && partner.is_name)
    *name = g_strdup (partner.is_demonym ? bm_gazetteer_find_country_word (terms[index])->name
                                         : partner.text);
  phrase = bm_find_phrase (sample, terms, index);
  if (mentions (sample, phrase ? phrase : partner.text, lead->word)
      || (phrase && (lead->is_vague || lead->is_place) && !partner.is_place
          && partner.word->n_texts >= MIN_STOCK_SHARE * lead->word->n_texts))
    return g_strdup (phrase ? phrase : partner.text);
  if (!(lead->is_place && partner.is_place) && !strchr (lead->text, ' ')
      && !strchr (partner.text, ' ')
      && (partner.is_name || !is_english (sample) || may_be_noun (sample, partner.word))
      && (pair = bm_find_pair (sample, lead->word, partner.word)) && stands_alone (sample, pair)
      && (lead->is_name == partner.is_name
          || g_str_has_prefix (pair, lead->is_name ? lead->text : partner.text)))
    return g_steal_pointer (&pair);
  if (phrase && lead->is_place && !partner.is_place)
    return g_strjoin (": ", lead->text, phrase, NULL);
  return join_parts (sample, lead, &partner);
}

/* For a leading word that stands in no set phrase. */
static char *
compose (const BmTextSample *sample, const char *const *terms, const char *const *words)
{
  g_auto (Part) lead = make_part (sample, terms[0], words[0]);
  g_autofree char *name = NULL;
  char *title;

  for (guint i = 1; lead.word && i <= N_PARTNERS && terms[i]; i++)
    {
      g_autofree char *label = try_partner (sample, &lead, terms, words, i, &name);

      if (label && !bm_label_is_too_long (label))
        return g_steal_pointer (&label);
    }
  /* An adjective alone names nothing. */
  if (lead.is_demonym)
    return g_strdup (bm_gazetteer_find_country_word (terms[0])->name);
  if (!lead.is_vague)
    return g_steal_pointer (&lead.text);
  title = find_short_title (sample, terms);
  return title ? title : name ? g_steal_pointer (&name) : g_steal_pointer (&lead.text);
}

/* "İzmir'deki deprem" is set as "İzmir: deprem", like a name and a word that never stand together.
 */
static void
replace_locative (const BmTextSample *sample, char **label)
{
  g_auto (GStrv) parts = g_regex_split_simple ("^([^ '’]+)['’]([^ ]+) (.+)$", *label, 0, 0);

  if (g_strv_length (parts) > 3 && bm_grammar_is_locative (sample->language, parts[2]))
    {
      g_free (*label);
      *label = g_strjoin (": ", parts[1], parts[3], NULL);
    }
}

char *
bm_label_capitalise (const BmTextSample *sample, const char *text)
{
  const char *rest = g_utf8_next_char (text);
  char capital[8] = { 0 };

  /* Turkish has a dotted capital, and "iPhone" has its own. */
  g_unichar_to_utf8 (g_unichar_totitle (g_utf8_get_char (text)), capital);
  if (*text == 'i' && g_str_equal (sample->language, "tr"))
    return g_strconcat ("İ", rest, NULL);
  return !*capital || begins_in_capital (rest) ? g_strdup (text)
                                               : g_strconcat (capital, rest, NULL);
}

char *
bm_build_label (const BmTextSample *sample, const char *const *terms, const char *const *words)
{
  g_autofree char *label = find_heading (sample, terms);

  if (!label)
    label = bm_find_phrase (sample, terms, 0);
  if (!label)
    label = compose (sample, terms, words);
  replace_locative (sample, &label);
  return bm_label_capitalise (sample, label);
}

/* Whether @word is as a rule a verb, needs the word before it, or is the end of many names, as
 * "County" is. */
static gboolean
is_dependent (const BmTextSample *sample, const BmSampleWord *word)
{
  guint n_uses = 0, n_dependent = 0, n_ends = 0;
  g_autofree char *name = NULL;

  for (const BmSampleText *entry = sample->texts; entry->words; entry++)
    for (guint i = 0; i < entry->words->len; i++)
      if (entry->words->pdata[i] == word)
        {
          n_uses++;
          n_ends += i > entry->n_title_words && is_english (sample)
                    && bm_syntax_get_neighbour (entry, i, i - 1)
                    && bm_syntax_is_capitalised (entry, i - 1)
                    && bm_syntax_is_capitalised (entry, i);
          n_dependent += bm_syntax_leans_back (entry, i)
                         || bm_syntax_has_form (entry, i, bm_grammar_is_finite_verb);
        }
  if (n_ends <= MIN_END_SHARE * n_uses)
    return n_dependent > BM_MIN_BOND * n_uses;
  name = bm_find_name (sample, word->term);
  return !name;
}

/* The number of the first term that can name something, or 0. */
static guint
find_naming_term (const BmTextSample *sample, const char *const *terms)
{
  for (guint i = 0; terms[i]; i++)
    {
      const BmSampleWord *word = bm_text_sample_find (sample, terms[i]);

      if (word && !is_dependent (sample, word))
        return i;
    }
  return 0;
}

/* The number of the term that the titles call the event by. */
static guint
find_headline_term (const BmTextSample *sample, const char *const *terms, const char *const *words)
{
  guint first = find_naming_term (sample, terms), best = first, most = 0;
  const BmSampleWord *lead = bm_text_sample_find (sample, terms[first]);

  for (guint i = first + 1; lead && !begins_in_capital (words[first]) && terms[i]; i++)
    {
      const BmSampleWord *word = bm_text_sample_find (sample, terms[i]);

      if (word && word->n_titles > most && word->n_titles >= MIN_HEADLINE_SHARE * sample->n_texts
          && word->n_titles >= MIN_HEADLINE_RATIO * lead->n_titles)
        {
          most = word->n_titles;
          best = i;
        }
    }
  return best;
}

static const char **
copy_with_lead (const char *const *strings, guint lead)
{
  const char **copy = g_memdup2 (strings, (g_strv_length ((GStrv) strings) + 1) * sizeof *strings);

  memcpy (copy + 1, strings, lead * sizeof *strings);
  copy[0] = strings[lead];
  return copy;
}

char *
bm_choose_label (const BmTextSample *sample, const char *const *terms, const char *const *words)
{
  guint lead = find_headline_term (sample, terms, words);
  g_autofree const char **led_terms = copy_with_lead (terms, lead);
  g_autofree const char **led_words = copy_with_lead (words, lead);

  return bm_build_label (sample, led_terms, led_words);
}
