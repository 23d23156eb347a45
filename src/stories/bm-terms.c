/* Chooses the words that stand for a story. */

#include "stories/bm-terms-private.h"

#include "stories/bm-noise-filter-private.h"

/* What fits on one line. */
#define MAX_TERMS 6
/* A word that did not burst by itself still helps to name a story that has few. */
#define MIN_TERMS 4
/* A term has to be typical of the story's texts, not slight beside the first, and no accident. */
#define MIN_TERM_SHARE 0.2
#define MIN_TERM_WEIGHT 0.12
#define MIN_TERM_EVIDENCE 4.5
/* A word of one document in twenty, such as "statement", has to be in most of the story's. */
#define COMMON_RARITY 3.0
#define MIN_COMMON_SHARE 0.7
/* Up to this many, a word that burst with the story may be in few of its texts. */
#define FEWEST_TERMS 3
/* A word that is so seldom in the titles gives way to one that is in nearly all the same texts. */
#define UNTITLED_SHARE (1 / 6.0)
#define MIN_STAND_IN_SHARE 0.9
/* Of the terms, this many are kept for the story's other languages and wordings. */
#define MAX_PART_TERMS 2

/* The word that burst most, unless the titles call the story by another. */
static const char *
choose_lead (const BmStorySearch *search,
             const BmCluster *cluster,
             GPtrArray *ranked,
             GHashTable *bursting)
{
  const BmTermBurst *lead = cluster->lead;
  const char *word = cluster->word;
  const BmSampleWord *own = bm_text_sample_find (cluster->sample, word);

  for (guint i = 0;
       own && own->n_titles < UNTITLED_SHARE * own->n_texts && i < MIN (ranked->len, MAX_TERMS);
       i++)
    {
      const BmSampleWord *seen = ranked->pdata[i];

      if (2 * seen->n_titles >= own->n_texts && seen->n_texts >= MIN_STAND_IN_SHARE * own->n_texts
          && g_hash_table_contains (bursting, seen)
          && !g_strv_contains (search->stop_words, seen->term)
          && bm_noise_filter_is_news (search->cube, search->burst_index, lead, seen->term,
                                      cluster->sample, NULL, FALSE))
        return seen->term;
    }
  return word;
}

static gboolean
is_telling (const BmTextSample *sample, const BmSampleWord *seen, const BmSampleWord *best)
{
  return seen->n_texts >= MIN_TERM_SHARE * sample->n_texts
         && seen->weight >= MIN_TERM_WEIGHT * best->weight
         && seen->weight * sample->n_texts >= MIN_TERM_EVIDENCE;
}

static void
add_terms_of_texts (GPtrArray *terms, const BmStorySearch *search, const BmCluster *cluster)
{
  const BmTextSample *sample = cluster->sample;
  g_autoptr (GHashTable) bursting = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) ranked = bm_text_sample_rank (sample);

  g_hash_table_add (bursting, bm_text_sample_find (sample, cluster->word));
  for (guint i = 0; i < cluster->others->len; i++)
    g_hash_table_add (
        bursting,
        g_hash_table_lookup (
            sample->by_term,
            search->burst_index->words[((BmTermBurst *) cluster->others->pdata[i])->word]));

  bm_terms_add (terms, sample->language, choose_lead (search, cluster, ranked, bursting));
  for (guint i = 0;
       i < ranked->len && terms->len < MAX_TERMS - MIN (cluster->parts->len, MAX_PART_TERMS); i++)
    {
      const BmSampleWord *seen = ranked->pdata[i];
      gboolean stock =
          seen->rarity < COMMON_RARITY && seen->n_texts < MIN_COMMON_SHARE * sample->n_texts;

      if (is_telling (sample, seen, ranked->pdata[0])
          && ((i < MIN_TERMS && !stock) || g_hash_table_contains (bursting, seen)))
        bm_terms_add (terms, sample->language, seen->term);
    }
  for (guint i = 0; i < ranked->len && terms->len < FEWEST_TERMS; i++)
    {
      const BmSampleWord *seen = ranked->pdata[i];

      if (seen->weight * sample->n_texts >= MIN_TERM_EVIDENCE
          && 2 * seen->n_texts >= MIN_TERM_SHARE * sample->n_texts
          && g_hash_table_contains (bursting, seen))
        bm_terms_add (terms, sample->language, seen->term);
    }
}

GStrv
bm_choose_terms (const BmStorySearch *search, const BmCluster *cluster)
{
  const char *language = cluster->sample ? cluster->sample->language
                                         : bm_term_burst_index_get_language (search->burst_index);
  GPtrArray *terms = g_ptr_array_new ();

  if (cluster->sample)
    add_terms_of_texts (terms, search, cluster);
  else
    bm_terms_add (terms, language, cluster->word);
  for (guint i = 0; !cluster->sample && i < cluster->others->len && terms->len < MAX_TERMS; i++)
    bm_terms_add (terms, language,
                  search->burst_index->words[((BmTermBurst *) cluster->others->pdata[i])->word]);
  for (guint i = 0; i < cluster->parts->len && terms->len < MAX_TERMS; i++)
    bm_terms_add (terms, language, ((BmCluster *) cluster->parts->pdata[i])->word);
  g_ptr_array_add (terms, NULL);
  return (GStrv) g_ptr_array_free (terms, FALSE);
}
