/* The thin-plate spline that carries coastlines along with the places. */

#include "base/bm-parallel.h"
#include "geo/bm-warp-private.h"

#include <math.h>

/* The spline is fitted in units that give any corpus the radius of the world, in radians, so that
 * one smoothing constant serves them all. */
#define FITTING_RADIUS 2.5
#define SMOOTHING 0.001
/* Each smooths ten times as much as the last, until nothing folds. */
#define N_ATTEMPTS 6

/* A ring of fixed points keeps the far field still, and makes collinear places solvable. */
#define N_ANCHORS 8
#define ANCHOR_DISTANCE (4 * FITTING_RADIUS)

/* A grid cell that shrinks below this share of its area counts as folded. */
#define MIN_AREA_RATIO 0.2

typedef struct
{
  BmWarp *warp;
  double scale;
  guint n_knots;
  BmPoint *knots;
  BmPoint *weights; /* one for each knot, then those of 1, x and y */
} Spline;

static void
space_lines (double *lines, guint n, double low, double high, double centre, double radius)
{
  double first = asinh ((low - centre) / radius), last = asinh ((high - centre) / radius);

  for (guint i = 0; i < n; i++)
    lines[i] = centre + radius * sinh (first + (last - first) * i / (n - 1));
}

void
bm_warp_init (BmWarp *self, BmBox domain, BmPoint centre, double radius)
{
  *self = (BmWarp){ .centre = centre, .radius = radius };
  space_lines (self->xs, BM_WARP_COLUMNS, domain.x0, domain.x1, centre.x, radius);
  space_lines (self->ys, BM_WARP_ROWS, domain.y0, domain.y1, centre.y, radius);
}

static double
kernel (BmPoint a, BmPoint b)
{
  double square = (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);

  return square > 0 ? square * log (square) / 2 : 0;
}

/* Gaussian elimination with row pivoting. The solution replaces @values. */
static void
solve (double *matrix, BmPoint *values, gsize n)
{
  for (gsize k = 0; k < n; k++)
    {
      double *restrict top = matrix + k * n;
      gsize pivot = k;
      BmPoint value;

      for (gsize i = k + 1; i < n; i++)
        if (fabs (matrix[i * n + k]) > fabs (matrix[pivot * n + k]))
          pivot = i;
      for (gsize j = k; j < n && pivot != k; j++)
        {
          double held = top[j];

          top[j] = matrix[pivot * n + j];
          matrix[pivot * n + j] = held;
        }
      value = values[pivot];
      values[pivot] = values[k];
      values[k] = value;
      for (gsize i = k + 1; i < n; i++)
        {
          double *row = matrix + i * n, factor = row[k] / top[k];

          for (gsize j = k; j < n; j++)
            row[j] -= factor * top[j];
          values[i].x -= factor * value.x;
          values[i].y -= factor * value.y;
        }
    }
  for (gsize k = n; k-- > 0;)
    {
      for (gsize j = k + 1; j < n; j++)
        {
          values[k].x -= matrix[k * n + j] * values[j].x;
          values[k].y -= matrix[k * n + j] * values[j].y;
        }
      values[k].x /= matrix[k * n + k];
      values[k].y /= matrix[k * n + k];
    }
}

/* The weights hold the knots' shifts on entry. */
static void
fit_spline (Spline *self, double smoothing)
{
  gsize n = self->n_knots, size = n + 3;
  g_autofree double *matrix = g_new0 (double, size *size);

  for (gsize i = 0; i < n; i++)
    {
      const double affine[] = { 1, self->knots[i].x, self->knots[i].y };

      for (gsize j = 0; j < i; j++)
        matrix[i * size + j] = matrix[j * size + i] = kernel (self->knots[i], self->knots[j]);
      matrix[i * size + i] = smoothing;
      for (gsize j = 0; j < 3; j++)
        matrix[i * size + n + j] = matrix[(n + j) * size + i] = affine[j];
    }
  solve (matrix, self->weights, size);
}

static BmPoint
to_fitting_units (const Spline *self, BmPoint point)
{
  return (BmPoint){ (point.x - self->warp->centre.x) * self->scale,
                    (point.y - self->warp->centre.y) * self->scale };
}

