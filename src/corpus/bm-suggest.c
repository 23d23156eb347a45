/* Completions, spellings and compounds from a corpus's vocabulary. */

#include "corpus/bm-suggest.h"

#include "corpus/bm-vocabulary-private.h"
#include "text/bm-words.h"

#define MIN_COMPLETED 2
/* Each part of a compound is a word of at least this many letters. */
#define MIN_PART 4
/* A word of this length may have two mistakes, and a shorter one only one. */
#define LONG_WORD 7
/* A compound is offered if it has this share of the word's own documents. */
#define MIN_COMPOUND_SHARE 0.02
/* The vocabulary counts the whole file, and a filter may leave a word no document. So this many
 * candidates are tried for each suggestion. */
#define SPARE 4

typedef struct
{
  BmCorpus *corpus;
  BmJob *job;
  GError *error;
  GArray *suggestions;
  guint max;
  const char *text;
} Suggester;

static void
clear_suggestion (gpointer data)
{
  BmSuggestion *suggestion = data;

  g_free (suggestion->query);
  g_free (suggestion->word);
}

static Suggester
start (BmCorpus *corpus, const char *text, guint max, BmJob *job)
{
  Suggester self = {
    corpus, job, NULL, g_array_new (FALSE, FALSE, sizeof (BmSuggestion)), max, text
  };

  g_array_set_clear_func (self.suggestions, clear_suggestion);
  return self;
}

static GArray *
finish (Suggester *self, GError **error)
{
  if (!self->error)
    return self->suggestions;
  g_array_unref (self->suggestions);
  g_propagate_error (error, self->error);
  return NULL;
}

static guint
count_documents (Suggester *self, const char *word)
{
  guint n = 0;

  return !self->error && bm_index_count_documents (self->corpus, word, &n, &self->error) ? n : 0;
}

static GArray *
list_words (Suggester *self, const char *beginning)
{
  GArray *entries =
      self->error ? NULL : bm_vocabulary_list (self->corpus, beginning, self->job, &self->error);

  return entries ? entries : g_array_new (FALSE, FALSE, sizeof (BmVocabularyEntry));
}

/* Offers the text with the folded @words in place of @span, or beside it with OR. */
static void
offer (Suggester *self, BmMark span, const char *words, gboolean beside)
{
  g_autoptr (GArray) postings =
      self->error || self->suggestions->len >= self->max
          ? NULL
          : bm_index_lookup_word (self->corpus, words, self->job, &self->error);
  g_auto (GStrv) parts = g_strsplit (words, " ", -1);
  BmSuggestion suggestion;

  if (!postings || postings->len == 0)
    return;
  for (guint i = 0; parts[i]; i++)
    {
      g_autofree char *folded = parts[i];

      parts[i] = bm_vocabulary_spell (self->corpus, folded, postings);
    }
  suggestion.word = g_strjoinv ("-", parts);
  suggestion.n_documents = postings->len;
  suggestion.query =
      g_strdup_printf ("%.*s%s%s%s", (int) (beside ? span.end : span.start), self->text,
                       beside ? " OR " : "", suggestion.word, self->text + span.end);
  g_array_append_val (self->suggestions, suggestion);
}

static int
compare_entries (gconstpointer a, gconstpointer b)
{
  guint x = ((const BmVocabularyEntry *) a)->n_documents;
  guint y = ((const BmVocabularyEntry *) b)->n_documents;

  return (x < y) - (x > y);
}

typedef struct
{
  char *word;
  BmMark span;
} LastWord;

static gboolean
keep_last (const BmWord *word, gpointer data)
{
  LastWord *last = data;

  g_free (last->word);
  *last = (LastWord){ g_strdup (word->term), { word->start, word->end } };
  return TRUE;
}

GArray *
bm_suggest_completions (BmCorpus *corpus, const char *text, guint max, BmJob *job, GError **error)
{
  Suggester self = start (corpus, text, max, job);
  LastWord last = { NULL, { 0, 0 } };

  bm_words_foreach (text, -1, keep_last, &last);
  if (last.word && !text[last.span.end] && g_utf8_strlen (last.word, -1) >= MIN_COMPLETED)
    {
      g_autoptr (GArray) entries = list_words (&self, last.word);

      g_array_sort (entries, compare_entries);
      for (guint i = 0; i < MIN (entries->len, SPARE * max); i++)
        if (!g_str_equal (g_array_index (entries, BmVocabularyEntry, i).word, last.word))
          offer (&self, last.span, g_array_index (entries, BmVocabularyEntry, i).word, FALSE);
    }
  g_free (last.word);
  return finish (&self, error);
}

/* Letters added, dropped, changed or swapped with their neighbour. */
static guint
measure_distance (const char *word, const char *other)
{
  glong n, m;
  g_autofree gunichar *a = g_utf8_to_ucs4_fast (word, -1, &n),
                      *b = g_utf8_to_ucs4_fast (other, -1, &m);
  g_autofree guint *rows = g_new0 (guint, 3 * (m + 1));

  for (glong i = 0; i <= n; i++)
    {
      guint *row = rows + i % 3 * (m + 1);
      const guint *above = rows + (i + 2) % 3 * (m + 1), *higher = rows + (i + 1) % 3 * (m + 1);

      for (glong j = 0; j <= m; j++)
        {
          row[j] = i == 0 || j == 0 ? (guint) (i + j)
                                    : MIN (MIN (above[j], row[j - 1]) + 1,
                                           above[j - 1] + (a[i - 1] != b[j - 1]));
          if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
            row[j] = MIN (row[j], higher[j - 2] + 1);
        }
    }
  return rows[n % 3 * (m + 1) + m];
}

