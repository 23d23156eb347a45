/* Begins a story with the burst of one word, if its texts are news. */

#include "stories/bm-lead-private.h"

#include "stories/bm-dateline-private.h"
#include "stories/bm-focus-private.h"
#include "stories/bm-noise-filter-private.h"
#include "stories/bm-sameness-private.h"
#include "stories/bm-yearly-private.h"

void
bm_cluster_free (BmCluster *cluster)
{
  g_ptr_array_unref (cluster->others);
  g_ptr_array_unref (cluster->parts);
  g_array_unref (cluster->members);
  g_clear_pointer (&cluster->sounds, g_array_unref);
  g_clear_pointer (&cluster->sample, bm_text_sample_free);
  g_free (cluster);
}

static int
find_main_place (const BmStorySearch *search, const BmTermBurst *term_burst)
{
  g_autoptr (BmTallies) counts = bm_tallies_new_for_documents (
      search->cube, bm_term_burst_get_members (search->burst_index, term_burst),
      term_burst->n_members);

  for (guint i = 0; i < counts->n_places; i++)
    {
      BmTally tally = bm_tallies_get (counts, i);

      if (2 * bm_tally_total (&tally) >= counts->total)
        return (int) counts->places[i];
    }
  return -1;
}

/* A story from elsewhere must not be listed for a place that only uses its word. */
static gboolean
reaches_focus (const BmStorySearch *search, const BmCluster *cluster, GError **error)
{
  g_autoptr (GArray) inside = NULL;
  g_autoptr (BmTextSample) texts = NULL;

  if (bm_story_focus_has_place (search->focus, cluster->place))
    return TRUE;
  inside = bm_story_focus_apply (search->focus, search->cube,
                                 bm_term_burst_get_members (search->burst_index, cluster->lead),
                                 cluster->lead->n_members);
  texts = bm_text_sample_new (search->cube->corpus, (guint32 *) inside->data, inside->len,
                              search->burst_index->languages, error);
  return texts && bm_cluster_covers (cluster, texts);
}

static gboolean
may_lead (const BmStorySearch *search, const char *language, const char *word)
{
  for (guint i = 0; search->stop_words[i]; i++)
    if (bm_terms_are_akin (language, search->stop_words[i], word))
      return FALSE;
  return TRUE;
}

/* Whether the texts of @cluster's lead are news. If so, its documents are settled. */
static gboolean
read_lead (const BmStorySearch *search, BmCluster *cluster, gboolean is_weak, GError **error)
{
  const BmCube *cube = search->cube;
  const BmTermBurst *lead = cluster->lead;
  gboolean of_volume = bm_term_burst_is_volume (search->burst_index, lead);
  /* A source that files more need have no news, but a country that is written about more has. */
  gboolean doubtful = (of_volume && !bm_noise_filter_places_are_subjects (cube))
                      || lead->strength.lasting || is_weak;
  g_autoptr (GPtrArray) ranked = NULL;
  g_autoptr (GArray) postings = NULL;

  cluster->place = find_main_place (search, lead);
  cluster->sample = bm_term_burst_index_read (search->burst_index, cube,
                                              bm_term_burst_get_members (search->burst_index, lead),
                                              lead->n_members, error);
  if (!cluster->sample)
    return FALSE;
  if (of_volume && (ranked = bm_text_sample_rank (cluster->sample))->len > 0)
    cluster->word = ((BmSampleWord *) ranked->pdata[0])->term;
  if (!may_lead (search, cluster->sample->language, cluster->word)
      || !(postings = bm_index_lookup_word (cube->corpus, cluster->word, NULL, error))
      || !bm_noise_filter_is_news (cube, search->burst_index, lead, cluster->word, cluster->sample,
                                   postings, doubtful)
      || !reaches_focus (search, cluster, error))
    return FALSE;
  bm_cluster_trace_back (cluster, cube, postings);
  bm_cluster_add_unplaced (cluster, cube, postings);
  bm_cluster_drop_strays (cluster);
  bm_cluster_listen (cluster);
  cluster->yearly =
      bm_is_yearly (cube, (guint32 *) cluster->members->data, cluster->members->len, postings);
  return TRUE;
}

BmCluster *
bm_cluster_new (const BmStorySearch *search,
                const BmTermBurst *lead,
                double score,
                gboolean is_weak,
                GError **error)
{
  const BmTermBurstIndex *burst_index = search->burst_index;
  BmCluster *cluster = g_new (BmCluster, 1);
  gboolean is_news;

  *cluster =
      (BmCluster){ .lead = lead,
                   .word = burst_index->words[lead->word],
                   .strength = lead->strength,
                   .score = score,
                   .place = -1,
                   .others = g_ptr_array_new (),
                   .members = g_array_new (FALSE, FALSE, sizeof (guint32)),
                   .parts = g_ptr_array_new_with_free_func ((GDestroyNotify) bm_cluster_free) };
  g_array_append_vals (cluster->members, bm_term_burst_get_members (burst_index, lead),
                       lead->n_members);
  if (burst_index->has_texts)
    is_news = read_lead (search, cluster, is_weak, error);
  else
    is_news = may_lead (search, bm_term_burst_index_get_language (burst_index), cluster->word)
              && !bm_word_is_month_of (search->cube, cluster->word,
                                       (lead->strength.first + lead->strength.last) / 2);
  if (!is_news)
    g_clear_pointer (&cluster, bm_cluster_free);
  return cluster;
}
