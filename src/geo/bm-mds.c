/* Multidimensional scaling by stress majorisation. */

#include "geo/bm-mds-private.h"
#include "geo/bm-sphere.h"

/* A fixed number, so that the layout does not hang on a test of convergence. */
#define N_ROUNDS 300
/* The pull towards the starting projection, which keeps north up and the continents in order. */
#define TETHER 0.05

/* In the upright fit, weights fall so fast with distance that land keeps its shape and the oceans
 * stretch. The tether is slack, as it would bring back the start's shear. */
#define UPRIGHT_POWER 4
#define UPRIGHT_TETHER 0.002
/* How much of a pair's pull is towards its true bearing as well as its true distance. */
#define BEARING_SHARE 0.8

typedef struct
{
  double distance, weight;
  BmPoint offset; /* east and north, from j to i */
} Pair;

static BmPoint
find_offset (BmLatLon from, BmLatLon to)
{
  return (BmPoint){ (to.lon - from.lon) * BM_RADIANS_PER_DEGREE
                        * cos ((from.lat + to.lat) / 2 * BM_RADIANS_PER_DEGREE),
                    (to.lat - from.lat) * BM_RADIANS_PER_DEGREE };
}

/* The pairs (i, j) with j < i, row by row. */
static Pair *
weigh_pairs (const BmLatLon *positions, guint n, double nearest, double power, double *row_weights)
{
  g_autofree BmVector *vectors = g_new (BmVector, n);
  Pair *pairs = g_new (Pair, (gsize) n * n / 2 + 1), *pair = pairs;

  for (guint i = 0; i < n; i++)
    {
      vectors[i] = bm_vector_from_position (positions[i]);
      for (guint j = 0; j < i; j++, pair++)
        {
          gboolean crosses_seam = fabs (positions[i].lon - positions[j].lon) > 180;

          pair->distance = bm_gap_to_radians (bm_vector_gap (vectors[i], vectors[j]));
          pair->weight = crosses_seam ? 0 : pow (fmax (pair->distance, nearest), -power);
          pair->offset = find_offset (positions[j], positions[i]);
          row_weights[i] += pair->weight;
          row_weights[j] += pair->weight;
        }
    }
  return pairs;
}

/* One round of stress majorisation: each point goes to the weighted mean of where each other point,
 * and its tether, would have it. */
static void
relax (BmPoint *points,
       const BmPoint *start,
       guint n,
       const Pair *pair,
       const double *row_weights,
       gboolean upright,
       BmPoint *pulls)
{
  double tether = upright ? UPRIGHT_TETHER : TETHER;

  for (guint i = 0; i < n; i++)
    {
      BmPoint pull = { 0, 0 };

      for (guint j = 0; j < i; j++, pair++)
        {
          double dx = points[i].x - points[j].x, dy = points[i].y - points[j].y;
          double length = sqrt (dx * dx + dy * dy);
          double force = length > 0 ? pair->weight * (pair->distance / length - 1) : 0;
          BmPoint push = { force * dx, force * dy };

          if (upright)
            {
              push.x += BEARING_SHARE * (pair->weight * (pair->offset.x - dx) - push.x);
              push.y += BEARING_SHARE * (pair->weight * (pair->offset.y - dy) - push.y);
            }
          pull.x += push.x;
          pull.y += push.y;
          pulls[j].x -= push.x;
          pulls[j].y -= push.y;
        }
      pulls[i] = pull;
    }
  for (guint i = 0; i < n; i++)
    if (row_weights[i] > 0)
      {
        points[i].x +=
            (pulls[i].x / row_weights[i] + tether * (start[i].x - points[i].x)) / (1 + tether);
        points[i].y +=
            (pulls[i].y / row_weights[i] + tether * (start[i].y - points[i].y)) / (1 + tether);
      }
}

static BmPoint
centre_of (const BmPoint *points, guint n)
{
  BmPoint centre = { 0, 0 };

  for (guint i = 0; i < n; i++)
    {
      centre.x += points[i].x / n;
      centre.y += points[i].y / n;
    }
  return centre;
}

/* Procrustes, without scaling or mirroring. */
static void
turn_onto (BmPoint *points, const BmPoint *target, guint n)
{
  BmPoint from = centre_of (points, n), to = centre_of (target, n);
  double dot = 0, cross = 0, angle;

  for (guint i = 0; i < n; i++)
    {
      BmPoint p = { points[i].x - from.x, points[i].y - from.y };
      BmPoint q = { target[i].x - to.x, target[i].y - to.y };

      dot += p.x * q.x + p.y * q.y;
      cross += p.x * q.y - p.y * q.x;
    }
  angle = atan2 (cross, dot);
  for (guint i = 0; i < n; i++)
    {
      BmPoint p = { points[i].x - from.x, points[i].y - from.y };

      points[i].x = to.x + p.x * cos (angle) - p.y * sin (angle);
      points[i].y = to.y + p.x * sin (angle) + p.y * cos (angle);
    }
}

void
bm_mds_fit (const BmLatLon *positions,
            BmPoint *points,
            guint n,
            double nearest,
            gboolean upright,
            BmJob *job)
{
  g_autofree BmPoint *start = g_memdup2 (points, n * sizeof *points);
  g_autofree BmPoint *pulls = g_new0 (BmPoint, n);
  g_autofree double *row_weights = g_new0 (double, n);
  g_autofree Pair *pairs =
      weigh_pairs (positions, n, nearest, upright ? UPRIGHT_POWER : 2, row_weights);

  for (guint round = 0; round < N_ROUNDS && !bm_job_is_cancelled (job); round++)
    relax (points, start, n, pairs, row_weights, upright, pulls);
  if (!upright)
    turn_onto (points, start, n);
}
