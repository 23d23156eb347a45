/* Finds the phrases and names in an event's texts. */

#include "stories/bm-label-private.h"

#include "stories/bm-spelling-private.h"
#include "text/bm-words.h"

/* What fits on a row of the list. */
#define MAX_WORDS 6
#define MAX_CHARACTERS 38
/* Shares of the texts that must have a phrase, or a heading, for it to name them all. */
#define MIN_SHARE 0.42
#define MIN_HEADING_SHARE 0.2
/* Fewer texts than this make no set phrase. */
#define MIN_TEXTS 3
/* Two capitalised words are one name if this share of one's texts have the other too. */
#define MIN_NAME_SHARE 0.7
/* What a text counts for less, if the phrase begins there in the middle of a name. */
#define BEHEADING_PENALTY 0.35
/* Words that add to a phrase's worth, and the bonus for each that is one of the story's terms. */
#define MAX_COUNTED_WORDS 3
#define TERM_BONUS 0.1
/* A word with this share of its uses in titles is named by a phrase that has this share of those.
 */
#define TITLED_SHARE 0.75
#define MIN_TITLE_SHARE 0.2

/* A run of words around the leading one. */
typedef struct
{
  char *written; /* NULL while it was only seen in capitals */

  const char *first_term, *last_term;
  guint n_full_words, n_terms;
  guint n_texts, n_titles;
  guint n_beheaded; /* texts on which it begins in the middle of a name */
  const BmSampleText *last_text;
} Phrase;

static void
free_phrase (gpointer data)
{
  g_free (((Phrase *) data)->written);
  g_free (data);
}

/* A wide character says as much as three letters. */
static gboolean
is_too_long (const char *text)
{
  guint width = 0;

  for (const char *p = text; *p && width <= MAX_CHARACTERS; p = g_utf8_next_char (p))
    width += g_unichar_iswide (g_utf8_get_char (p)) ? 3 : 1;
  return width > MAX_CHARACTERS;
}

static gboolean
is_joint (const char *text, guint length)
{
  gunichar c = g_utf8_get_char (text);

  return length == 0
         || (g_utf8_next_char (text) == text + length
             && (c == ' ' || c == '\'' || g_unichar_type (c) == G_UNICODE_DASH_PUNCTUATION));
}

/* NULL if the words span two fields, or have more than a space or a hyphen between them. */
static char *
copy_words (const BmSampleText *entry, guint first, guint last, const char **field)
{
  const BmMark *spans = (BmMark *) entry->spans->data;

  *field = first < entry->n_title_words ? entry->document->title : entry->document->text;
  for (guint i = first; i < last; i++)
    if (i + 1 == entry->n_title_words || spans[i + 1].start < spans[i].end
        || !is_joint (*field + spans[i].end, spans[i + 1].start - spans[i].end))
      return NULL;
  return g_strndup (*field + spans[first].start, spans[last].end - spans[first].start);
}

/* Whether keeping word @inner without its neighbour @outer would cut a name in two, as in
 * "President Barack". */
static gboolean
cuts_name (const BmSampleText *entry, guint inner, guint outer)
{
  BmSampleWord **words = (BmSampleWord **) entry->words->pdata;
  const BmMark *spans = (BmMark *) entry->spans->data;
  const char *field = NULL;
  g_autofree char *pair = outer < entry->words->len
                              ? copy_words (entry, MIN (inner, outer), MAX (inner, outer), &field)
                              : NULL;

  return pair && words[outer]->weight > 0
         && words[outer]->n_texts >= MIN_NAME_SHARE * words[inner]->n_texts
         && g_unichar_isupper (g_utf8_get_char (field + spans[inner].start))
         && g_unichar_isupper (g_utf8_get_char (field + spans[outer].start));
}

static gboolean
follows_hyphen (const BmSampleText *entry, guint word, const char *field)
{
  guint start = g_array_index (entry->spans, BmMark, word).start;

  return start > 1 && field[start - 1] == '-' && !strchr (" -", field[start - 2]);
}

static void
count_phrase (GHashTable *by_terms,
              GPtrArray *phrases,
              const char *const *story_terms,
              const BmSampleText *entry,
              guint first,
              guint last)
{
  BmSampleWord **words = (BmSampleWord **) entry->words->pdata;
  const char *field = NULL;
  g_autofree char *written = words[first]->weight > 0 && words[last]->weight > 0
                                 ? copy_words (entry, first, last, &field)
                                 : NULL;
  g_autofree char *capitals = NULL;
  char *terms;
  Phrase *phrase;

  if (!written || is_too_long (written) || cuts_name (entry, last, last + 1)
      || follows_hyphen (entry, first, field))
    return;
  terms = bm_words_fold (written);
  phrase = g_hash_table_lookup (by_terms, terms);
  if (!phrase)
    {
      phrase = g_new (Phrase, 1);
      *phrase = (Phrase){ .first_term = words[first]->term, .last_term = words[last]->term };

      for (guint i = first; i <= last; i++)
        {
          phrase->n_full_words += !words[i]->stop;
          phrase->n_terms += g_strv_contains (story_terms, words[i]->term);
        }
      g_ptr_array_add (phrases, phrase);
    }
  g_hash_table_insert (by_terms, terms, phrase);
  phrase->n_texts += phrase->last_text != entry;
  phrase->n_titles += phrase->last_text != entry && first < entry->n_title_words;
  phrase->n_beheaded += phrase->last_text != entry && cuts_name (entry, first, first - 1);
  phrase->last_text = entry;
  capitals = g_utf8_strup (written, -1);
  if (!phrase->written && !bm_text_is_shouted (field)
      && !(bm_text_is_shouted (written) && g_str_equal (written, capitals)))
    phrase->written = g_steal_pointer (&written);
}

