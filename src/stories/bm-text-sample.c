/* Reads a few dozen of an event's documents, and weighs their words. */

#include "stories/bm-text-sample-private.h"

#include "corpus/bm-index.h"
#include "text/bm-words.h"

#include <math.h>

/* Bounds on the work that one very long text or address may cost. */
#define MAX_WORDS_A_TEXT 5000
#define MAX_CODE_BYTES 300
/* A word of fewer of the texts says little about them, and is not worth a look-up. */
#define MIN_COUNTED_SHARE 0.1

static void
free_word (gpointer data)
{
  g_free (((BmSampleWord *) data)->term);
  g_free (data);
}

typedef struct
{
  BmTextSample *sample;
  const char *text;
  gboolean has_code;
} Field;

/* Web and mail addresses, and what is left of markup. */
static gboolean
has_code (const char *text, gssize length)
{
  static const char *const signs[] = { "://", "www.",  "@",     "=\"",  "/>",
                                       "</",  "&nbsp", "&amp;", "&quot" };

  for (guint i = 0; i < G_N_ELEMENTS (signs); i++)
    if (g_strstr_len (text, length, signs[i]))
      return TRUE;
  return FALSE;
}

static gboolean
lies_in_code (const char *text, const BmWord *word)
{
  guint start = word->start, end = word->start;

  while (start > 0 && word->start - start < MAX_CODE_BYTES && g_ascii_isgraph (text[start - 1]))
    start--;
  while (end - word->start < MAX_CODE_BYTES && g_ascii_isgraph (text[end]))
    end++;
  return end > word->start && has_code (text + start, end - start);
}

static gboolean
note_word (const BmWord *word, gpointer data)
{
  const Field *field = data;
  BmTextSample *self = field->sample;
  BmSampleText *entry = &self->texts[self->n_texts - 1];
  BmSampleWord *seen = g_hash_table_lookup (self->by_term, word->term);

  if (field->has_code && lies_in_code (field->text, word))
    return TRUE;
  if (!seen)
    {
      seen = g_new (BmSampleWord, 1);
      *seen = (BmSampleWord){ .term = g_strdup (word->term), .number = self->words->len };
      g_ptr_array_add (self->words, seen);
      g_hash_table_insert (self->by_term, seen->term, seen);
    }
  seen->n_texts += seen->last_text != self->n_texts;
  seen->n_titles += seen->last_text != self->n_texts && field->text == entry->document->title;
  seen->last_text = self->n_texts;
  g_ptr_array_add (entry->words, seen);
  g_array_append_vals (entry->spans, (&(BmMark){ word->start, word->end }), 1);
  return entry->words->len < MAX_WORDS_A_TEXT;
}

static void
read_field (BmTextSample *self, const char *text)
{
  bm_words_foreach (text, -1, note_word, &(Field){ self, text, has_code (text, -1) });
}

static void
mark_stop_words (BmTextSample *self, BmLanguages known)
{
  g_autofree const char **terms = g_new (const char *, self->words->len + 1);
  g_autofree guint32 *uses = g_new (guint32, self->words->len + 1);

  for (guint w = 0; w < self->words->len; w++)
    {
      terms[w] = ((BmSampleWord *) self->words->pdata[w])->term;
      uses[w] = ((BmSampleWord *) self->words->pdata[w])->n_texts;
    }
  self->languages = bm_lexicon_detect (terms, uses, self->words->len, known);
  for (guint w = 0; w < self->words->len; w++)
    {
      BmSampleWord *seen = self->words->pdata[w];

      seen->stop = bm_lexicon_is_stop_word (seen->term, self->languages);
    }
}

BmTextSample *
bm_text_sample_new (BmCorpus *corpus,
                    const guint32 *documents,
                    guint n_documents,
                    BmLanguages known,
                    GError **error)
{
  const guint32 *original_of = bm_corpus_get_catalog (corpus)->original_of;
  g_autoptr (BmTextSample) self = g_new0 (BmTextSample, 1);
  g_autoptr (GHashTable) texts = g_hash_table_new (g_int_hash, g_int_equal);
  g_autofree guint32 *distinct = g_new0 (guint32, n_documents + 1);
  guint n_distinct = 0, n_texts;

  for (guint i = 0; i < n_documents; i++)
    if (g_hash_table_add (texts, (gpointer) &original_of[documents[i]]))
      distinct[n_distinct++] = documents[i];
  n_texts = MIN (n_distinct, BM_SAMPLE_SIZE);

  self->texts = g_new0 (BmSampleText, n_texts + 1);
  self->words = g_ptr_array_new_with_free_func (free_word);
  self->by_term = g_hash_table_new (g_str_hash, g_str_equal);
  for (guint64 i = 0; i < n_texts; i++)
    {
      BmSampleText *entry = &self->texts[i];

      entry->number = distinct[i * n_distinct / n_texts];
      entry->document = bm_corpus_read_document (corpus, entry->number, error);
      if (!entry->document)
        return NULL;
      entry->words = g_ptr_array_sized_new (64);
      entry->spans = g_array_sized_new (FALSE, FALSE, sizeof (BmMark), 64);
      self->n_texts++;
      read_field (self, entry->document->title);
      entry->n_title_words = entry->words->len;
      read_field (self, entry->document->text);
    }
  mark_stop_words (self, known);
  return g_steal_pointer (&self);
}

