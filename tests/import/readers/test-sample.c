/* Tests that the sample shows each kind of place, and its outlets. */

#include "readers.h"

#include "import/sample/bm-sample.h"

static void
test_kinds_of_place (void)
{
  g_autoptr (BmCorpus) corpus = bm_sample_open (NULL, NULL);
  const BmCatalog *catalog = bm_corpus_get_catalog (corpus);
  guint n_by_kind[BM_SITE_NONE + 1] = { 0 };

  for (guint d = 0; d < catalog->n_documents; d++)
    {
      g_autoptr (BmDocument) document = bm_corpus_read_document (corpus, d, NULL);

      n_by_kind[document->site.kind]++;
      g_assert_true (*document->outlet && *document->home.name);
      g_assert_true (document->placed_by != BM_PLACED_BY_TEXT || *document->evidence);
    }
  g_assert_cmpuint (n_by_kind[BM_SITE_REGION], >, 100);
  g_assert_cmpuint (n_by_kind[BM_SITE_COUNTRY], >, 100);
  g_assert_cmpuint (n_by_kind[BM_SITE_NONE], >, 20);
  g_assert_cmpuint (n_by_kind[BM_SITE_NONE], <, catalog->n_documents / 20);
}

void
add_sample_tests (void)
{
  g_test_add_func ("/import/sample/kinds-of-place", test_kinds_of_place);
}
