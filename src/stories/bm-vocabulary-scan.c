/* Scans the whole vocabulary, or the words of an append, into a term-burst index. */

#include "config.h"

#include "stories/bm-vocabulary-scan-private.h"

#include "analysis/paper/bm-generator.h"
#include "base/bm-parallel.h"
#include "base/bm-strings.h"
#include "corpus/bm-index.h"
#include "text/bm-words.h"

#include <glib/gi18n-lib.h>
#include <math.h>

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
  const BmExposure *exposure;
  BmJob *job;
  int n_done;
  GMutex lock;
  GArray *words;
  const char **wanted; /* the words to look up, if not all are visited */
  GError *error;
} Pass;

typedef struct
{
  const Pass *pass;
  Word word;
  const BmTallies *counts;
  const BmTallyEntry *entries; /* by step */
  guint n_entries;
} Visit;

static int
compare_places (gconstpointer a, gconstpointer b, gpointer values)
{
  double one = ((double *) values)[*(const guint32 *) a],
         other = ((double *) values)[*(const guint32 *) b];

  return (one < other) - (one > other);
}

/* By the tallies' index: how strongly a place takes part in a burst, and 0 or less if it does not.
 */
static double *
rate_places (const Visit *visit, const BmRun *runs, guint n_runs)
{
  const BmTallies *counts = visit->counts;
  double *rates = g_new0 (double, counts->n_places + 1);
  double share = bm_exposure_get_share (visit->pass->exposure, runs[0].first, runs[0].last);

  for (guint i = n_runs; runs[0].place != BM_EVERYWHERE && i-- > 0;)
    rates[bm_tallies_find (counts, runs[i].place)] = n_runs - i;
  for (guint i = 0; runs[0].place == BM_EVERYWHERE && i < counts->n_places; i++)
    {
      BmTally tally = bm_tallies_get (counts, i);

      /* The Poisson weight for a doubling. */
      rates[i] = bm_tally_sum (&tally, runs[0].first, runs[0].last) * G_LN2
                 - share * bm_tally_total (&tally);
    }
  return rates;
}

static void
list_documents (Visit *visit, const BmStrength *strength, const double *rates)
{
  const BmTallies *counts = visit->counts;
  guint low = 0;

  for (guint n = visit->n_entries; n > 1; n -= n / 2)
    low += visit->entries[low + n / 2 - 1].step < strength->first ? n / 2 : 0;
  for (const BmTallyEntry *entry = visit->entries + low;
       entry < visit->entries + visit->n_entries && entry->step <= strength->last; entry++)
    {
      guint index = bm_tallies_find (counts, entry->place);

      /* A place that has only copies goes with the places that have the texts. */
      if (index == counts->n_places)
        index = bm_tallies_find (
            counts,
            visit->pass->cube->place_of[visit->pass->catalog->original_of[entry->document]]);
      if (entry->step >= strength->first && rates[index] > 0)
        g_array_append_val (visit->word.members, entry->document);
    }
}

static void
list_places (Visit *visit, double *rates)
{
  g_autoptr (GArray) indices = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint32 i = 0; i < visit->counts->n_places; i++)
    if (rates[i] > 0)
      g_array_append_val (indices, i);
  g_array_sort_with_data (indices, compare_places, rates);
  for (guint i = 0; i < indices->len; i++)
    g_array_append_val (visit->word.members,
                        visit->counts->places[g_array_index (indices, guint32, i)]);
}

static void
prepare_word (Word *word)
{
  if (word->term_bursts)
    return;
  word->term_bursts = g_array_new (FALSE, FALSE, sizeof (BmTermBurst));
  word->members = g_array_new (FALSE, FALSE, sizeof (guint32));
}

