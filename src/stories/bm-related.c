#include "stories/bm-related.h"

#include "corpus/bm-index.h"
#include "stories/bm-noise-filter-private.h"
#include "stories/bm-spelling-private.h"
#include "stories/bm-story-cache-private.h"

#include <math.h>

#define MIN_SHARE 0.1
#define MAX_TRIED 100
/* In the burst's places, the word has to be this much commoner than at other times. */
#define MIN_RISE 1.5

typedef struct
{
  BmCorpus *corpus;
  const BmTextSample *sample;
  BmJob *job;
  GError *error;
} Counting;

static guint
count_documents (const BmSeen *seen, gpointer data)
{
  Counting *counting = data;
  guint n = 0;

  if (!counting->error && seen->n_pages >= MAX (2, MIN_SHARE * counting->sample->n_pages)
      && bm_job_check (counting->job, &counting->error))
    bm_index_count_documents (counting->corpus, seen->term, &n, &counting->error);
  return n;
}

static gboolean
rises_with (const BmCube *cube, const BmEvent *burst, const char *word, GArray *postings)
{
  g_autofree gboolean *bursty = g_new0 (gboolean, cube->n_places);
  g_autoptr (GArray) inside = g_array_new (FALSE, FALSE, sizeof (guint32));
  double share = 0, outside = 0;

  for (guint i = 0; i < burst->n_bursty; i++)
    bursty[burst->bursty[i]] = TRUE;
  for (guint t = burst->first; t <= burst->last; t++)
    share += cube->step_volume[t] / cube->total_volume;
  for (guint i = 0; i < postings->len; i++)
    {
      guint32 document = g_array_index (postings, BmPosting, i).document;

      if (!bursty[cube->place_of[document]])
        continue;
      if (cube->step_of[document] >= burst->first && cube->step_of[document] <= burst->last)
        g_array_append_val (inside, document);
      else
        outside++;
    }
  return inside->len * fmax (0, 1 - share) >= MIN_RISE * outside * share
         && !bm_noise_filter_is_dateline (cube, word, (guint32 *) inside->data, inside->len);
}

static gboolean
is_asked_for (const BmEvents *bursts, const char *word)
{
  g_autoptr (GArray) marks = bm_query_mark (bursts->query, word);
  g_autoptr (GPtrArray) terms = g_ptr_array_new_with_free_func (g_free);
  guint n_typed;

  for (const BmTerm *term = bursts->query->terms;
       term < bursts->query->terms + bursts->query->n_terms; term++)
    for (guint i = 0; i < term->n_alternatives; i++)
      for (GStrv typed = term->alternatives[i].words; *typed; typed++)
        g_ptr_array_add (terms, g_strdup (*typed));
  n_typed = terms->len;
  bm_terms_add (terms, word);
  return marks->len > 0 || terms->len == n_typed;
}

/* Words of the burst's own documents. */
static BmTextSample *
relate_texts (
    BmEvents *bursts, guint burst, guint max, GPtrArray *terms, BmJob *job, GError **error)
{
  BmCorpus *corpus = bursts->cube->corpus;
  g_autoptr (GArray) documents = bm_events_list_documents (bursts, burst);
  g_autoptr (BmTextSample) sample =
      bm_text_sample_new (corpus, (guint32 *) documents->data, documents->len, BM_ENGLISH, error);
  g_autoptr (GPtrArray) ranked = NULL;
  Counting counting = { corpus, sample, job, NULL };

  if (!sample)
    return NULL;
  bm_text_sample_weigh (sample, bm_corpus_get_catalog (corpus)->n_documents, count_documents,
                        &counting);
  if (counting.error)
    {
      g_propagate_error (error, counting.error);
      return NULL;
    }
  ranked = bm_text_sample_rank (sample);
  for (guint i = 0; i < MIN (ranked->len, MAX_TRIED) && terms->len < max; i++)
    {
      const char *word = ((BmSeen *) ranked->pdata[i])->term;
      g_autoptr (GArray) postings = bm_lookup_word (corpus, word, job, error);

      if (!postings)
        return NULL;
      if (!is_asked_for (bursts, word)
          && rises_with (bursts->cube, &bursts->events[burst], word, postings))
        bm_terms_add (terms, word);
    }
  return g_steal_pointer (&sample);
}

/* Without texts, words whose own bursts mostly coincide with it. */
static void
relate_counts (const BmEvents *bursts,
               const BmEvent *burst,
               const BmTermBurstIndex *burst_index,
               guint max,
               GPtrArray *terms)
{
  for (const BmTermBurst *term_burst = burst_index->term_bursts;
       term_burst < burst_index->term_bursts + burst_index->n_term_bursts && terms->len < max;
       term_burst++)
    {
      const BmStrength *period = &term_burst->strength;
      gint64 steps =
          (gint64) MIN (period->last, burst->last) - MAX (period->first, burst->first) + 1;
      guint places = 0;

      if (2 * steps < MAX (period->last - period->first, burst->last - burst->first) + 1)
        continue;
      for (guint i = 0; i < term_burst->n_members; i++)
        places += bm_event_has_place (burst, burst_index->members[term_burst->first_member + i]);
      if (2 * places >= MAX (term_burst->n_members, burst->n_bursty)
          && !is_asked_for (bursts, burst_index->words[term_burst->word]))
        bm_terms_add (terms, burst_index->words[term_burst->word]);
    }
}

GStrv
bm_related_words (BmEvents *bursts, guint burst, guint max, BmJob *job, GError **error)
{
  BmCube *cube = bursts->cube;
  g_autoptr (GPtrArray) terms = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (BmTextSample) sample = NULL;
  g_autoptr (BmTermBurstIndex) burst_index = NULL;

  g_return_val_if_fail (burst < bursts->n_events, NULL);

  if (bm_corpus_get_catalog (cube->corpus)->kind == BM_CORPUS_DOCUMENTS)
    sample = relate_texts (bursts, burst, max, terms, job, error);
  else
    burst_index = bm_story_cache_get_burst_index (cube, job, error);
  if (!sample && !burst_index)
    return NULL;
  if (burst_index)
    relate_counts (bursts, &bursts->events[burst], burst_index, max, terms);
  g_ptr_array_add (terms, NULL);
  return bm_spell_terms (cube->corpus, sample, (const char *const *) terms->pdata, job, error);
}
