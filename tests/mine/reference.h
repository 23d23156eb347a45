/* Brute-force references for the miners. */

#pragma once

/* The method's definitions, spelt out by brute force, and random inputs to hold them against. */

#include "base/bm-random.h"
#include "mine/bm-segments.h"

#include <math.h>

static inline double
sum_range (const double *values, guint first, guint last)
{
  double sum = 0;

  for (guint i = first; i <= last; i++)
    sum += values[i];
  return sum;
}

static inline gboolean
has_positive_ends (const double *values, guint first, guint last)
{
  for (guint i = first; i <= last; i++)
    if (sum_range (values, first, i) <= BM_EPSILON || sum_range (values, i, last) <= BM_EPSILON)
      return FALSE;
  return TRUE;
}

/* The runs whose prefixes and suffixes are all positive, and that lie in no other such run. */
static inline GArray *
reference_segments (const double *values, guint n)
{
  GArray *segments = g_array_new (FALSE, FALSE, sizeof (BmSegment));

  for (guint first = 0; first < n; first++)
    for (guint last = n; last-- > first;)
      if (has_positive_ends (values, first, last))
        {
          BmSegment segment = { first, last, sum_range (values, first, last) };

          g_array_append_val (segments, segment);
          first = last;
          break;
        }
  return segments;
}

/* On a lattice of @side by @side, so a small one makes places share coordinates. */
static inline BmPoint *
draw_points (BmRandom *random, guint n, guint side)
{
  BmPoint *points = g_new0 (BmPoint, n + 1);

  for (guint i = 0; i < n; i++)
    {
      points[i].x = bm_random_below (random, side);
      points[i].y = bm_random_below (random, side);
    }
  return points;
}

static inline gboolean
is_in_box (BmPoint point, BmBox box)
{
  return point.x >= box.x0 && point.x <= box.x1 && point.y >= box.y0 && point.y <= box.y1;
}
