/* The inner loops of the rectangle scans. */

#include "mine/bm-kernels-private.h"

#include <float.h>
#include <math.h>

#ifdef BM_KERNELS_FOR_AVX2
#include <immintrin.h>

#define KERNELS bm_kernels_avx2
#define WIDTH 4
typedef __m256d Vector;
typedef gint64 Mask __attribute__ ((vector_size (32)));

static inline Vector
vector_max (Vector a, Vector b)
{
  return _mm256_max_pd (a, b);
}

static inline double
vector_get_max (Vector a)
{
  __m128d pair = _mm_max_pd (_mm256_castpd256_pd128 (a), _mm256_extractf128_pd (a, 1));

  return _mm_cvtsd_f64 (_mm_max_pd (pair, _mm_unpackhi_pd (pair, pair)));
}

/* A bit for each lane in which @a is greater. */
static inline guint
vector_exceeds (Vector a, double b)
{
  return _mm256_movemask_pd (_mm256_cmp_pd (a, _mm256_set1_pd (b), _CMP_GT_OQ));
}
#else
#define KERNELS bm_kernels_portable
#define WIDTH 2
typedef double Vector __attribute__ ((vector_size (16)));
typedef gint64 Mask __attribute__ ((vector_size (16)));

static inline Vector
vector_max (Vector a, Vector b)
{
  Mask greater = a > b;

  return (Vector) ((greater & (Mask) a) | (~greater & (Mask) b));
}

static inline double
vector_get_max (Vector a)
{
  return MAX (a[0], a[1]);
}

static inline guint
vector_exceeds (Vector a, double b)
{
  return (a[0] > b) | (a[1] > b) << 1;
}

const BmKernels *
bm_kernels_get_best (void)
{
#ifdef __x86_64__
  if (__builtin_cpu_supports ("avx2"))
    return &bm_kernels_avx2;
#endif
  return &bm_kernels_portable;
}
#endif

#define FOR_EACH_VECTOR(k, n_lanes)                                                                \
  _Pragma ("GCC unroll 16") for (gsize k = 0; (k) < (n_lanes) / WIDTH; (k)++)

static inline Vector
load (const double *values)
{
  Vector vector;

  memcpy (&vector, values, sizeof vector);
  return vector;
}

static inline void
store (double *values, Vector vector)
{
  memcpy (values, &vector, sizeof vector);
}

static guint
list_positive (const double *weights, guint n_places, guint32 *places)
{
  guint n = 0, place = 0;

  for (; place + 16 <= n_places; place += 16)
    {
      guint positive = 0;

      FOR_EACH_VECTOR (k, 16)
      positive |= vector_exceeds (load (weights + place + k * WIDTH), BM_EPSILON) << k * WIDTH;
      for (; positive; positive &= positive - 1)
        places[n++] = place + __builtin_ctz (positive);
    }
  for (; place < n_places; place++)
    if (weights[place] > BM_EPSILON)
      places[n++] = place;
  return n;
}

static void
accumulate (BmSumTable *table)
{
  gsize half = table->half, stride = table->stride;

  for (gsize band = 0; band < 2 * (gsize) table->n_lines[BM_X]; band++)
    {
      double *column = table->sums + band * stride, sum = 0;

      for (gsize k = 0; k < half; k++)
        {
          column[k] = sum += column[k];
          column[half + k] = sum += column[half + k];
        }
      for (gsize k = 0; band > 0 && k < stride; k += WIDTH)
        store (column + k, load (column + k) + load (column + k - stride));
    }
}

/* How far down a frame may reach with each left and right edge. Narrows @frame to the edges that
 * are possible at all. */
