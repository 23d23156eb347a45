/* Mining a word of "outlets" with its forms, beside the word alone. */

#include "analysis/bm-events.h"
#include "bm-bench.h"
#include "text/bm-words.h"

#include <stdio.h>
#include <stdlib.h>

#define N_WORDS 400
#define MIN_LETTERS 5

static gboolean
take_word (const BmWord *word, gpointer data)
{
  if (g_utf8_strlen (word->term, -1) < MIN_LETTERS)
    return TRUE;
  *(char **) data = g_strdup (word->term);
  return FALSE;
}

static double
time_query (BmCube *cube, const char *word, gboolean forms)
{
  BmSettings settings = cube->settings;
  g_autoptr (GError) error = NULL;
  G_GNUC_UNUSED g_autoptr (BmEvents) events = NULL;
  gint64 start = g_get_monotonic_time ();

  settings.forms = forms;
  events = bm_events_mine (cube, word, &settings, NULL, &error);
  bm_bench_check (error);
  return (g_get_monotonic_time () - start) / 1000.0;
}

static int
compare_times (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

int
main (void)
{
  g_autoptr (BmCube) cube = bm_bench_open_cube ("outlets");
  gsize n_documents = bm_corpus_get_catalog (cube->corpus)->n_documents;
  double times[2][N_WORDS];

  time_query (cube, "warm", TRUE);
  /* The first longer word of evenly spread headlines, so common words come up as often as they are
   * used. */
  for (guint i = 0; i < N_WORDS; i++)
    {
      g_autoptr (BmDocument) document =
          bm_corpus_read_document (cube->corpus, i * n_documents / N_WORDS, NULL);
      g_autofree char *word = NULL;

      bm_words_foreach (document->title, -1, take_word, (gpointer) &word);
      for (guint forms = 0; forms < 2; forms++)
        times[forms][i] = time_query (cube, word ? word : "news", forms > 0);
    }
  printf ("| query | median | 95%% of words | slowest |\n| --- | ---: | ---: | ---: |\n");
  for (guint forms = 0; forms < 2; forms++)
    {
      qsort (times[forms], N_WORDS, sizeof (double), compare_times);
      printf ("| %s | %.1f ms | %.1f ms | %.0f ms |\n", forms ? "with its forms" : "the word alone",
              times[forms][N_WORDS / 2], times[forms][N_WORDS * 95 / 100],
              times[forms][N_WORDS - 1]);
    }
  return 0;
}