void
bm_text_sample_free (BmTextSample *self)
{
  for (guint i = 0; i < self->n_texts; i++)
    {
      bm_document_free (self->texts[i].document);
      g_ptr_array_unref (self->texts[i].words);
      g_array_unref (self->texts[i].spans);
    }
  g_free (self->texts);
  g_hash_table_unref (self->by_term);
  g_ptr_array_unref (self->words);
  g_free (self);
}

void
bm_text_sample_weigh (BmTextSample *self, guint n_documents, BmFrequencyFunc func, gpointer data)
{
  for (guint w = 0; w < self->words->len; w++)
    {
      BmSampleWord *seen = self->words->pdata[w];
      double frequency = seen->stop ? 0 : func (seen, data);
      double share = (seen->n_texts - 1.0) / self->n_texts;

      if (frequency == 0)
        continue;
      seen->rarity = log (n_documents / frequency);
      if (share > 0)
        seen->weight = fmax (0, share * (log (share) + seen->rarity));
    }
}

typedef struct
{
  BmCorpus *corpus;
  GHashTable *frequencies;
  guint min_texts;
  BmJob *job;
  GError *error;
} Counting;

static guint
count_documents (const BmSampleWord *word, gpointer data)
{
  Counting *counting = data;
  guint n;

  if (word->n_texts < counting->min_texts)
    return 0;
  n = counting->frequencies
          ? GPOINTER_TO_UINT (g_hash_table_lookup (counting->frequencies, word->term))
          : 0;
  if (n == 0 && !counting->error && bm_job_check (counting->job, &counting->error)
      && bm_index_count_documents (counting->corpus, word->term, &n, &counting->error)
      && counting->frequencies)
    g_hash_table_insert (counting->frequencies, g_strdup (word->term), GUINT_TO_POINTER (n));
  return n;
}

gboolean
bm_text_sample_weigh_in_corpus (
    BmTextSample *self, BmCorpus *corpus, GHashTable *frequencies, BmJob *job, GError **error)
{
  Counting counting = { corpus, frequencies, MAX (2, ceil (MIN_COUNTED_SHARE * self->n_texts)), job,
                        NULL };

  bm_text_sample_weigh (self, bm_corpus_get_catalog (corpus)->n_documents, count_documents,
                        &counting);
  if (!counting.error)
    return TRUE;
  g_propagate_error (error, counting.error);
  return FALSE;
}

double
bm_text_sample_get_share (const BmTextSample *self, const char *term)
{
  const BmSampleWord *seen = g_hash_table_lookup (self->by_term, term);

  return seen ? (double) seen->n_texts / self->n_texts : 0;
}

guint
bm_text_sample_count_heading (const BmTextSample *self, const BmSampleText *entry)
{
  guint n = 0;

  for (const BmSampleText *other = self->texts; other->words && entry->n_title_words > 0; other++)
    n += other->words->len > other->n_title_words
         && g_str_equal (other->document->title, entry->document->title);
  return n;
}

/* What editors put in the title counts for more. */
static double
get_prominence (const BmSampleWord *seen)
{
  return seen->weight * (1 + (double) seen->n_titles / seen->n_texts);
}

static int
compare_weights (gconstpointer a, gconstpointer b)
{
  double one = get_prominence (*(BmSampleWord *const *) a),
         other = get_prominence (*(BmSampleWord *const *) b);

  return (one < other) - (one > other);
}

GPtrArray *
bm_text_sample_rank (const BmTextSample *self)
{
  GPtrArray *ranked = g_ptr_array_new ();

  for (guint w = 0; w < self->words->len; w++)
    if (((BmSampleWord *) self->words->pdata[w])->weight > 0)
      g_ptr_array_add (ranked, self->words->pdata[w]);
  g_ptr_array_sort (ranked, compare_weights);
  return ranked;
}

static double
multiply (const BmTextSample *self, const BmTextSample *other)
{
  double sum = 0;

  for (guint w = 0; w < self->words->len; w++)
    {
      const BmSampleWord *seen = self->words->pdata[w];
      const BmSampleWord *same =
          seen->weight > 0 ? g_hash_table_lookup (other->by_term, seen->term) : NULL;

      /* The square roots keep one name from deciding alone. */
      if (same)
        sum += sqrt (seen->weight * same->weight);
    }
  return sum;
}

double
bm_text_sample_compare (const BmTextSample *self, const BmTextSample *other)
{
  double product = multiply (self, other);

  return product > 0 ? product / sqrt (multiply (self, self) * multiply (other, other)) : 0;
}

GArray *
bm_lookup_word (BmCorpus *corpus, const char *word, BmJob *job, GError **error)
{
  char *words[] = { (char *) word, NULL };
  BmPhrase phrase = { words, FALSE };

  return bm_index_lookup (corpus, &(BmTerm){ words[0], &phrase, 1 }, job, error);
}

gboolean
bm_terms_are_akin (const char *a, const char *b)
{
  gsize shared = 0, shorter = MIN (strlen (a), strlen (b)), longer = MAX (strlen (a), strlen (b));

  while (shared < shorter && a[shared] == b[shared])
    shared++;
  if (shared == longer)
    return TRUE;
  /* Numbers tell things apart: "H1N1", "term1234". */
  if (strpbrk (a + shared, "0123456789") || strpbrk (b + shared, "0123456789"))
    return FALSE;
  return shared >= 4 && shared + (shared > 4) >= shorter && longer - shared <= 3;
}

gboolean
bm_terms_add (GPtrArray *terms, const char *term)
{
  for (guint i = 0; i < terms->len; i++)
    if (bm_terms_are_akin (terms->pdata[i], term))
      return FALSE;
  g_ptr_array_add (terms, g_strdup (term));
  return TRUE;
}
