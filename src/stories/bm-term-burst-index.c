/* Scans the whole vocabulary, and holds the bursts of every word. */

#include "config.h"

#include "stories/bm-term-burst-index-private.h"

#include "analysis/bm-series.h"
#include "analysis/paper/bm-generator.h"
#include "base/bm-parallel.h"
#include "corpus/bm-index.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Words, their frequencies, term bursts and members. */
#define STORED_TYPE "(ayaua" TERM_BURST_TYPE "au)"
#define TERM_BURST_TYPE "((uuddddu)uuu)"

typedef struct
{
  char *text;
  guint32 frequency;
  GArray *term_bursts, *members; /* NULL until it has a burst */
} Word;

typedef struct
{
  const BmCube *cube;
  const BmCatalog *catalog;
  const BmTermScanner *scanner;
  BmJob *job;
  int n_done;
  GMutex lock;
  GArray *words;
  guint n_term_bursts, n_members;
} Pass;

typedef struct
{
  const Pass *pass;
  Word word;
  const BmCells *counts;
  const guint32 *documents;
  guint n_documents;
} Visit;

static int
compare_places (gconstpointer a, gconstpointer b, gpointer values)
{
  double one = ((double *) values)[*(const guint32 *) a],
         other = ((double *) values)[*(const guint32 *) b];

  return (one < other) - (one > other);
}

/* By place: how strongly it takes part in a burst, and 0 or less if it does not. */
static double *
rate_places (const Visit *visit, const BmRun *runs, guint n_runs)
{
  const BmCube *cube = visit->pass->cube;
  const BmCells *counts = visit->counts;
  double *rates = g_new0 (double, cube->n_places);
  double share = 0;

  if (runs[0].place != BM_EVERYWHERE)
    {
      for (guint i = 0; i < n_runs; i++)
        rates[runs[i].place] = fmax (rates[runs[i].place], n_runs - i);
      return rates;
    }
  for (guint t = runs[0].first; t <= runs[0].last; t++)
    {
      share += cube->step_volume[t] / cube->total_volume;
      for (gsize i = counts->starts[t]; i < counts->starts[t + 1]; i++)
        rates[counts->cells[i].place] += counts->cells[i].value;
    }
  /* The Poisson weight for a doubling. */
  for (guint s = 0; s < cube->n_places; s++)
    rates[s] = rates[s] * G_LN2 - share * counts->place_sums[s];
  return rates;
}

static void
list_documents (Visit *visit, const BmStrength *strength, const double *rates)
{
  const BmCube *cube = visit->pass->cube;

  for (guint i = 0; i < visit->n_documents; i++)
    {
      guint32 document = visit->documents[i], place;

      if (cube->step_of[document] - strength->first > strength->last - strength->first)
        continue;
      /* A place that has only copies goes with the places that have the texts. */
      place = cube->place_of[document];
      if (visit->counts->place_sums[place] == 0)
        place = cube->place_of[visit->pass->catalog->original_of[document]];
      if (rates[place] > 0)
        g_array_append_val (visit->word.members, document);
    }
}

static void
list_places (Visit *visit, double *rates)
{
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint32 s = 0; s < visit->counts->n_places; s++)
    if (rates[s] > 0)
      g_array_append_val (places, s);
  g_array_sort_with_data (places, compare_places, rates);
  g_array_append_vals (visit->word.members, places->data, places->len);
}

static void
keep_term_burst (const BmStrength *strength, const BmRun *runs, guint n_runs, gpointer data)
{
  Visit *visit = data;
  Word *word = &visit->word;
  g_autofree double *rates = rate_places (visit, runs, n_runs);
  BmTermBurst term_burst = { .strength = *strength };

  if (!word->term_bursts)
    {
      word->term_bursts = g_array_new (FALSE, FALSE, sizeof (BmTermBurst));
      word->members = g_array_new (FALSE, FALSE, sizeof (guint32));
    }
  term_burst.first_member = word->members->len;
  if (visit->pass->catalog->kind == BM_CORPUS_DOCUMENTS)
    list_documents (visit, strength, rates);
  else
    list_places (visit, rates);
  term_burst.n_members = word->members->len - term_burst.first_member;
  if (term_burst.n_members > 0)
    g_array_append_val (word->term_bursts, term_burst);
}

static void
scan_word (Pass *pass,
           const char *text,
           const BmCells *counts,
           const guint32 *documents,
           guint n_documents)
{
  Visit visit = {
    pass, { g_strdup (text), n_documents, NULL, NULL }, counts, documents, n_documents
  };

  bm_term_scanner_scan (pass->scanner, counts, keep_term_burst, &visit);
  g_mutex_lock (&pass->lock);
  g_array_append_val (pass->words, visit.word);
  if (visit.word.term_bursts)
    {
      pass->n_term_bursts += visit.word.term_bursts->len;
      pass->n_members += visit.word.members->len;
    }
  g_mutex_unlock (&pass->lock);
}

static void
visit_indexed (
    const char *word, const guint32 *documents, guint n_documents, guint worker, gpointer data)
{
  Pass *pass = data;
  g_autofree guint32 *originals = NULL;
  g_autoptr (BmCells) counts = NULL;
  guint n_originals = 0;

  if (bm_lexicon_is_stop_word (word, BM_ENGLISH))
    return;
  /* A text counts once, however often it is copied. */
  originals = g_new (guint32, n_documents);
  for (guint i = 0; i < n_documents; i++)
    if (pass->catalog->kind == BM_CORPUS_COUNTS
        || pass->catalog->original_of[documents[i]] == documents[i])
      originals[n_originals++] = documents[i];
  counts = bm_cube_count (pass->cube, originals, n_originals);
  scan_word (pass, word, counts, documents, n_documents);
}

