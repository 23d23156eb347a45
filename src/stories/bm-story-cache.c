/* Keeps the term-burst index and the stories in the corpus's cache. */

#include "config.h"

#include "stories/bm-story-cache-private.h"

#include "corpus/bm-filter.h"
#include "corpus/bm-notes.h"
#include "stories/bm-vocabulary-scan-private.h"

#include <math.h>

#define BURST_INDEX_SLOT "word-bursts"
#define STORIES_SLOT "stories"
/* The fields of a BmStorySummary. */
#define STORY_TYPE "(asasassssuuudbau)"
#define STORY_FORMAT "(^as^as^assssuuudb@au)"

/* What was computed still holds after an append of up to this share of the documents, for all the
 * words that are not in them. */
#define MAX_APPENDED_SHARE 0.001
/* The corpus's revision, the hash of its documents' cells, and the value. */
#define ENTRY_TYPE "(stay)"

/* A key outlasts appends. Those of different cubes differ only so that they keep their own rows. */
static char *
make_key (const BmCube *cube, const char *question)
{
  GString *key = g_string_new (NULL);

  g_string_printf (key, "%s %d %d %d %d %g %d %s", BM_VERSION, BM_STORIES_RECIPE, G_BYTE_ORDER,
                   cube->timeline.step, cube->settings.group, cube->settings.grid_km,
                   cube->settings.place_by, question ? question : "");
  for (const char *const *where = bm_corpus_get_where (cube->corpus); where && *where; where++)
    g_string_append_printf (key, "\n%s", *where);
  return g_string_free (key, FALSE);
}

static guint64
hash_cells (const BmCube *cube, guint n_documents)
{
  guint64 hash = 0;

  for (guint d = 0; d < n_documents; d++)
    hash = (hash + ((guint64) cube->place_of[d] << 32 | cube->step_of[d]) + 1) * 0x9e3779b97f4a7c15
           + (hash >> 29);
  /* A generated corpus has no documents to tell its places by. */
  return cube->generator ? cube->n_places : hash;
}

static void
save (const BmCube *cube, const char *question, GBytes *value)
{
  g_autofree char *key = make_key (cube, question);
  g_autoptr (GVariant) entry = g_variant_ref_sink (
      g_variant_new ("(st@ay)", bm_corpus_get_revision (cube->corpus),
                     hash_cells (cube, bm_corpus_get_catalog (cube->corpus)->n_documents),
                     g_variant_new_from_bytes (G_VARIANT_TYPE_BYTESTRING, value, TRUE)));
  g_autoptr (GBytes) bytes = g_variant_get_data_as_bytes (entry);

  bm_cache_save (cube->corpus, question ? STORIES_SLOT : BURST_INDEX_SLOT, key, bytes);
}

/* Sets @n_known to the number of documents that it was computed from. */
static GBytes *
load (const BmCube *cube, const char *question, guint *n_known)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (cube->corpus);
  g_autofree char *key = make_key (cube, question);
  g_autoptr (GBytes) bytes =
      bm_cache_load (cube->corpus, question ? STORIES_SLOT : BURST_INDEX_SLOT, key);
  g_autoptr (GVariant) entry = NULL;
  g_autoptr (GVariant) value = NULL;
  const char *revision;
  guint64 hash;

  if (!bytes)
    return NULL;
  entry = g_variant_ref_sink (g_variant_new_from_bytes (G_VARIANT_TYPE (ENTRY_TYPE), bytes, FALSE));
  g_variant_get (entry, "(&st@ay)", &revision, &hash, &value);
  *n_known = catalog->n_documents;
  if (!g_str_equal (revision, bm_corpus_get_revision (cube->corpus))
      && (catalog->kind != BM_CORPUS_DOCUMENTS
          || !bm_corpus_extends (cube->corpus, revision, n_known)
          || catalog->n_documents - *n_known > MAX_APPENDED_SHARE * *n_known))
    return NULL;
  return hash == hash_cells (cube, *n_known) ? g_variant_get_data_as_bytes (value) : NULL;
}

BmTermBurstIndex *
bm_story_cache_get_burst_index (BmCube *cube, BmJob *job, GError **error)
{
  guint n_known;
  g_autoptr (GBytes) kept = load (cube, NULL, &n_known);
  g_autoptr (BmTermBurstIndex) burst_index = kept ? bm_term_burst_index_load (cube, kept) : NULL;

  /* The result is not kept, so that small appends cannot add up to a large one unnoticed. */
  if (burst_index && n_known < bm_corpus_get_catalog (cube->corpus)->n_documents)
    return bm_term_burst_index_new_appended (burst_index, cube, n_known, job, error);
  if (!burst_index && (burst_index = bm_term_burst_index_new (cube, job, error)))
    {
      g_autoptr (GBytes) bytes = bm_term_burst_index_save (burst_index);

      save (cube, NULL, bytes);
    }
  return g_steal_pointer (&burst_index);
}

static gboolean
load_summary (const BmCube *cube, GVariant *stored, guint index, BmStorySummary *story)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (cube->corpus);
  g_autoptr (GVariant) members = NULL;
  const guint32 *numbers;
  gsize n;

  g_variant_get_child (stored, index, STORY_FORMAT, &story->terms, &story->words, &story->leads,
                       &story->label, &story->query, &story->headline, &story->headline_step,
                       &story->first, &story->last, &story->score, &story->yearly, &members);
  numbers = g_variant_get_fixed_array (members, &n, sizeof *numbers);
  story->members = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof *numbers), numbers, n);
  for (gsize i = 0; i < n; i++)
    if (numbers[i]
        >= (catalog->kind == BM_CORPUS_DOCUMENTS ? catalog->n_documents : cube->n_places))
      return FALSE;
  return n > 0 && story->terms[0] && story->leads[0]
         && g_strv_length (story->terms) == g_strv_length (story->words)
         && story->first <= story->last && story->last < cube->n_steps && isfinite (story->score);
}

GArray *
bm_story_cache_load_summaries (const BmCube *cube, const char *question, guint *n_known)
{
  g_autoptr (GBytes) bytes = load (cube, question, n_known);
  g_autoptr (GVariant) stored = NULL;
  g_autoptr (GArray) summaries = NULL;

  if (!bytes)
    return NULL;
  stored =
      g_variant_ref_sink (g_variant_new_from_bytes (G_VARIANT_TYPE ("a" STORY_TYPE), bytes, FALSE));
  summaries = bm_story_summary_array_new (g_variant_n_children (stored));
  for (guint i = 0; i < summaries->len; i++)
    if (!load_summary (cube, stored, i, &g_array_index (summaries, BmStorySummary, i)))
      return NULL;
  return g_steal_pointer (&summaries);
}

void
bm_story_cache_save_summaries (const BmCube *cube, const char *question, GArray *summaries)
{
  GVariantBuilder builder = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a" STORY_TYPE));
  g_autoptr (GVariant) stored = NULL;
  g_autoptr (GBytes) bytes = NULL;

  for (guint i = 0; i < summaries->len; i++)
    {
      const BmStorySummary *story = &g_array_index (summaries, BmStorySummary, i);

      g_variant_builder_add (&builder, STORY_FORMAT, story->terms, story->words, story->leads,
                             story->label, story->query, story->headline, story->headline_step,
                             story->first, story->last, story->score, story->yearly,
                             g_variant_new_fixed_array (G_VARIANT_TYPE_UINT32, story->members->data,
                                                        story->members->len, sizeof (guint32)));
    }
  stored = g_variant_ref_sink (g_variant_builder_end (&builder));
  bytes = g_variant_get_data_as_bytes (stored);
  save (cube, question, bytes);
}
