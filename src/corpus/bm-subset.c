/* Builds the catalog that a corpus would have with fewer documents, or with some placed elsewhere.
 */

#include "corpus/bm-subset-private.h"

#include "corpus/bm-corpus-private.h"
#include "corpus/bm-hash-private.h"

void
bm_subset_plan_init (BmSubsetPlan *self, BmCorpus *base)
{
  guint n = base->catalog.n_documents;

  *self = (BmSubsetPlan){ .base = base, .kept = memset (g_malloc (n + 1), 1, n) };
}

void
bm_subset_plan_clear (BmSubsetPlan *self)
{
  g_free (self->kept);
  g_free (self->site_of);
  g_free (self->placed_by);
  g_clear_pointer (&self->sites, g_array_unref);
  g_clear_pointer (&self->site_numbers, g_hash_table_unref);
  g_clear_pointer (&self->strings, g_string_chunk_free);
}

static BmSite
keep_site (const BmSite *site, GStringChunk *strings)
{
  return (BmSite){ g_string_chunk_insert_const (strings, site->name),
                   g_string_chunk_insert_const (strings, site->country),
                   g_string_chunk_insert_const (strings, site->region), site->position,
                   site->kind };
}

static guint
list_site (BmSubsetPlan *self, const BmSite *site)
{
  guint64 hash = bm_site_hash (site);

  g_array_append_vals (self->sites, site, 1);
  g_hash_table_insert (self->site_numbers, g_memdup2 (&hash, sizeof hash),
                       GUINT_TO_POINTER (self->sites->len));
  return self->sites->len;
}

guint
bm_subset_plan_add_site (BmSubsetPlan *self, const BmSite *site)
{
  const BmCatalog *catalog = &self->base->catalog;
  guint64 hash = bm_site_hash (site);
  guint number_plus_1;

  if (!self->sites)
    {
      self->site_of =
          g_memdup2 (catalog->site_of, (catalog->n_documents + 1) * sizeof *self->site_of);
      self->placed_by = g_malloc0 (catalog->n_documents + 1);
      self->sites = g_array_new (FALSE, FALSE, sizeof (BmSite));
      self->site_numbers = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
      self->strings = g_string_chunk_new (1024);
      for (guint i = 0; i < catalog->n_sites; i++)
        list_site (self, &catalog->sites[i]);
    }
  if (!(number_plus_1 = GPOINTER_TO_UINT (g_hash_table_lookup (self->site_numbers, &hash))))
    {
      BmSite copy = keep_site (site, self->strings);

      number_plus_1 = list_site (self, &copy);
    }
  return number_plus_1 - 1;
}

void
bm_subset_plan_move (BmSubsetPlan *self, guint document, guint site, BmPlacedBy how)
{
  self->site_of[document] = site;
  self->placed_by[document] = how + 1;
}

static void
set_revision (BmCorpus *self, const BmSubsetPlan *plan)
{
  const BmCorpus *base = plan->base;
  guint n = base->catalog.n_documents;
  gboolean moves = plan->site_of
                   && memcmp (plan->site_of, base->catalog.site_of, n * sizeof *plan->site_of) != 0;
  guint64 revision = g_ascii_strtoull (base->revision_text, NULL, 16);

  if (self->catalog.n_documents < n)
    revision = bm_hash_bytes (revision, plan->kept, n);
  if (moves)
    revision = bm_hash_bytes (revision, plan->site_of, n * sizeof *plan->site_of);
  for (guint i = base->catalog.n_sites; moves && i < plan->sites->len; i++)
    revision =
        bm_hash_number (revision, bm_site_checksum (&g_array_index (plan->sites, BmSite, i)));
  g_snprintf (self->revision_text, sizeof self->revision_text, "%016" G_GINT64_MODIFIER "x",
              revision);
}

static guint
add_site (BmCorpus *self, const BmSubsetPlan *plan, guint site)
{
  const BmCatalog *from = &plan->base->catalog;
  BmSite own = site < from->n_sites
                   ? from->sites[site]
                   : keep_site (&g_array_index (plan->sites, BmSite, site), self->strings);

  return g_array_append_val (self->sites, own)->len;
}

BmCorpus *
bm_subset_new (const BmSubsetPlan *plan)
{
  BmCorpus *base = plan->base, *self;
  const BmCatalog *from = &base->catalog;
  const guint32 *site_of = plan->site_of ? plan->site_of : from->site_of;
  /* For each site and each original of the base: its number here plus 1, once it is met. */
  g_autofree guint32 *sites =
      g_new0 (guint32, (plan->sites ? plan->sites->len : from->n_sites) + 1);
  g_autofree guint32 *originals = g_new0 (guint32, from->n_documents + 1);
  BmCatalog *to;
  guint n = 0;

  for (guint b = 0; b < from->n_documents; b++)
    n += plan->kept[b] != 0;
  self = bm_corpus_new_subset (base, n);
  to = &self->catalog;
  /* A generated corpus has sites without documents. */
  for (guint site = 0; from->kind == BM_CORPUS_GENERATED && site < from->n_sites; site++)
    add_site (self, plan, site);
  for (guint b = 0, d = 0; b < from->n_documents; b++)
    {
      if (!plan->kept[b])
        continue;
      if (!sites[site_of[b]])
        sites[site_of[b]] = add_site (self, plan, site_of[b]);
      if (!originals[from->original_of[b]])
        originals[from->original_of[b]] = d + 1;
      ((BmMoment *) to->moments)[d] = from->moments[b];
      ((guint32 *) to->site_of)[d] = sites[site_of[b]] - 1;
      ((guint32 *) to->original_of)[d] = originals[from->original_of[b]] - 1;
      ((guint16 *) to->lengths)[d] = from->lengths[b];
      if (from->counts)
        {
          ((float *) to->counts)[d] = from->counts[b];
          ((float *) to->totals)[d] = from->totals[b];
        }
      self->placed_by[d] = plan->placed_by && plan->placed_by[b] ? plan->placed_by[b]
                           : base->placed_by                     ? base->placed_by[b]
                                                                 : 0;
      self->to_whole[d] = base->to_whole ? base->to_whole[b] : b;
      self->from_whole[self->to_whole[d]] = d;
      d++;
    }
  to->sites = (BmSite *) self->sites->data;
  to->n_sites = self->sites->len;
  set_revision (self, plan);
  return self;
}
