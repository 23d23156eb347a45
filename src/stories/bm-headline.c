/* Chooses the headline that tells an event best. */

#include "stories/bm-label-private.h"

#include "stories/bm-spelling-private.h"
#include "text/bm-words.h"

#include <math.h>

/* In characters: two lines of a row. */
#define MAX_HEADLINE 160
/* A shorter title names a subject, and does not say what happened. */
#define MIN_HEADLINE_WORDS 4
/* If this share of the titles stand over several texts, they are all headings of that kind. */
#define MIN_HEADING_SHARE 0.2
/* What a headline is worth with each fault. */
#define HEADING_MERIT 0.3
#define OFF_TOPIC_MERIT 0.2
#define TERSE_MERIT 0.5
#define UNSIGHTLY_MERIT 0.7 /* in capitals, or cut off */
#define LESSER_PLACE_MERIT 0.9
/* Mild preferences for the steps with most documents, and for the early ones. */
#define HEIGHT_POWER 0.2
#define LATENESS_PENALTY 0.25
/* Keeps a few bare words from winning. */
#define LENGTH_PRIOR 10

typedef struct
{
  const BmTextSample *sample;
  const char *const *terms;
  GHashTable *counted;
  gboolean has_term;
  double weight;
  guint n_words;
} Appraisal;

static gboolean
appraise_word (const BmWord *word, gpointer data)
{
  Appraisal *appraisal = data;
  BmSampleWord *seen = g_hash_table_lookup (appraisal->sample->by_term, word->term);

  appraisal->n_words++;
  appraisal->has_term |= g_strv_contains (appraisal->terms, word->term);
  if (seen && g_hash_table_add (appraisal->counted, seen))
    appraisal->weight += sqrt (seen->weight);
  return TRUE;
}

/* How much it says of what the texts have in common, for its length. */
static double
appraise (const char *const *terms, const BmTextSample *sample, const char *headline)
{
  g_autoptr (GHashTable) counted = g_hash_table_new (NULL, NULL);
  Appraisal appraisal = { .sample = sample, .terms = terms, .counted = counted };

  bm_words_foreach (headline, -1, appraise_word, &appraisal);
  return appraisal.weight / (appraisal.n_words + LENGTH_PRIOR)
         * (appraisal.has_term ? 1 : OFF_TOPIC_MERIT)
         * (appraisal.n_words < MIN_HEADLINE_WORDS ? TERSE_MERIT : 1)
         * (bm_text_is_shouted (headline) ? UNSIGHTLY_MERIT : 1)
         * (g_str_has_suffix (headline, "…") ? UNSIGHTLY_MERIT : 1);
}

static gboolean
has_headings (const BmTextSample *sample)
{
  guint n_titled = 0, n_shared = 0;

  for (const BmSampleText *entry = sample->texts; entry->document; entry++)
    {
      n_titled += entry->n_title_words > 0;
      n_shared += bm_text_sample_count_heading (sample, entry) > 1;
    }
  return n_shared > 0 && n_shared >= MIN_HEADING_SHARE * n_titled;
}

/* A text from the event's outbreak and height, and from its chief place, tells it best. */
static double
measure_centrality (const BmCube *cube,
                    const BmEvent *event,
                    const double *chart,
                    const BmSampleText *entry)
{
  guint step = cube->step_of[entry->number];
  double height = chart[step] / MAX (chart[event->peak], 1);
  double lateness = ((double) step - event->first) / (event->last - event->first + 1);
  gboolean in_chief_place =
      event->n_bursty > 0 && cube->place_of[entry->number] == event->bursty[0];

  return pow (height, HEIGHT_POWER) * (1 - LATENESS_PENALTY * lateness)
         * (in_chief_place ? 1 : LESSER_PLACE_MERIT);
}

typedef struct
{
  char *text;
  double merit;
  guint step;
} Choice;

static void
offer (Choice *best,
       const char *const *terms,
       const BmTextSample *sample,
       const BmDocument *document,
       guint step,
       double factor)
{
  g_autofree char *headline = bm_document_dup_headline (document, MAX_HEADLINE);
  double merit = appraise (terms, sample, headline) * factor;

  if (merit > best->merit)
    {
      g_free (best->text);
      *best = (Choice){ g_steal_pointer (&headline), merit, step };
    }
}

void
bm_choose_headline (const BmCube *cube,
                    BmEvent *event,
                    const char *const *terms,
                    const BmTextSample *sample)
{
  g_autoptr (BmCells) counts = bm_cube_count (cube, event->documents, event->n_documents);
  gboolean headings = has_headings (sample);
  Choice best = { NULL, -1, event->first };

  for (const BmSampleText *entry = sample->texts; entry->document; entry++)
    {
      double centrality = measure_centrality (cube, event, counts->step_sums, entry);
      guint step = cube->step_of[entry->number];
      BmDocument untitled = *entry->document;

      untitled.title = (char *) "";
      offer (&best, terms, sample, entry->document, step,
             centrality * (headings && entry->n_title_words > 0 ? HEADING_MERIT : 1));
      if (entry->n_title_words > 0 && (headings || entry->n_title_words < MIN_HEADLINE_WORDS)
          && entry->words->len > entry->n_title_words)
        offer (&best, terms, sample, &untitled, step, centrality);
    }
  if (!best.text)
    return;
  g_free (event->headline);
  event->headline = best.text;
  event->headline_step = best.step;
}