static void
find_limits (const BmSumTable *table, guint column, BmFrame *frame)
{
  guint row = frame->top;
  guint32 *limits = table->limits, own = bm_sum_table_find_limit (table, 2 * column + 1, row),
          limit = own;
  gsize line;

  for (line = column; line < frame->right && limit > row; line++)
    {
      guint32 gap = bm_sum_table_find_limit (table, 2 * line + 2, row),
              next = bm_sum_table_find_limit (table, 2 * line + 3, row);

      limits[2 * line + 3] = limit = MIN (limit, MIN (gap, next));
    }
  frame->right = line;

  limit = limits[2 * (gsize) column] = limits[2 * column + 1] = own;
  for (line = column; line > 0 && limit > row; line--)
    {
      guint32 gap = bm_sum_table_find_limit (table, 2 * line, row),
              next = bm_sum_table_find_limit (table, 2 * line - 1, row);

      limits[2 * line - 2] = limit = MIN (limit, MIN (gap, next));
    }
  frame->left = line;
}

/* What an edge adds to a frame from @top to @bottom: a right edge is an odd band, and adds all
 * that is up to it; a left edge is an even one, and takes that away. */
static inline double
get_gain (const BmSumTable *table, gsize band, guint top, guint bottom)
{
  const double *column = table->sums + band * table->stride;
  double sum = column[table->half + bottom] - column[top];

  return band % 2 ? sum : -sum;
}

/* Added to a chunk, this rules out all but its first @n_open lanes. */
static inline const double *
get_wall (int n_open)
{
  static const double walls[2 * BM_CHUNK] = {
    [BM_CHUNK] = -INFINITY,
    -INFINITY,
    -INFINITY,
    -INFINITY,
    -INFINITY,
    -INFINITY,
    -INFINITY,
    -INFINITY,
  };

  return walls + BM_CHUNK - CLAMP (n_open, 0, BM_CHUNK);
}

/* For each of a chunk of bottom edges, the best gain of the left or of the right edges from line
 * @from to line @to. */
G_ALWAYS_INLINE static inline void
scan_side (const BmSumTable *table,
           gboolean is_right,
           gboolean is_limited,
           guint from,
           guint to,
           guint top,
           guint bottom,
           double *gains)
{
  Vector best[BM_CHUNK / WIDTH];

  FOR_EACH_VECTOR (k, BM_CHUNK)
  best[k] = load (get_wall (0));
  for (gsize band = 2 * from + is_right; band <= 2 * to + 1; band += 2)
    {
      const double *column = table->sums + band * table->stride;
      const double *wall = is_limited ? get_wall ((int) table->limits[band] - (int) bottom) : NULL;

      FOR_EACH_VECTOR (k, BM_CHUNK)
      {
        Vector below = load (column + table->half + bottom + k * WIDTH);
        Vector gain = is_right ? below - column[top] : column[top] - below;

        if (is_limited)
          gain += load (wall + k * WIDTH);
        best[k] = vector_max (gain, best[k]);
      }
    }
  FOR_EACH_VECTOR (k, BM_CHUNK)
  store (gains + k * WIDTH, best[k]);
}

/* The first lane whose sum is as good as the best of the first @n_open. */
static inline guint
find_best_lane (const double *left, const double *right, int n_open)
{
  Vector sums[BM_CHUNK / WIDTH], most = load (get_wall (0));
  guint lanes = 0;
  double enough;

  FOR_EACH_VECTOR (k, BM_CHUNK)
  {
    sums[k] =
        load (left + k * WIDTH) + load (right + k * WIDTH) + load (get_wall (n_open) + k * WIDTH);
    most = vector_max (sums[k], most);
  }
  /* The margin is relative too, or a huge sum would not exceed itself less the margin. */
  enough = vector_get_max (most);
  enough -= BM_EPSILON / 4 + fabs (enough) * DBL_EPSILON;
  FOR_EACH_VECTOR (k, BM_CHUNK)
  lanes |= vector_exceeds (sums[k], enough) << k * WIDTH;
  return __builtin_ctz (lanes | 1u << BM_CHUNK) % BM_CHUNK;
}

/* Whether frames with this edge can still be best once they reach below @bottom. */
static inline gboolean
is_edge_alive (const BmSumTable *table, gsize band, guint top, guint bottom, double other_side)
{
  return (!table->any_blocked || table->limits[band] > bottom + 1)
         && get_gain (table, band, top, bottom) + other_side > 0;
}

