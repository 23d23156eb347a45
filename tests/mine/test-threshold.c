/* The Threshold Algorithm against sorting. */

#include "base/bm-random.h"
#include "mine/bm-threshold.h"
#include "support/bm-test.h"

#define MAX_LISTS 4
#define MAX_ITEMS 60

static int
compare_scored (gconstpointer a, gconstpointer b)
{
  const BmScored *first = a, *second = b;

  if (first->score != second->score)
    return first->score > second->score ? -1 : 1;
  return first->item < second->item ? -1 : 1;
}

static void
test_equals_full_scan (void)
{
  for (guint seed = 0; seed < 5000; seed++)
    {
      BmRandom random = bm_random_stream (8, seed);
      guint n_lists = 1 + seed % MAX_LISTS, n_items = bm_random_below (&random, MAX_ITEMS + 1),
            k = bm_random_below (&random, 12);
      BmScored entries[MAX_LISTS][MAX_ITEMS], all[MAX_ITEMS];
      BmScoredList lists[MAX_LISTS] = {
        { entries[0], 0 }, { entries[1], 0 }, { entries[2], 0 }, { entries[3], 0 }
      };
      g_autoptr (GArray) top = NULL;
      guint n_all = 0;

      for (guint item = 0; item < n_items; item++)
        {
          guint n_holding = 0;

          all[n_all] = (BmScored){ item, 0 };
          for (guint i = 0; i < n_lists; i++)
            if (bm_random_below (&random, 5) > 0)
              {
                double score = seed % 3 ? 0.1 * bm_random_below (&random, 4)
                                        : bm_random_uniform (&random) - 0.2;

                entries[i][lists[i].n_entries++] = (BmScored){ item, score };
                all[n_all].score += score;
                n_holding++;
              }
          n_all += n_holding == n_lists;
        }
      qsort (all, n_all, sizeof *all, compare_scored);

      top = bm_threshold_top (lists, n_lists, k, NULL);
      g_assert_cmpuint (top->len, ==, k > 0 ? MIN (k, n_all) : n_all);
      for (guint i = 0; i < top->len; i++)
        {
          g_assert_cmpuint (g_array_index (top, BmScored, i).item, ==, all[i].item);
          g_assert_cmpfloat (g_array_index (top, BmScored, i).score, ==, all[i].score);
        }
    }
}

static void
test_stops_early (void)
{
  enum
  {
    N = 20000
  };
  g_autofree BmScored *first = g_new (BmScored, N);
  g_autofree BmScored *second = g_new (BmScored, N);
  const BmScoredList lists[] = { { first, N }, { second, N } };
  BmRandom random = bm_random_stream (9, 0);
  g_autoptr (GArray) top = NULL;
  gsize n_read;

  for (guint i = 0; i < N; i++)
    {
      first[i] = (BmScored){ i, bm_random_uniform (&random) };
      second[i] = (BmScored){ i, bm_random_uniform (&random) };
    }
  top = bm_threshold_top (lists, 2, 10, &n_read);
  g_assert_cmpuint (top->len, ==, 10);
  g_assert_cmpuint (n_read, >=, 10);
  g_assert_cmpuint (n_read, <, 2 * N / 20);
}

static void
test_no_lists (void)
{
  g_autoptr (GArray) top = bm_threshold_top (NULL, 0, 10, NULL);

  g_assert_cmpuint (top->len, ==, 0);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/threshold/equals-full-scan", test_equals_full_scan);
  g_test_add_func ("/threshold/stops-early", test_stops_early);
  g_test_add_func ("/threshold/no-lists", test_no_lists);
  return g_test_run ();
}
