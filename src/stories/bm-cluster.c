/* Joins the bursts of single words into stories, the strongest first. */

#include "config.h"

#include "stories/bm-cluster-private.h"

#include "base/bm-parallel.h"
#include "stories/bm-dateline-private.h"
#include "stories/bm-focus-private.h"
#include "stories/bm-noise-filter-private.h"
#include "stories/bm-sameness-private.h"
#include "stories/bm-yearly-private.h"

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
/* Exponents of the rank: mild, so that they only reorder bursts of similar strength. */
#define SPECIFICITY_POWER 0.2
#define LENGTH_POWER 0.125
/* A burst of this many documents ranks at half its score: surprising, but a small matter. */
#define FEW_DOCUMENTS 4.0
/* A place's volume tells a story less exactly than a word, so it leads only where none does. */
#define VOLUME_MERIT 0.5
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
  BmCluster *cluster;
  gboolean fit;
  GError *error;
} Lead;

typedef struct
{
  const BmCube *cube;
  const BmTermBurstIndex *burst_index;
  const BmStoryFocus *focus;
  GArray *entries; /* best first */
  GPtrArray *clusters;
  const char *const *stop_words;
  guint n_wanted;   /* 0 for all */
  double threshold; /* of evidence, for the first story */
  /* By member: a Hold, and the last term burst that was marked in it. */
  guint8 *taken;
  const BmTermBurst **marks;
  Lead batch[BATCH];
} Clustering;

static const guint32 *
get_members (const Clustering *self, const BmTermBurst *term_burst)
{
  return self->burst_index->members + term_burst->first_member;
}

static double
count_steps (const BmTermBurst *term_burst)
{
  return term_burst->strength.last - term_burst->strength.first + 1;
}

/* Zero if they are next to each other, and negative if they are apart. */
static double
overlap_in_time (const BmTermBurst *a, const BmTermBurst *b)
{
  return (double) MIN (a->strength.last, b->strength.last)
         - MAX (a->strength.first, b->strength.first) + 1;
}

/* A sharp burst of a word that is seldom used otherwise says more than a long swell of a common
 * one. */
double
bm_term_burst_rate (const BmTermBurstIndex *burst_index, const BmTermBurst *term_burst)
{
  double share = burst_index->has_texts
                     ? (double) term_burst->n_members
                           / MAX (burst_index->frequencies[term_burst->word], term_burst->n_members)
                     : 1;
  double size =
      burst_index->has_texts ? term_burst->n_members / (term_burst->n_members + FEW_DOCUMENTS) : 1;

  if (*burst_index->words[term_burst->word] == BM_VOLUME_MARK)
    size *= VOLUME_MERIT;
  return size * term_burst->strength.score * pow (share, SPECIFICITY_POWER)
         / pow (count_steps (term_burst), LENGTH_POWER);
}

static int
compare_entries (gconstpointer a, gconstpointer b)
{
  const Entry *one = a, *other = b;

  return (one->score < other->score) - (one->score > other->score);
}

/* The index has left out only those of English. */
gboolean
bm_term_burst_is_stop_word (const BmTermBurstIndex *burst_index, const BmTermBurst *term_burst)
{
  return burst_index->languages != BM_ENGLISH
         && *burst_index->words[term_burst->word] != BM_VOLUME_MARK
         && bm_lexicon_is_stop_word (burst_index->words[term_burst->word], burst_index->languages);
}

static GArray *
list_entries (const Clustering *self)
{
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (Entry));

  for (gsize i = 0; i < self->burst_index->n_term_bursts; i++)
    {
      const BmTermBurst *term_burst = &self->burst_index->term_bursts[i];
      double inside = bm_story_focus_weigh (self->focus, self->cube, self->burst_index, term_burst);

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
    self->marks[get_members (self, term_burst)[i]] = term_burst;
}

static guint
count_marked (const Clustering *self, const BmTermBurst *term_burst, const BmTermBurst *marked)
{
  guint n = 0;

  for (guint i = 0; i < term_burst->n_members; i++)
    n += self->marks[get_members (self, term_burst)[i]] == marked;
  return n;
}

static gboolean
is_volume (const Clustering *self, const BmTermBurst *term_burst)
{
  return *self->burst_index->words[term_burst->word] == BM_VOLUME_MARK;
}

