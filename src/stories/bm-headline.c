/* Chooses the headline that tells an event best. */

#include "stories/bm-label-private.h"

#include "stories/bm-spelling-private.h"
#include "stories/bm-tally-private.h"
#include "text/bm-words.h"

#include <math.h>

/* In characters: two lines of a row. */
#define MAX_HEADLINE 160
/* A shorter title names a subject, and does not say what happened. */
#define MIN_HEADLINE_WORDS 4
/* If this share of the titles stand over several texts, they are all headings of that kind. */
#define MIN_HEADING_SHARE 0.2
/* So they are if any one stands over this many, for longer than a joint statement would. */
#define HEADING_TEXTS 3
#define HEADING_DAYS 14
/* What a headline is worth with each fault. */
#define HEADING_MERIT 0.08
#define OFF_TOPIC_MERIT 0.1
#define TERSE_MERIT 0.5
#define UNSIGHTLY_MERIT 0.7 /* in capitals, or cut off */
#define LESSER_PLACE_MERIT 0.9
/* A place with less than this share of the first one's documents may not stay in the event. */
#define STRAY_PLACE_SHARE 0.1
#define STRAY_PLACE_MERIT 0.01
/* Mild preferences for the steps with most documents, and for the early ones. */
#define HEIGHT_POWER 0.2
#define LATENESS_PENALTY 0.25
/* Keeps a few bare words from winning. */
#define LENGTH_PRIOR 10

typedef struct
{
  const BmTextSample *sample;
  GHashTable *words; /* BmSampleWord, without stop words */
  guint n_words;
} Wording;

static gboolean
note_word (const BmWord *word, gpointer data)
{
  Wording *wording = data;
  BmSampleWord *seen = g_hash_table_lookup (wording->sample->by_term, word->term);

  wording->n_words++;
  if (seen && !seen->stop)
    g_hash_table_add (wording->words, seen);
  return TRUE;
}

/* How much it says of the label, and of what the texts have in common, for its length. One that
 * says no more than the label is worth less. */
static double
appraise (const Wording *label, const char *headline)
{
  g_autoptr (GHashTable) words = g_hash_table_new (NULL, NULL);
  Wording wording = { label->sample, words, 0 };
  double weight = 0, named = 0, name = 0;

  bm_words_foreach (headline, -1, note_word, &wording);
  for (guint w = 0; w < label->sample->words->len; w++)
    {
      const BmSampleWord *word = label->sample->words->pdata[w];
      double own =
          word->weight > 0 && g_hash_table_contains (words, word) ? sqrt (word->weight) : 0;

      weight += own;
      if (word->weight > 0 && g_hash_table_contains (label->words, word))
        {
          name += sqrt (word->weight);
          named += own;
        }
    }
  return weight / (wording.n_words + LENGTH_PRIOR)
         * (OFF_TOPIC_MERIT + (name > 0 ? named / name : 0))
         * (g_hash_table_size (words) <= g_hash_table_size (label->words) && named == name
                ? TERSE_MERIT
                : 1)
         * (wording.n_words < MIN_HEADLINE_WORDS ? TERSE_MERIT : 1)
         * (bm_text_is_shouted (headline) ? UNSIGHTLY_MERIT : 1)
         * (g_str_has_suffix (headline, "…") ? UNSIGHTLY_MERIT : 1);
}

static gboolean
recurs (const BmTextSample *sample, const BmSampleText *entry)
{
  for (const BmSampleText *other = sample->texts; other->document; other++)
    if (other->document->moment.day - entry->document->moment.day > HEADING_DAYS
        && g_str_equal (other->document->title, entry->document->title))
      return TRUE;
  return FALSE;
}

static gboolean
has_headings (const BmTextSample *sample)
{
  guint n_titled = 0, n_shared = 0;

  for (const BmSampleText *entry = sample->texts; entry->document; entry++)
    {
      n_titled += entry->n_title_words > 0;
      if (bm_text_sample_count_heading (sample, entry) >= HEADING_TEXTS && recurs (sample, entry))
        return TRUE;
      n_shared += bm_text_sample_count_heading (sample, entry) > 1;
    }
  return n_shared > 0 && n_shared >= MIN_HEADING_SHARE * n_titled;
}

/* Where and when the event's documents are. */
typedef struct
{
  BmTallies *tallies;
  double most_a_step, most_a_place;
} Extent;

static Extent
measure_extent (BmTallies *tallies)
{
  Extent extent = { tallies, 1, 1 };

  for (guint i = 0; i < tallies->all.n; i++)
    extent.most_a_step = fmax (extent.most_a_step, tallies->all.sums[i + 1] - tallies->all.sums[i]);
  for (guint i = 0; i < tallies->n_places; i++)
    {
      BmTally tally = bm_tallies_get (tallies, i);

      extent.most_a_place = fmax (extent.most_a_place, bm_tally_total (&tally));
    }
  return extent;
}

/* A text from the event's outbreak and height, and from its chief place, tells it best. */
static double
measure_centrality (const Extent *extent, guint place, guint step)
{
  const BmTally *all = &extent->tallies->all;
  BmTally here = bm_tallies_get (extent->tallies, bm_tallies_find (extent->tallies, place));
  double presence = bm_tally_total (&here) / extent->most_a_place;
  double lateness = ((double) step - all->steps[0]) / (all->steps[all->n - 1] - all->steps[0] + 1);

  return pow (bm_tally_sum (all, step, step) / extent->most_a_step, HEIGHT_POWER)
         * (1 - LATENESS_PENALTY * lateness)
         * (presence == 1                  ? 1
            : presence < STRAY_PLACE_SHARE ? STRAY_PLACE_MERIT
                                           : LESSER_PLACE_MERIT);
}

typedef struct
{
  char *text;
  double merit;
  guint step;
} Choice;

static void
offer (Choice *best, const Wording *label, const BmDocument *document, guint step, double factor)
{
  g_autofree char *headline = bm_document_dup_headline (document, MAX_HEADLINE);
  double merit = appraise (label, headline) * factor;

  if (merit > best->merit)
    {
      g_free (best->text);
      *best = (Choice){ g_steal_pointer (&headline), merit, step };
    }
}

char *
bm_choose_headline (const BmCube *cube,
                    const guint32 *documents,
                    guint n_documents,
                    const char *label,
                    const BmTextSample *sample,
                    guint *step)
{
  g_autoptr (BmTallies) tallies = bm_tallies_new_for_documents (cube, documents, n_documents);
  g_autoptr (GHashTable) words = g_hash_table_new (NULL, NULL);
  Wording wording = { sample, words, 0 };
  Extent extent = measure_extent (tallies);
  gboolean headings = has_headings (sample);
  Choice best = { NULL, -1, 0 };

  bm_words_foreach (label, -1, note_word, &wording);
  for (const BmSampleText *entry = sample->texts; entry->document && n_documents > 0; entry++)
    {
      guint at = cube->step_of[entry->number];
      double centrality = measure_centrality (&extent, cube->place_of[entry->number], at);
      BmDocument untitled = *entry->document;

      untitled.title = "";
      offer (&best, &wording, entry->document, at,
             centrality * (headings && entry->n_title_words > 0 ? HEADING_MERIT : 1));
      if (entry->n_title_words > 0 && (headings || entry->n_title_words < MIN_HEADLINE_WORDS)
          && entry->words->len > entry->n_title_words)
        offer (&best, &wording, &untitled, at, centrality);
    }
  *step = best.step;
  return best.text;
}