static void
sample_row (guint row, guint worker, gpointer data)
{
  const Spline *self = data;
  const BmPoint *affine = self->weights + self->n_knots;

  for (guint column = 0; column < BM_WARP_COLUMNS; column++)
    {
      BmPoint p = to_fitting_units (self, (BmPoint){ self->warp->xs[column], self->warp->ys[row] });
      BmPoint shift = { affine[0].x + affine[1].x * p.x + affine[2].x * p.y,
                        affine[0].y + affine[1].y * p.x + affine[2].y * p.y };
      /* Far beyond the anchors the spline's linear part would shear the rest of the world. */
      double fade = 1 / (1 + pow (hypot (p.x, p.y) / ANCHOR_DISTANCE, 8));

      for (guint i = 0; i < self->n_knots; i++)
        {
          double k = kernel (p, self->knots[i]);

          shift.x += k * self->weights[i].x;
          shift.y += k * self->weights[i].y;
        }
      self->warp->shifts[row][column][0] = (float) (shift.x * fade);
      self->warp->shifts[row][column][1] = (float) (shift.y * fade);
    }
}

void
bm_warp_fit (BmWarp *self, const BmPoint *from, const BmPoint *to, guint n, BmJob *job)
{
  g_autofree BmPoint *knots = g_new0 (BmPoint, n + N_ANCHORS);
  Spline spline = { self, FITTING_RADIUS / self->radius, n + N_ANCHORS, knots, NULL };

  for (guint i = 0; i < n; i++)
    knots[i] = to_fitting_units (&spline, from[i]);
  for (guint i = 0; i < N_ANCHORS; i++)
    knots[n + i] = (BmPoint){ ANCHOR_DISTANCE * cos (2 * G_PI * i / N_ANCHORS),
                              ANCHOR_DISTANCE * sin (2 * G_PI * i / N_ANCHORS) };

  for (guint attempt = 0; attempt < N_ATTEMPTS && !bm_job_is_cancelled (job); attempt++)
    {
      g_autofree BmPoint *weights = g_new0 (BmPoint, spline.n_knots + 3);

      for (guint i = 0; i < n; i++)
        weights[i] = (BmPoint){ to[i].x - from[i].x, to[i].y - from[i].y };
      spline.weights = weights;
      fit_spline (&spline, SMOOTHING * pow (10, attempt));
      bm_parallel_for (job, BM_WARP_ROWS, sample_row, &spline);
      if (bm_warp_is_sound (self))
        return;
    }
  memset (self->shifts, 0, sizeof self->shifts);
}

/* A bilinear cell folds nowhere if its Jacobian is positive at the four corners. */
gboolean
bm_warp_is_sound (const BmWarp *self)
{
  for (guint row = 0; row + 1 < BM_WARP_ROWS; row++)
    for (guint column = 0; column + 1 < BM_WARP_COLUMNS; column++)
      for (guint corner = 0; corner < 4; corner++)
        {
          const float *west = self->shifts[row + corner / 2][column],
                      *east = self->shifts[row + corner / 2][column + 1];
          const float *south = self->shifts[row][column + corner % 2],
                      *north = self->shifts[row + 1][column + corner % 2];
          double width = self->xs[column + 1] - self->xs[column],
                 height = self->ys[row + 1] - self->ys[row];
          double area = (1 + (east[0] - west[0]) / width) * (1 + (north[1] - south[1]) / height)
                        - (east[1] - west[1]) / width * (north[0] - south[0]) / height;

          if (!(area > MIN_AREA_RATIO && fabsf (west[0]) + fabsf (west[1]) < 2 * G_PI)
              || isinf (area))
            return FALSE;
        }
  return TRUE;
}

static guint
find_cell (const double *lines, guint n, double value, double *fraction)
{
  guint low = 0, high = n - 1;

  while (high - low > 1)
    {
      guint middle = (low + high) / 2;

      if (lines[middle] <= value)
        low = middle;
      else
        high = middle;
    }
  *fraction = (value - lines[low]) / (lines[high] - lines[low]);
  return low;
}

BmPoint
bm_warp_apply (const BmWarp *self, BmPoint point)
{
  double u, v;
  guint column = find_cell (self->xs, BM_WARP_COLUMNS, point.x, &u);
  guint row = find_cell (self->ys, BM_WARP_ROWS, point.y, &v);

  for (guint corner = 0; corner < 4; corner++)
    {
      const float *shift = self->shifts[row + corner / 2][column + corner % 2];
      double share = (corner % 2 ? u : 1 - u) * (corner / 2 ? v : 1 - v);

      point.x += share * shift[0];
      point.y += share * shift[1];
    }
  return point;
}
