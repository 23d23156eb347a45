/* Sorts and indexes the places' positions. */

#include "mine/bm-plane-private.h"

static int
compare_coordinates (gconstpointer a, gconstpointer b, gpointer data)
{
  const double *coordinates = data;
  double first = coordinates[*(const guint32 *) a], second = coordinates[*(const guint32 *) b];

  return (first > second) - (first < second);
}

static void
sort_axis (BmPlane *self, guint axis, const BmPoint *points)
{
  guint n = self->n_places;
  BmAxis *sorted = &self->axes[axis];
  g_autofree double *by_place = g_new0 (double, n + 1);

  *sorted = (BmAxis){ g_new0 (guint32, n + 1), g_new0 (guint32, n + 1), g_new0 (guint32, n + 1),
                      g_new0 (double, n + 1) };
  for (guint place = 0; place < n; place++)
    {
      by_place[place] = axis == BM_X ? points[place].x : points[place].y;
      sorted->place_at[place] = place;
    }
  g_qsort_with_data (sorted->place_at, (int) n, sizeof (guint32), compare_coordinates, by_place);
  for (guint rank = 0; rank < n; rank++)
    {
      sorted->rank_of[sorted->place_at[rank]] = rank;
      sorted->coordinates[rank] = by_place[sorted->place_at[rank]];
    }

  for (guint low = 0, high = 1; low < n; low = high++)
    {
      while (high < n && sorted->coordinates[high] - sorted->coordinates[high - 1] <= BM_EPSILON)
        high++;
      for (guint rank = low; rank < high; rank++)
        {
          self->rect_of[sorted->place_at[rank]].low[axis] = low;
          self->rect_of[sorted->place_at[rank]].high[axis] = high;
        }
    }
}

BmPlane *
bm_plane_new (const BmPoint *points, guint n_points)
{
  BmPlane *self = g_atomic_rc_box_new0 (BmPlane);

  self->n_places = n_points;
  self->rect_of = g_new0 (BmRect, n_points + 1);
  sort_axis (self, BM_X, points);
  sort_axis (self, BM_Y, points);
  for (guint axis = 0; axis < BM_N_AXES; axis++)
    for (guint rank = 0; rank < n_points; rank++)
      self->axes[axis].across[rank] = self->axes[!axis].rank_of[self->axes[axis].place_at[rank]];
  return self;
}

BmPlane *
bm_plane_ref (BmPlane *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
finalize (gpointer data)
{
  BmPlane *self = data;

  for (guint axis = 0; axis < BM_N_AXES; axis++)
    {
      g_free (self->axes[axis].rank_of);
      g_free (self->axes[axis].place_at);
      g_free (self->axes[axis].across);
      g_free (self->axes[axis].coordinates);
    }
  g_free (self->rect_of);
}

void
bm_plane_unref (BmPlane *self)
{
  g_atomic_rc_box_release_full (self, finalize);
}

BmBox
bm_plane_bound (const BmPlane *self, const guint *places, guint n_places)
{
  const double *x = self->axes[BM_X].coordinates, *y = self->axes[BM_Y].coordinates;
  BmRect rect = BM_RECT_EMPTY;

  if (n_places == 0)
    return (BmBox){ 0 };
  for (guint i = 0; i < n_places; i++)
    bm_rect_join (&rect, &self->rect_of[places[i]]);
  return (BmBox){ x[rect.low[BM_X]], y[rect.low[BM_Y]], x[rect.high[BM_X] - 1],
                  y[rect.high[BM_Y] - 1] };
}

static guint32
count_below (const BmPlane *self, guint axis, double coordinate)
{
  guint32 low = 0, high = self->n_places;

  while (low < high)
    {
      guint32 middle = low + (high - low) / 2;

      if (self->axes[axis].coordinates[middle] < coordinate)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

guint
bm_plane_count_inside (const BmPlane *self, BmBox box)
{
  BmRect rect = {
    { count_below (self, BM_X, box.x0 - BM_EPSILON),
      count_below (self, BM_Y, box.y0 - BM_EPSILON) },
    { count_below (self, BM_X, box.x1 + BM_EPSILON),
      count_below (self, BM_Y, box.y1 + BM_EPSILON) },
  };
  guint axis = bm_rect_get_narrow_axis (&rect), n = 0;

  for (guint32 rank = rect.low[axis]; rank < rect.high[axis]; rank++)
    n += bm_rect_spans (&rect, !axis, self->axes[axis].across[rank]);
  return n;
}
