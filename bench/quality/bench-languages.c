/* How often a headline of "outlets" is given its outlet's language, which its code begins with. */

#include "bm-bench.h"
#include "corpus/bm-columns.h"
#include "text/bm-language.h"

#include <stdio.h>

#define SAMPLE_STEP 50

static const char *
guess_alone (BmCorpus *corpus, guint number)
{
  g_autoptr (BmDocument) document = bm_corpus_read_document (corpus, number, NULL);
  BmLanguageVotes votes = { 0 };
  guint best = 0;

  bm_language_vote (document->title, &votes);
  for (guint i = 1; i < BM_N_LANGUAGES; i++)
    best = votes.of[i] > votes.of[best] ? i : best;
  return bm_languages_get_code ((BmLanguages) 1 << best);
}

int
main (void)
{
  g_autoptr (BmCorpus) corpus = bm_bench_open ("outlets");
  g_autoptr (GError) error = NULL;
  g_autoptr (BmColumn) outlets = bm_column_new (corpus, BM_COLUMN_OUTLET, NULL, &error);
  g_autoptr (BmColumn) languages =
      outlets ? bm_column_new (corpus, BM_COLUMN_LANGUAGE, NULL, &error) : NULL;
  guint n = 0, n_pooled = 0, n_alone = 0;

  bm_bench_check (error);
  for (guint d = 0; outlets && languages && d < bm_corpus_get_catalog (corpus)->n_documents;
       d += SAMPLE_STEP, n++)
    {
      const char *outlet = outlets->values[outlets->code_of[d]];

      n_pooled += strncmp (outlet, languages->values[languages->code_of[d]], 2) == 0;
      n_alone += strncmp (outlet, guess_alone (corpus, d), 2) == 0;
    }
  printf (
      "| headlines | right with the outlet's other headlines | right alone |\n| ---: | ---: | ---: |\n");
  printf ("| %u | %.1f%% | %.1f%% |\n", n, 100.0 * n_pooled / MAX (n, 1),
          100.0 * n_alone / MAX (n, 1));
  return 0;
}
