#include "stories/bm-cluster-private.h"

#include "stories/bm-focus-private.h"
#include "stories/bm-noise-filter-private.h"
#include "stories/bm-spelling-private.h"

#include <math.h>

#define MAX_TERMS 6
/* A word that did not burst by itself still helps to name a story that has few. */
#define MIN_TERMS 4
#define MIN_TERM_SHARE 0.2
#define MIN_TERM_WEIGHT 0.12 /* against the first */
#define MIN_TERM_EVIDENCE 4.5
/* A word of one document in twenty, such as "statement", has to be in most of the story's. */
#define COMMON_RARITY 3.0
#define MIN_COMMON_SHARE 0.7
/* Up to this many, a word that burst with the story may be in few of its texts. */
#define FEWEST_TERMS 3
/* A place with less than this share of the first place's documents is a stray. */
#define MIN_PLACE_SHARE 0.05

/* The word that burst most, unless the titles call the story by another. */
static const char *
choose_lead (const BmCube *cube,
             const BmTermBurstIndex *burst_index,
             const BmCluster *cluster,
             GPtrArray *ranked,
             GHashTable *bursting)
{
  const BmTermBurst *lead = cluster->lead;
  const char *word = burst_index->words[lead->word];
  const BmSeen *own = g_hash_table_lookup (cluster->sample->by_term, word);

  for (guint i = 0; own && 6 * own->n_titles < own->n_pages && i < MIN (ranked->len, MAX_TERMS);
       i++)
    {
      const BmSeen *seen = ranked->pdata[i];

      if (2 * seen->n_titles >= own->n_pages && seen->n_pages >= 0.9 * own->n_pages
          && g_hash_table_contains (bursting, seen->term)
          && bm_noise_filter_is_news (cube, seen->term, &lead->strength,
                                      burst_index->members + lead->first_member, lead->n_members,
                                      cluster->sample, FALSE))
        return seen->term;
    }
  return word;
}

static gboolean
is_telling (const BmTextSample *sample, const BmSeen *seen, const BmSeen *best)
{
  return seen->n_pages >= MIN_TERM_SHARE * sample->n_pages
         && seen->weight >= MIN_TERM_WEIGHT * best->weight
         && seen->weight * sample->n_pages >= MIN_TERM_EVIDENCE;
}

static void
add_terms_of_texts (GPtrArray *terms,
                    const BmCube *cube,
                    const BmTermBurstIndex *burst_index,
                    const BmCluster *cluster)
{
  const BmTextSample *sample = cluster->sample;
  g_autoptr (GHashTable) bursting = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray) ranked = bm_text_sample_rank (sample);

  g_hash_table_add (bursting, (gpointer) burst_index->words[cluster->lead->word]);
  for (guint i = 0; i < cluster->others->len; i++)
    g_hash_table_add (
        bursting, (gpointer) burst_index->words[((BmTermBurst *) cluster->others->pdata[i])->word]);

  bm_terms_add (terms, choose_lead (cube, burst_index, cluster, ranked, bursting));
  for (guint i = 0; i < ranked->len && terms->len < MAX_TERMS; i++)
    {
      const BmSeen *seen = ranked->pdata[i];
      gboolean stock =
          seen->rarity < COMMON_RARITY && seen->n_pages < MIN_COMMON_SHARE * sample->n_pages;

      if (is_telling (sample, seen, ranked->pdata[0])
          && ((i < MIN_TERMS && !stock) || g_hash_table_contains (bursting, seen->term)))
        bm_terms_add (terms, seen->term);
    }
  for (guint i = 0; i < ranked->len && terms->len < FEWEST_TERMS; i++)
    {
      const BmSeen *seen = ranked->pdata[i];

      if (seen->weight * sample->n_pages >= MIN_TERM_EVIDENCE
          && 2 * seen->n_pages >= MIN_TERM_SHARE * sample->n_pages
          && g_hash_table_contains (bursting, seen->term))
        bm_terms_add (terms, seen->term);
    }
}

static GStrv
choose_terms (const BmCube *cube, const BmTermBurstIndex *burst_index, const BmCluster *cluster)
{
  GPtrArray *terms = g_ptr_array_new ();

  if (cluster->sample)
    add_terms_of_texts (terms, cube, burst_index, cluster);
  else
    {
      bm_terms_add (terms, burst_index->words[cluster->lead->word]);
      for (guint i = 0; i < cluster->others->len && terms->len < MAX_TERMS; i++)
        bm_terms_add (terms, burst_index->words[((BmTermBurst *) cluster->others->pdata[i])->word]);
    }
  g_ptr_array_add (terms, NULL);
  return (GStrv) g_ptr_array_free (terms, FALSE);
}

