#include "mine/bm-scanner-private.h"

#include "mine/bm-anchors-private.h"

struct _BmScanner
{
  const BmPlane *plane;
  const BmKernels *kernels;
  BmAnchors *anchors;

  const double *weights;
  guint32 *positive;
  guint n_positive;
  guint8 *is_taken; /* by place */
  guint32 *taken;   /* the regions' places, one after another */
  guint n_taken;
  BmRegion *regions;
  guint n_regions;
};

BmScanner *
bm_scanner_new (const BmPlane *plane, const BmKernels *kernels)
{
  BmScanner *self = g_new0 (BmScanner, 1);
  gsize n = plane->n_places + 1;

  self->plane = plane;
  self->kernels = kernels;
  self->anchors = bm_anchors_new (plane, kernels);
  self->positive = g_new (guint32, n);
  self->is_taken = g_new0 (guint8, n);
  self->taken = g_new (guint32, 2 * n);
  self->regions = g_new (BmRegion, n);
  return self;
}

void
bm_scanner_free (BmScanner *self)
{
  bm_anchors_free (self->anchors);
  g_free (self->positive);
  g_free (self->is_taken);
  g_free (self->taken);
  g_free (self->regions);
  g_free (self);
}

/* Shrinks @rect to its positive places and takes what is then in it. FALSE if it is not free. */
static gboolean
take (BmScanner *self, const BmRect *rect)
{
  guint32 *places = self->taken + self->n_taken;
  guint n = bm_plane_list (self->plane, rect, places);
  BmRect tight = BM_RECT_EMPTY;

  for (guint i = 0; i < n; i++)
    {
      if (self->is_taken[places[i]])
        return FALSE;
      if (self->weights[places[i]] > BM_EPSILON)
        bm_rect_join (&tight, &self->plane->spots[places[i]]);
    }
  if (!bm_rect_covers (&tight, rect))
    n = bm_plane_list (self->plane, &tight, places);

  for (guint i = 0; i < n; i++)
    self->is_taken[places[i]] = TRUE;
  self->n_taken += n;
  self->regions[self->n_regions++] = (BmRegion){ tight, places, n };
  bm_anchors_block (self->anchors, places, n);
  return TRUE;
}

guint
bm_scanner_run (BmScanner *self, const double *weights, const BmRegion **regions)
{
  BmRect rect;

  self->weights = weights;
  self->n_taken = self->n_regions = 0;
  self->n_positive = self->kernels->list_positive (weights, self->plane->n_places, self->positive);

  bm_anchors_start (self->anchors, weights, self->positive, self->n_positive);
  while (bm_anchors_peek (self->anchors, self->is_taken, &rect))
    if (!take (self, &rect))
      bm_anchors_rescan (self->anchors);

  for (guint i = 0; i < self->n_taken; i++)
    self->is_taken[self->taken[i]] = FALSE;
  *regions = self->regions;
  return self->n_regions;
}
