/* Switches between what documents are about and where they were published. */

#include "corpus/bm-place-by.h"

#include "corpus/bm-column-scan-private.h"
#include "corpus/bm-corpus-private.h"
#include "corpus/bm-site-text-private.h"
#include "corpus/bm-subset-private.h"

/* Counts in @n_placed the documents that get another place than they had. */
static gboolean
plan_moves (BmSubsetPlan *plan, BmPlaceBy how, guint *n_placed, BmJob *job, GError **error)
{
  static const BmSite nowhere = { "", "", "", { 0, 0 }, BM_SITE_NONE };
  BmCorpus *corpus = plan->base;
  const BmCatalog *catalog = &corpus->catalog;
  /* Format 1 has no homes, but a corpus that was placed by outlet is at home already. */
  gboolean is_at_home =
      g_strcmp0 (bm_corpus_get_property (corpus, BM_PROPERTY_LOCATE), "outlet") == 0;
  GPtrArray *columns = bm_column_scan_all (corpus, job, error);
  const BmCodedColumn *homes = columns ? columns->pdata[BM_OWN_HOME] : NULL;
  g_autoptr (GStringChunk) strings = g_string_chunk_new (1024);
  g_autofree guint32 *sites = homes ? g_new (guint32, homes->values->len) : NULL;
  guint none;

  *n_placed = 0;
  if (!homes)
    return FALSE;
  none = bm_subset_plan_add_site (plan, &nowhere);
  for (guint code = 0; code < homes->values->len; code++)
    {
      BmSite home;

      sites[code] = bm_site_from_text (&home, homes->values->pdata[code], strings)
                        ? bm_subset_plan_add_site (plan, &home)
                        : none;
    }
  for (guint d = 0; d < catalog->n_documents; d++)
    {
      guint home = sites[g_array_index (homes->codes, guint32, bm_corpus_to_whole (corpus, d))];
      gboolean unplaced = catalog->sites[catalog->site_of[d]].kind == BM_SITE_NONE;

      if (home == catalog->site_of[d] || (!unplaced && how != BM_PLACE_BY_HOME)
          || (home == none && is_at_home))
        continue;
      bm_subset_plan_move (plan, d, home,
                           home == none              ? BM_PLACED_UNKNOWN
                           : how == BM_PLACE_BY_HOME ? BM_PLACED_BY_OUTLET
                                                     : BM_PLACED_AT_HOME);
      *n_placed += home != none;
    }
  return TRUE;
}

BmCorpus *
bm_corpus_place_by (BmCorpus *corpus, BmPlaceBy how, BmJob *job, GError **error)
{
  g_auto (BmSubsetPlan) plan = { 0 };
  g_autoptr (BmCorpus) subset = NULL;
  guint n_placed;

  if (how == BM_PLACE_BY_SUBJECT)
    return bm_corpus_ref (corpus);
  bm_subset_plan_init (&plan, corpus);
  if (!plan_moves (&plan, how, &n_placed, job, error))
    return NULL;
  subset = bm_subset_new (&plan);
  return bm_corpus_ref (g_str_equal (subset->revision_text, corpus->revision_text) ? corpus
                                                                                   : subset);
}

gboolean
bm_corpus_count_movable (
    BmCorpus *corpus, BmPlaceBy how, guint *n_documents, BmJob *job, GError **error)
{
  g_auto (BmSubsetPlan) plan = { 0 };

  *n_documents = 0;
  bm_subset_plan_init (&plan, corpus);
  return how == BM_PLACE_BY_SUBJECT || plan_moves (&plan, how, n_documents, job, error);
}