static double
scan_anchor (const BmSumTable *table, guint column, guint row, BmFrame *frame)
{
  BmFrame reach = { 0, table->n_lines[BM_X] - 1, row, table->n_lines[BM_Y] - 1 };
  double best = 0, best_left = 0, best_right = 0;
  guint best_bottom = row;

  if (table->any_blocked)
    find_limits (table, column, &reach);

  for (guint bottom = row;; bottom += BM_CHUNK)
    {
      double left[BM_CHUNK], right[BM_CHUNK];
      guint last = bottom + BM_CHUNK - 1, lane;

      if (table->any_blocked)
        {
          scan_side (table, FALSE, TRUE, reach.left, column, row, bottom, left);
          scan_side (table, TRUE, TRUE, column, reach.right, row, bottom, right);
        }
      else
        {
          scan_side (table, FALSE, FALSE, reach.left, column, row, bottom, left);
          scan_side (table, TRUE, FALSE, column, reach.right, row, bottom, right);
        }

      lane = find_best_lane (left, right, (int) (reach.bottom + 1 - bottom));
      if (left[lane] + right[lane] > best + BM_EPSILON)
        {
          best_left = left[lane];
          best_right = right[lane];
          best_bottom = bottom + lane;
          best = best_left + best_right;
        }

      if (last >= reach.bottom || left[BM_CHUNK - 1] + right[BM_CHUNK - 1] <= 0)
        break;
      while (reach.left < column
             && !is_edge_alive (table, 2 * (gsize) reach.left, row, last, right[BM_CHUNK - 1]))
        reach.left++;
      while (reach.right > column
             && !is_edge_alive (table, 2 * reach.right + 1, row, last, left[BM_CHUNK - 1]))
        reach.right--;
      if (reach.left == reach.right && table->lowest_anchors[column] <= last)
        break;
    }

  /* The nearest edges that give those gains. */
  *frame = (BmFrame){ column, column, row, best_bottom };
  while (best > 0
         && get_gain (table, 2 * (gsize) frame->left, row, best_bottom)
                < best_left - BM_EPSILON / 4)
    frame->left--;
  while (best > 0
         && get_gain (table, 2 * frame->right + 1, row, best_bottom) < best_right - BM_EPSILON / 4)
    frame->right++;
  return best;
}

/* Kadane's algorithm, for all the strips at once. */
static void
bound_strips (const BmSweepPoint *points,
              guint n_points,
              const BmEdgeRanges *ranges,
              double *bounds)
{
  const Vector zero = { 0 };
  Vector running[BM_SPLIT * BM_SPLIT / WIDTH] = { 0 }, best[BM_SPLIT * BM_SPLIT / WIDTH] = { 0 };

  for (guint i = 0; i < n_points; i++)
    {
      const BmSweepPoint *point = &points[i];
      const double *tops = ranges->tops[point->weight > BM_EPSILON],
                   *bottoms = ranges->bottoms[point->weight > BM_EPSILON];
      Vector row = point->row - zero, weight = point->weight - zero;

      FOR_EACH_VECTOR (k, BM_SPLIT * BM_SPLIT)
      {
        Mask inside =
            (row <= load (bottoms + k * WIDTH % BM_SPLIT)) & (row >= tops[k * WIDTH / BM_SPLIT]);

        running[k] += (Vector) (inside & (Mask) weight);
      }
      if (i + 1 < n_points && point[1].column == point->column)
        continue;
      FOR_EACH_VECTOR (k, BM_SPLIT * BM_SPLIT)
      {
        best[k] = vector_max (running[k], best[k]);
        running[k] = vector_max (running[k], zero);
      }
    }
  FOR_EACH_VECTOR (k, BM_SPLIT * BM_SPLIT)
  store (bounds + k * WIDTH, best[k]);
}

const BmKernels KERNELS = { list_positive, accumulate, scan_anchor, bound_strips };
