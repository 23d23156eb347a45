#include "stories/bm-cluster-private.h"

#include "stories/bm-spelling-private.h"
#include "text/bm-words.h"

#include <math.h>

#define MAX_HEADLINE 160
/* A shorter title names a subject, and does not say what happened. */
#define MIN_HEADLINE_WORDS 4
/* If this share of the titles stand over several texts, they are all headings of that kind. */
#define MIN_HEADING_SHARE 0.2
#define HEADING_MERIT 0.3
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
  BmSeen *seen = g_hash_table_lookup (appraisal->sample->by_term, word->term);

  appraisal->n_words++;
  appraisal->has_term |= g_strv_contains (appraisal->terms, word->term);
  if (seen && g_hash_table_add (appraisal->counted, seen))
    appraisal->weight += sqrt (seen->weight);
  return TRUE;
}

/* How much it says of what the texts have in common, for its length. */
static double
appraise (const BmStory *story, const BmTextSample *sample, const char *headline)
{
  g_autoptr (GHashTable) counted = g_hash_table_new (NULL, NULL);
  Appraisal appraisal = { .sample = sample,
                          .terms = (const char *const *) story->terms,
                          .counted = counted };

  bm_words_foreach (headline, -1, appraise_word, &appraisal);
  return appraisal.weight / (appraisal.n_words + LENGTH_PRIOR) * (appraisal.has_term ? 1 : 0.2)
         * (appraisal.n_words < MIN_HEADLINE_WORDS ? 0.5 : 1)
         * (bm_text_is_shouted (headline) ? 0.7 : 1) * (g_str_has_suffix (headline, "…") ? 0.7 : 1);
}

static gboolean
has_headings (const BmTextSample *sample)
{
  guint n_titled = 0, n_shared = 0;

  for (const BmPage *page = sample->pages; page->document; page++)
    {
      n_titled += page->n_title_words > 0;
      n_shared += bm_text_sample_count_heading (sample, page) > 1;
    }
  return n_shared > 0 && n_shared >= MIN_HEADING_SHARE * n_titled;
}

static double
rate_place (const BmStory *story, guint place)
{
  for (guint i = 0; i < story->n_places; i++)
    if (story->places[i] == place)
      return i == 0 ? 1 : 0.9;
  return 0.5;
}

/* A text from the story's outbreak and height, and from its chief place, tells it best. */
static double
measure_centrality (const BmCube *cube, const BmStory *story, const BmPage *page)
{
  guint step = cube->step_of[page->number];
  double height = story->chart[step] / story->chart[story->peak];
  double lateness = ((double) step - story->first) / (story->last - story->first + 1);

  return pow (height, 0.2) * (1 - 0.25 * lateness)
         * rate_place (story, cube->place_of[page->number]);
}

typedef struct
{
  char *text;
  double merit;
  guint step;
} Choice;

static void
offer (Choice *best,
       const BmStory *story,
       const BmTextSample *sample,
       const BmDocument *document,
       guint step,
       double factor)
{
  g_autofree char *headline = bm_document_dup_headline (document, MAX_HEADLINE);
  double merit = appraise (story, sample, headline) * factor;

  if (merit > best->merit)
    {
      g_free (best->text);
      *best = (Choice){ g_steal_pointer (&headline), merit, step };
    }
}

void
bm_choose_headline (const BmCube *cube, BmStory *story, const BmTextSample *sample)
{
  gboolean headings = has_headings (sample);
  Choice best = { NULL, -1, story->first };

  for (const BmPage *page = sample->pages; page->document; page++)
    {
      double centrality = measure_centrality (cube, story, page);
      guint step = cube->step_of[page->number];
      BmDocument untitled = *page->document;

      untitled.title = (char *) "";
      offer (&best, story, sample, page->document, step,
             centrality * (headings && page->n_title_words > 0 ? HEADING_MERIT : 1));
      if (page->n_title_words > 0 && (headings || page->n_title_words < MIN_HEADLINE_WORDS)
          && page->words->len > page->n_title_words)
        offer (&best, story, sample, &untitled, step, centrality);
    }
  story->headline = best.text;
  story->headline_step = best.step;
}
