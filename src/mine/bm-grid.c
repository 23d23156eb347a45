/* The approximate scan for the best rectangle, on a grid. */

#include "mine/bm-grid-private.h"

#define MAX_ROUNDS 3
/* An edge moves by at most this share of the rectangle's length at a time. */
#define REACH_DIVISOR 8

void
bm_grid_choose (const double *weights,
                const guint32 *positive,
                guint n_positive,
                guint32 anchors[BM_GRID_N_ANCHORS],
                guint32 singles[BM_GRID_N_SINGLES])
{
  double strengths[BM_GRID_N_SINGLES] = { 0 };

  for (guint i = 0; i < n_positive; i++)
    {
      double weight = weights[positive[i]];
      guint k = MIN (i, BM_GRID_N_SINGLES - 1);

      if (weight <= strengths[k])
        continue;
      for (; k > 0 && strengths[k - 1] < weight; k--)
        {
          strengths[k] = strengths[k - 1];
          singles[k] = singles[k - 1];
        }
      strengths[k] = weight;
      singles[k] = positive[i];
    }

  memcpy (anchors, singles, BM_GRID_N_STRONGEST * sizeof *anchors);
  for (guint64 i = 0; i < BM_GRID_N_SAMPLED; i++)
    anchors[BM_GRID_N_STRONGEST + i] = positive[(2 * i + 1) * n_positive / 2 / BM_GRID_N_SAMPLED];
}

/* Walks outwards from inside the rectangle, past the edge, and leaves it where the sum peaks. */
static gboolean
move_edge (const BmPlane *plane,
           const double *weights,
           const guint8 *is_taken,
           BmRect *rect,
           guint axis,
           gboolean is_high)
{
  const BmAxis *along = &plane->axes[axis];
  guint32 *edge = is_high ? &rect->high[axis] : &rect->low[axis], before = *edge, pending;
  gint64 reach = bm_rect_get_length (rect, axis) / REACH_DIVISOR, step = is_high ? 1 : -1;
  const BmRect *start = &plane->rect_of[along->place_at[*edge - is_high - step * reach]];
  gint64 end = CLAMP (*edge - is_high + step * (reach + 1), -1, (gint64) plane->n_places);
  double sum = 0, best = 0;

  *edge = pending = is_high ? start->high[axis] : start->low[axis];
  for (gint64 rank = (gint64) pending - !is_high; rank >= 0 && rank < plane->n_places; rank += step)
    {
      /* The walk cannot end amid places that share a coordinate. */
      gboolean is_past_pending = is_high ? rank >= pending : rank < pending;
      guint32 place;

      if (is_past_pending && (rank - end) * step >= 0)
        break;
      if (!bm_rect_spans (rect, !axis, along->across[rank]))
        continue;
      if (is_past_pending && sum > best)
        {
          best = sum;
          *edge = pending;
        }
      place = along->place_at[rank];
      pending = is_high ? plane->rect_of[place].high[axis] : plane->rect_of[place].low[axis];
      if (is_taken[place])
        return *edge != before;
      sum += weights[place];
    }
  if (sum > best)
    *edge = pending;
  return *edge != before;
}

void
bm_grid_refine (const BmPlane *plane, const double *weights, const guint8 *is_taken, BmRect *rect)
{
  gboolean has_moved = TRUE;

  for (guint round = 0; round < MAX_ROUNDS && has_moved; round++)
    {
      has_moved = FALSE;
      for (guint edge = 0; edge < 2 * BM_N_AXES; edge++)
        has_moved |= move_edge (plane, weights, is_taken, rect, edge % 2, edge / 2 > 0);
    }
}