/* A place is strong by its documents on the story, and by their share of all that it filed. */
static void
place_documents (const BmCube *cube, const BmStoryFocus *focus, GArray *documents, BmStory *story)
{
  g_autoptr (BmCells) counts = bm_cube_count (cube, (guint32 *) documents->data, documents->len);
  g_autofree double *strengths = g_new0 (double, cube->n_places);
  double most = 0, all_filed = 0;

  for (guint s = 0; s < cube->n_places; s++)
    most = fmax (most, counts->place_sums[s]);
  for (guint t = story->first; t <= story->last; t++)
    {
      story->chart[t] = counts->step_sums[t];
      all_filed += cube->step_volume[t];
    }
  story->places = g_new (guint, MIN (cube->n_places, documents->len));
  for (guint s = 0; s < cube->n_places; s++)
    {
      double count = counts->place_sums[s], filed = 0;

      if (count < ((int) s == focus->place ? 1 : MIN_PLACE_SHARE * most))
        continue;
      for (guint t = story->first; t <= story->last; t++)
        filed += bm_cube_get_volume (cube, s, t);
      strengths[s] = count * log1p (count / filed * all_filed / counts->total);
      story->places[story->n_places++] = s;
    }
  g_qsort_with_data (story->places, story->n_places, sizeof (guint), bm_compare_places, strengths);
}

static void
find_peak (BmStory *story)
{
  story->peak = story->first;
  for (guint t = story->first; t <= story->last; t++)
    if (story->chart[t] > story->chart[story->peak])
      story->peak = t;
}

static gboolean
summarise_from_texts (BmCube *cube,
                      const BmTermBurstIndex *burst_index,
                      const BmStoryFocus *focus,
                      const BmCluster *cluster,
                      BmStory *story,
                      BmJob *job,
                      GError **error)
{
  const BmTermBurst *lead = cluster->lead;
  g_autoptr (GArray) inside = bm_story_focus_apply (
      focus, cube, burst_index->members + lead->first_member, lead->n_members);
  g_autoptr (BmTextSample) narrowed = NULL;

  /* The headline is one of the period and the place that were asked for. */
  if (inside->len > 0 && inside->len < lead->n_members)
    {
      narrowed = bm_term_burst_index_read (burst_index, cube, (guint32 *) inside->data, inside->len,
                                           error);
      if (!narrowed)
        return FALSE;
    }
  place_documents (cube, focus, cluster->members, story);
  find_peak (story);
  bm_choose_headline (cube, story, narrowed ? narrowed : cluster->sample);
  story->words = bm_spell_terms (cube->corpus, cluster->sample, (const char *const *) story->terms,
                                 job, error);
  if (!story->words)
    return FALSE;
  story->label = bm_label_story (story, cluster->sample);
  return bm_choose_query (cube, story, job, error);
}

static gboolean
summarise_from_counts (
    BmCube *cube, const BmCluster *cluster, BmStory *story, BmJob *job, GError **error)
{
  g_autoptr (BmCells) counts = bm_term_burst_index_count (cube, story->terms[0], job, error);

  if (!counts)
    return FALSE;
  story->words =
      bm_spell_terms (cube->corpus, NULL, (const char *const *) story->terms, job, error);
  if (!story->words)
    return FALSE;
  story->query = g_strdup (story->words[0]);
  story->label = bm_label_story (story, NULL);
  story->headline = g_strjoinv (", ", story->words);
  story->headline_step = story->first;
  story->n_places = cluster->members->len;
  story->places = g_memdup2 (cluster->members->data, story->n_places * sizeof (guint));
  for (guint t = story->first; t <= story->last; t++)
    for (guint i = 0; i < story->n_places; i++)
      story->chart[t] += bm_cells_get (counts, story->places[i], t);
  find_peak (story);
  return TRUE;
}

gboolean
bm_summarise (BmCube *cube,
              const BmTermBurstIndex *burst_index,
              const BmStoryFocus *focus,
              const BmCluster *cluster,
              BmStory *story,
              BmJob *job,
              GError **error)
{
  const BmStrength *strength = &cluster->strength;

  *story = (BmStory){
    .terms = choose_terms (cube, burst_index, cluster),
    .first = strength->first,
    .last = strength->last,
    .score = cluster->score,
    .observed = strength->observed,
    .expected = strength->expected,
    .chart = g_new0 (float, cube->n_steps),
  };
  if (burst_index->has_texts)
    return summarise_from_texts (cube, burst_index, focus, cluster, story, job, error);
  return summarise_from_counts (cube, cluster, story, job, error);
}
