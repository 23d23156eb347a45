/* STComb against brute force. */

#include "base/bm-random.h"
#include "mine/bm-stcomb.h"
#include "support/bm-test.h"

#define MAX_INTERVALS 64

/* Sets of intervals are bit masks here. */
typedef struct
{
  BmInterval intervals[MAX_INTERVALS];
  guint n, n_steps;
} Case;

static Case
draw_case (guint seed)
{
  BmRandom random = bm_random_stream (7, seed);
  Case test = { .n_steps = 1 + seed % 16 };

  /* The places come in descending order, which the patterns must not keep. */
  for (guint place = bm_random_below (&random, 9); place-- > 0;)
    for (guint t = bm_random_below (&random, 6); t < test.n_steps;
         t += 2 + bm_random_below (&random, 5))
      {
        guint last = t + bm_random_below (&random, MIN (5, test.n_steps - t));
        double weight = seed % 3 ? 0.1 * (1 + bm_random_below (&random, 3))
                                 : 0.01 + bm_random_uniform (&random);

        test.intervals[test.n++] = (BmInterval){ place * (seed % 2 ? 1 : 5000), t, last, weight };
        t = last;
      }
  return test;
}

static guint64
find_holding (const Case *test, guint step)
{
  guint64 set = 0;

  for (guint i = 0; i < test->n; i++)
    set |= (guint64) (test->intervals[i].first <= step && step <= test->intervals[i].last) << i;
  return set;
}

static double
weigh (const Case *test, guint64 set)
{
  double sum = 0;

  for (; set; set &= set - 1)
    sum += test->intervals[__builtin_ctzll (set)].weight;
  return sum;
}

static void
assert_listed (const Case *test, const GArray *patterns, guint64 set)
{
  guint places[MAX_INTERVALS], n = 0, first = 0, last = G_MAXUINT, n_matches = 0;

  for (guint i = test->n; i-- > 0;)
    if (set >> i & 1)
      {
        places[n++] = test->intervals[i].place;
        first = MAX (first, test->intervals[i].first);
        last = MIN (last, test->intervals[i].last);
      }
  for (guint i = 0; i < patterns->len; i++)
    {
      const BmPattern *pattern = &g_array_index (patterns, BmPattern, i);

      g_assert_true (i == 0 || pattern[-1].score >= pattern->score);
      n_matches += pattern->first == first && pattern->last == last && pattern->n_places == n
                   && memcmp (pattern->places, places, n * sizeof *places) == 0
                   && G_APPROX_VALUE (pattern->score, weigh (test, set), BM_EPSILON);
    }
  g_assert_cmpuint (n_matches, ==, 1);
}

static void
test_heaviest_cliques (void)
{
  for (guint seed = 0; seed < 3000; seed++)
    {
      Case test = draw_case (seed);
      g_autoptr (GArray) patterns = bm_stcomb_mine (test.intervals, test.n, test.n_steps, FALSE);
      guint64 removed = 0, best;
      guint n = 0;

      for (;; n++, removed |= best)
        {
          best = 0;
          for (guint t = 0; t < test.n_steps; t++)
            if (weigh (&test, find_holding (&test, t) & ~removed)
                > weigh (&test, best) + BM_EPSILON)
              best = find_holding (&test, t) & ~removed;
          if (best == 0)
            break;
          assert_listed (&test, patterns, best);
        }
      g_assert_cmpuint (patterns->len, ==, n);
    }
}

static void
test_maximal_cliques (void)
{
  for (guint seed = 0; seed < 3000; seed++)
    {
      Case test = draw_case (seed);
      g_autoptr (GArray) patterns = bm_stcomb_mine (test.intervals, test.n, test.n_steps, TRUE);
      guint n = 0;

      for (guint t = 0; t < test.n_steps; t++)
        {
          guint64 set = find_holding (&test, t);
          gboolean is_new_and_maximal = set != 0;

          for (guint other = 0; other < test.n_steps; other++)
            if ((find_holding (&test, other) & set) == set
                && (other < t || find_holding (&test, other) != set))
              is_new_and_maximal = FALSE;
          if (is_new_and_maximal)
            assert_listed (&test, patterns, set);
          n += is_new_and_maximal;
        }
      g_assert_cmpuint (patterns->len, ==, n);
    }
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/stcomb/heaviest-cliques", test_heaviest_cliques);
  g_test_add_func ("/stcomb/maximal-cliques", test_maximal_cliques);
  return g_test_run ();
}