/* Offers words with the same first letter; failing those, with any letter before the rest. */
static void
offer_spellings (Suggester *self, BmMark span, const char *word)
{
  const char *rest = g_utf8_next_char (word);
  g_autofree char *first = g_strndup (word, rest - word);
  g_autoptr (GArray) entries = list_words (self, first);
  glong length = g_utf8_strlen (word, -1);
  guint n_before = self->suggestions->len;

  g_array_sort (entries, compare_entries);
  for (guint distance = 1; distance <= (length >= LONG_WORD ? 2U : 1U); distance++)
    for (guint i = 0; i < entries->len && self->suggestions->len < self->max; i++)
      {
        const char *other = g_array_index (entries, BmVocabularyEntry, i).word;

        if (ABS (g_utf8_strlen (other, -1) - length) <= distance
            && measure_distance (word, other) == distance)
          offer (self, span, other, FALSE);
      }
  for (char letter = 'a'; letter <= 'z' && length > MIN_PART && self->suggestions->len == n_before;
       letter++)
    {
      g_autofree char *other = g_strdup_printf ("%c%s", letter, rest);

      offer (self, span, other, FALSE);
    }
}

static gboolean
is_matched (const BmTerm *term, const char *words)
{
  for (guint i = 0; i < term->n_alternatives; i++)
    {
      g_autofree char *joined = g_strjoinv (" ", term->alternatives[i].words);

      if (g_str_equal (joined, words))
        return TRUE;
    }
  return FALSE;
}

/* "Corona-Krise" for "Coronakrise". */
static void
offer_split (Suggester *self, BmMark span, const BmTerm *term, const char *word, gboolean beside)
{
  for (const char *p = word; g_utf8_strlen (p, -1) >= MIN_PART; p = g_utf8_next_char (p))
    if (g_utf8_strlen (word, p - word) >= MIN_PART)
      {
        g_autofree char *words = g_strdup_printf ("%.*s %s", (int) (p - word), word, p);

        if (!is_matched (term, words))
          offer (self, span, words, beside);
      }
}

/* "Coronakrise" for "Corona": the rest must be a word too, and a commoner one. */
static void
offer_longer (Suggester *self, BmMark span, const BmTerm *term, const char *word, guint n_own)
{
  g_autoptr (GArray) entries = list_words (self, word);

  g_array_sort (entries, compare_entries);
  for (guint i = 0; i < MIN (entries->len, SPARE * self->max); i++)
    {
      const BmVocabularyEntry *entry = &g_array_index (entries, BmVocabularyEntry, i);
      const char *rest = entry->word + strlen (word);

      if (entry->n_documents >= MAX (MIN_COMPOUND_SHARE * n_own, 2)
          && g_utf8_strlen (rest, -1) >= MIN_PART && !is_matched (term, entry->word)
          && 4 * count_documents (self, rest) >= entry->n_documents)
        offer (self, span, entry->word, TRUE);
    }
}

/* Where the term was typed, rather than where a longer word has its letters. */
static const char *
find_term (const char *text, const char *term)
{
  gsize length = strlen (term);

  for (const char *p = text; (p = strstr (p, term)); p++)
    if ((p == text || g_ascii_isspace (p[-1])) && (!p[length] || g_ascii_isspace (p[length])))
      return p;
  return strstr (text, term);
}

static void
offer_for_term (Suggester *self, const BmTerm *term)
{
  const BmPhrase *typed = &term->alternatives[0];
  const char *at = find_term (self->text, term->text);
  g_autofree char *word = g_strjoinv ("", typed->words);
  g_autoptr (GArray) postings =
      self->error ? NULL : bm_index_lookup (self->corpus, term, self->job, &self->error);
  BmMark span;

  if (!at || !postings || typed->prefix || g_utf8_strlen (word, -1) < MIN_PART - 1)
    return;
  span = (BmMark){ at - self->text, at - self->text + strlen (term->text) };
  if (typed->words[1])
    {
      if (!is_matched (term, word))
        offer (self, span, word, postings->len > 0);
      return;
    }
  offer_split (self, span, term, word, postings->len > 0);
  if (postings->len == 0)
    offer_spellings (self, span, word);
  if (g_utf8_strlen (word, -1) >= MIN_PART)
    offer_longer (self, span, term, word, postings->len);
}

GArray *
bm_suggest_alternatives (
    BmCorpus *corpus, const BmQuery *query, guint max, BmJob *job, GError **error)
{
  Suggester self = start (corpus, query->text, max, job);

  for (guint i = 0; i < query->n_terms; i++)
    offer_for_term (&self, &query->terms[i]);
  return finish (&self, error);
}
