/* Joins the bursts of single words into stories, the strongest first. */

#include "config.h"

#include "stories/bm-cluster-private.h"

#include "base/bm-parallel.h"
#include "stories/bm-focus-private.h"
#include "stories/bm-lead-private.h"
#include "stories/bm-noise-filter-private.h"
#include "stories/bm-sameness-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The chance that a corpus without news gives a story. */
#define FALSE_ALARM 0.05
/* With less evidence to spare than this, there have to be texts, and they have to be alike. */
#define SAFE_MARGIN 4
/* How many times sooner a story of one name and one place is believed. */
#define PARTICULAR_ODDS 20
/* Leads are read ahead, several at a time. */
#define BATCH 12
/* Without texts, two words are one story if they share this much of their places and steps, or if
 * they begin within this share of their length. */
#define SAME_PLACES 0.75
#define SAME_STEPS 0.85
#define SAME_START (1 / 16.0)
/* A burst is part of a story that has most of its documents. A larger one is too, if it has most of
 * the story's and these are this share of its own. */
#define MIN_WIDER_SHARE (1 / 3.0)
/* The share of a lead's documents that a topical word must have to vouch for it. */
#define MIN_TOPIC_SHARE 0.25
/* A yearly story scores this much of the weakest news in its round, at most. */
#define YEARLY_SCORE 0.99

/* How a story has a document. */
typedef enum
{
  FREE,
  BY_OTHER_WORD,
  BY_LEAD,
} Hold;

typedef struct
{
  const BmTermBurst *term_burst;
  double score;
  gboolean used;
} Entry;

typedef struct
{
  Entry *entry;
  BmCluster *cluster; /* NULL if it is no news */
  GError *error;
} Lead;

typedef struct
{
  const BmStorySearch *search;
  const BmCube *cube; /* these two are the search's */
  const BmTermBurstIndex *burst_index;
  GArray *entries; /* best first */
  GPtrArray *clusters;
  guint n_wanted;   /* 0 for all */
  double threshold; /* of evidence, for the first story */
  /* By member: a Hold, and the last term burst that was marked in it. */
  guint8 *taken;
  const BmTermBurst **marks;
  Lead batch[BATCH];
} Clustering;

static int
compare_entries (gconstpointer a, gconstpointer b)
{
  const Entry *one = a, *other = b;

  return (one->score < other->score) - (one->score > other->score);
}

static GArray *
list_entries (const Clustering *self)
{
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (Entry));

  for (gsize i = 0; i < self->burst_index->n_term_bursts; i++)
    {
      const BmTermBurst *term_burst = &self->burst_index->term_bursts[i];
      double inside =
          bm_story_focus_weigh (self->search->focus, self->cube, self->burst_index, term_burst);

      if (inside > 0 && !bm_term_burst_is_stop_word (self->burst_index, term_burst))
        g_array_append_vals (entries,
                             &(Entry){ term_burst,
                                       bm_term_burst_rate (self->burst_index, term_burst) * inside,
                                       FALSE },
                             1);
    }
  g_array_sort (entries, compare_entries);
  return entries;
}

static void
mark (Clustering *self, const BmTermBurst *term_burst)
{
  for (guint i = 0; i < term_burst->n_members; i++)
    self->marks[bm_term_burst_get_members (self->burst_index, term_burst)[i]] = term_burst;
}

static guint
count_marked (const Clustering *self, const BmTermBurst *term_burst, const BmTermBurst *marked)
{
  guint n = 0;

  for (guint i = 0; i < term_burst->n_members; i++)
    n += self->marks[bm_term_burst_get_members (self->burst_index, term_burst)[i]] == marked;
  return n;
}

/* By how much its evidence clears the bar for a first story. Places are far fewer than words, and
 * give chance fewer tries; half of that is granted, so that they add little to the false alarms. */
static double
get_margin (const Clustering *self, const BmTermBurst *term_burst)
{
  double odds = bm_term_burst_is_volume (self->burst_index, term_burst)
                    ? (double) self->burst_index->n_words / self->cube->n_places / 2
                    : 1;

  return term_burst->strength.evidence + log (MAX (odds, 1)) - self->threshold;
}

