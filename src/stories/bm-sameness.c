/* What belongs to a story besides the burst of its leading word, and what only seems to. */

#include "stories/bm-cluster-private.h"

#include "corpus/bm-index.h"

#include <math.h>

/* Samples with this cosine, at about the same time, tell the same story. Each tie between the two
 * stories (a word, a period, a place) lowers the bar by a step. */
#define MAX_LIKENESS 0.62
#define LIKENESS_STEP 0.12
/* Shares of one story's texts that have the other's word: for a tie, a mutual tie, and a sequel. */
#define MIN_LINK_SHARE 0.25
#define MIN_BACK_LINK_SHARE 0.2
#define MIN_SEQUEL_SHARE 0.7
/* Of its mean within the burst, which the word must have kept up before it. */
#define MIN_EARLIER_LEVEL 0.33
/* A text's company is the weight of the story's words in it. Words of fewer texts may be the
 * strays' own. */
#define MIN_CORE_SHARE 0.25
/* Texts with less company than this, against the mean, use the word for something else. */
#define STRAY_COMPANY 0.15
#define FOREIGN_COMPANY 0.3
/* Where the mean is lower, or strays are commoner, company tells nothing. */
#define MIN_COMPANY 2.0
#define MAX_STRAY_SHARE 0.25

static double
count_steps (const BmStrength *period)
{
  return period->last - period->first + 1;
}

static gboolean
leads_alike (const char *a, const char *b)
{
  return !g_str_equal (a, b) && bm_terms_are_akin (a, b);
}

gboolean
bm_cluster_repeats (const BmCluster *self,
                    const BmCluster *earlier,
                    const BmCube *cube,
                    const BmTermBurstIndex *burst_index)
{
  const BmStrength *a = &self->strength, *b = &earlier->strength;
  const char *word = burst_index->words[self->lead->word];
  const char *earlier_word = burst_index->words[earlier->lead->word];
  double steps = (double) MIN (a->last, b->last) - MAX (a->first, b->first) + 1;
  double back = bm_text_sample_get_share (self->sample, earlier_word);
  double forth = bm_text_sample_get_share (earlier->sample, word);
  guint ties = 0;

  if (steps < -fmax (count_steps (a), count_steps (b)))
    return FALSE;
  ties += fmax (back, forth) >= MIN_LINK_SHARE || leads_alike (word, earlier_word);
  if (self->place >= 0 && self->place == earlier->place)
    ties += 2 + (steps > 0 && fmin (back, forth) >= MIN_BACK_LINK_SHARE);
  else
    ties += 2 * steps >= fmin (count_steps (a), count_steps (b));
  if (self->place == earlier->place && back >= MIN_SEQUEL_SHARE && bm_scan_may_have_cut (cube, b))
    ties = MAX (ties, 3);
  /* The more else they share, the less alike their texts need be. */
  return bm_text_sample_compare (self->sample, earlier->sample)
         > MAX_LIKENESS - LIKENESS_STEP * ties;
}

static GArray *
list_before (const BmCube *cube, GArray *postings, const BmCluster *cluster)
{
  g_autoptr (BmCells) inside =
      bm_cube_count (cube, (guint32 *) cluster->members->data, cluster->members->len);
  GArray *before = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint i = 0; i < postings->len; i++)
    {
      guint32 document = g_array_index (postings, BmPosting, i).document;

      if (cube->step_of[document] < cluster->strength.first
          && inside->place_sums[cube->place_of[document]] > 0)
        g_array_append_val (before, document);
    }
  return before;
}

gboolean
bm_cluster_trace_back (BmCluster *self, const BmCube *cube, const char *word, GError **error)
{
  BmStrength *strength = &self->strength;
  double level = MIN_EARLIER_LEVEL * self->members->len / count_steps (strength);
  double excess = 0, best = 0, n_steps = count_steps (strength);
  g_autoptr (GArray) postings = NULL;
  g_autoptr (GArray) before = NULL;
  g_autoptr (BmCells) counts = NULL;

  if (!bm_scan_may_have_cut (cube, strength))
    return TRUE;
  postings = bm_lookup_word (cube->corpus, word, NULL, error);
  if (!postings)
    return FALSE;
  before = list_before (cube, postings, self);
  counts = bm_cube_count (cube, (guint32 *) before->data, before->len);
  /* No further than a burst's length, or it would be a word that was always there. */
  for (guint t = strength->first, back = 0; t > 0 && back < n_steps; t--, back++)
    {
      excess += counts->step_sums[t - 1] - level;
      if (excess > best)
        {
          best = excess;
          strength->first = t - 1;
        }
    }
  for (guint i = 0; i < before->len; i++)
    if (cube->step_of[g_array_index (before, guint32, i)] >= strength->first)
      {
        g_array_append_val (self->members, g_array_index (before, guint32, i));
        strength->observed++;
      }
  strength->expected *= count_steps (strength) / n_steps;
  return TRUE;
}

/* The weight that @story gives to the words of @entry, other than @word. */
static double
measure_company (const BmTextSample *story, const BmSampleText *entry, const char *word)
{
  g_autofree gboolean *counted = g_new0 (gboolean, story->words->len);
  double company = 0;

  for (guint i = 0; i < entry->words->len; i++)
    {
      const BmSampleWord *seen =
          g_hash_table_lookup (story->by_term, ((BmSampleWord *) entry->words->pdata[i])->term);

      if (seen && seen->n_texts >= MIN_CORE_SHARE * story->n_texts && !counted[seen->number]
          && !g_str_equal (seen->term, word))
        {
          counted[seen->number] = TRUE;
          company += seen->weight;
        }
    }
  return company;
}

static double
average_company (const BmTextSample *story, const BmTextSample *texts, const char *word)
{
  double sum = 0;

  for (const BmSampleText *entry = texts->texts; entry->words; entry++)
    sum += measure_company (story, entry, word);
  return sum / texts->n_texts;
}

gboolean
bm_cluster_covers (const BmCluster *self, const BmTextSample *texts, const char *word)
{
  double usual = average_company (self->sample, self->sample, word);

  return usual < MIN_COMPANY
         || average_company (self->sample, texts, word) >= FOREIGN_COMPANY * usual;
}

void
bm_cluster_drop_strays (BmCluster *self, const char *word)
{
  const BmTextSample *sample = self->sample;
  double usual = average_company (sample, sample, word);
  g_autoptr (GHashTable) strays = g_hash_table_new (g_int_hash, g_int_equal);

  for (const BmSampleText *entry = sample->texts; usual >= MIN_COMPANY && entry->words; entry++)
    if (measure_company (sample, entry, word) < STRAY_COMPANY * usual)
      g_hash_table_add (strays, (gpointer) &entry->number);
  if (g_hash_table_size (strays) > MAX_STRAY_SHARE * sample->n_texts)
    return;
  for (guint i = self->members->len; i-- > 0;)
    if (g_hash_table_contains (strays, &g_array_index (self->members, guint32, i)))
      g_array_remove_index_fast (self->members, i);
}
