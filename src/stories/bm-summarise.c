/* Turns clusters of words into measured and named stories. */

#include "config.h"

#include "stories/bm-summarise-private.h"

#include "base/bm-parallel.h"
#include "stories/bm-focus-private.h"
#include "stories/bm-label-private.h"
#include "stories/bm-noise-filter-private.h"
#include "stories/bm-spelling-private.h"

#include "text/bm-words.h"

#include <glib/gi18n-lib.h>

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
/* A second word of fewer texts would mislead as half of the label. */
#define MIN_PARTNER_SHARE 0.15
/* The label is the query if a search for it finds this share of the texts. */
#define MIN_QUERY_SHARE 0.7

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
  const BmSampleWord *own = g_hash_table_lookup (cluster->sample->by_term, word);

  for (guint i = 0;
       own && own->n_titles < UNTITLED_SHARE * own->n_texts && i < MIN (ranked->len, MAX_TERMS);
       i++)
    {
      const BmSampleWord *seen = ranked->pdata[i];

      if (2 * seen->n_titles >= own->n_texts && seen->n_texts >= MIN_STAND_IN_SHARE * own->n_texts
          && g_hash_table_contains (bursting, seen->term)
          && bm_noise_filter_is_news (cube, seen->term, &lead->strength,
                                      burst_index->members + lead->first_member, lead->n_members,
                                      cluster->sample, FALSE))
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
      const BmSampleWord *seen = ranked->pdata[i];
      gboolean stock =
          seen->rarity < COMMON_RARITY && seen->n_texts < MIN_COMMON_SHARE * sample->n_texts;

      if (is_telling (sample, seen, ranked->pdata[0])
          && ((i < MIN_TERMS && !stock) || g_hash_table_contains (bursting, seen->term)))
        bm_terms_add (terms, seen->term);
    }
  for (guint i = 0; i < ranked->len && terms->len < FEWEST_TERMS; i++)
    {
      const BmSampleWord *seen = ranked->pdata[i];

      if (seen->weight * sample->n_texts >= MIN_TERM_EVIDENCE
          && 2 * seen->n_texts >= MIN_TERM_SHARE * sample->n_texts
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

BmEvents *
bm_measure_stories (BmCube *cube,
                    const BmSettings *settings,
                    const BmStoryFocus *focus,
                    BmEventDraft *drafts,
                    guint n_drafts,
                    BmJob *job,
                    GError **error)
{
  g_autoptr (GPtrArray) mentions = g_ptr_array_new_with_free_func ((GDestroyNotify) bm_cells_unref);

  for (guint i = 0; i < n_drafts; i++)
    {
      if (!(drafts[i].mentions = bm_term_burst_index_count (cube, drafts[i].terms[0], job, error)))
        return NULL;
      g_ptr_array_add (mentions, drafts[i].mentions);
    }
  return bm_events_new_stories (cube, settings, drafts, n_drafts, MAX (focus->place, BM_ANY), job,
                                error);
}

static void
replace (char **text, char *with)
{
  g_free (*text);
  *text = with;
}

/* Whether a search for @label finds most of @sample. */
static gboolean
finds_most (const char *label, const BmTextSample *sample)
{
  g_autofree char *folded = bm_words_fold (label);
  g_auto (GStrv) terms = g_strsplit (folded, " ", -1);

  for (guint i = 0; terms[i]; i++)
    if (bm_text_sample_get_share (sample, terms[i]) < MIN_QUERY_SHARE)
      return FALSE;
  return !strpbrk (label, ",\"*");
}

typedef struct
{
  BmEvents *stories;
  const BmTermBurstIndex *burst_index;
  const BmStoryFocus *focus;
  GArray *clusters;
  BmJob *job;
  GError *error; /* the first */
  int n_done;
} Naming;

/* The headline is one of the period and the place that were asked for. */
static gboolean
choose_headline (const Naming *naming, BmEvent *story, GError **error)
{
  const BmCube *cube = naming->stories->cube;
  g_autoptr (GArray) inside =
      bm_story_focus_apply (naming->focus, cube, story->documents, story->n_documents);
  g_autoptr (BmTextSample) sample = bm_term_burst_index_read (
      naming->burst_index, cube, inside->len ? (guint32 *) inside->data : story->documents,
      inside->len ? inside->len : story->n_documents, error);

  if (sample)
    bm_choose_headline (cube, story, (const char *const *) story->terms, sample);
  return sample != NULL;
}

static gboolean
name_story (const Naming *naming, BmEvent *story, const BmTextSample *sample, GError **error)
{
  const char *const *terms = (const char *const *) story->terms;
  GStrv words = bm_spell_terms (naming->stories->cube->corpus, sample, terms, naming->job, error);
  char *label = words && sample ? bm_find_label (sample, terms) : NULL;
  gboolean has_partner =
      terms[1] && (!sample || bm_text_sample_get_share (sample, terms[1]) >= MIN_PARTNER_SHARE);

  if (!words)
    return FALSE;
  g_strfreev (story->words);
  story->words = words;
  replace (&story->query, g_strdup (label && finds_most (label, sample) ? label : words[0]));
  replace (&story->label,
           label ? label : g_strjoin (", ", words[0], has_partner ? words[1] : NULL, NULL));
  replace (&story->headline, g_strjoinv (", ", words));
  story->headline_step = story->first;
  return !sample || choose_headline (naming, story, error);
}

static void
name_one (guint index, guint worker, gpointer data)
{
  Naming *naming = data;
  GError *error = NULL;

  if (!name_story (naming, &naming->stories->events[index],
                   g_array_index (naming->clusters, BmCluster, index).sample, &error)
      && !g_atomic_pointer_compare_and_exchange (&naming->error, NULL, error))
    g_error_free (error);
  bm_job_report (naming->job, _ ("Choosing headlines"),
                 (double) g_atomic_int_add (&naming->n_done, 1) / naming->clusters->len);
}

BmEvents *
bm_summarise (BmCube *cube,
              const BmSettings *settings,
              const BmStoryFocus *focus,
              const BmTermBurstIndex *burst_index,
              GArray *clusters,
              BmJob *job,
              GError **error)
{
  g_autoptr (GPtrArray) terms = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  g_autofree BmEventDraft *drafts = g_new0 (BmEventDraft, clusters->len + 1);
  g_autoptr (BmEvents) stories = NULL;
  Naming naming = { .burst_index = burst_index, .focus = focus, .clusters = clusters, .job = job };

  for (guint i = 0; i < clusters->len; i++)
    {
      const BmCluster *cluster = &g_array_index (clusters, BmCluster, i);
      const guint32 *members = (guint32 *) cluster->members->data;

      g_ptr_array_add (terms, choose_terms (cube, burst_index, cluster));
      drafts[i] = (BmEventDraft){ .terms = terms->pdata[i],
                                  .first = cluster->strength.first,
                                  .last = cluster->strength.last,
                                  .score = cluster->score };
      *(burst_index->has_texts ? &drafts[i].documents : &drafts[i].places) = members;
      *(burst_index->has_texts ? &drafts[i].n_documents : &drafts[i].n_places) =
          cluster->members->len;
    }
  if (!(naming.stories = stories =
            bm_measure_stories (cube, settings, focus, drafts, clusters->len, job, error)))
    return NULL;
  bm_parallel_for (job, clusters->len, name_one, &naming);
  if (naming.error)
    g_propagate_error (error, naming.error);
  return !naming.error && bm_job_check (job, error) ? g_steal_pointer (&stories) : NULL;
}
