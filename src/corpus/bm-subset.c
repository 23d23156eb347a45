/* Builds the catalog that a corpus of some of the documents would have. */

#include "corpus/bm-subset-private.h"

#include "corpus/bm-corpus-private.h"
#include "corpus/bm-hash-private.h"

BmCorpus *
bm_subset_new (BmCorpus *whole, const guint8 *kept)
{
  const BmCatalog *from = &whole->catalog;
  /* For each site and each original of the whole: its number here plus 1, once it is met. */
  g_autofree guint32 *sites = g_new0 (guint32, from->n_sites + 1);
  g_autofree guint32 *originals = g_new0 (guint32, from->n_documents + 1);
  guint64 revision = whole->revision;
  BmCorpus *self;
  BmCatalog *to;
  guint n = 0;

  for (guint w = 0; w < from->n_documents; w++)
    n += kept[w] != 0;
  self = bm_corpus_new_subset (whole, n);
  to = &self->catalog;
  for (guint w = 0, d = 0; w < from->n_documents; w++)
    {
      guint site = from->site_of[w];

      self->from_whole[w] = kept[w] ? d : BM_LEFT_OUT;
      if (!kept[w])
        continue;
      if (!sites[site])
        sites[site] = g_array_append_vals (self->sites, &from->sites[site], 1)->len;
      if (!originals[from->original_of[w]])
        originals[from->original_of[w]] = d + 1;
      ((BmMoment *) to->moments)[d] = from->moments[w];
      ((guint32 *) to->site_of)[d] = sites[site] - 1;
      ((guint32 *) to->original_of)[d] = originals[from->original_of[w]] - 1;
      ((guint16 *) to->lengths)[d] = from->lengths[w];
      if (from->counts)
        {
          ((float *) to->counts)[d] = from->counts[w];
          ((float *) to->totals)[d] = from->totals[w];
        }
      self->to_whole[d++] = w;
    }
  to->sites = (BmSite *) self->sites->data;
  to->n_sites = self->sites->len;

  revision = bm_hash_bytes (revision, kept, from->n_documents);
  g_snprintf (self->revision_text, sizeof self->revision_text, "%016" G_GINT64_MODIFIER "x",
              revision);
  return self;
}
