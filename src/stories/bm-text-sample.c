#include "stories/bm-text-sample-private.h"

#include "corpus/bm-index.h"
#include "text/bm-words.h"

#include <math.h>

#define MAX_WORDS_A_PAGE 5000
#define MAX_CODE_BYTES 300

static void
free_seen (gpointer data)
{
  g_free (((BmSeen *) data)->term);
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
  BmPage *page = &self->pages[self->n_pages - 1];
  BmSeen *seen = g_hash_table_lookup (self->by_term, word->term);

  if (field->has_code && lies_in_code (field->text, word))
    return TRUE;
  if (!seen)
    {
      seen = g_new (BmSeen, 1);
      *seen = (BmSeen){ .term = g_strdup (word->term), .number = self->words->len };
      g_ptr_array_add (self->words, seen);
      g_hash_table_insert (self->by_term, seen->term, seen);
    }
  seen->n_pages += seen->last_page != self->n_pages;
  seen->n_titles += seen->last_page != self->n_pages && field->text == page->document->title;
  seen->last_page = self->n_pages;
  g_ptr_array_add (page->words, seen);
  g_array_append_vals (page->spans, (&(BmMark){ word->start, word->end }), 1);
  return page->words->len < MAX_WORDS_A_PAGE;
}

static void
read_field (BmTextSample *self, const char *text)
{
  bm_words_foreach (text, -1, note_word, &(Field){ self, text, has_code (text, -1) });
}

static void
mark_empty_words (BmTextSample *self, BmLanguages known)
{
  g_autofree const char **terms = g_new (const char *, self->words->len + 1);
  g_autofree guint32 *uses = g_new (guint32, self->words->len + 1);

  for (guint w = 0; w < self->words->len; w++)
    {
      terms[w] = ((BmSeen *) self->words->pdata[w])->term;
      uses[w] = ((BmSeen *) self->words->pdata[w])->n_pages;
    }
  self->languages = bm_lexicon_detect (terms, uses, self->words->len, known);
  for (guint w = 0; w < self->words->len; w++)
    {
      BmSeen *seen = self->words->pdata[w];

      seen->empty = bm_lexicon_is_empty_word (seen->term, self->languages);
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
  guint n_distinct = 0, n_pages;

  for (guint i = 0; i < n_documents; i++)
    if (g_hash_table_add (texts, (gpointer) &original_of[documents[i]]))
      distinct[n_distinct++] = documents[i];
  n_pages = MIN (n_distinct, BM_MAX_PAGES);

  self->pages = g_new0 (BmPage, n_pages + 1);
  self->words = g_ptr_array_new_with_free_func (free_seen);
  self->by_term = g_hash_table_new (g_str_hash, g_str_equal);
  for (guint64 i = 0; i < n_pages; i++)
    {
      BmPage *page = &self->pages[i];

      page->number = distinct[i * n_distinct / n_pages];
      page->document = bm_corpus_read_document (corpus, page->number, error);
      if (!page->document)
        return NULL;
      page->words = g_ptr_array_sized_new (64);
      page->spans = g_array_sized_new (FALSE, FALSE, sizeof (BmMark), 64);
      self->n_pages++;
      read_field (self, page->document->title);
      page->n_title_words = page->words->len;
      read_field (self, page->document->text);
    }
  mark_empty_words (self, known);
  return g_steal_pointer (&self);
}

void
bm_text_sample_free (BmTextSample *self)
{
  for (guint i = 0; i < self->n_pages; i++)
    {
      bm_document_free (self->pages[i].document);
      g_ptr_array_unref (self->pages[i].words);
      g_array_unref (self->pages[i].spans);
    }
  g_free (self->pages);
  g_hash_table_unref (self->by_term);
  g_ptr_array_unref (self->words);
  g_free (self);
}

void
bm_text_sample_weigh (BmTextSample *self, guint n_documents, BmFrequencyFunc func, gpointer data)
{
  for (guint w = 0; w < self->words->len; w++)
    {
      BmSeen *seen = self->words->pdata[w];
      double frequency = seen->empty ? 0 : func (seen, data);
      double share = (seen->n_pages - 1.0) / self->n_pages;

      if (frequency == 0)
        continue;
      seen->rarity = log (n_documents / frequency);
      if (share > 0)
        seen->weight = fmax (0, share * (log (share) + seen->rarity));
    }
}

double
bm_text_sample_get_share (const BmTextSample *self, const char *term)
{
  const BmSeen *seen = g_hash_table_lookup (self->by_term, term);

  return seen ? (double) seen->n_pages / self->n_pages : 0;
}

guint
bm_text_sample_count_heading (const BmTextSample *self, const BmPage *page)
{
  guint n = 0;

  for (const BmPage *other = self->pages; other->words && page->n_title_words > 0; other++)
    n += other->words->len > other->n_title_words
         && g_str_equal (other->document->title, page->document->title);
  return n;
}

/* What editors put in the title counts for more. */
static double
get_prominence (const BmSeen *seen)
{
  return seen->weight * (1 + (double) seen->n_titles / seen->n_pages);
}

static int
compare_weights (gconstpointer a, gconstpointer b)
{
  double one = get_prominence (*(BmSeen *const *) a), other = get_prominence (*(BmSeen *const *) b);

  return (one < other) - (one > other);
}

GPtrArray *
bm_text_sample_rank (const BmTextSample *self)
{
  GPtrArray *ranked = g_ptr_array_new ();

  for (guint w = 0; w < self->words->len; w++)
    if (((BmSeen *) self->words->pdata[w])->weight > 0)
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
      const BmSeen *seen = self->words->pdata[w];
      const BmSeen *same =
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

void
bm_terms_add (GPtrArray *terms, const char *term)
{
  for (guint i = 0; i < terms->len; i++)
    if (bm_terms_are_akin (terms->pdata[i], term))
      return;
  g_ptr_array_add (terms, g_strdup (term));
}