static void
keep_term_burst (const BmStrength *strength, const BmRun *runs, guint n_runs, gpointer data)
{
  Visit *visit = data;
  Word *word = &visit->word;
  g_autofree double *rates = rate_places (visit, runs, n_runs);
  BmTermBurst term_burst = { .strength = *strength };

  prepare_word (word);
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
add_word (Pass *pass, const Word *word)
{
  g_mutex_lock (&pass->lock);
  g_array_append_vals (pass->words, word, 1);
  g_mutex_unlock (&pass->lock);
}

static void
visit_indexed (
    const char *word, const guint32 *documents, guint n_documents, guint worker, gpointer data)
{
  Pass *pass = data;
  const BmCatalog *catalog = pass->catalog;
  g_autofree BmTallyEntry *entries = NULL;
  g_autoptr (BmTallies) counts = NULL;
  Visit visit = { .pass = pass, .n_entries = n_documents };

  if (*word != BM_VOLUME_MARK && bm_lexicon_is_stop_word (word, BM_ENGLISH))
    return;
  visit.entries = entries = g_new (BmTallyEntry, n_documents + 1);
  for (guint i = 0; i < n_documents; i++)
    {
      guint32 d = documents[i];

      /* A text counts once, however often it is copied. */
      entries[i] = (BmTallyEntry){ pass->cube->place_of[d], pass->cube->step_of[d],
                                   catalog->counts ? catalog->counts[d]
                                                   : (float) (catalog->original_of[d] == d),
                                   d };
    }
  visit.counts = counts = bm_tallies_new (entries, n_documents);
  visit.word = (Word){ g_strdup (word), n_documents, NULL, NULL };
  (*word == BM_VOLUME_MARK ? bm_find_volume_bursts : bm_find_term_bursts) (pass->exposure, counts,
                                                                           keep_term_burst, &visit);
  add_word (pass, &visit.word);
}

/* Scans the documents of each place as if they shared a word.
 * @only: (nullable): the words of the places to scan */
static void
visit_volumes (Pass *pass, GHashTable *only)
{
  const BmCube *cube = pass->cube;
  g_autofree guint *ends = g_new0 (guint, cube->n_places + 1);
  g_autofree guint32 *documents = g_new0 (guint32, pass->catalog->n_documents + 1);

  for (guint d = 0; d < pass->catalog->n_documents; d++)
    ends[cube->place_of[d] + 1]++;
  for (guint s = 1; s < cube->n_places; s++)
    ends[s] += ends[s - 1];
  for (guint d = 0; d < pass->catalog->n_documents; d++)
    documents[ends[cube->place_of[d]]++] = d;
  for (guint s = 0, start = 0; s < cube->places->n_places && !bm_job_is_cancelled (pass->job);
       start = ends[s++])
    {
      g_autofree char *word = g_strdup_printf ("%c%u", BM_VOLUME_MARK, s);

      if (ends[s] - start >= BM_TERM_BURST_INDEX_MIN_DOCUMENTS
          && (!only || g_hash_table_contains (only, word)))
        visit_indexed (word, documents + start, ends[s] - start, 0, pass);
    }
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
  g_autoptr (BmCells) cells = bm_term_burst_index_count (cube, word, pass->job, NULL);
  g_autoptr (BmTallies) counts = cells ? bm_tallies_new_for_cells (cells) : NULL;

  if (counts)
    {
      Visit visit = { .pass = pass, .word.text = g_steal_pointer (&word), .counts = counts };

      bm_find_term_bursts (pass->exposure, counts, keep_term_burst, &visit);
      add_word (pass, &visit.word);
    }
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
  g_autoptr (GArray) term_bursts = g_array_new (FALSE, FALSE, sizeof (BmTermBurst));
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GString) texts = g_string_new (NULL);
  g_autoptr (GVariant) stored = NULL;

  g_array_sort (words, bm_compare_strings);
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
      store_array ("au", frequencies), store_array ("a" BM_TERM_BURST_TYPE, term_bursts),
      store_array ("au", members)));
  return g_variant_get_data_as_bytes (stored);
}

BmTermBurstIndex *
bm_term_burst_index_new (BmCube *cube, BmJob *job, GError **error)
{
  g_autoptr (BmExposure) exposure = bm_exposure_new (cube);
  g_autoptr (GArray) words = g_array_new (FALSE, FALSE, sizeof (Word));
  g_autoptr (GBytes) bytes = NULL;
  Pass pass = { cube, bm_corpus_get_catalog (cube->corpus), exposure, job, .words = words };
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
  if (done && pass.catalog->kind == BM_CORPUS_DOCUMENTS)
    visit_volumes (&pass, NULL);
  g_mutex_clear (&pass.lock);
  if (!done || !bm_job_check (job, error))
    return NULL;
  bytes = store (&pass);
  return bm_term_burst_index_load (cube, bytes);
}

static gboolean
want_word (const BmWord *word, gpointer wanted)
{
  if (!bm_words_is_character (word->term))
    g_hash_table_add (wanted, g_strdup (word->term));
  return TRUE;
}

