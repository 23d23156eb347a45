#include "stories/bm-gather-private.h"

#include "stories/bm-filter-private.h"
#include "stories/bm-spelling-private.h"
#include "stories/bm-vetting-private.h"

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
             const BmSurvey *survey,
             const BmDraft *draft,
             GPtrArray *ranked,
             GHashTable *bursting)
{
  const BmFinding *lead = draft->lead;
  const char *word = survey->words[lead->word];
  const BmSeen *own = g_hash_table_lookup (draft->reading->by_term, word);

  for (guint i = 0; own && 6 * own->n_titles < own->n_pages && i < MIN (ranked->len, MAX_TERMS);
       i++)
    {
      const BmSeen *seen = ranked->pdata[i];

      if (2 * seen->n_titles >= own->n_pages && seen->n_pages >= 0.9 * own->n_pages
          && g_hash_table_contains (bursting, seen->term)
          && bm_vetting_is_news (cube, seen->term, &lead->strength,
                                 survey->members + lead->first_member, lead->n_members,
                                 draft->reading, FALSE))
        return seen->term;
    }
  return word;
}

static gboolean
is_telling (const BmReading *reading, const BmSeen *seen, const BmSeen *best)
{
  return seen->n_pages >= MIN_TERM_SHARE * reading->n_pages
         && seen->weight >= MIN_TERM_WEIGHT * best->weight
         && seen->weight * reading->n_pages >= MIN_TERM_EVIDENCE;
}

static void
add_terms_of_texts (GPtrArray *terms,
                    const BmCube *cube,
                    const BmSurvey *survey,
                    const BmDraft *draft)
{
  const BmReading *reading = draft->reading;
  g_autoptr (GHashTable) bursting = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray) ranked = bm_reading_rank (reading);

  g_hash_table_add (bursting, (gpointer) survey->words[draft->lead->word]);
  for (guint i = 0; i < draft->others->len; i++)
    g_hash_table_add (bursting,
                      (gpointer) survey->words[((BmFinding *) draft->others->pdata[i])->word]);

  bm_terms_add (terms, choose_lead (cube, survey, draft, ranked, bursting));
  for (guint i = 0; i < ranked->len && terms->len < MAX_TERMS; i++)
    {
      const BmSeen *seen = ranked->pdata[i];
      gboolean stock =
          seen->rarity < COMMON_RARITY && seen->n_pages < MIN_COMMON_SHARE * reading->n_pages;

      if (is_telling (reading, seen, ranked->pdata[0])
          && ((i < MIN_TERMS && !stock) || g_hash_table_contains (bursting, seen->term)))
        bm_terms_add (terms, seen->term);
    }
  for (guint i = 0; i < ranked->len && terms->len < FEWEST_TERMS; i++)
    {
      const BmSeen *seen = ranked->pdata[i];

      if (seen->weight * reading->n_pages >= MIN_TERM_EVIDENCE
          && 2 * seen->n_pages >= MIN_TERM_SHARE * reading->n_pages
          && g_hash_table_contains (bursting, seen->term))
        bm_terms_add (terms, seen->term);
    }
}

static GStrv
choose_terms (const BmCube *cube, const BmSurvey *survey, const BmDraft *draft)
{
  GPtrArray *terms = g_ptr_array_new ();

  if (draft->reading)
    add_terms_of_texts (terms, cube, survey, draft);
  else
    {
      bm_terms_add (terms, survey->words[draft->lead->word]);
      for (guint i = 0; i < draft->others->len && terms->len < MAX_TERMS; i++)
        bm_terms_add (terms, survey->words[((BmFinding *) draft->others->pdata[i])->word]);
    }
  g_ptr_array_add (terms, NULL);
  return (GStrv) g_ptr_array_free (terms, FALSE);
}

/* A place is strong by its documents on the story, and by their share of all that it filed. */
static void
place_documents (const BmCube *cube, const BmStoryFilter *filter, GArray *documents, BmStory *story)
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

      if (count < ((int) s == filter->place ? 1 : MIN_PLACE_SHARE * most))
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
tell_from_texts (BmCube *cube,
                 const BmSurvey *survey,
                 const BmStoryFilter *filter,
                 const BmDraft *draft,
                 BmStory *story,
                 BmJob *job,
                 GError **error)
{
  const BmFinding *lead = draft->lead;
  g_autoptr (GArray) inside =
      bm_story_filter_apply (filter, cube, survey->members + lead->first_member, lead->n_members);
  g_autoptr (BmReading) narrowed = NULL;

  /* The headline is one of the period and the place that were asked for. */
  if (inside->len > 0 && inside->len < lead->n_members)
    {
      narrowed = bm_survey_read (survey, cube, (guint32 *) inside->data, inside->len, error);
      if (!narrowed)
        return FALSE;
    }
  place_documents (cube, filter, draft->members, story);
  find_peak (story);
  bm_choose_headline (cube, story, narrowed ? narrowed : draft->reading);
  story->words =
      bm_spell_terms (cube->corpus, draft->reading, (const char *const *) story->terms, job, error);
  if (!story->words)
    return FALSE;
  story->label = bm_label_story (story, draft->reading);
  return bm_choose_query (cube, story, job, error);
}

static gboolean
tell_from_counts (BmCube *cube, const BmDraft *draft, BmStory *story, BmJob *job, GError **error)
{
  g_autoptr (BmCells) counts = bm_survey_count (cube, story->terms[0], job, error);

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
  story->n_places = draft->members->len;
  story->places = g_memdup2 (draft->members->data, story->n_places * sizeof (guint));
  for (guint t = story->first; t <= story->last; t++)
    for (guint i = 0; i < story->n_places; i++)
      story->chart[t] += bm_cells_get (counts, story->places[i], t);
  find_peak (story);
  return TRUE;
}

gboolean
bm_tell (BmCube *cube,
         const BmSurvey *survey,
         const BmStoryFilter *filter,
         const BmDraft *draft,
         BmStory *story,
         BmJob *job,
         GError **error)
{
  const BmStrength *strength = &draft->strength;

  *story = (BmStory){
    .terms = choose_terms (cube, survey, draft),
    .first = strength->first,
    .last = strength->last,
    .score = draft->score,
    .observed = strength->observed,
    .expected = strength->expected,
    .chart = g_new0 (float, cube->n_steps),
  };
  if (survey->has_texts)
    return tell_from_texts (cube, survey, filter, draft, story, job, error);
  return tell_from_counts (cube, draft, story, job, error);
}
