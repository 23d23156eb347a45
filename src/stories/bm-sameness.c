/* What belongs to a story besides the burst of its leading word, and what only seems to. */

#include "stories/bm-sameness-private.h"

#include "corpus/bm-index.h"
#include "stories/bm-sound-private.h"

#include <math.h>

/* Samples with this cosine, at about the same time, tell the same story. Each tie between the two
 * stories (a word, a period, a place) lowers the bar by a step. */
#define MAX_LIKENESS 0.62
#define LIKENESS_STEP 0.12
/* Shares of one story's texts that have the other's word: for a tie, a mutual tie, and a sequel. */
#define MIN_LINK_SHARE 0.25
#define MIN_BACK_LINK_SHARE 0.2
#define MIN_SEQUEL_SHARE 0.7
/* A place with more of the corpus than this has many stories at any time, and is no tie. */
#define MAX_TYING_VOLUME 0.15
/* Stories that rise and fall in the very same weeks need be only this alike, in words or in sounds.
 */
#define MIN_TWIN_LIKENESS 0.18
/* Two languages share only names, so less will do. */
#define MIN_FOREIGN_TWIN_LIKENESS 0.06
/* Across languages, this many of the most telling words are compared by their sound. */
#define N_SOUNDS 24
/* The word has to be this much commoner in the unplaced documents of the story's time. */
#define MIN_UNPLACED_RISE 2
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

typedef struct
{
  char *key;
  double weight; /* the squares add up to 1 */
  gboolean name;
} Sound;

static void
clear_sound (gpointer sound)
{
  g_free (((Sound *) sound)->key);
}

void
bm_cluster_listen (BmCluster *self)
{
  g_autoptr (GPtrArray) ranked = bm_text_sample_rank (self->sample);
  guint n = MIN (ranked->len, N_SOUNDS);
  double sum = 0;

  self->sounds = g_array_new (FALSE, FALSE, sizeof (Sound));
  g_array_set_clear_func (self->sounds, clear_sound);
  for (guint i = 0; i < n; i++)
    sum += ((BmSampleWord *) ranked->pdata[i])->weight;
  for (guint i = 0; i < n; i++)
    {
      const BmSampleWord *word = ranked->pdata[i];

      g_array_append_vals (
          self->sounds,
          (&(Sound){
              bm_sound_dup (g_str_has_prefix (word->term, word->stem) ? word->term : word->stem),
              sqrt (word->weight / sum), word->name }),
          1);
    }
}

/* A cosine, in which words that sound alike count as one. Within a language, one everyday word,
 * such as "election", is no sign of one event, and the greatest is left out. */
static double
compare_sounds (GArray *a, GArray *b, gboolean foreign)
{
  double product = 0, greatest = 0;
  guint32 matched = 0;

  for (guint i = 0; i < a->len; i++)
    for (guint k = 0; k < b->len; k++)
      if (!(matched >> k & 1)
          && bm_sounds_agree (g_array_index (a, Sound, i).key, g_array_index (b, Sound, k).key))
        {
          double term = g_array_index (a, Sound, i).weight * g_array_index (b, Sound, k).weight;

          product += term;
          if (!foreign && !g_array_index (a, Sound, i).name)
            greatest = fmax (greatest, term);
          matched |= 1U << k;
          break;
        }
  return product - greatest;
}

/* From 0 to 1: how much their documents lie in the same steps (Bhattacharyya's coefficient). */
static double
compare_charts (const BmCluster *a, const BmCluster *b, const BmCube *cube)
{
  g_autoptr (BmTallies) one =
      bm_tallies_new_for_documents (cube, (guint32 *) a->members->data, a->members->len);
  g_autoptr (BmTallies) other =
      bm_tallies_new_for_documents (cube, (guint32 *) b->members->data, b->members->len);
  gint64 width = MAX (bm_count_steps_in_days (cube, 7), 1);
  double sum = 0;

  for (gint64 t = MAX (a->strength.first, b->strength.first) / width * width;
       t <= MIN (a->strength.last, b->strength.last); t += width)
    sum += sqrt (bm_tally_sum (&one->all, t, t + width - 1)
                 * bm_tally_sum (&other->all, t, t + width - 1));
  return sum / sqrt (one->total * other->total);
}