/* The words of the documents from @first on, and those that stand for their places. */
static GHashTable *
list_appended_words (const BmCube *cube, guint first, BmJob *job, GError **error)
{
  g_autoptr (GHashTable) words = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint d = first; d < bm_corpus_get_catalog (cube->corpus)->n_documents; d++)
    {
      g_autoptr (BmDocument) document =
          bm_job_check (job, error) ? bm_corpus_read_document (cube->corpus, d, error) : NULL;

      if (!document)
        return NULL;
      bm_words_foreach (document->title, -1, want_word, words);
      bm_words_foreach (document->text, -1, want_word, words);
      g_hash_table_add (words, g_strdup_printf ("%c%u", BM_VOLUME_MARK, cube->place_of[d]));
    }
  return g_steal_pointer (&words);
}

static void
visit_wanted (guint index, guint worker, gpointer data)
{
  Pass *pass = data;
  const char *word = pass->wanted[index];
  GError *error = NULL;
  g_autoptr (GArray) postings = NULL;
  g_autofree guint32 *documents = NULL;

  if (*word == BM_VOLUME_MARK || bm_lexicon_is_stop_word (word, BM_ENGLISH))
    return;
  postings = bm_index_lookup_word (pass->cube->corpus, word, pass->job, &error);
  if (error && !g_atomic_pointer_compare_and_exchange (&pass->error, NULL, error))
    g_error_free (error);
  if (!postings || postings->len < BM_TERM_BURST_INDEX_MIN_DOCUMENTS)
    return;
  documents = g_new (guint32, postings->len);
  for (guint i = 0; i < postings->len; i++)
    documents[i] = g_array_index (postings, BmPosting, i).document;
  visit_indexed (word, documents, postings->len, worker, pass);
}

/* Adds the words of @old that are not to be scanned again, with their bursts. */
static void
copy_words (Pass *pass, const BmTermBurstIndex *old, GHashTable *stale)
{
  Word *words = (Word *) g_array_set_size (pass->words, old->n_words)->data;
  guint n = 0;

  for (gsize w = 0; w < old->n_words; w++)
    words[w] =
        (Word){ g_hash_table_contains (stale, old->words[w]) ? NULL : g_strdup (old->words[w]),
                old->frequencies[w], NULL, NULL };
  for (gsize i = 0; i < old->n_term_bursts; i++)
    if (words[old->term_bursts[i].word].text)
      {
        BmTermBurst burst = old->term_bursts[i];
        Word *word = &words[burst.word];

        prepare_word (word);
        burst.first_member = word->members->len;
        g_array_append_vals (word->members, old->members + old->term_bursts[i].first_member,
                             burst.n_members);
        g_array_append_val (word->term_bursts, burst);
      }
  for (gsize w = 0; w < old->n_words; w++)
    if (words[w].text)
      words[n++] = words[w];
  memset (words + n, 0, (old->n_words - n) * sizeof *words);
  g_array_set_size (pass->words, n);
}

BmTermBurstIndex *
bm_term_burst_index_new_appended (
    const BmTermBurstIndex *old, BmCube *cube, guint first, BmJob *job, GError **error)
{
  g_autoptr (GHashTable) stale = list_appended_words (cube, first, job, error);
  g_autoptr (BmExposure) exposure = bm_exposure_new (cube);
  g_autoptr (GArray) words = g_array_new (FALSE, FALSE, sizeof (Word));
  g_autofree gpointer *wanted = NULL;
  g_autoptr (GBytes) bytes = NULL;
  Pass pass = { cube, bm_corpus_get_catalog (cube->corpus), exposure, job, .words = words };
  guint n_wanted;

  if (!stale)
    return NULL;
  g_array_set_clear_func (words, clear_word);
  copy_words (&pass, old, stale);
  wanted = g_hash_table_get_keys_as_array (stale, &n_wanted);
  pass.wanted = (const char **) wanted;
  g_mutex_init (&pass.lock);
  bm_parallel_for (job, n_wanted, visit_wanted, &pass);
  visit_volumes (&pass, stale);
  g_mutex_clear (&pass.lock);
  if (pass.error)
    g_propagate_error (error, pass.error);
  if (pass.error || !bm_job_check (job, error))
    return NULL;
  bytes = store (&pass);
  return bm_term_burst_index_load (cube, bytes);
}
