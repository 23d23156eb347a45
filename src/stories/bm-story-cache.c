/* Keeps the term-burst index and the stories in the corpus's cache. */

#include "config.h"

#include "stories/bm-story-cache-private.h"

#include "corpus/bm-notes.h"
#include "stories/bm-summarise-private.h"

#include <math.h>

#define BURST_INDEX_SLOT "word-bursts"
#define STORIES_SLOT "stories"
/* The draft: terms, steps, score, documents and places. Then the names: words, label, query, and
 * the headline with its step. */
#define STORY_TYPE "((asuudauau)(assssu))"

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
  for (guint i = 0; focus && i < focus->n_places; i++)
    g_string_append_printf (key, " %u", focus->places[i]);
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
load_numbers (GVariant *array, guint limit, const guint32 **numbers, guint *n_numbers)
{
  gsize n;

  *numbers = g_variant_get_fixed_array (array, &n, sizeof **numbers);
  *n_numbers = n;
  for (gsize i = 0; i < n; i++)
    if ((*numbers)[i] >= limit)
      return FALSE;
  return TRUE;
}

/* @draft borrows from @stored, and its array of terms is added to @owned. */
static gboolean
load_draft (
    const BmCube *cube, GVariant *stored, guint index, BmEventDraft *draft, GPtrArray *owned)
{
  g_autoptr (GVariant) documents = NULL;
  g_autoptr (GVariant) places = NULL;

  g_variant_get_child (stored, index, "((^a&suud@au@au)*)", &draft->terms, &draft->first,
                       &draft->last, &draft->score, &documents, &places, NULL);
  g_ptr_array_add (owned, (gpointer) draft->terms);
  return draft->terms[0] && draft->first <= draft->last && draft->last < cube->n_steps
         && isfinite (draft->score)
         && load_numbers (documents, bm_corpus_get_catalog (cube->corpus)->n_documents,
                          &draft->documents, &draft->n_documents)
         && load_numbers (places, cube->n_places, &draft->places, &draft->n_places)
         && draft->n_documents + draft->n_places > 0;
}

BmEvents *
bm_story_cache_load_stories (BmCube *cube,
                             const BmSettings *settings,
                             const BmStoryFocus *focus,
                             BmJob *job)
{
  g_autoptr (GBytes) bytes = load (cube, focus);
  g_autoptr (GPtrArray) owned = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GVariant) stored = NULL;
  g_autoptr (BmEvents) stories = NULL;
  g_autofree BmEventDraft *drafts = NULL;
  guint n;

  if (!bytes)
    return NULL;
  stored =
      g_variant_ref_sink (g_variant_new_from_bytes (G_VARIANT_TYPE ("a" STORY_TYPE), bytes, FALSE));
  n = g_variant_n_children (stored);
  drafts = g_new0 (BmEventDraft, n + 1);
  for (guint i = 0; i < n; i++)
    if (!load_draft (cube, stored, i, &drafts[i], owned))
      return NULL;
  stories = bm_measure_stories (cube, settings, focus, drafts, n, job, NULL);
  for (guint i = 0; stories && i < n; i++)
    {
      BmEvent *story = &stories->events[i];

      g_strfreev (story->words);
      g_free (story->label);
      g_free (story->query);
      g_free (story->headline);
      g_variant_get_child (stored, i, "(*(^assssu))", NULL, &story->words, &story->label,
                           &story->query, &story->headline, &story->headline_step);
      if (g_strv_length (story->terms) != g_strv_length (story->words)
          || story->headline_step >= cube->n_steps)
        return NULL;
    }
  return g_steal_pointer (&stories);
}

static GVariant *
store_numbers (const guint32 *numbers, guint n)
{
  return g_variant_new_fixed_array (G_VARIANT_TYPE_UINT32, numbers, n, sizeof *numbers);
}

void
bm_story_cache_save_stories (const BmEvents *stories, const BmStoryFocus *focus)
{
  gboolean has_texts = bm_corpus_get_catalog (stories->cube->corpus)->kind == BM_CORPUS_DOCUMENTS;
  GVariantBuilder builder = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a" STORY_TYPE));
  g_autoptr (GVariant) stored = NULL;
  g_autoptr (GBytes) bytes = NULL;

  for (guint i = 0; i < stories->n_events; i++)
    {
      const BmEvent *story = &stories->events[i];

      g_variant_builder_add (
          &builder, "((^asuud@au@au)(^assssu))", story->terms, story->first, story->last,
          story->score, store_numbers (story->documents, has_texts ? story->n_documents : 0),
          store_numbers (story->bursty, has_texts ? 0 : story->n_bursty), story->words,
          story->label, story->query, story->headline, story->headline_step);
    }
  stored = g_variant_ref_sink (g_variant_builder_end (&builder));
  bytes = g_variant_get_data_as_bytes (stored);
  save (stories->cube, focus, bytes);
}