BmCells *
bm_term_burst_index_count (const BmCube *cube, const char *word, BmJob *job, GError **error)
{
  g_autoptr (BmQuery) query = bm_query_parse (word);
  g_autoptr (GArray) postings = NULL;
  g_autofree guint32 *rows = NULL;

  if (cube->generator)
    return bm_series_generate (cube, query, job, error);
  postings = bm_lookup_word (cube->corpus, word, job, error);
  if (!postings)
    return NULL;
  rows = g_new0 (guint32, postings->len + 1);
  for (guint i = 0; i < postings->len; i++)
    rows[i] = g_array_index (postings, BmPosting, i).document;
  return bm_cube_count (cube, rows, postings->len);
}

static const char *
get_stage (void)
{
  return _ ("Looking for stories");
}

static void
visit_generated (guint index, guint worker, gpointer data)
{
  Pass *pass = data;
  const BmCube *cube = pass->cube;
  g_autofree char *word = bm_generator_dup_term (cube->generator, index);
  g_autoptr (BmCells) counts = bm_term_burst_index_count (cube, word, pass->job, NULL);

  if (counts)
    scan_word (pass, word, counts, NULL, 0);
  bm_job_report (pass->job, get_stage (),
                 (double) g_atomic_int_add (&pass->n_done, 1)
                     / bm_generator_get_n_terms (cube->generator));
}

static void
clear_word (gpointer data)
{
  Word *word = data;

  g_free (word->text);
  g_clear_pointer (&word->term_bursts, g_array_unref);
  g_clear_pointer (&word->members, g_array_unref);
}

static int
compare_words (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *) a, *(const char *const *) b);
}

static int
compare_term_bursts (gconstpointer a, gconstpointer b)
{
  double one = ((const BmTermBurst *) a)->strength.score,
         other = ((const BmTermBurst *) b)->strength.score;

  return (one < other) - (one > other);
}

static GVariant *
store_array (const char *type, GArray *array)
{
  return g_variant_new_from_data (G_VARIANT_TYPE (type), array->data,
                                  (gsize) array->len * g_array_get_element_size (array), TRUE,
                                  (GDestroyNotify) g_array_unref, g_array_ref (array));
}

/* Puts the words in order, so that nothing depends on which thread took which. */
static GBytes *
store (const Pass *pass)
{
  GArray *words = pass->words;
  g_autoptr (GArray) frequencies = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) term_bursts =
      g_array_sized_new (FALSE, FALSE, sizeof (BmTermBurst), pass->n_term_bursts);
  g_autoptr (GArray) members = g_array_sized_new (FALSE, FALSE, sizeof (guint32), pass->n_members);
  g_autoptr (GString) texts = g_string_new (NULL);
  g_autoptr (GVariant) stored = NULL;

  g_array_sort (words, compare_words);
  for (guint w = 0; w < words->len; w++)
    {
      const Word *word = &g_array_index (words, Word, w);

      g_string_append_len (texts, word->text, strlen (word->text) + 1);
      g_array_append_val (frequencies, word->frequency);
      if (!word->term_bursts)
        continue;
      for (guint i = 0; i < word->term_bursts->len; i++)
        {
          BmTermBurst *term_burst = &g_array_index (word->term_bursts, BmTermBurst, i);

          term_burst->word = w;
          term_burst->first_member += members->len;
        }
      g_array_append_vals (term_bursts, word->term_bursts->data, word->term_bursts->len);
      g_array_append_vals (members, word->members->data, word->members->len);
    }
  g_array_sort (term_bursts, compare_term_bursts);
  stored = g_variant_ref_sink (g_variant_new (
      "(@*@*@*@*)", g_variant_new_fixed_array (G_VARIANT_TYPE_BYTE, texts->str, texts->len, 1),
      store_array ("au", frequencies), store_array ("a" TERM_BURST_TYPE, term_bursts),
      store_array ("au", members)));
  return g_variant_get_data_as_bytes (stored);
}

BmTermBurstIndex *
bm_term_burst_index_new (BmCube *cube, BmJob *job, GError **error)
{
  g_autoptr (BmTermScanner) scanner = bm_term_scanner_new (cube);
  g_autoptr (GArray) words = g_array_new (FALSE, FALSE, sizeof (Word));
  g_autoptr (GBytes) bytes = NULL;
  Pass pass = { cube, bm_corpus_get_catalog (cube->corpus), scanner, job, .words = words };
  gboolean done = TRUE;

  g_array_set_clear_func (words, clear_word);
  g_mutex_init (&pass.lock);
  if (cube->generator)
    bm_parallel_for (job, bm_generator_get_n_terms (cube->generator), visit_generated, &pass);
  else
    done = bm_index_foreach_word (
        cube->corpus,
        pass.catalog->kind == BM_CORPUS_COUNTS ? 1 : BM_TERM_BURST_INDEX_MIN_DOCUMENTS,
        visit_indexed, &pass, get_stage (), job, error);
  g_mutex_clear (&pass.lock);
  if (!done || !bm_job_check (job, error))
    return NULL;
  bytes = store (&pass);
  return bm_term_burst_index_load (cube, bytes);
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

static guint
find_frequency (const BmTermBurstIndex *self, const char *word)
{
  const char **found =
      bsearch (&word, self->words, self->n_words, sizeof *self->words, compare_words);

  return found ? self->frequencies[found - self->words] : 0;
}

static guint
get_frequency (const BmSampleWord *seen, gpointer burst_index)
{
  guint frequency = find_frequency (burst_index, seen->term);

  /* Besides rare words, the index leaves out lone Chinese characters, which are anything but. */
  return frequency == 0 && seen->n_texts < BM_TERM_BURST_INDEX_MIN_DOCUMENTS ? seen->n_texts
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
