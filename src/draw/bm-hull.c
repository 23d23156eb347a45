/* The convex hull of points in the plane. */

#include "draw/bm-hull.h"

static double
cross (BmPoint origin, BmPoint a, BmPoint b)
{
  return (a.x - origin.x) * (b.y - origin.y) - (a.y - origin.y) * (b.x - origin.x);
}

static int
compare_points (gconstpointer a, gconstpointer b)
{
  const BmPoint *p = a, *q = b;

  return p->x != q->x ? (p->x > q->x) - (p->x < q->x) : (p->y > q->y) - (p->y < q->y);
}

/* Andrew's monotone chain. */
guint
bm_hull_find (GArray *points, BmPoint *hull)
{
  guint n = 0, least = 2;

  g_array_sort (points, compare_points);
  for (guint i = 0; i + 1 < 2 * points->len; i++)
    {
      BmPoint point =
          g_array_index (points, BmPoint, i < points->len ? i : 2 * points->len - 2 - i);

      if (i == points->len)
        least = n + 1;
      while (n >= least && cross (hull[n - 2], hull[n - 1], point) <= 0)
        n--;
      hull[n++] = point;
    }
  return n;
}
