/* STLocal against brute force. */

#include "mine/bm-stlocal.h"
#include "reference.h"
#include "support/bm-test.h"

#define MAX_PLACES 20
#define MAX_STEPS 14

/* Sets of places are bit masks here. */
typedef struct
{
  guint32 places;
  guint first, last;
  double score;
} Window;

typedef struct
{
  guint n_places, n_steps;
  BmPoint *points;
  double weights[MAX_STEPS][MAX_PLACES];
} Case;

static double
sum_set (const double *weights, guint32 set)
{
  double sum = 0;

  for (; set; set &= set - 1)
    sum += weights[__builtin_ctz (set)];
  return sum;
}

/* The sets of all the rectangles, of which there are few on a small lattice. */
static GArray *
list_sets (const Case *test, guint side)
{
  GArray *sets = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint x0 = 0; x0 < side; x0++)
    for (guint x1 = x0; x1 < side; x1++)
      for (guint y0 = 0; y0 < side; y0++)
        for (guint y1 = y0; y1 < side; y1++)
          {
            guint32 set = 0;

            for (guint i = 0; i < test->n_places; i++)
              set |= (guint32) is_in_box (test->points[i], (BmBox){ x0, y0, x1, y1 }) << i;
            g_array_append_val (sets, set);
          }
  return sets;
}

/* Weights are never tied here but for zeroes, so the shrunk rectangle is the smallest best one. */
static guint32
find_best_set (const GArray *sets, const double *weights, guint32 taken)
{
  guint32 best = 0;

  for (guint i = 0; i < sets->len; i++)
    {
      guint32 set = g_array_index (sets, guint32, i);
      double gain = sum_set (weights, set) - sum_set (weights, best);

      if (!(set & taken) && (gain > BM_EPSILON || (gain > -BM_EPSILON && (set & best) == set)))
        best = set;
    }
  return best;
}

/* Follows a sequence until it closes, and returns the step after that. */
static guint
add_windows (const Case *test, guint32 set, guint first, GArray *windows)
{
  g_autoptr (GArray) segments = NULL;
  double values[MAX_STEPS], total = 0;
  guint n = 0;

  for (; first + n < test->n_steps && total >= -BM_EPSILON; n++)
    total += values[n] = sum_set (test->weights[first + n], set);
  segments = reference_segments (values, n);
  for (guint i = 0; i < segments->len; i++)
    {
      BmSegment segment = g_array_index (segments, BmSegment, i);
      Window window = { set, first + segment.first, first + segment.last, segment.score };

      g_array_append_val (windows, window);
    }
  return first + n;
}

static GArray *
reference_windows (const Case *test, guint side)
{
  g_autoptr (GArray) sets = list_sets (test, side);
  g_autoptr (GHashTable) open_until = g_hash_table_new (NULL, NULL);
  GArray *windows = g_array_new (FALSE, FALSE, sizeof (Window));

  for (guint t = 0; t < test->n_steps; t++)
    for (guint32 taken = 0, set; (set = find_best_set (sets, test->weights[t], taken));
         taken |= set)
      if (t >= GPOINTER_TO_UINT (g_hash_table_lookup (open_until, GUINT_TO_POINTER (set))))
        g_hash_table_insert (open_until, GUINT_TO_POINTER (set),
                             GUINT_TO_POINTER (add_windows (test, set, t, windows)));
  return windows;
}

static gboolean
is_covered (const GArray *windows, Window window)
{
  for (guint i = 0; i < windows->len; i++)
    {
      Window other = g_array_index (windows, Window, i);

      if ((other.places & window.places) == window.places && other.first <= window.first
          && other.last >= window.last && other.score > window.score + BM_EPSILON)
        return TRUE;
    }
  return FALSE;
}

