#include "stories/bm-related.h"

#include "corpus/bm-index.h"
#include "stories/bm-memory-private.h"
#include "stories/bm-spelling-private.h"
#include "stories/bm-vetting-private.h"

#include <math.h>

#define MIN_SHARE 0.1
#define MAX_TRIED 100
/* In the burst's places, the word has to be this much commoner than at other times. */
#define MIN_RISE 1.5

typedef struct
{
  BmCorpus *corpus;
  const BmReading *reading;
  BmJob *job;
  GError *error;
} Counting;

static guint
count_documents (const BmSeen *seen, gpointer data)
{
  Counting *counting = data;
  guint n = 0;

  if (!counting->error && seen->n_pages >= MAX (2, MIN_SHARE * counting->reading->n_pages)
      && bm_job_check (counting->job, &counting->error))
    bm_index_count_documents (counting->corpus, seen->term, &n, &counting->error);
  return n;
}

static gboolean
rises_with (const BmCube *cube, const BmBurst *burst, const char *word, GArray *postings)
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
         && !bm_vetting_is_dateline (cube, word, (guint32 *) inside->data, inside->len);
}

static gboolean
is_asked_for (const BmBursts *bursts, const char *word)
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
static BmReading *
relate_texts (
    BmBursts *bursts, guint burst, guint max, GPtrArray *terms, BmJob *job, GError **error)
{
  BmCorpus *corpus = bursts->cube->corpus;
  g_autoptr (GArray) documents = bm_bursts_list_documents (bursts, burst);
  g_autoptr (BmReading) reading =
      bm_reading_new (corpus, (guint32 *) documents->data, documents->len, BM_ENGLISH, error);
  g_autoptr (GPtrArray) ranked = NULL;
  Counting counting = { corpus, reading, job, NULL };

  if (!reading)
    return NULL;
  bm_reading_weigh (reading, bm_corpus_get_catalog (corpus)->n_documents, count_documents,
                    &counting);
  if (counting.error)
    {
      g_propagate_error (error, counting.error);
      return NULL;
    }
  ranked = bm_reading_rank (reading);
  for (guint i = 0; i < MIN (ranked->len, MAX_TRIED) && terms->len < max; i++)
    {
      const char *word = ((BmSeen *) ranked->pdata[i])->term;
      g_autoptr (GArray) postings = bm_lookup_word (corpus, word, job, error);

      if (!postings)
        return NULL;
      if (!is_asked_for (bursts, word)
          && rises_with (bursts->cube, &bursts->bursts[burst], word, postings))
        bm_terms_add (terms, word);
    }
  return g_steal_pointer (&reading);
}

/* Without texts, words whose own bursts mostly coincide with it. */
static void
relate_counts (const BmBursts *bursts,
               const BmBurst *burst,
               const BmSurvey *survey,
               guint max,
               GPtrArray *terms)
{
  for (const BmFinding *finding = survey->findings;
       finding < survey->findings + survey->n_findings && terms->len < max; finding++)
    {
      const BmStrength *period = &finding->strength;
      gint64 steps =
          (gint64) MIN (period->last, burst->last) - MAX (period->first, burst->first) + 1;
      guint places = 0;

      if (2 * steps < MAX (period->last - period->first, burst->last - burst->first) + 1)
        continue;
      for (guint i = 0; i < finding->n_members; i++)
        places += bm_burst_has_place (burst, survey->members[finding->first_member + i]);
      if (2 * places >= MAX (finding->n_members, burst->n_bursty)
          && !is_asked_for (bursts, survey->words[finding->word]))
        bm_terms_add (terms, survey->words[finding->word]);
    }
}

GStrv
bm_related_words (BmBursts *bursts, guint burst, guint max, BmJob *job, GError **error)
{
  BmCube *cube = bursts->cube;
  g_autoptr (GPtrArray) terms = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (BmReading) reading = NULL;
  g_autoptr (BmSurvey) survey = NULL;

  g_return_val_if_fail (burst < bursts->n_bursts, NULL);

  if (bm_corpus_get_catalog (cube->corpus)->kind == BM_CORPUS_DOCUMENTS)
    reading = relate_texts (bursts, burst, max, terms, job, error);
  else
    survey = bm_memory_get_survey (cube, job, error);
  if (!reading && !survey)
    return NULL;
  if (survey)
    relate_counts (bursts, &bursts->bursts[burst], survey, max, terms);
  g_ptr_array_add (terms, NULL);
  return bm_spell_terms (cube->corpus, reading, (const char *const *) terms->pdata, job, error);
}
