#pragma once

#include "corpus/bm-corpus.h"

/* How a subset differs from the corpus that it is made of. */
typedef struct
{
  BmCorpus *base;
  guint8 *kept; /* by document; all are set at first */

  /* Private; NULL until a document is moved. */
  guint32 *site_of;
  guint8 *placed_by;
  GArray *sites;
  GHashTable *site_numbers;
  GStringChunk *strings;
} BmSubsetPlan;

void bm_subset_plan_init (BmSubsetPlan *self, BmCorpus *base);
void bm_subset_plan_clear (BmSubsetPlan *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BmSubsetPlan, bm_subset_plan_clear)

/* Returns the number by which documents are moved to @site. */
guint bm_subset_plan_add_site (BmSubsetPlan *self, const BmSite *site);
void bm_subset_plan_move (BmSubsetPlan *self, guint document, guint site, BmPlacedBy how);

/* It has the filter and the edits of the base, and its revision too if the plan changes nothing. */
BmCorpus *bm_subset_new (const BmSubsetPlan *plan);
