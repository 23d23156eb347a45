/* The rectangle scans against brute force. */

#include "mine/bm-area-private.h"
#include "mine/bm-bounds-private.h"
#include "mine/bm-grid-private.h"
#include "mine/bm-scanner-private.h"
#include "reference.h"
#include "support/bm-test.h"

typedef struct
{
  guint n;
  BmPoint *points;
  BmPlane *plane;
  double *weights;
} Field;

static void
field_clear (Field *field)
{
  g_free (field->points);
  g_free (field->weights);
  bm_plane_unref (field->plane);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Field, field_clear)

static double
draw_weight (BmRandom *random, guint kind)
{
  double uniform = bm_random_uniform (random);

  switch (kind % 5)
    {
    case 0:
      return uniform - 0.5;
    case 1: /* ties and zeroes */
      return floor (5 * uniform) - 2;
    case 2: /* a rare word */
      return uniform < 0.15 ? 1 + uniform : -0.1 * uniform;
    case 3: /* many small rectangles */
      return uniform < 0.3 ? uniform : -uniform;
    default:
      return uniform < 0.3 ? 0.1 : uniform < 0.8 ? 0 : -0.3;
    }
}

static Field
draw_field (guint seed, guint n, guint side)
{
  BmRandom random = bm_random_stream (2, seed);
  Field field = { .n = n, .points = draw_points (&random, n, side), .weights = g_new0 (double, n) };

  field.plane = bm_plane_new (field.points, n);
  for (guint i = 0; i < n; i++)
    field.weights[i] = draw_weight (&random, seed);
  return field;
}

/* Every strip of the lattice, and in it every run of columns. */
static double
find_best_sum (const Field *field, guint side)
{
  g_autofree double *cells = g_new0 (double, (gsize) side *side);
  g_autofree double *columns = g_new0 (double, side);
  double best = 0;

  for (guint i = 0; i < field->n; i++)
    cells[(gsize) (field->points[i].y * side + field->points[i].x)] += field->weights[i];
  for (guint top = 0; top < side; top++)
    for (guint bottom = top; bottom < side; bottom++)
      {
        double running = 0;

        for (guint x = 0; x < side; x++)
          {
            columns[x] = (bottom > top ? columns[x] : 0) + cells[bottom * side + x];
            running = MAX (running, 0) + columns[x];
            best = MAX (best, running);
          }
      }
  return best;
}

/* Checks that a region is all that lies in the box of its positive places, and takes it. */
static double
take_region (Field *field, const BmRegion *region)
{
  g_autofree guint *positive = g_new (guint, region->n_places);
  guint n_positive = 0, n_inside = 0;
  double sum = 0;
  BmBox box;

  for (guint i = 0; i < region->n_places; i++)
    if (field->weights[region->places[i]] > 0)
      positive[n_positive++] = region->places[i];
  box = bm_plane_bound (field->plane, positive, n_positive);
  for (guint i = 0; i < field->n; i++)
    n_inside += is_in_box (field->points[i], box);
  g_assert_cmpuint (n_inside, ==, region->n_places);
  g_assert_cmpuint (bm_plane_count_inside (field->plane, box), ==, n_inside);

  for (guint i = 0; i < region->n_places; i++)
    {
      g_assert_true (is_in_box (field->points[region->places[i]], box));
      sum += field->weights[region->places[i]];
      field->weights[region->places[i]] = -HUGE_VAL;
    }
  g_assert_cmpfloat (sum, >, BM_EPSILON);
  return sum;
}

/* Runs both paths, which must agree to the bit, and returns the number of regions. */
static guint
run_both_paths (BmScanner *scanner, const Field *field, const BmRegion **regions)
{
  g_autoptr (BmScanner) portable = bm_scanner_new (field->plane, &bm_kernels_portable);
  guint n = bm_scanner_run (scanner, field->weights, regions);
  const BmRegion *others;

  g_assert_cmpuint (bm_scanner_run (portable, field->weights, &others), ==, n);
  for (guint i = 0; i < n; i++)
    g_assert_cmpmem (&(*regions)[i].rect, sizeof (BmRect), &others[i].rect, sizeof (BmRect));
  return n;
}

static void
check_scanner (guint seed, guint n_places, guint side)
{
  g_auto (Field) field = draw_field (seed, n_places, side);
  g_autoptr (BmScanner) scanner = bm_scanner_new (field.plane, bm_kernels_get_best ());
  const BmRegion *regions;
  guint n = run_both_paths (scanner, &field, &regions);

  g_assert_true (bm_scanner_was_exact (scanner));
  for (guint i = 0; i < n; i++)
    {
      double best = find_best_sum (&field, side);
      double sum = take_region (&field, &regions[i]);

      g_assert_cmpfloat_with_epsilon (sum, best, 1e-8);
    }
  g_assert_cmpfloat (find_best_sum (&field, side), <, 1e-8);
}

static void
test_each_is_the_best_left (void)
{
  static const guint sides[] = { 1, 3, 8, 24 };

  for (guint seed = 0; seed < 1600; seed++)
    check_scanner (seed, 1 + seed / 20 % 50, sides[seed % 4]);
}

static void
test_hundreds_of_places (void)
{
  for (guint seed = 0; seed < 20; seed++)
    check_scanner (seed, 150 + 34 * seed, seed % 2 ? 20 : 80);
}

static double
sum_rect (const Field *field, const BmRect *rect)
{
  double sum = 0;

  for (guint i = 0; i < field->n; i++)
    sum += bm_rect_covers (rect, &field->plane->rect_of[i]) ? field->weights[i] : 0;
  return sum;
}