static gboolean
has_window (const GArray *patterns, Window window)
{
  for (guint i = 0; i < patterns->len; i++)
    {
      const BmPattern *pattern = &g_array_index (patterns, BmPattern, i);
      guint32 set = 0;

      for (guint k = 0; k < pattern->n_places; k++)
        {
          g_assert_cmpuint (set, <, 1u << pattern->places[k]);
          set |= 1u << pattern->places[k];
        }
      if (set == window.places && pattern->first == window.first && pattern->last == window.last)
        return fabs (pattern->score - window.score) < BM_EPSILON;
    }
  return FALSE;
}

static void
check_patterns (const BmStlocal *stlocal, const GArray *windows, gboolean drop_covered)
{
  g_autoptr (GArray) patterns = bm_stlocal_get_patterns (stlocal, drop_covered);
  const BmPattern *all = (const BmPattern *) patterns->data;
  guint n = 0;

  for (guint i = 0; i < windows->len; i++)
    if (!drop_covered || !is_covered (windows, g_array_index (windows, Window, i)))
      {
        g_assert_true (has_window (patterns, g_array_index (windows, Window, i)));
        n++;
      }
  g_assert_cmpuint (patterns->len, ==, n);
  for (guint i = 1; i < n; i++)
    g_assert_cmpfloat (all[i - 1].score, >=, all[i].score);
  g_assert_cmpfloat_with_epsilon (bm_stlocal_get_top_score (stlocal), n > 0 ? all[0].score : 0,
                                  BM_EPSILON);
  g_assert_true (bm_stlocal_is_exact (stlocal));
}

/* Checked halfway too, and after a reset. Some cases have no positive weight at all. */
static void
test_equals_brute_force (void)
{
  for (guint seed = 0; seed < 400; seed++)
    {
      BmRandom random = bm_random_stream (5, seed);
      guint side = 1 + seed % 6, n_steps = 1 + seed % MAX_STEPS;
      g_autofree BmPoint *points = draw_points (&random, MAX_PLACES, side);
      Case test = { .n_places = 1 + bm_random_below (&random, MAX_PLACES), .points = points };
      g_autoptr (BmPlane) plane = bm_plane_new (points, test.n_places);
      g_autoptr (BmStlocal) stlocal = bm_stlocal_new (plane);

      for (guint round = 0; round < 2; round++)
        {
          double offset = 0.3 + 0.1 * bm_random_below (&random, 8);

          bm_stlocal_reset (stlocal);
          for (guint t = 0; t < n_steps; t++)
            {
              gboolean any_positive = FALSE;

              for (guint i = 0; i < test.n_places; i++)
                {
                  test.weights[t][i] =
                      bm_random_below (&random, 5) ? bm_random_uniform (&random) - offset : 0;
                  any_positive |= test.weights[t][i] > 0;
                }
              if (any_positive || bm_stlocal_count_open (stlocal) > 0)
                bm_stlocal_push (stlocal, test.weights[t]);
              else
                bm_stlocal_skip (stlocal);

              test.n_steps = t + 1;
              if (t == n_steps / 2 || t == n_steps - 1)
                {
                  g_autoptr (GArray) windows = reference_windows (&test, side);

                  check_patterns (stlocal, windows, FALSE);
                  check_patterns (stlocal, windows, TRUE);
                }
            }
        }
    }
}

/* The four arms would make a better second rectangle together, but for the centre that is taken. */
static void
test_taken_places_block (void)
{
  static const BmPoint points[] = { { 0, 1 }, { 2, 1 }, { 1, 1 }, { 1, 0 },
                                    { 1, 2 }, { 0, 0 }, { 2, 2 } };
  static const double weights[] = { 3, 3, -1, 5, 5, -20, -20 };
  g_autoptr (BmPlane) plane = bm_plane_new (points, G_N_ELEMENTS (points));
  g_autoptr (BmStlocal) stlocal = bm_stlocal_new (plane);

  bm_stlocal_push (stlocal, weights);
  g_assert_cmpfloat (bm_stlocal_get_top_score (stlocal), ==, 9);
  g_assert_cmpuint (bm_stlocal_count_rectangles (stlocal), ==, 3);
}

