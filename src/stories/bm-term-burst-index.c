/* The bursts of every word, as the cache stores them. */

#include "stories/bm-term-burst-index-private.h"

#include "analysis/bm-series.h"
#include "base/bm-strings.h"

#include <math.h>

/* Words, their frequencies, term bursts and members. */
#define STORED_TYPE "(ayaua" BM_TERM_BURST_TYPE "au)"
/* Exponents of the rank: mild, so that they only reorder bursts of similar strength. */
#define SPECIFICITY_POWER 0.2
#define LENGTH_POWER 0.125
/* A burst of this many documents ranks at half its score: surprising, but a small matter. */
#define FEW_DOCUMENTS 4.0
/* A place's volume tells a story less exactly than a word, so it leads only where none does. */
#define VOLUME_MERIT 0.5

BmCells *
bm_term_burst_index_count (const BmCube *cube, const char *word, BmJob *job, GError **error)
{
  g_autoptr (BmQuery) query = bm_query_parse (word);
  g_autoptr (GArray) postings = NULL;
  g_autofree guint32 *rows = NULL;

  if (cube->generator)
    return bm_series_generate (cube, query, job, error);
  postings = bm_index_lookup_word (cube->corpus, word, job, error);
  if (!postings)
    return NULL;
  rows = g_new0 (guint32, postings->len + 1);
  for (guint i = 0; i < postings->len; i++)
    rows[i] = g_array_index (postings, BmPosting, i).document;
  return bm_cube_count (cube, rows, postings->len);
}

static gconstpointer
load_array (GVariant *stored, guint index, gsize *n, gsize size)
{
  g_autoptr (GVariant) child = g_variant_get_child_value (stored, index);

  return g_variant_get_fixed_array (child, n, size);
}

static gboolean
term_burst_fits (const BmTermBurstIndex *self,
                 const BmTermBurst *term_burst,
                 const BmCube *cube,
                 gsize n_members)
{
  const BmStrength *strength = &term_burst->strength;

  return term_burst->word < self->n_words && strength->first <= strength->last
         && strength->last < cube->n_steps
         && isfinite (strength->score + strength->evidence + strength->observed
                      + strength->expected)
         && term_burst->n_members > 0
         && (guint64) term_burst->first_member + term_burst->n_members <= n_members;
}

BmTermBurstIndex *
bm_term_burst_index_load (const BmCube *cube, GBytes *bytes)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (cube->corpus);
  g_autoptr (BmTermBurstIndex) self = g_new0 (BmTermBurstIndex, 1);
  gsize n_bytes, n_members, offset = 0;
  const char *texts;

  self->has_texts = catalog->kind == BM_CORPUS_DOCUMENTS;
  self->stored =
      g_variant_ref_sink (g_variant_new_from_bytes (G_VARIANT_TYPE (STORED_TYPE), bytes, FALSE));
  texts = load_array (self->stored, 0, &n_bytes, 1);
  self->frequencies = load_array (self->stored, 1, &self->n_words, sizeof (guint32));
  self->term_bursts = load_array (self->stored, 2, &self->n_term_bursts, sizeof (BmTermBurst));
  self->members = load_array (self->stored, 3, &n_members, sizeof (guint32));

  self->words = g_new0 (const char *, self->n_words + 1);
  for (gsize w = 0; w < self->n_words; w++)
    {
      gsize length = offset < n_bytes ? strnlen (texts + offset, n_bytes - offset) : 0;

      if (length == 0 || offset + length == n_bytes
          || !g_utf8_validate_len (texts + offset, length, NULL))
        return NULL;
      self->words[w] = texts + offset;
      offset += length + 1;
    }
  for (gsize i = 0; i < self->n_term_bursts; i++)
    if (!term_burst_fits (self, &self->term_bursts[i], cube, n_members))
      return NULL;
  for (gsize i = 0; i < n_members; i++)
    if (self->members[i] >= (self->has_texts ? catalog->n_documents : cube->n_places))
      return NULL;
  self->languages = bm_lexicon_detect (self->words, self->frequencies, self->n_words, BM_ENGLISH);
  return g_steal_pointer (&self);
}

GBytes *
bm_term_burst_index_save (const BmTermBurstIndex *self)
{
  return g_variant_get_data_as_bytes (self->stored);
}

void
bm_term_burst_index_free (BmTermBurstIndex *self)
{
  g_variant_unref (self->stored);
  g_free (self->words);
  g_free (self);
}

guint
bm_term_burst_index_get_frequency (const BmTermBurstIndex *self, const char *word)
{
  const char **found =
      bsearch (&word, self->words, self->n_words, sizeof *self->words, bm_compare_strings);

  return found ? self->frequencies[found - self->words] : 0;
}

static guint
get_frequency (const BmSampleWord *word, const char *form, gpointer burst_index)
{
  guint frequency = bm_term_burst_index_get_frequency (burst_index, form);

  /* Besides rare words, the index leaves out lone Chinese characters, which are anything but. */
  return frequency == 0 && word->n_texts < BM_TERM_BURST_INDEX_MIN_DOCUMENTS ? word->n_texts
                                                                             : frequency;
}

BmTextSample *
bm_term_burst_index_read (const BmTermBurstIndex *burst_index,
                          const BmCube *cube,
                          const guint32 *documents,
                          guint n_documents,
                          GError **error)
{
  BmTextSample *sample =
      bm_text_sample_new (cube->corpus, documents, n_documents, burst_index->languages, error);

  if (sample)
    bm_text_sample_weigh (sample, bm_corpus_get_catalog (cube->corpus)->n_documents, get_frequency,
                          (gpointer) burst_index);
  return sample;
}

const char *
bm_term_burst_index_get_language (const BmTermBurstIndex *self)
{
  return bm_languages_get_code (self->languages == BM_ENGLISH ? BM_ENGLISH
                                                              : self->languages & ~BM_ENGLISH);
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

  if (bm_term_burst_is_volume (burst_index, term_burst))
    size *= VOLUME_MERIT;
  return size * term_burst->strength.score * pow (share, SPECIFICITY_POWER)
         / pow (bm_strength_count_steps (&term_burst->strength), LENGTH_POWER);
}

/* The index has left out only those of English. */
gboolean
bm_term_burst_is_stop_word (const BmTermBurstIndex *burst_index, const BmTermBurst *term_burst)
{
  return burst_index->languages != BM_ENGLISH && !bm_term_burst_is_volume (burst_index, term_burst)
         && bm_lexicon_is_stop_word (burst_index->words[term_burst->word], burst_index->languages);
}
