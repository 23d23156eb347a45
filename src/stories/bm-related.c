/* Finds the words and names that burst with an event. */

#include "stories/bm-related.h"

#include "corpus/bm-index.h"
#include "stories/bm-dateline-private.h"
#include "stories/bm-phrases-private.h"
#include "stories/bm-spelling-private.h"
#include "stories/bm-story-cache-private.h"
#include "text/bm-words.h"

#include <math.h>

/* Each word that is tried costs a look-up. */
#define MAX_TRIED 100
/* In the burst's places, the word has to be this much commoner than at other times. */
#define MIN_RISE 1.5

static gboolean
rises_with (const BmCube *cube, const BmEvent *burst, const char *word, GArray *postings)
{
  g_autofree gboolean *bursty = g_new0 (gboolean, cube->n_places);
  g_autoptr (GArray) inside = g_array_new (FALSE, FALSE, sizeof (guint32));
  double share = bm_measure_share_of_volume (cube, burst->first, burst->last), outside = 0;

  for (guint i = 0; i < burst->n_bursty; i++)
    bursty[burst->bursty[i]] = TRUE;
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
         && !bm_word_is_dateline (cube, word, (guint32 *) inside->data, inside->len);
}

static gboolean
is_asked_for (const BmQuery *query, const char *language, const char *word)
{
  g_autoptr (GArray) marks = query ? bm_query_mark (query, word) : NULL;

  for (guint t = 0; query && t < query->n_terms; t++)
    for (guint i = 0; i < query->terms[t].n_alternatives; i++)
      for (GStrv typed = query->terms[t].alternatives[i].words; *typed; typed++)
        if (bm_terms_are_akin (language, *typed, word))
          return TRUE;
  return marks && marks->len > 0;
}

static gboolean
note_term (const BmWord *word, gpointer terms)
{
  g_ptr_array_add (terms, g_strdup (word->term));
  return TRUE;
}

/* Words and names of the event's own documents. */
static GStrv
relate_texts (const BmEvents *events, const BmEvent *event, guint max, BmJob *job, GError **error)
{
  BmCorpus *corpus = events->cube->corpus;
  g_autoptr (BmTextSample) sample =
      bm_text_sample_new (corpus, event->documents, event->n_documents, BM_ENGLISH, error);
  g_autoptr (GPtrArray) used = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GStrvBuilder) related = g_strv_builder_new ();
  g_autoptr (GPtrArray) ranked = NULL;

  if (!sample || !bm_text_sample_weigh_in_corpus (sample, corpus, NULL, job, error))
    return NULL;
  ranked = bm_text_sample_rank (sample);
  for (guint i = 0, n = 0; i < MIN (ranked->len, MAX_TRIED) && n < max; i++)
    {
      const char *terms[] = { ((BmSampleWord *) ranked->pdata[i])->term, NULL };
      g_autoptr (GArray) postings = NULL;
      g_autofree char *name = NULL;
      g_auto (GStrv) words = NULL;

      if (is_asked_for (events->query, sample->language, terms[0])
          || !bm_terms_add (used, sample->language, terms[0]))
        continue;
      if (!(postings = bm_index_lookup_word (corpus, terms[0], job, error)))
        return NULL;
      if (!rises_with (events->cube, event, terms[0], postings))
        continue;
      if ((name = bm_find_name (sample, terms[0])))
        bm_words_foreach (name, -1, note_term, used);
      else if (!(words = bm_spell_terms (corpus, sample, terms, job, error)))
        return NULL;
      g_strv_builder_add (related, name ? name : words[0]);
      n++;
    }
  return g_strv_builder_end (related);
}

/* Without texts, words whose own bursts mostly coincide with it. */
static void
relate_counts (const BmEvents *bursts,
               const BmEvent *burst,
               const BmTermBurstIndex *burst_index,
               guint max,
               GPtrArray *terms)
{
  const char *language = bm_term_burst_index_get_language (burst_index);

  for (const BmTermBurst *term_burst = burst_index->term_bursts;
       term_burst < burst_index->term_bursts + burst_index->n_term_bursts && terms->len < max;
       term_burst++)
    {
      const BmStrength *period = &term_burst->strength;
      double steps = bm_strength_overlap (period, burst->first, burst->last);
      guint places = 0;

      if (2 * steps < MAX (period->last - period->first, burst->last - burst->first) + 1)
        continue;
      for (guint i = 0; i < term_burst->n_members; i++)
        places += bm_event_has_place (burst, burst_index->members[term_burst->first_member + i]);
      if (2 * places >= MAX (term_burst->n_members, burst->n_bursty)
          && !is_asked_for (bursts->query, language, burst_index->words[term_burst->word]))
        bm_terms_add (terms, language, burst_index->words[term_burst->word]);
    }
}

GStrv
bm_related_words (BmEvents *events, guint index, guint max, BmJob *job, GError **error)
{
  BmCube *cube = events->cube;
  g_autoptr (GPtrArray) terms = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (BmTermBurstIndex) burst_index = NULL;

  g_return_val_if_fail (index < events->n_events, NULL);

  if (bm_corpus_get_catalog (cube->corpus)->kind == BM_CORPUS_DOCUMENTS)
    return relate_texts (events, &events->events[index], max, job, error);
  if (!(burst_index = bm_story_cache_get_burst_index (cube, job, error)))
    return NULL;
  relate_counts (events, &events->events[index], burst_index, max, terms);
  g_ptr_array_add (terms, NULL);
  return bm_spell_terms (cube->corpus, NULL, (const char *const *) terms->pdata, job, error);
}