static void
test_total_of_zero_stays_open (void)
{
  g_autoptr (BmPlane) plane = bm_plane_new (&(BmPoint){ 0, 0 }, 1);
  g_autoptr (BmStlocal) stlocal = bm_stlocal_new (plane);

  bm_stlocal_push (stlocal, &(double){ 0.3 });
  bm_stlocal_push (stlocal, &(double){ -0.1 - 0.2 });
  g_assert_cmpuint (bm_stlocal_count_open (stlocal), ==, 1);
  bm_stlocal_push (stlocal, &(double){ -0.001 });
  g_assert_cmpuint (bm_stlocal_count_open (stlocal), ==, 0);
}

static void
test_no_places (void)
{
  g_autoptr (BmPlane) plane = bm_plane_new (NULL, 0);
  g_autoptr (BmStlocal) stlocal = bm_stlocal_new (plane);
  g_autoptr (GArray) patterns = NULL;

  bm_stlocal_push (stlocal, NULL);
  patterns = bm_stlocal_get_patterns (stlocal, TRUE);
  g_assert_cmpuint (patterns->len, ==, 0);
}

/* A great burst fades with distance, and one place far from it bursts late. */
static void
test_grid_loses_little (void)
{
  enum
  {
    N_PLACES = 3000,
    N_STEPS = 60,
    FAR_FIRST = 40
  };
  BmRandom random = bm_random_stream (6, 0);
  g_autofree BmPoint *points = draw_points (&random, N_PLACES, 10000);
  g_autofree double *weights = g_new (double, N_PLACES);
  g_autoptr (BmPlane) plane = NULL;
  g_autoptr (BmStlocal) grid = NULL;
  g_autoptr (BmStlocal) exact = NULL;
  g_autoptr (GArray) patterns = NULL;
  gboolean has_far_place = FALSE;

  points[0] = (BmPoint){ 9000, 9000 };
  plane = bm_plane_new (points, N_PLACES);
  grid = bm_stlocal_new (plane);
  exact = bm_stlocal_new (plane);
  bm_stlocal_insist_on_exact (exact);
  for (guint t = 0; t < N_STEPS; t++)
    {
      for (guint i = 0; i < N_PLACES; i++)
        weights[i] = bm_random_uniform (&random) - 0.8
                     + exp (-pow (hypot (points[i].x - 3000, points[i].y - 3000) / 2000, 2));
      weights[0] = t >= FAR_FIRST ? 2 : -1;
      bm_stlocal_push (grid, weights);
      bm_stlocal_push (exact, weights);
      g_assert_cmpuint (bm_stlocal_count_open (grid), <, 1024);
    }

  g_assert_true (bm_stlocal_is_exact (exact));
  g_assert_false (bm_stlocal_is_exact (grid));
  g_assert_cmpfloat (bm_stlocal_get_top_score (grid), >, 0.98 * bm_stlocal_get_top_score (exact));
  patterns = bm_stlocal_get_patterns (grid, TRUE);
  for (guint i = 0; i < patterns->len; i++)
    {
      const BmPattern *pattern = &g_array_index (patterns, BmPattern, i);

      has_far_place |=
          pattern->places[0] == 0 && pattern->first == FAR_FIRST && pattern->last == N_STEPS - 1;
    }
  g_assert_true (has_far_place);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/stlocal/equals-brute-force", test_equals_brute_force);
  g_test_add_func ("/stlocal/taken-places-block", test_taken_places_block);
  g_test_add_func ("/stlocal/total-of-zero-stays-open", test_total_of_zero_stays_open);
  g_test_add_func ("/stlocal/no-places", test_no_places);
  g_test_add_func ("/stlocal/grid-loses-little", test_grid_loses_little);
  return g_test_run ();
}