static void
test_branch_and_bound (void)
{
  for (guint seed = 0; seed < 600; seed++)
    {
      guint side = 1 + seed % 47;
      g_auto (Field) field = draw_field (seed, 1 + seed, side);
      g_autoptr (BmBounds) fast = bm_bounds_new (field.plane, bm_kernels_get_best ());
      g_autoptr (BmBounds) portable = bm_bounds_new (field.plane, &bm_kernels_portable);
      g_autofree guint8 *is_taken = g_new0 (guint8, field.n);
      gint64 budget = G_MAXINT64, portable_budget = G_MAXINT64;
      BmRect rect = BM_RECT_EMPTY, portable_rect = BM_RECT_EMPTY;
      double sum;

      for (guint i = 0; i < MIN (field.n, seed % 7); i++)
        is_taken[i] = TRUE;
      sum = bm_bounds_find_best (fast, field.weights, is_taken, 0, &budget, &rect);
      g_assert_cmpfloat (bm_bounds_find_best (portable, field.weights, is_taken, 0,
                                              &portable_budget, &portable_rect),
                         ==, sum);
      g_assert_cmpmem (&rect, sizeof rect, &portable_rect, sizeof rect);
      g_assert_cmpint (budget, ==, portable_budget);

      for (guint i = 0; i < field.n; i++)
        field.weights[i] = is_taken[i] ? -HUGE_VAL : field.weights[i];
      g_assert_cmpfloat_with_epsilon (sum, find_best_sum (&field, side), 1e-8);
      g_assert_cmpfloat_with_epsilon (sum, sum_rect (&field, &rect), 1e-8);
    }
}

static BmRect
draw_rect (BmRandom *random, const Field *field)
{
  BmRect rect = field->plane->rect_of[bm_random_below (random, field->n)];

  bm_rect_join (&rect, &field->plane->rect_of[bm_random_below (random, field->n)]);
  return rect;
}

static void
test_area_sums (void)
{
  for (guint seed = 0; seed < 100; seed++)
    {
      g_auto (Field) field = draw_field (seed, 1 + 16 * seed - seed % 2, seed % 3 ? 1000 : 12);
      BmRandom random = bm_random_stream (3, seed);
      BmArea *area = bm_area_new (field.plane);

      bm_area_start (area, field.weights);
      for (guint i = 0; i < 50; i++)
        {
          BmRect rect =
              i > 0 ? draw_rect (&random, &field) : (BmRect){ { 0, 0 }, { field.n, field.n } };

          g_assert_cmpfloat_with_epsilon (bm_area_sum (area, &rect), sum_rect (&field, &rect),
                                          1e-9);
        }
      bm_area_free (area);
    }
}

static void
test_refining_never_loses (void)
{
  guint n_gains = 0;

  for (guint seed = 0; seed < 300; seed++)
    {
      g_auto (Field) field = draw_field (seed, 400, seed % 2 ? 1000 : 30);
      g_autofree guint8 *is_taken = g_new0 (guint8, field.n);
      BmRandom random = bm_random_stream (4, seed);
      BmRect rect = draw_rect (&random, &field);
      double before = sum_rect (&field, &rect);

      for (guint i = 0; i < field.n; i += 9)
        is_taken[i] = !bm_rect_covers (&rect, &field.plane->rect_of[i]);
      bm_grid_refine (field.plane, field.weights, is_taken, &rect);
      for (guint i = 0; i < field.n; i++)
        {
          g_assert_cmpint (bm_rect_meets (&rect, &field.plane->rect_of[i]), ==,
                           bm_rect_covers (&rect, &field.plane->rect_of[i]));
          g_assert_false (is_taken[i] && bm_rect_covers (&rect, &field.plane->rect_of[i]));
        }
      g_assert_cmpfloat (sum_rect (&field, &rect), >, before - BM_EPSILON);
      n_gains += sum_rect (&field, &rect) > before + BM_EPSILON;
    }
  g_assert_cmpuint (n_gains, >, 200);
}

/* A wide burst and a single strong place, in noise. */
static void
test_grid (void)
{
  for (guint side = 100; side <= 200; side += 100)
    {
      g_auto (Field) field = draw_field (3, 12000, side);
      g_autoptr (BmScanner) scanner = bm_scanner_new (field.plane, bm_kernels_get_best ());
      BmBox burst = { 0.2 * side, 0.3 * side, 0.5 * side, 0.7 * side };
      const BmRegion *regions;
      double best;
      guint n, lone = 0;

      for (guint i = 0; i < field.n; i++)
        field.weights[i] += is_in_box (field.points[i], burst);
      while (field.points[lone].x < 0.8 * side)
        lone++;
      field.weights[lone] = 20;
      best = find_best_sum (&field, side);

      n = run_both_paths (scanner, &field, &regions);
      g_assert_false (bm_scanner_was_exact (scanner));
      g_assert_cmpuint (n, >, 1);
      g_assert_cmpfloat (take_region (&field, &regions[0]), >, 0.98 * best);
      for (guint i = 1; i < n; i++)
        take_region (&field, &regions[i]);
      g_assert_cmpfloat (field.weights[lone], <, 0);
    }
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/rectangles/each-is-the-best-left", test_each_is_the_best_left);
  g_test_add_func ("/rectangles/hundreds-of-places", test_hundreds_of_places);
  g_test_add_func ("/rectangles/branch-and-bound", test_branch_and_bound);
  g_test_add_func ("/rectangles/area-sums", test_area_sums);
  g_test_add_func ("/rectangles/refining-never-loses", test_refining_never_loses);
  g_test_add_func ("/rectangles/grid", test_grid);
  return g_test_run ();
}
