/* All maximal scoring segments of a series (Ruzzo and Tompa). */

#include "mine/bm-segments-private.h"

void
bm_segments_find (const double *values, guint n, GArray *segments)
{
  BmSegmentPool pool = { 0 };
  guint32 latest = BM_NONE;
  double total = 0;

  for (guint i = 0; i < n; i++)
    {
      if (values[i] > BM_EPSILON)
        latest = bm_segment_pool_add (&pool, 0, latest, i, total, total + values[i]);
      total += values[i];
    }

  for (guint i = 0; i < pool.n_candidates; i++)
    {
      const BmSegmentNode *found = &pool.candidates[i];
      BmSegment segment = { found->first, found->last, found->after - found->before };

      if (found->sequence != BM_NONE)
        g_array_append_val (segments, segment);
    }
  g_free (pool.candidates);
}