static double
rate_phrase (const Phrase *phrase)
{
  if (!phrase)
    return 0;
  return (phrase->n_texts + phrase->n_titles - BEHEADING_PENALTY * phrase->n_beheaded)
         * (MIN (phrase->n_full_words, MAX_COUNTED_WORDS) - 0.5)
         * (1 + TERM_BONUS * phrase->n_terms);
}

static gboolean
joins_best_terms (const Phrase *phrase, const char *const *terms)
{
  guint n = 0;

  for (guint i = 0; i < 3 && terms[i]; i++)
    n += g_str_equal (terms[i], phrase->first_term) || g_str_equal (terms[i], phrase->last_term);
  return n == 2;
}

/* The set phrase that the leading word usually stands in, if there is one. */
static char *
find_phrase (const BmTextSample *sample, const char *const *terms)
{
  g_autoptr (GHashTable) by_terms = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GPtrArray) phrases = g_ptr_array_new_with_free_func (free_phrase);
  const BmSampleWord *lead = g_hash_table_lookup (sample->by_term, terms[0]);
  /* Where the titles have the word, the name is to be found in them. */
  gboolean titled = lead && lead->n_titles >= TITLED_SHARE * lead->n_texts;
  const Phrase *best = NULL;

  for (const BmSampleText *entry = sample->texts; entry->words; entry++)
    for (guint i = 0; i < entry->words->len; i++)
      for (guint first = i - MIN (i, MAX_WORDS - 1); first <= i && entry->words->pdata[i] == lead;
           first++)
        for (guint last = MAX (i, first + 1); last < MIN (first + MAX_WORDS, entry->words->len);
             last++)
          count_phrase (by_terms, phrases, terms, entry, first, last);

  for (guint i = 0; i < phrases->len; i++)
    {
      const Phrase *phrase = phrases->pdata[i];
      /* A phrase made of the story's own words may be rarer. */
      guint allowance = joins_best_terms (phrase, terms) ? (phrase->n_terms > 2 ? 4 : 2) : 1;

      if (phrase->written
          && (!titled
              || phrase->n_titles * MAX (allowance / 2, 1) >= MIN_TITLE_SHARE * lead->n_titles)
          && phrase->n_texts >= MAX (MIN_TEXTS, MIN_SHARE * sample->n_texts / allowance)
          && rate_phrase (phrase) > rate_phrase (best))
        best = phrase;
    }
  return best ? g_strdup (best->written) : NULL;
}

static gboolean
title_has (const BmSampleText *entry, const char *term)
{
  for (guint i = 0; term && i < entry->n_title_words; i++)
    if (g_str_equal (((BmSampleWord *) entry->words->pdata[i])->term, term))
      return TRUE;
  return FALSE;
}

/* The name that the source itself files the story under, if there is one. */
static char *
find_heading (const BmTextSample *sample, const char *const *terms)
{
  const BmSampleText *best = NULL;
  double most = MAX (MIN_TEXTS, MIN_HEADING_SHARE * sample->n_texts) - 0.5;

  for (const BmSampleText *entry = sample->texts; entry->words; entry++)
    {
      guint n = bm_text_sample_count_heading (sample, entry);

      if (n > most && (title_has (entry, terms[0]) || title_has (entry, terms[1]))
          && !is_too_long (entry->document->title) && !bm_text_is_shouted (entry->document->title))
        {
          most = n;
          best = entry;
        }
    }
  return best ? bm_document_dup_headline (best->document, MAX_CHARACTERS) : NULL;
}

char *
bm_find_label (const BmTextSample *sample, const char *const *terms)
{
  char *heading = find_heading (sample, terms);

  return heading ? heading : find_phrase (sample, terms);
}

/* Whether word @outer, which is next to @inner, is so in most of the texts that have @inner. */
static gboolean
continues_name (const BmTextSample *sample, const BmSampleText *entry, guint inner, guint outer)
{
  const BmSampleWord *word = entry->words->pdata[inner];
  guint n = 0;

  if (!cuts_name (entry, inner, outer))
    return FALSE;
  for (const BmSampleText *other = sample->texts; other->words; other++)
    for (guint i = 0; i < other->words->len; i++)
      if (other->words->pdata[i] == word && i + outer - inner < other->words->len
          && other->words->pdata[i + outer - inner] == entry->words->pdata[outer])
        {
          n++;
          break;
        }
  return n >= MAX (2, MIN_NAME_SHARE * word->n_texts);
}

char *
bm_find_name (const BmTextSample *sample, const char *term)
{
  const BmSampleWord *word = g_hash_table_lookup (sample->by_term, term);

  for (const BmSampleText *entry = sample->texts; entry->words; entry++)
    for (guint i = 0; i < entry->words->len; i++)
      {
        guint first = i, last = i;
        g_autofree char *name = NULL;
        const char *field;

        if (entry->words->pdata[i] != word)
          continue;
        while (last - first + 1 < MAX_WORDS && continues_name (sample, entry, first, first - 1))
          first--;
        while (last - first + 1 < MAX_WORDS && continues_name (sample, entry, last, last + 1))
          last++;
        name = first < last ? copy_words (entry, first, last, &field) : NULL;
        if (name && !bm_text_is_shouted (field))
          return g_steal_pointer (&name);
      }
  return NULL;
}