/* As in Benjamini and Hochberg's rule, each story that is found lowers the bar for the next. It
 * falls faster for one that is @particular. */
static gboolean
is_credible (const Clustering *self, const Entry *entry, guint n_found, gboolean particular)
{
  return get_margin (self, entry->term_burst)
         >= (self->burst_index->has_texts ? -log1p (n_found * (particular ? PARTICULAR_ODDS : 1))
                                          : SAFE_MARGIN);
}

/* Whether it is about some name, in a place of its own. Chance seldom puts such texts together. */
static gboolean
is_particular (const Clustering *self, const BmCluster *cluster)
{
  return cluster->sample && cluster->place >= 0
         && cluster->place < (int) self->cube->places->n_places
         && bm_noise_filter_places_are_subjects (self->cube)
         && bm_noise_filter_shares_name (cluster->sample);
}

/* A strong burst that shares with a story only some of its lesser words may be another story. */
static gboolean
is_taken (const Clustering *self, const Entry *entry)
{
  const BmTermBurst *burst = entry->term_burst;
  guint n[BY_LEAD + 1] = { 0 };

  for (guint i = 0; i < burst->n_members && !entry->used; i++)
    n[self->taken[bm_term_burst_get_members (self->burst_index, burst)[i]]]++;
  return 2 * n[FREE] <= burst->n_members
         && (entry->used || n[BY_LEAD] >= MIN_TOPIC_SHARE * burst->n_members
             || get_margin (self, burst) < SAFE_MARGIN);
}

/* Without texts, all that can tell is that they begin together in the same chief place. */
static gboolean
breaks_out_with (const Clustering *self, const BmTermBurst *term_burst, const BmTermBurst *lead)
{
  double apart = fabs ((double) term_burst->strength.first - lead->strength.first);
  double shorter = fmin (bm_strength_count_steps (&term_burst->strength),
                         bm_strength_count_steps (&lead->strength));

  return bm_term_burst_get_members (self->burst_index, term_burst)[0]
             == bm_term_burst_get_members (self->burst_index, lead)[0]
         && apart <= (shorter > 2) + shorter * SAME_START;
}

/* Whether @term_burst is part of the story of @lead, which is marked. */
static gboolean
belongs (const Clustering *self, const BmTermBurst *term_burst, const BmTermBurst *lead)
{
  double steps =
             bm_strength_overlap (&term_burst->strength, lead->strength.first, lead->strength.last),
         shared;

  if (steps <= 0)
    return FALSE;
  if (!self->burst_index->has_texts
      && (term_burst->word == lead->word || breaks_out_with (self, term_burst, lead)))
    return TRUE;
  shared = count_marked (self, term_burst, lead);
  if (self->burst_index->has_texts)
    return 2 * shared >= term_burst->n_members
           || (2 * shared >= lead->n_members && shared >= MIN_WIDER_SHARE * term_burst->n_members);
  return shared >= SAME_PLACES * MAX (term_burst->n_members, lead->n_members)
         && steps >= SAME_STEPS
                         * MAX (bm_strength_count_steps (&term_burst->strength),
                                bm_strength_count_steps (&lead->strength));
}

/* A place's usual words burst whenever it files more. That is news only if others burst there too,
 * or if the place is what the texts are about. A burst of the volume itself has passed a stricter
 * test of its texts. */
static gboolean
has_topic (const Clustering *self, const BmTermBurst *lead)
{
  if (lead->strength.topical || bm_noise_filter_places_are_subjects (self->cube)
      || bm_term_burst_is_volume (self->burst_index, lead))
    return TRUE;
  for (guint i = 0; self->burst_index->has_texts && i < self->entries->len; i++)
    {
      const BmTermBurst *term_burst = g_array_index (self->entries, Entry, i).term_burst;

      if (term_burst->strength.topical && !bm_term_burst_is_volume (self->burst_index, term_burst)
          && belongs (self, term_burst, lead)
          && count_marked (self, term_burst, lead) >= MIN_TOPIC_SHARE * lead->n_members)
        return TRUE;
    }
  return FALSE;
}

