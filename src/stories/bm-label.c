#include "stories/bm-cluster-private.h"

#include "stories/bm-spelling-private.h"
#include "text/bm-words.h"

#define MAX_WORDS 6
#define MAX_CHARACTERS 38
#define MIN_SHARE 0.42
#define MIN_HEADING_SHARE 0.2
#define MIN_PARTNER_SHARE 0.15

/* A run of words around the leading one. */
typedef struct
{
  char *written; /* NULL while it was only seen in capitals */

  const char *first_term, *last_term;
  guint n_full_words, n_terms;
  guint n_pages, n_titles;
  guint n_beheaded; /* pages on which it begins in the middle of a name */
  const BmPage *last_page;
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
copy_words (const BmPage *page, guint first, guint last, const char **field)
{
  const BmMark *spans = (BmMark *) page->spans->data;

  *field = first < page->n_title_words ? page->document->title : page->document->text;
  for (guint i = first; i < last; i++)
    if (i + 1 == page->n_title_words || spans[i + 1].start < spans[i].end
        || !is_joint (*field + spans[i].end, spans[i + 1].start - spans[i].end))
      return NULL;
  return g_strndup (*field + spans[first].start, spans[last].end - spans[first].start);
}

/* Whether keeping word @inner without its neighbour @outer would cut a name in two, as in
 * "President Barack". */
static gboolean
cuts_name (const BmPage *page, guint inner, guint outer)
{
  BmSeen **words = (BmSeen **) page->words->pdata;
  const BmMark *spans = (BmMark *) page->spans->data;
  const char *field = NULL;
  g_autofree char *pair = outer < page->words->len
                              ? copy_words (page, MIN (inner, outer), MAX (inner, outer), &field)
                              : NULL;

  return pair && words[outer]->weight > 0 && words[outer]->n_pages >= 0.7 * words[inner]->n_pages
         && g_unichar_isupper (g_utf8_get_char (field + spans[inner].start))
         && g_unichar_isupper (g_utf8_get_char (field + spans[outer].start));
}

static gboolean
follows_hyphen (const BmPage *page, guint word, const char *field)
{
  guint start = g_array_index (page->spans, BmMark, word).start;

  return start > 1 && field[start - 1] == '-' && !strchr (" -", field[start - 2]);
}

static void
count_phrase (GHashTable *by_terms,
              GPtrArray *phrases,
              GStrv story_terms,
              const BmPage *page,
              guint first,
              guint last)
{
  BmSeen **words = (BmSeen **) page->words->pdata;
  const char *field = NULL;
  g_autofree char *written = words[first]->weight > 0 && words[last]->weight > 0
                                 ? copy_words (page, first, last, &field)
                                 : NULL;
  g_autofree char *capitals = NULL;
  char *terms;
  Phrase *phrase;

  if (!written || is_too_long (written) || cuts_name (page, last, last + 1)
      || follows_hyphen (page, first, field))
    return;
  terms = bm_words_fold (written);
  phrase = g_hash_table_lookup (by_terms, terms);
  if (!phrase)
    {
      phrase = g_new (Phrase, 1);
      *phrase = (Phrase){ .first_term = words[first]->term, .last_term = words[last]->term };

      for (guint i = first; i <= last; i++)
        {
          phrase->n_full_words += !words[i]->empty;
          phrase->n_terms += g_strv_contains ((const char *const *) story_terms, words[i]->term);
        }
      g_ptr_array_add (phrases, phrase);
    }
  g_hash_table_insert (by_terms, terms, phrase);
  phrase->n_pages += phrase->last_page != page;
  phrase->n_titles += phrase->last_page != page && first < page->n_title_words;
  phrase->n_beheaded += phrase->last_page != page && cuts_name (page, first, first - 1);
  phrase->last_page = page;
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
  return (phrase->n_pages + phrase->n_titles - 0.35 * phrase->n_beheaded)
         * (MIN (phrase->n_full_words, 3) - 0.5) * (1 + 0.1 * phrase->n_terms);
}

static gboolean
joins_best_terms (const Phrase *phrase, GStrv terms)
{
  guint n = 0;

  for (guint i = 0; i < 3 && terms[i]; i++)
    n += g_str_equal (terms[i], phrase->first_term) || g_str_equal (terms[i], phrase->last_term);
  return n == 2;
}

/* The set phrase that the leading word usually stands in, if there is one. */
static char *
find_phrase (const BmTextSample *sample, GStrv terms)
{
  g_autoptr (GHashTable) by_terms = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GPtrArray) phrases = g_ptr_array_new_with_free_func (free_phrase);
  const BmSeen *lead = g_hash_table_lookup (sample->by_term, terms[0]);
  /* Where the titles have the word, the name is to be found in them. */
  gboolean titled = 4 * lead->n_titles >= 3 * lead->n_pages;
  const Phrase *best = NULL;

  for (const BmPage *page = sample->pages; page->words; page++)
    for (guint i = 0; i < page->words->len; i++)
      for (guint first = i - MIN (i, MAX_WORDS - 1); first <= i && page->words->pdata[i] == lead;
           first++)
        for (guint last = MAX (i, first + 1); last < MIN (first + MAX_WORDS, page->words->len);
             last++)
          count_phrase (by_terms, phrases, terms, page, first, last);

  for (guint i = 0; i < phrases->len; i++)
    {
      const Phrase *phrase = phrases->pdata[i];
      /* A phrase made of the story's own words may be rarer. */
      guint allowance = joins_best_terms (phrase, terms) ? (phrase->n_terms > 2 ? 4 : 2) : 1;

      if (phrase->written
          && (!titled || 5 * phrase->n_titles * MAX (allowance / 2, 1) >= lead->n_titles)
          && phrase->n_pages >= MAX (3, MIN_SHARE * sample->n_pages / allowance)
          && rate_phrase (phrase) > rate_phrase (best))
        best = phrase;
    }
  return best ? g_strdup (best->written) : NULL;
}

static gboolean
title_has (const BmPage *page, const char *term)
{
  for (guint i = 0; term && i < page->n_title_words; i++)
    if (g_str_equal (((BmSeen *) page->words->pdata[i])->term, term))
      return TRUE;
  return FALSE;
}

/* The name that the source itself files the story under, if there is one. */
static char *
find_heading (const BmTextSample *sample, GStrv terms)
{
  const BmPage *best = NULL;
  double most = MAX (3, MIN_HEADING_SHARE * sample->n_pages) - 0.5;

  for (const BmPage *page = sample->pages; page->words; page++)
    {
      guint n = bm_text_sample_count_heading (sample, page);

      if (n > most && (title_has (page, terms[0]) || title_has (page, terms[1]))
          && !is_too_long (page->document->title) && !bm_text_is_shouted (page->document->title))
        {
          most = n;
          best = page;
        }
    }
  return best ? bm_document_dup_headline (best->document, MAX_CHARACTERS) : NULL;
}

char *
bm_label_story (const BmStory *story, const BmTextSample *sample)
{
  char *name = sample ? find_heading (sample, story->terms) : NULL;

  if (sample && !name)
    name = find_phrase (sample, story->terms);
  if (!name && sample && story->terms[1]
      && bm_text_sample_get_share (sample, story->terms[1]) < MIN_PARTNER_SHARE)
    name = g_strdup (story->words[0]);
  return name ? name : g_strjoin (", ", story->words[0], story->words[1], NULL);
}