/* By how much its evidence clears the bar for a first story. Places are far fewer than words, and
 * give chance fewer tries; half of that is granted, so that they add little to the false alarms. */
static double
get_margin (const Clustering *self, const BmTermBurst *term_burst)
{
  double odds = is_volume (self, term_burst)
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
    n[self->taken[get_members (self, burst)[i]]]++;
  return 2 * n[FREE] <= burst->n_members
         && (entry->used || n[BY_LEAD] >= MIN_TOPIC_SHARE * burst->n_members
             || get_margin (self, burst) < SAFE_MARGIN);
}

/* Without texts, all that can tell is that they begin together in the same chief place. */
static gboolean
breaks_out_with (const Clustering *self, const BmTermBurst *term_burst, const BmTermBurst *lead)
{
  double apart = fabs ((double) term_burst->strength.first - lead->strength.first);
  double shorter = fmin (count_steps (term_burst), count_steps (lead));

  return get_members (self, term_burst)[0] == get_members (self, lead)[0]
         && apart <= (shorter > 2) + shorter * SAME_START;
}

/* Whether @term_burst is part of the story of @lead, which is marked. */
static gboolean
belongs (const Clustering *self, const BmTermBurst *term_burst, const BmTermBurst *lead)
{
  double steps = overlap_in_time (term_burst, lead), shared;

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
         && steps >= SAME_STEPS * MAX (count_steps (term_burst), count_steps (lead));
}

/* A place's usual words burst whenever it files more. That is news only if others burst there too,
 * or if the place is what the texts are about. A burst of the volume itself has passed a stricter
 * test of its texts. */
static gboolean
has_topic (const Clustering *self, const BmTermBurst *lead)
{
  if (lead->strength.topical || bm_noise_filter_places_are_subjects (self->cube)
      || is_volume (self, lead))
    return TRUE;
  for (guint i = 0; self->burst_index->has_texts && i < self->entries->len; i++)
    {
      const BmTermBurst *term_burst = g_array_index (self->entries, Entry, i).term_burst;

      if (term_burst->strength.topical && !is_volume (self, term_burst)
          && belongs (self, term_burst, lead)
          && count_marked (self, term_burst, lead) >= MIN_TOPIC_SHARE * lead->n_members)
        return TRUE;
    }
  return FALSE;
}

