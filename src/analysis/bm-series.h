#pragma once

#include "analysis/bm-cube.h"
#include "corpus/bm-index.h"
#include "text/bm-query.h"

/* The documents that match a query, or one of its terms. Immutable. */
typedef struct _BmSeries BmSeries;

struct _BmSeries
{
  guint n;
  guint32 *documents;   /* ascending */
  guint32 *frequencies; /* the least among the terms */
  /* The matches of step t are those numbered by_step[starts[t]] up to by_step[starts[t + 1]]. */
  guint32 *by_step, *starts;
  /* Each term's own series, without the excluded documents. NULL for a single term. */
  GPtrArray *terms;
};

BmSeries *bm_series_new (const BmCube *cube, const BmQuery *query, BmJob *job, GError **error);
/* @postings is a BmPosting array. */
BmSeries *bm_series_new_from_postings (const BmCube *cube, const GArray *postings);
BmSeries *bm_series_ref (BmSeries *self);
void bm_series_unref (BmSeries *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmSeries, bm_series_unref)

/* The counts of a query in a generated corpus, which has no documents. (transfer full) (nullable)
 */
BmCells *bm_series_generate (const BmCube *cube, const BmQuery *query, BmJob *job, GError **error);

/* The matches from document @first on, without a cube: a BmPosting array. (transfer full)
 * (nullable) */
GArray *bm_series_match_from (
    BmCorpus *corpus, const BmQuery *query, guint first, BmJob *job, GError **error);
