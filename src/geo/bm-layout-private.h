#pragma once

#include "geo/bm-layout.h"

/* @east is in degrees from the central meridian, so -180 and 180 are the two sides of the seam. */
BmPoint bm_layout_project_from_centre (const BmLayout *self, double lat, double east);

static inline void
bm_box_include (BmBox *box, BmPoint point)
{
  *box = (BmBox){ MIN (box->x0, point.x), MIN (box->y0, point.y), MAX (box->x1, point.x),
                  MAX (box->y1, point.y) };
}

/* All zero if there are no points. */
static inline BmBox
bm_box_around (const BmPoint *points, gsize n)
{
  BmBox box = n > 0 ? (BmBox){ points->x, points->y, points->x, points->y } : (BmBox){ 0 };

  for (gsize i = 1; i < n; i++)
    bm_box_include (&box, points[i]);
  return box;
}