static int
find_main_place (const Clustering *self, const BmTermBurst *term_burst)
{
  g_autoptr (BmTallies) counts = bm_tallies_new_for_documents (
      self->cube, get_members (self, term_burst), term_burst->n_members);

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
reaches_focus (const Clustering *self, const BmCluster *cluster, GError **error)
{
  g_autoptr (GArray) inside = NULL;
  g_autoptr (BmTextSample) texts = NULL;

  if (bm_story_focus_has_place (self->focus, cluster->place))
    return TRUE;
  inside = bm_story_focus_apply (self->focus, self->cube, get_members (self, cluster->lead),
                                 cluster->lead->n_members);
  texts = bm_text_sample_new (self->cube->corpus, (guint32 *) inside->data, inside->len,
                              self->burst_index->languages, error);
  return texts && bm_cluster_covers (cluster, texts);
}

static void
free_cluster (gpointer data)
{
  BmCluster *cluster = data;

  g_ptr_array_unref (cluster->others);
  g_ptr_array_unref (cluster->parts);
  g_array_unref (cluster->members);
  g_clear_pointer (&cluster->sounds, g_array_unref);
  g_clear_pointer (&cluster->sample, bm_text_sample_free);
  g_free (cluster);
}

static gboolean
may_lead (const Clustering *self, const char *language, const char *word)
{
  for (guint i = 0; self->stop_words[i]; i++)
    if (bm_terms_are_akin (language, self->stop_words[i], word))
      return FALSE;
  return TRUE;
}

/* Whether the texts of @cluster's lead are news. If so, its documents are settled. */
static gboolean
read_lead (const Clustering *self, BmCluster *cluster, GError **error)
{
  const BmCube *cube = self->cube;
  const BmTermBurst *lead = cluster->lead;
  gboolean of_volume = is_volume (self, lead);
  /* A source that files more need have no news, but a country that is written about more has. */
  gboolean doubtful = (of_volume && !bm_noise_filter_places_are_subjects (cube))
                      || lead->strength.lasting || get_margin (self, lead) < SAFE_MARGIN;
  g_autoptr (GPtrArray) ranked = NULL;
  g_autoptr (GArray) postings = NULL;

  cluster->place = find_main_place (self, lead);
  cluster->sample = bm_term_burst_index_read (self->burst_index, cube, get_members (self, lead),
                                              lead->n_members, error);
  if (!cluster->sample)
    return FALSE;
  if (of_volume && (ranked = bm_text_sample_rank (cluster->sample))->len > 0)
    cluster->word = ((BmSampleWord *) ranked->pdata[0])->term;
  if (!may_lead (self, cluster->sample->language, cluster->word)
      || !(postings = bm_index_lookup_word (cube->corpus, cluster->word, NULL, error))
      || !bm_noise_filter_is_news (cube, self->burst_index, lead, cluster->word, cluster->sample,
                                   postings, doubtful)
      || !reaches_focus (self, cluster, error))
    return FALSE;
  bm_cluster_trace_back (cluster, cube, postings);
  bm_cluster_add_unplaced (cluster, cube, postings);
  bm_cluster_drop_strays (cluster);
  bm_cluster_listen (cluster);
  cluster->yearly =
      bm_is_yearly (cube, (guint32 *) cluster->members->data, cluster->members->len, postings);
  return TRUE;
}

static void
examine_lead (guint index, guint worker, gpointer data)
{
  Clustering *self = data;
  Lead *candidate = &self->batch[index];
  BmCluster *cluster = candidate->cluster = g_new (BmCluster, 1);
  const BmTermBurst *lead = candidate->entry->term_burst;

  *cluster = (BmCluster){ .lead = lead,
                          .word = self->burst_index->words[lead->word],
                          .strength = lead->strength,
                          .score = candidate->entry->score,
                          .place = -1,
                          .others = g_ptr_array_new (),
                          .members = g_array_new (FALSE, FALSE, sizeof (guint32)),
                          .parts = g_ptr_array_new_with_free_func (free_cluster) };
  g_array_append_vals (cluster->members, get_members (self, lead), lead->n_members);
  if (self->burst_index->has_texts)
    candidate->fit = read_lead (self, cluster, &candidate->error);
  else
    candidate->fit =
        may_lead (self, bm_term_burst_index_get_language (self->burst_index), cluster->word)
        && !bm_word_is_month_of (self->cube, cluster->word,
                                 (lead->strength.first + lead->strength.last) / 2);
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
      for (guint i = 0; !is_volume (self, term_burst) && i < term_burst->n_members; i++)
        {
          guint32 document = get_members (self, term_burst)[i], step = cube->step_of[document];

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

  if (!candidate->fit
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
      g_clear_pointer (&candidate->cluster, free_cluster);
    }
  return done;
}

GPtrArray *
bm_cluster_term_bursts (const BmCube *cube,
                        const BmTermBurstIndex *burst_index,
                        const BmStoryFocus *focus,
                        guint n_rounds,
                        const char *const *stop_words,
                        BmJob *job,
                        GError **error)
{
  gsize n_members =
      burst_index->has_texts ? bm_corpus_get_catalog (cube->corpus)->n_documents : cube->n_places;
  g_autofree guint8 *taken = g_new0 (guint8, n_members);
  g_autofree const BmTermBurst **marks = g_new0 (const BmTermBurst *, n_members);
  g_autoptr (GPtrArray) clusters = g_ptr_array_new_with_free_func (free_cluster);
  Clustering self = { .cube = cube,
                      .burst_index = burst_index,
                      .focus = focus,
                      .clusters = clusters,
                      .stop_words = stop_words,
                      .n_wanted = n_rounds * BM_STORIES_A_ROUND,
                      .taken = taken,
                      .marks = marks };
  g_autoptr (GArray) entries = self.entries = list_entries (&self);

  /* A narrower question gives chance fewer tries, so it takes less evidence. */
  self.threshold =
      log (MAX (burst_index->n_words * bm_story_focus_get_share (focus, cube), 1) / FALSE_ALARM);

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
