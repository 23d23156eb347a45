#include "config.h"

#include "stories/bm-story-cache-private.h"

#include "corpus/bm-notes.h"

#include <math.h>

#define BURST_INDEX_SLOT "word-bursts"
#define STORIES_SLOT "stories"
/* Terms, words, label, query, headline, steps, figures, places, and the chart of its own steps. */
#define STORY_TYPE "(asassssuuuudddauad)"
#define STORY_FORMAT "(^as^assssuuuuddd@au@ad)"

static char *
make_key (const BmCube *cube, const BmStoryFocus *focus)
{
  GString *key = g_string_new (NULL);
  g_autoptr (GBytes) places =
      g_bytes_new_static (cube->places->place_of_site,
                          bm_corpus_get_catalog (cube->corpus)->n_sites * sizeof (guint32));

  g_string_printf (key, "%s %d %d %s %s %u %x", BM_VERSION, BM_STORIES_RECIPE, G_BYTE_ORDER,
                   bm_corpus_get_revision (cube->corpus), bm_step_to_string (cube->timeline.step),
                   cube->n_places, g_bytes_hash (places));
  if (focus)
    g_string_append_printf (key, " %d %u %d %" G_GINT64_FORMAT " %" G_GINT64_FORMAT,
                            cube->settings.projection, focus->top, focus->place, focus->first,
                            focus->last);
  return g_string_free (key, FALSE);
}

static void
save (const BmCube *cube, const BmStoryFocus *focus, GBytes *value)
{
  g_autofree char *key = make_key (cube, focus);

  bm_cache_save (cube->corpus, focus ? STORIES_SLOT : BURST_INDEX_SLOT, key, value);
}

static GBytes *
load (const BmCube *cube, const BmStoryFocus *focus)
{
  g_autofree char *key = make_key (cube, focus);

  return bm_cache_load (cube->corpus, focus ? STORIES_SLOT : BURST_INDEX_SLOT, key);
}

BmTermBurstIndex *
bm_story_cache_get_burst_index (BmCube *cube, BmJob *job, GError **error)
{
  g_autoptr (GBytes) kept = load (cube, NULL);
  BmTermBurstIndex *burst_index = kept ? bm_term_burst_index_load (cube, kept) : NULL;

  if (burst_index)
    return burst_index;
  burst_index = bm_term_burst_index_new (cube, job, error);
  if (burst_index)
    {
      g_autoptr (GBytes) bytes = bm_term_burst_index_save (burst_index);

      save (cube, NULL, bytes);
    }
  return burst_index;
}

static gboolean
load_story (const BmCube *cube, GVariant *stored, guint index, BmStory *story)
{
  g_autoptr (GVariant) places = NULL;
  g_autoptr (GVariant) chart = NULL;
  const guint32 *numbers;
  const double *counts;
  gsize n_places, n_steps;

  g_variant_get_child (stored, index, STORY_FORMAT, &story->terms, &story->words, &story->label,
                       &story->query, &story->headline, &story->headline_step, &story->first,
                       &story->last, &story->peak, &story->score, &story->observed,
                       &story->expected, &places, &chart);
  numbers = g_variant_get_fixed_array (places, &n_places, sizeof *numbers);
  counts = g_variant_get_fixed_array (chart, &n_steps, sizeof *counts);
  if (!story->terms[0] || g_strv_length (story->terms) != g_strv_length (story->words)
      || story->first > story->peak || story->peak > story->last || story->last >= cube->n_steps
      || n_steps != story->last - story->first + 1 || n_places == 0
      || !isfinite (story->score + story->observed + story->expected))
    return FALSE;

  story->places = g_memdup2 (numbers, n_places * sizeof *numbers);
  story->n_places = n_places;
  story->chart = g_new0 (float, cube->n_steps);
  for (gsize i = 0; i < n_places; i++)
    if (numbers[i] >= cube->n_places)
      return FALSE;
  for (gsize i = 0; i < n_steps; i++)
    story->chart[story->first + i] = fmin (fmax (counts[i], 0), G_MAXFLOAT);
  return TRUE;
}

BmStories *
bm_story_cache_load_stories (BmCube *cube, const BmStoryFocus *focus)
{
  g_autoptr (GBytes) bytes = load (cube, focus);
  g_autoptr (GVariant) stored = NULL;
  g_autoptr (BmStories) self = NULL;

  if (!bytes)
    return NULL;
  stored =
      g_variant_ref_sink (g_variant_new_from_bytes (G_VARIANT_TYPE ("a" STORY_TYPE), bytes, FALSE));
  self = bm_stories_new (cube, g_variant_n_children (stored));
  for (guint i = 0; i < self->n_stories; i++)
    if (!load_story (cube, stored, i, &self->stories[i]))
      return NULL;
  return g_steal_pointer (&self);
}

void
bm_story_cache_save_stories (const BmStories *stories, const BmStoryFocus *focus)
{
  GVariantBuilder builder = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a" STORY_TYPE));
  g_autoptr (GVariant) stored = NULL;
  g_autoptr (GBytes) bytes = NULL;

  for (guint i = 0; i < stories->n_stories; i++)
    {
      const BmStory *story = &stories->stories[i];
      GVariantBuilder chart = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("ad"));

      for (guint t = story->first; t <= story->last; t++)
        g_variant_builder_add (&chart, "d", (double) story->chart[t]);
      g_variant_builder_add (&builder, STORY_FORMAT, story->terms, story->words, story->label,
                             story->query, story->headline, story->headline_step, story->first,
                             story->last, story->peak, story->score, story->observed,
                             story->expected,
                             g_variant_new_fixed_array (G_VARIANT_TYPE_UINT32, story->places,
                                                        story->n_places, sizeof (guint32)),
                             g_variant_builder_end (&chart));
    }
  stored = g_variant_ref_sink (g_variant_builder_end (&builder));
  bytes = g_variant_get_data_as_bytes (stored);
  save (stories->cube, focus, bytes);
}
