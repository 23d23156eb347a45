/* STLocal as the weeks stream in, over a whole vocabulary: rectangles, open windows and time. */

#include "analysis/paper/bm-baselines.h"
#include "base/bm-parallel.h"
#include "corpus/bm-index.h"
#include "experiment.h"

#define MIN_DOCUMENTS 3
#define STEPS_IN_A_ROW 8

typedef struct
{
  double n_rectangles, n_open, seconds;
  guint most_open;
} Step;

typedef struct
{
  BmCube *cube;
  GPtrArray *words;
  Step *steps;
  guint n_with_one_rectangle; /* at most, on average over the steps */
} Stream;

static void
collect_word (
    const char *word, const guint32 *documents, guint n_documents, guint worker, gpointer words)
{
  g_ptr_array_add (words, g_strdup (word));
}

static void
stream_word (Stream *stream, const char *word)
{
  const BmCube *cube = stream->cube;
  g_autoptr (BmEvents) bursts = mine (stream->cube, word, BM_METHOD_TEMPORAL, BM_SCORING_PAPER);
  const BmCells *cells = bursts->observed;
  g_autoptr (BmBaselines) baselines =
      bm_baselines_new (cube->n_places, &cube->timeline, &bursts->settings);
  g_autoptr (BmStlocal) stlocal = bm_stlocal_new (cube->plane);
  g_autofree double *weights = g_new (double, cube->n_places);
  guint n_rectangles = 0;

  for (guint t = 0; t < cube->n_steps; t++)
    {
      Step *step = &stream->steps[t];
      double start = read_clock (CLOCK_MONOTONIC);

      bm_baselines_advance (baselines, cells->cells + cells->starts[t],
                            cells->starts[t + 1] - cells->starts[t], weights);
      bm_stlocal_push (stlocal, weights);
      step->seconds += read_clock (CLOCK_MONOTONIC) - start;
      step->n_rectangles += bm_stlocal_count_rectangles (stlocal);
      step->n_open += bm_stlocal_count_open (stlocal);
      step->most_open = MAX (step->most_open, bm_stlocal_count_open (stlocal));
      n_rectangles += bm_stlocal_count_rectangles (stlocal);
    }
  stream->n_with_one_rectangle += n_rectangles <= cube->n_steps;
}

static void
print_steps (const Stream *stream)
{
  guint n_steps = stream->cube->n_steps;

  printf (
      "STLocal with paper scoring, on the %u words that are in at least %d documents; means for a word and week\n\n",
      stream->words->len, MIN_DOCUMENTS);
  printf (
      "| weeks | rectangles | open windows | most for any word | µs |\n| --- | ---: | ---: | ---: | ---: |\n");
  for (guint first = 0; first < n_steps; first += STEPS_IN_A_ROW)
    {
      guint end = MIN (first + STEPS_IN_A_ROW, n_steps);
      double n = (double) (end - first) * stream->words->len;
      Step sum = { 0 };

      for (guint t = first; t < end; t++)
        {
          sum.n_rectangles += stream->steps[t].n_rectangles;
          sum.n_open += stream->steps[t].n_open;
          sum.seconds += stream->steps[t].seconds;
          sum.most_open = MAX (sum.most_open, stream->steps[t].most_open);
        }
      printf ("| %u–%u | %.2f | %.1f | %u | %.2f |\n", first + 1, end, sum.n_rectangles / n,
              sum.n_open / n, sum.most_open, 1e6 * sum.seconds / n);
    }
  printf ("| published | at most 1 for 92%% of words | about 10 at most | | about 1,000 |\n\n");
  printf ("%.1f%% of the words average at most one rectangle a week.\n\n",
          100.0 * stream->n_with_one_rectangle / stream->words->len);
}

static double
time_queries (const Stream *stream, BmMethod method, BmScoring scoring)
{
  double start = read_clock (CLOCK_PROCESS_CPUTIME_ID);

  for (guint i = 0; i < stream->words->len; i++)
    bm_events_unref (mine (stream->cube, stream->words->pdata[i], method, scoring));
  return 1e3 * (read_clock (CLOCK_PROCESS_CPUTIME_ID) - start) / stream->words->len;
}

int
main (void)
{
  g_autoptr (BmCube) cube = bm_bench_open_cube ("world-2008");
  g_autoptr (GPtrArray) words = g_ptr_array_new_with_free_func (g_free);
  g_autofree Step *steps = g_new0 (Step, cube->n_steps);
  Stream stream = { cube, words, steps, 0 };
  g_autoptr (GError) error = NULL;

  bm_parallel_set_threads (1);
  bm_index_foreach_word (cube->corpus, MIN_DOCUMENTS, collect_word, words, "", NULL, &error);
  bm_bench_check (error);
  for (guint i = 0; i < words->len; i++)
    stream_word (&stream, words->pdata[i]);
  print_steps (&stream);

  printf ("From a word to all its bursts, in ms on one thread\n\n");
  printf ("| method | paper | calibrated | published |\n| --- | ---: | ---: | --- |\n");
  for (BmMethod method = BM_METHOD_LOCAL; method <= BM_METHOD_COMB; method++)
    {
      double paper = time_queries (&stream, method, BM_SCORING_PAPER);
      double calibrated = time_queries (&stream, method, BM_SCORING_CALIBRATED);

      printf ("| %s | %.3f | %.3f | %s |\n", method == BM_METHOD_LOCAL ? "STLocal" : "STComb",
              paper, calibrated, method == BM_METHOD_LOCAL ? "about 48 (1 a week)" : "about 20");
    }
  printf ("\n");
  return 0;
}
