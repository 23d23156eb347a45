/* How often the country that a text is found to be about is the one that the corpus `world` gives.
 * The same texts are also tried in Title Case and in capitals, as headlines come. */

#include "bm-bench.h"
#include "geo/bm-locate.h"

#include <time.h>

typedef char *(*Rewrite) (const char *text, gssize length);

static char *
keep (const char *text, gssize length)
{
  return g_strdup (text);
}

static char *
to_title_case (const char *text, gssize length)
{
  char *result = g_strdup (text);

  for (char *p = result; *p != '\0'; p++)
    if (p == result || p[-1] == ' ')
      *p = g_ascii_toupper (*p);
  return result;
}

static double
seconds_since (clock_t start)
{
  return (double) (clock () - start) / CLOCKS_PER_SEC;
}

static void
measure (const GPtrArray *documents, const char *label, Rewrite rewrite)
{
  g_autoptr (GPtrArray) titles = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);
  const BmDocument *const *all = (const BmDocument *const *) documents->pdata;
  guint n = documents->len, n_same = 0, n_none = 0;
  clock_t start;

  for (guint i = 0; i < n; i++)
    {
      g_ptr_array_add (titles, rewrite (all[i]->title, -1));
      g_ptr_array_add (texts, rewrite (all[i]->text, -1));
    }
  start = clock ();
  for (guint i = 0; i < n; i++)
    {
      const BmSite *site = bm_locate_text (titles->pdata[i], texts->pdata[i], NULL);

      n_none += site == NULL;
      n_same += site != NULL && g_str_equal (site->country, all[i]->site.country);
    }
  g_print ("| %s | %u | %.1f%% | %.1f%% | %.1f%% | %.2f |\n", label, n, 100.0 * n_same / n,
           100.0 * (n - n_same - n_none) / n, 100.0 * n_none / n, seconds_since (start));
}

int
main (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (BmCorpus) corpus = NULL;
  g_autoptr (GPtrArray) documents =
      g_ptr_array_new_with_free_func ((GDestroyNotify) bm_document_free);
  clock_t start = clock ();

  bm_locate_name ("Paris", NULL);
  g_print ("Loading the gazetteer takes %.2f s of processor time.\n\n", seconds_since (start));
  corpus = bm_bench_open ("world");
  while (documents->len < bm_corpus_get_catalog (corpus)->n_documents)
    {
      GPtrArray *batch = bm_corpus_read_documents (corpus, documents->len, G_MAXINT, &error);

      bm_bench_check (error);
      g_ptr_array_extend_and_steal (documents, batch);
    }

  g_print ("| text | documents | same country | another | none | processor seconds |\n");
  g_print ("| --- | ---: | ---: | ---: | ---: | ---: |\n");
  measure (documents, "as written", keep);
  measure (documents, "Title Case", to_title_case);
  measure (documents, "CAPITALS", g_utf8_strup);
  return 0;
}
