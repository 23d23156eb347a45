/* Finds a step's rectangles, by the cheapest scan. */

#include "mine/bm-scanner-private.h"

#include "mine/bm-anchors-private.h"
#include "mine/bm-bounds-private.h"
#include "mine/bm-grid-private.h"

/* Which scan runs depends on these counts alone, never on a clock, so results can be repeated. */

/* With more positive places than this, a wide rectangle may be worth finding without the table. */
#define FEW_POSITIVE 128
#define WIDE_SHARE 0.125
/* That search may sweep so many places in a step, on planes of up to so many. */
#define SWEEP_BUDGET 4000000
#define MAX_SWEPT_PLACES 10000
/* The table is exact for up to so many positive places, or on any plane of so few. */
#define MAX_ANCHORS 320
#define FEW_PLACES 800

G_STATIC_ASSERT (MAX_ANCHORS > BM_GRID_N_SINGLES);

struct _BmScanner
{
  const BmPlane *plane;
  const BmKernels *kernels;
  BmAnchors *anchors;
  BmBounds *bounds; /* once needed */
  gboolean always_exact;

  const double *weights;
  guint32 *positive;
  guint n_positive;
  guint8 *is_taken; /* by place */
  guint32 *taken;   /* the regions' places, one after another */
  guint n_taken;
  BmRegion *regions;
  guint n_regions;
  gboolean was_exact;
};

BmScanner *
bm_scanner_new (const BmPlane *plane, const BmKernels *kernels)
{
  BmScanner *self = g_new0 (BmScanner, 1);
  gsize n = plane->n_places + 1;

  self->plane = plane;
  self->kernels = kernels;
  self->anchors = bm_anchors_new (plane, kernels);
  self->always_exact = plane->n_places <= FEW_PLACES;
  self->positive = g_new (guint32, n);
  self->is_taken = g_new0 (guint8, n);
  self->taken = g_new (guint32, n);
  self->regions = g_new (BmRegion, n);
  return self;
}

void
bm_scanner_free (BmScanner *self)
{
  bm_anchors_free (self->anchors);
  g_clear_pointer (&self->bounds, bm_bounds_free);
  g_free (self->positive);
  g_free (self->is_taken);
  g_free (self->taken);
  g_free (self->regions);
  g_free (self);
}

/* Shrinks a free rectangle to its positive places, and takes what is then in it. NULL if it has
 * none. */
static const BmRegion *
take (BmScanner *self, const BmRect *rect)
{

  guint32 *places = self->taken + self->n_taken;
  guint n = bm_plane_list (self->plane, rect, places);
  BmRect tight = BM_RECT_EMPTY;

  for (guint i = 0; i < n; i++)
    if (self->weights[places[i]] > BM_EPSILON)
      bm_rect_join (&tight, &self->plane->rect_of[places[i]]);
  if (tight.high[BM_X] == 0)
    return NULL;
  if (!bm_rect_covers (&tight, rect))
    n = bm_plane_list (self->plane, &tight, places);

  for (guint i = 0; i < n; i++)
    self->is_taken[places[i]] = TRUE;
  self->n_taken += n;
  self->regions[self->n_regions] = (BmRegion){ tight, places, n };
  return &self->regions[self->n_regions++];
}

/* Takes the best rectangles for as long as each holds a good share of the positive weight. Where
 * none does, as in noise, the search soon finds that out. */
static void
take_wide_rectangles (BmScanner *self)
{
  gint64 budget = self->always_exact ? G_MAXINT64 : SWEEP_BUDGET;

  if (!self->bounds)
    self->bounds = bm_bounds_new (self->plane, self->kernels);
  while (self->n_positive > FEW_POSITIVE)
    {
      guint n_before = self->n_positive;
      double total = 0;
      BmRect rect;

      for (guint i = 0; i < n_before; i++)
        total += self->weights[self->positive[i]];
      if (bm_bounds_find_best (self->bounds, self->weights, self->is_taken, WIDE_SHARE * total,
                               &budget, &rect)
              == 0
          || budget < 0 || !take (self, &rect))
        return;

      self->n_positive = 0;
      for (guint i = 0; i < n_before; i++)
        if (!self->is_taken[self->positive[i]])
          self->positive[self->n_positive++] = self->positive[i];
    }
}

static void
take_anchored_rectangles (BmScanner *self, const guint32 *anchors, guint n_anchors)
{
  BmRect rect;

  bm_anchors_start (self->anchors, self->weights, anchors, n_anchors);
  bm_anchors_block (self->anchors, self->taken, self->n_taken);
  while (bm_anchors_find_best (self->anchors, self->is_taken, &rect))
    {
      const BmRegion *region = NULL;

      if (!self->was_exact)
        {
          BmRect refined = rect;

          bm_grid_refine (self->plane, self->weights, self->is_taken, &refined);
          region = take (self, &refined);
        }
      if (!region)
        region = take (self, &rect);
      g_assert (region); /* it holds its anchor */
      bm_anchors_block (self->anchors, region->places, region->n_places);
    }
}

/* Takes a free place with those that share its position, if together they are positive. */
static void
take_position (BmScanner *self, guint32 place)
{
  const BmRect *own = &self->plane->rect_of[place];
  guint32 *places = self->taken + self->n_taken;
  guint n = bm_plane_list (self->plane, own, places);
  double sum = 0;

  for (guint i = 0; i < n; i++)
    sum += self->weights[places[i]];
  if (sum > BM_EPSILON)
    take (self, own);
}

static void
take_grid_rectangles (BmScanner *self)
{
  guint32 anchors[BM_GRID_N_ANCHORS], singles[BM_GRID_N_SINGLES];

  bm_grid_choose (self->weights, self->positive, self->n_positive, anchors, singles);
  take_anchored_rectangles (self, anchors, BM_GRID_N_ANCHORS);
  for (guint i = 0; i < BM_GRID_N_SINGLES; i++)
    if (!self->is_taken[singles[i]])
      take_position (self, singles[i]);
}

guint
bm_scanner_run (BmScanner *self, const double *weights, const BmRegion **regions)
{
  guint n_places = self->plane->n_places;

  self->weights = weights;
  self->n_taken = self->n_regions = 0;
  self->n_positive = self->kernels->list_positive (weights, n_places, self->positive);
  if (self->n_positive > FEW_POSITIVE && (n_places <= MAX_SWEPT_PLACES || self->always_exact))
    take_wide_rectangles (self);

  self->was_exact = self->n_positive <= MAX_ANCHORS || self->always_exact;
  if (!self->was_exact)
    take_grid_rectangles (self);
  else if (self->n_positive > 1)
    take_anchored_rectangles (self, self->positive, self->n_positive);
  else if (self->n_positive == 1)
    take_position (self, self->positive[0]);

  for (guint i = 0; i < self->n_taken; i++)
    self->is_taken[self->taken[i]] = FALSE;
  *regions = self->regions;
  return self->n_regions;
}

gboolean
bm_scanner_was_exact (const BmScanner *self)
{
  return self->was_exact;
}

void
bm_scanner_insist_on_exact (BmScanner *self)
{
  self->always_exact = TRUE;
}