gboolean
bm_cluster_repeats (const BmCluster *self, const BmCluster *earlier, const BmCube *cube)
{
  const BmStrength *a = &self->strength, *b = &earlier->strength;
  double steps = bm_strength_overlap (a, b->first, b->last);
  double back, forth, likeness, least;
  gboolean foreign = !g_str_equal (self->sample->language, earlier->sample->language);
  guint ties = 0;

  if (steps < -fmax (bm_strength_count_steps (a), bm_strength_count_steps (b)))
    return FALSE;
  back = bm_text_sample_get_share (self->sample, earlier->word);
  forth = bm_text_sample_get_share (earlier->sample, self->word);
  ties += fmax (back, forth) >= MIN_LINK_SHARE;
  if (self->place >= 0 && self->place == earlier->place
      && cube->place_volume[self->place] <= MAX_TYING_VOLUME * cube->total_volume)
    ties += 2 + (steps > 0 && fmin (back, forth) >= MIN_BACK_LINK_SHARE);
  else
    ties += 2 * steps >= fmin (bm_strength_count_steps (a), bm_strength_count_steps (b));
  if (self->place == earlier->place && back >= MIN_SEQUEL_SHARE
      && (b->lasting || bm_strength_may_be_cut (b, cube)))
    ties = MAX (ties, 3);
  likeness = bm_text_sample_compare (self->sample, earlier->sample);
  /* The more else they share, the less alike their texts need be. */
  if (likeness > MAX_LIKENESS - LIKENESS_STEP * ties)
    return TRUE;
  likeness = steps > 0 ? compare_sounds (self->sounds, earlier->sounds, foreign) : 0;
  least = foreign ? MIN_FOREIGN_TWIN_LIKENESS : MIN_TWIN_LIKENESS;
  return likeness > least && likeness * pow (compare_charts (self, earlier, cube), 2) > least;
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

void
bm_cluster_trace_back (BmCluster *self, const BmCube *cube, GArray *postings)
{
  BmStrength *strength = &self->strength;
  double level = MIN_EARLIER_LEVEL * self->members->len / bm_strength_count_steps (strength);
  double excess = 0, best = 0, n_steps = bm_strength_count_steps (strength);

  g_autoptr (GArray) before = NULL;
  g_autoptr (BmCells) counts = NULL;

  if (!bm_strength_may_be_cut (strength, cube))
    return;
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
  strength->expected *= bm_strength_count_steps (strength) / n_steps;
}

void
bm_cluster_add_unplaced (BmCluster *self, const BmCube *cube, GArray *postings)
{
  g_autoptr (GArray) meanwhile = g_array_new (FALSE, FALSE, sizeof (guint32));
  double share = bm_measure_share_of_volume (cube, self->strength.first, self->strength.last);
  double n_all = 0;

  for (guint i = 0; cube->n_unplaced > 0 && i < self->members->len; i++)
    if (cube->place_of[g_array_index (self->members, guint32, i)] == cube->unplaced)
      return;
  for (guint i = 0; cube->n_unplaced > 0 && i < postings->len; i++)
    {
      guint32 document = g_array_index (postings, BmPosting, i).document,
              step = cube->step_of[document];

      n_all += cube->place_of[document] == cube->unplaced;
      if (cube->place_of[document] == cube->unplaced && step >= self->strength.first
          && step <= self->strength.last)
        g_array_append_val (meanwhile, document);
    }
  if (meanwhile->len * (1 - share) >= MIN_UNPLACED_RISE * (n_all - meanwhile->len) * share)
    g_array_append_vals (self->members, meanwhile->data, meanwhile->len);
}

/* The weight that @story gives to the words of @entry, other than @word. */
static double
measure_company (const BmTextSample *story, const BmSampleText *entry, const char *word)
{
  const BmSampleWord *lead = bm_text_sample_find (story, word);
  g_autofree gboolean *counted = g_new0 (gboolean, story->words->len);
  double company = 0;

  for (guint i = 0; i < entry->words->len; i++)
    {
      const BmSampleWord *seen =
          g_hash_table_lookup (story->by_term, ((BmSampleWord *) entry->words->pdata[i])->term);

      if (seen && seen->n_texts >= MIN_CORE_SHARE * story->n_texts && !counted[seen->number]
          && seen != lead)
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
bm_cluster_covers (const BmCluster *self, const BmTextSample *texts)
{
  const char *word = self->word;
  double usual = average_company (self->sample, self->sample, word);

  return usual < MIN_COMPANY
         || average_company (self->sample, texts, word) >= FOREIGN_COMPANY * usual;
}

void
bm_cluster_drop_strays (BmCluster *self)
{
  const char *word = self->word;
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
