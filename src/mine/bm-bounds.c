/* The exact scan for the best rectangle, by branch and bound. */

#include "mine/bm-bounds-private.h"

#include <math.h>

#define MAX_DEPTH 17 /* splits by four of a 32-bit number of lines */

/* Lines in y, the last excluded. */
typedef struct
{
  guint32 first, end;
} Range;

struct _BmBounds
{
  const BmPlane *plane;
  const BmKernels *kernels;
  /* The ranks of each line in y that has a positive place: only those can be edges. */
  guint32 *line_low, *line_high;
  BmSweepPoint *points[MAX_DEPTH]; /* at each depth, those between the outer edges */

  gint64 budget;
  double best;
  guint32 best_top, best_bottom;
};

BmBounds *
bm_bounds_new (const BmPlane *plane, const BmKernels *kernels)
{
  BmBounds *self = g_new0 (BmBounds, 1);

  self->plane = plane;
  self->kernels = kernels;
  self->line_low = g_new (guint32, plane->n_places + 1);
  self->line_high = g_new (guint32, plane->n_places + 1);
  self->points[0] = g_new (BmSweepPoint, plane->n_places + 1);
  return self;
}

void
bm_bounds_free (BmBounds *self)
{
  for (guint depth = 0; depth < MAX_DEPTH; depth++)
    g_free (self->points[depth]);
  g_free (self->line_low);
  g_free (self->line_high);
  g_free (self);
}

static Range
get_part (Range range, guint part)
{
  guint64 length = range.end - range.first;

  return (Range){ range.first + length * part / BM_SPLIT,
                  range.first + length * (part + 1) / BM_SPLIT };
}

/* Copies the points from line @top to line @bottom to the next depth. */
static guint
narrow (BmBounds *self, guint depth, guint n_points, guint32 top, guint32 bottom)
{
  const BmSweepPoint *from = self->points[depth];
  double low = self->line_low[top], high = self->line_high[bottom];
  BmSweepPoint *to;
  guint n = 0;

  if (!self->points[depth + 1])
    self->points[depth + 1] = g_new (BmSweepPoint, self->plane->n_places + 1);
  to = self->points[depth + 1];
  for (guint i = 0; i < n_points; i++)
    {
      to[n] = from[i];
      n += (from[i].row >= low) & (from[i].row < high);
    }
  return n;
}

static void
search (BmBounds *self, guint depth, guint n_points, Range tops, Range bottoms)
{
  double bounds[BM_SPLIT * BM_SPLIT];
  BmEdgeRanges ranges;

  for (guint part = 0; part < BM_SPLIT; part++)
    {
      Range top = get_part (tops, part), bottom = get_part (bottoms, part);
      gboolean has_top = top.first < top.end, has_bottom = bottom.first < bottom.end;

      ranges.tops[0][part] = has_top ? self->line_low[top.end - 1] : HUGE_VAL;
      ranges.tops[1][part] = has_top ? self->line_low[top.first] : HUGE_VAL;
      ranges.bottoms[0][part] = has_bottom ? self->line_high[bottom.first] - 1 : -HUGE_VAL;
      ranges.bottoms[1][part] = has_bottom ? self->line_high[bottom.end - 1] - 1 : -HUGE_VAL;
    }
  self->kernels->bound_strips (self->points[depth], n_points, &ranges, bounds);
  self->budget -= n_points;

  /* The most promising first, since a good sum soon found prunes the rest. */
  for (;;)
    {
      guint next = 0;
      Range top, bottom;

      for (guint i = 1; i < G_N_ELEMENTS (bounds); i++)
        next = bounds[i] > bounds[next] ? i : next;
      if (bounds[next] <= self->best + BM_EPSILON)
        return;

      top = get_part (tops, next / BM_SPLIT);
      bottom = get_part (bottoms, next % BM_SPLIT);
      if (top.end - top.first == 1 && bottom.end - bottom.first == 1)
        {
          self->best = bounds[next];
          self->best_top = top.first;
          self->best_bottom = bottom.first;
        }
      else if (self->budget >= 0)
        search (self, depth + 1, narrow (self, depth, n_points, top.first, bottom.end - 1), top,
                bottom);
      bounds[next] = 0;
    }
}

/* Kadane's algorithm once more in the best strip, now for the edges. */
static BmRect
find_columns (BmBounds *self)
{
  guint n = narrow (self, 0, self->plane->n_places, self->best_top, self->best_bottom);
  const BmSweepPoint *points = self->points[1];
  BmRect rect = { { 0, self->line_low[self->best_top] },
                  { 0, self->line_high[self->best_bottom] } };
  double running = 0, best = 0;

  for (guint i = 0, from = 0; i < n; i++)
    {
      running += points[i].weight;
      if (i + 1 < n && points[i + 1].column == points[i].column)
        continue;
      if (running > best + BM_EPSILON)
        {
          best = running;
          rect.low[BM_X] = points[from].column;
          rect.high[BM_X] =
              self->plane->rect_of[self->plane->axes[BM_X].place_at[points[i].column]].high[BM_X];
        }
      if (running <= 0)
        {
          running = 0;
          from = i + 1;
        }
    }
  return rect;
}

double
bm_bounds_find_best (BmBounds *self,
                     const double *weights,
                     const guint8 *is_taken,
                     double least,
                     gint64 *budget,
                     BmRect *rect)
{
  const BmPlane *plane = self->plane;
  const BmAxis *x = &plane->axes[BM_X], *y = &plane->axes[BM_Y];
  guint n_lines = 0;

  for (guint32 rank = 0; rank < plane->n_places; rank++)
    {
      guint32 place = x->place_at[rank];

      self->points[0][rank] = (BmSweepPoint){ is_taken[place] ? -HUGE_VAL : weights[place],
                                              x->across[rank], plane->rect_of[place].low[BM_X] };
    }
  for (guint32 rank = 0, end = 0; rank < plane->n_places; rank++)
    if (rank >= end && self->points[0][y->across[rank]].weight > BM_EPSILON)
      {
        self->line_low[n_lines] = plane->rect_of[y->place_at[rank]].low[BM_Y];
        self->line_high[n_lines++] = end = plane->rect_of[y->place_at[rank]].high[BM_Y];
      }

  self->best = least;
  self->budget = *budget;
  search (self, 0, plane->n_places, (Range){ 0, n_lines }, (Range){ 0, n_lines });
  *budget = self->budget;
  if (self->best == least)
    return 0;
  *rect = find_columns (self);
  return self->best;
}