static void
examine_lead (guint index, guint worker, gpointer data)
{
  Clustering *self = data;
  Lead *candidate = &self->batch[index];
  const BmTermBurst *lead = candidate->entry->term_burst;

  candidate->cluster = bm_cluster_new (self->search, lead, candidate->entry->score,
                                       get_margin (self, lead) < SAFE_MARGIN, &candidate->error);
}

static void
take (Clustering *self, const BmCluster *cluster)
{
  for (guint i = 0; self->burst_index->has_texts && i < cluster->members->len; i++)
    self->taken[g_array_index (cluster->members, guint32, i)] = BY_LEAD;
}

/* The number of the story that @cluster tells again, or -1. */
static int
find_repeated (const Clustering *self, const BmCluster *cluster)
{
  for (guint i = 0; cluster->sample && i < self->clusters->len; i++)
    {
      const BmCluster *story = self->clusters->pdata[i];

      if (bm_cluster_repeats (cluster, story, self->cube))
        return (int) i;
      for (guint k = 0; k < story->parts->len; k++)
        if (bm_cluster_repeats (cluster, story->parts->pdata[k], self->cube))
          return (int) i;
    }
  return -1;
}

/* Adds the documents of the other words. Those far from the lead's places and period are left,
 * since a word may serve two stories. */
static void
widen (Clustering *self, BmCluster *cluster)
{
  const BmCube *cube = self->cube;
  const BmStrength *period = &cluster->lead->strength;
  g_autofree gboolean *reached = g_new0 (gboolean, cube->n_places);
  guint slack = (period->last - period->first + 1) / 2;

  for (guint i = 0; i < cluster->members->len; i++)
    reached[cube->place_of[g_array_index (cluster->members, guint32, i)]] = TRUE;
  if (cube->n_unplaced > 0)
    reached[cube->unplaced] = TRUE;
  for (guint k = 0; k < cluster->others->len; k++)
    {
      const BmTermBurst *term_burst = cluster->others->pdata[k];

      /* A place's other news is no part of the story. */
      for (guint i = 0;
           !bm_term_burst_is_volume (self->burst_index, term_burst) && i < term_burst->n_members;
           i++)
        {
          guint32 document = bm_term_burst_get_members (self->burst_index, term_burst)[i],
                  step = cube->step_of[document];

          if (term_burst->word != cluster->lead->word
              && (!reached[cube->place_of[document]] || step + slack < period->first
                  || step > period->last + slack))
            continue;
          self->taken[document] = MAX (self->taken[document], BY_OTHER_WORD);
          if (self->marks[document] != cluster->lead && step >= period->first
              && step <= period->last)
            {
              self->marks[document] = cluster->lead;
              g_array_append_val (cluster->members, document);
            }
        }
    }
}

static void
gather_words (Clustering *self, BmCluster *cluster)
{
  for (guint i = 0; i < self->entries->len; i++)
    {
      Entry *entry = &g_array_index (self->entries, Entry, i);

      if (!entry->used && belongs (self, entry->term_burst, cluster->lead))
        {
          entry->used = TRUE;
          g_ptr_array_add (cluster->others, (gpointer) entry->term_burst);
        }
    }
  if (self->burst_index->has_texts)
    widen (self, cluster);
}

static void
consider (Clustering *self, Lead *candidate)
{
  const BmTermBurst *lead = candidate->entry->term_burst;
  BmCluster *cluster = candidate->cluster;
  int repeated;

  if (!cluster
      || !is_credible (self, candidate->entry, self->clusters->len, is_particular (self, cluster))
      || is_taken (self, candidate->entry))
    return;
  mark (self, lead);
  if (!has_topic (self, lead))
    {
      g_debug ("“%s” in steps %u to %u is no story: its place filed more", cluster->word,
               lead->strength.first, lead->strength.last);
      return;
    }
  take (self, cluster);
  candidate->entry->used = TRUE;
  repeated = find_repeated (self, cluster);
  if (repeated >= 0)
    g_debug ("“%s” tells the story of “%s” again", cluster->word,
             ((BmCluster *) self->clusters->pdata[repeated])->word);
  gather_words (self, cluster);
  if (repeated < 0)
    g_ptr_array_add (self->clusters, g_steal_pointer (&candidate->cluster));
  else if ((guint) repeated / BM_STORIES_A_ROUND == self->clusters->len / BM_STORIES_A_ROUND)
    g_ptr_array_add (((BmCluster *) self->clusters->pdata[repeated])->parts,
                     g_steal_pointer (&candidate->cluster));
}

