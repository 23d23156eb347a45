/* Maximal segments against brute force. */

#include "reference.h"
#include "support/bm-test.h"

static void
check (const double *values, guint n)
{
  g_autoptr (GArray) expected = reference_segments (values, n);
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (BmSegment));

  bm_segments_find (values, n, found);
  g_assert_cmpuint (found->len, ==, expected->len);
  for (guint i = 0; i < found->len; i++)
    {
      BmSegment a = g_array_index (found, BmSegment, i), b = g_array_index (expected, BmSegment, i);

      g_assert_cmpuint (a.first, ==, b.first);
      g_assert_cmpuint (a.last, ==, b.last);
      g_assert_cmpfloat_with_epsilon (a.score, b.score, BM_EPSILON);
    }
}

/* Tenths tie often, and only to within rounding. */
static void
test_equals_brute_force (void)
{
  for (guint seed = 0; seed < 4000; seed++)
    {
      BmRandom random = bm_random_stream (1, seed);
      double values[24];
      guint n = bm_random_below (&random, G_N_ELEMENTS (values) + 1);

      for (guint i = 0; i < n; i++)
        values[i] =
            seed % 2 ? bm_random_uniform (&random) - 0.5 : 0.1 * bm_random_below (&random, 7) - 0.3;
      check (values, n);
    }
}

/* Each value here starts lower than all before it, which makes a naive search quadratic. */
static void
test_long_decline (void)
{
  enum
  {
    N = 400000
  };
  g_autofree double *values = g_new (double, N);
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (BmSegment));

  for (guint i = 0; i < N; i++)
    values[i] = i % 2 ? -2 : 1;
  bm_segments_find (values, N, found);
  g_assert_cmpuint (found->len, ==, N / 2);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/segments/equals-brute-force", test_equals_brute_force);
  g_test_add_func ("/segments/long-decline", test_long_decline);
  return g_test_run ();
}
