/* How many words look significant once the dates are shuffled, when none can be. */

#include "analysis/bm-events.h"
#include "bm-bench.h"
#include "corpus/bm-index.h"

#include <locale.h>

#define N_WORDS 400
#define MIN_DOCUMENTS 10

typedef struct
{
  char *word;
  guint n_documents;
} Word;

G_LOCK_DEFINE_STATIC (vocabulary);

static void
collect_word (
    const char *word, const guint32 *documents, guint n_documents, guint worker, gpointer data)
{
  Word entry = { g_strdup (word), n_documents };

  G_LOCK (vocabulary);
  g_array_append_val (data, entry);
  G_UNLOCK (vocabulary);
}

static void
clear_word (gpointer data)
{
  g_free (((Word *) data)->word);
}

static int
compare_words (gconstpointer a, gconstpointer b)
{
  const Word *x = a, *y = b;

  return x->n_documents != y->n_documents ? (x->n_documents < y->n_documents ? 1 : -1)
                                          : strcmp (x->word, y->word);
}

static gboolean
is_significant (BmCube *cube, const char *word, BmMethod method)
{
  BmSettings settings = cube->settings;
  g_autoptr (GError) error = NULL;
  g_autoptr (BmEvents) bursts = NULL, tested = NULL;

  settings.method = method;
  bursts = bm_events_mine (cube, word, &settings, NULL, &error);
  bm_bench_check (error);
  tested = bm_events_add_p_values (bursts, NULL, &error);
  bm_bench_check (error);
  return tested->n_events > 0 && tested->events[0].p_value <= BM_SIGNIFICANT;
}

static void
measure (const char *name)
{
  g_autoptr (BmCube) real = bm_bench_open_cube (name);
  g_autoptr (BmCube) cube = bm_bench_shuffle (real, 1);
  g_autoptr (GArray) words = g_array_new (FALSE, FALSE, sizeof (Word));
  g_autoptr (GError) error = NULL;

  g_array_set_clear_func (words, clear_word);
  bm_index_foreach_word (cube->corpus, MIN_DOCUMENTS, collect_word, words, "", NULL, &error);
  bm_bench_check (error);
  g_array_sort (words, compare_words);

  g_print ("| %s |", name);
  for (BmMethod method = BM_METHOD_LOCAL; method <= BM_METHOD_TEMPORAL; method++)
    {
      guint n = 0;

      /* From the commonest word to the rarest, with the common ones closer together. */
      for (guint64 i = 0; i < N_WORDS; i++)
        n += is_significant (
            cube,
            g_array_index (words, Word, i + (words->len - N_WORDS) * i * i / N_WORDS / N_WORDS)
                .word,
            method);
      g_print (" %.1f%% |", 100.0 * n / N_WORDS);
    }
  g_print ("\n");
}

int
main (void)
{
  setlocale (LC_CTYPE, "C.UTF-8");
  g_print (
      "| p ≤ 0.05 after shuffling, of %d words | local | comb | temporal |\n| --- | --- | --- | --- |\n",
      N_WORDS);
  measure ("world-2008");
  measure ("world");
  measure ("congress");
  measure ("senate");
  g_print ("\n");
  return 0;
}
