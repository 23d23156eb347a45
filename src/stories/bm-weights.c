/* Weighs the words of a sample by how well they tell it from the corpus. */

#include "stories/bm-weights-private.h"

#include "corpus/bm-index.h"

#include <math.h>

/* A word of fewer of the texts says little about them, and is not worth a look-up. */
#define MIN_COUNTED_SHARE 0.1

void
bm_text_sample_weigh (BmTextSample *self, guint n_documents, BmFrequencyFunc func, gpointer data)
{
  for (guint w = 0; w < self->words->len; w++)
    {
      BmSampleWord *seen = self->words->pdata[w];

      double share = (seen->n_texts - 1.0) / self->n_texts;

      for (const BmSampleWord *form = seen; form && !seen->stop; form = form->next_form)
        seen->frequency += func (seen, form->term, data);
      if (seen->frequency == 0)
        continue;
      seen->frequency = MIN (seen->frequency, n_documents);
      seen->rarity = log (n_documents / seen->frequency);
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
count_documents (const BmSampleWord *word, const char *form, gpointer data)
{
  Counting *counting = data;
  guint n;

  if (word->n_texts < counting->min_texts)
    return 0;
  n = counting->frequencies ? GPOINTER_TO_UINT (g_hash_table_lookup (counting->frequencies, form))
                            : 0;
  if (n == 0 && !counting->error && bm_job_check (counting->job, &counting->error)
      && bm_index_count_documents (counting->corpus, form, &n, &counting->error)
      && counting->frequencies)
    g_hash_table_insert (counting->frequencies, g_strdup (form), GUINT_TO_POINTER (n));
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
          seen->weight > 0 ? g_hash_table_lookup (other->by_stem, seen->stem) : NULL;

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
