/* Sums the weights inside a rectangle. */

#include "mine/bm-area-private.h"

struct _BmArea
{
  const BmPlane *plane;
  const double *weights;
  guint shift; /* a cell is 1 << shift ranks wide */
  gsize side;
  guint32 *cell_of; /* by place */
  double *sums;
  gboolean has_sums;
};

BmArea *
bm_area_new (const BmPlane *plane)
{
  BmArea *self = g_new0 (BmArea, 1);

  self->plane = plane;
  self->shift = MAX (g_bit_storage (plane->n_places), 3) / 2 - 1;
  self->side = (plane->n_places >> self->shift) + 2;
  self->sums = g_new (double, self->side * self->side);
  self->cell_of = g_new (guint32, plane->n_places + 1);
  for (guint place = 0; place < plane->n_places; place++)
    self->cell_of[place] = ((plane->axes[BM_Y].rank_of[place] >> self->shift) + 1) * self->side
                           + (plane->axes[BM_X].rank_of[place] >> self->shift) + 1;
  return self;
}

void
bm_area_free (BmArea *self)
{
  g_free (self->cell_of);
  g_free (self->sums);
  g_free (self);
}

void
bm_area_start (BmArea *self, const double *weights)
{
  self->weights = weights;
  self->has_sums = FALSE;
}

static void
build_sums (BmArea *self)
{
  gsize side = self->side;

  memset (self->sums, 0, side * side * sizeof (double));
  for (guint place = 0; place < self->plane->n_places; place++)
    self->sums[self->cell_of[place]] += self->weights[place];
  for (gsize y = 1; y < side; y++)
    {
      double *row = self->sums + y * side, sum = 0;

      for (gsize x = 0; x < side; x++)
        {
          sum += row[x];
          row[x] = sum + row[x - side];
        }
    }
  self->has_sums = TRUE;
}

/* The places from rank @from to rank @to on @axis that @rect spans on the other axis. */
static double
sum_strip (const BmArea *self, guint axis, guint32 from, guint32 to, const BmRect *rect)
{
  const BmAxis *along = &self->plane->axes[axis];
  double sum = 0;

  for (guint32 rank = from; rank < to; rank++)
    sum += self->weights[along->place_at[rank]] * bm_rect_spans (rect, !axis, along->across[rank]);
  return sum;
}

double
bm_area_sum (BmArea *self, const BmRect *rect)
{
  guint narrow = bm_rect_get_narrow_axis (rect), shift = self->shift;
  guint32 mask = (1u << shift) - 1;
  const double *top, *bottom;
  BmRect inner;
  gsize left, right;

  if (bm_rect_get_length (rect, narrow) <= 3u << shift)
    return sum_strip (self, narrow, rect->low[narrow], rect->high[narrow], rect);

  if (!self->has_sums)
    build_sums (self);
  for (guint axis = 0; axis < BM_N_AXES; axis++)
    {
      inner.low[axis] = (rect->low[axis] + mask) & ~mask;
      inner.high[axis] = rect->high[axis] & ~mask;
    }
  top = self->sums + (inner.low[BM_Y] >> shift) * self->side;
  bottom = self->sums + (inner.high[BM_Y] >> shift) * self->side;
  left = inner.low[BM_X] >> shift;
  right = inner.high[BM_X] >> shift;
  return (bottom[right] - bottom[left]) - (top[right] - top[left])
         + sum_strip (self, BM_X, rect->low[BM_X], inner.low[BM_X], rect)
         + sum_strip (self, BM_X, inner.high[BM_X], rect->high[BM_X], rect)
         + sum_strip (self, BM_Y, rect->low[BM_Y], inner.low[BM_Y], &inner)
         + sum_strip (self, BM_Y, inner.high[BM_Y], rect->high[BM_Y], &inner);
}