static gboolean
is_full (const Clustering *self)
{
  return self->n_wanted > 0 && self->clusters->len >= self->n_wanted;
}

static int
compare_clusters (gconstpointer a, gconstpointer b, gpointer unused)
{
  return (*(BmCluster *const *) a)->yearly - (*(BmCluster *const *) b)->yearly;
}

/* Moves the yearly stories of each round to its end, with scores to match. */
static void
rank_yearly_last (GPtrArray *clusters)
{
  for (guint first = 0; first < clusters->len; first += BM_STORIES_A_ROUND)
    {
      BmCluster **round = (BmCluster **) clusters->pdata + first;
      guint n = MIN (clusters->len - first, BM_STORIES_A_ROUND);

      g_qsort_with_data (round, (int) n, sizeof (gpointer), compare_clusters, NULL);
      for (guint i = 1; i < n; i++)
        if (round[i]->yearly)
          round[i]->score = fmin (round[i]->score, YEARLY_SCORE * round[i - 1]->score);
    }
}

static gboolean
run_batch (Clustering *self, guint n, BmJob *job, GError **error)
{
  gboolean done;

  bm_parallel_for (job, n, examine_lead, self);
  done = bm_job_check (job, error);
  for (Lead *candidate = self->batch; candidate < self->batch + n; candidate++)
    {
      if (done && candidate->error)
        {
          g_propagate_error (error, g_steal_pointer (&candidate->error));
          done = FALSE;
        }
      if (done && !is_full (self))
        consider (self, candidate);
      g_clear_error (&candidate->error);
      g_clear_pointer (&candidate->cluster, bm_cluster_free);
    }
  return done;
}

GPtrArray *
bm_cluster_term_bursts (const BmStorySearch *search, guint n_rounds, BmJob *job, GError **error)
{
  const BmCube *cube = search->cube;
  const BmTermBurstIndex *burst_index = search->burst_index;
  gsize n_members =
      burst_index->has_texts ? bm_corpus_get_catalog (cube->corpus)->n_documents : cube->n_places;
  g_autofree guint8 *taken = g_new0 (guint8, n_members);
  g_autofree const BmTermBurst **marks = g_new0 (const BmTermBurst *, n_members);
  g_autoptr (GPtrArray) clusters =
      g_ptr_array_new_with_free_func ((GDestroyNotify) bm_cluster_free);
  Clustering self = { .cube = cube,
                      .burst_index = burst_index,
                      .search = search,
                      .clusters = clusters,
                      .n_wanted = n_rounds * BM_STORIES_A_ROUND,
                      .taken = taken,
                      .marks = marks };
  g_autoptr (GArray) entries = self.entries = list_entries (&self);

  /* A narrower question gives chance fewer tries, so it takes less evidence. */
  self.threshold = log (
      MAX (burst_index->n_words * bm_story_focus_get_share (search->focus, cube), 1) / FALSE_ALARM);

  for (guint next = 0; next < entries->len && !is_full (&self);)
    {
      guint n = 0;

      bm_job_report (job, _ ("Joining words into stories"),
                     n_rounds ? (double) clusters->len / self.n_wanted
                              : (double) next / entries->len);
      for (; n < BATCH && next < entries->len; next++)
        {
          Entry *entry = &g_array_index (entries, Entry, next);

          if (is_credible (&self, entry, clusters->len + n,
                           bm_noise_filter_places_are_subjects (cube))
              && !is_taken (&self, entry))
            self.batch[n++] = (Lead){ .entry = entry };
        }
      if (!run_batch (&self, n, job, error))
        return NULL;
    }
  rank_yearly_last (clusters);
  return g_steal_pointer (&clusters);
}
