#include "stories/bm-gather-private.h"

#include "stories/bm-spelling-private.h"
#include "text/bm-words.h"

#define MAX_WORDS 5
#define MAX_CHARACTERS 36
#define MIN_SHARE 0.42

/* A run of words around the leading one. */
typedef struct
{
  char *written; /* NULL while it was only seen in capitals */

  const char *first_term, *last_term;
  guint n_full_words;
  guint n_pages, n_titles;
  const BmPage *last_page;
} Phrase;

static void
free_phrase (gpointer data)
{
  g_free (((Phrase *) data)->written);
  g_free (data);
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

/* Whether stopping after word @last would cut a name in two, as in "President Barack". */
static gboolean
cuts_name (const BmPage *page, guint last)
{
  BmSeen **words = (BmSeen **) page->words->pdata;
  const BmMark *spans = (BmMark *) page->spans->data;
  const char *field = NULL;
  g_autofree char *pair =
      last + 1 < page->words->len ? copy_words (page, last, last + 1, &field) : NULL;

  return pair && words[last + 1]->weight > 0
         && words[last + 1]->n_pages >= 0.7 * words[last]->n_pages
         && g_unichar_isupper (g_utf8_get_char (pair))
         && g_unichar_isupper (g_utf8_get_char (field + spans[last + 1].start));
}

static void
count_phrase (GHashTable *by_terms, GPtrArray *phrases, const BmPage *page, guint first, guint last)
{
  BmSeen **words = (BmSeen **) page->words->pdata;
  const char *field = NULL;
  g_autofree char *written = words[first]->weight > 0 && words[last]->weight > 0
                                 ? copy_words (page, first, last, &field)
                                 : NULL;
  g_autofree char *capitals = NULL;
  char *terms;
  Phrase *phrase;

  if (!written || g_utf8_strlen (written, -1) > MAX_CHARACTERS || cuts_name (page, last))
    return;
  terms = bm_words_fold (written);
  phrase = g_hash_table_lookup (by_terms, terms);
  if (!phrase)
    {
      phrase = g_new (Phrase, 1);
      *phrase = (Phrase){ .first_term = words[first]->term, .last_term = words[last]->term };

      for (guint i = first; i <= last; i++)
        phrase->n_full_words += !words[i]->empty;
      g_ptr_array_add (phrases, phrase);
    }
  g_hash_table_insert (by_terms, terms, phrase);
  phrase->n_pages += phrase->last_page != page;
  phrase->n_titles += phrase->last_page != page && first < page->n_title_words;
  phrase->last_page = page;
  capitals = g_utf8_strup (written, -1);
  if (!phrase->written && !bm_text_is_shouted (field)
      && !(bm_text_is_shouted (written) && g_str_equal (written, capitals)))
    phrase->written = g_steal_pointer (&written);
}

static double
rate_phrase (const Phrase *phrase)
{
  return phrase ? (phrase->n_pages + phrase->n_titles) * (MIN (phrase->n_full_words, 3) - 0.5) : 0;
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
find_phrase (const BmReading *reading, GStrv terms)
{
  g_autoptr (GHashTable) by_terms = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GPtrArray) phrases = g_ptr_array_new_with_free_func (free_phrase);
  const BmSeen *lead = g_hash_table_lookup (reading->by_term, terms[0]);
  /* Where the titles have the word, the name is to be found in them. */
  gboolean titled = 4 * lead->n_titles >= 3 * lead->n_pages;
  const Phrase *best = NULL;

  for (const BmPage *page = reading->pages; page->words; page++)
    for (guint i = 0; i < page->words->len; i++)
      for (guint first = i - MIN (i, MAX_WORDS - 1); first <= i && page->words->pdata[i] == lead;
           first++)
        for (guint last = MAX (i, first + 1); last < MIN (first + MAX_WORDS, page->words->len);
             last++)
          count_phrase (by_terms, phrases, page, first, last);

  for (guint i = 0; i < phrases->len; i++)
    {
      const Phrase *phrase = phrases->pdata[i];

      if (phrase->written && (!titled || 5 * phrase->n_titles >= lead->n_titles)
          && phrase->n_pages >= MAX (3, MIN_SHARE * reading->n_pages
                                            / (joins_best_terms (phrase, terms) ? 2 : 1))
          && rate_phrase (phrase) > rate_phrase (best))
        best = phrase;
    }
  return best ? g_strdup (best->written) : NULL;
}

char *
bm_label_story (const BmStory *story, const BmReading *reading)
{
  char *phrase = reading ? find_phrase (reading, story->terms) : NULL;

  return phrase ? phrase : g_strjoin (", ", story->words[0], story->words[1], NULL);
}
