/* Arrays and hash tables that outgrow their memory. */

#include "base/bm-random.h"
#include "corpus/bm-hash-private.h"
#include "support/bm-test.h"

#include <signal.h>
#include <sys/resource.h>

#define N_ITEMS 5000

static void
test_array (void)
{
  g_autoptr (BmSpill) spill = bm_spill_new (sizeof (guint), 100);
  BmRandom random = bm_random_stream (1, 0);
  guint plain[N_ITEMS];

  for (guint n = 1; n <= N_ITEMS; n++)
    {
      guint changed = bm_random_below (&random, n), looked_at = bm_random_below (&random, n), item;

      plain[n - 1] = n;
      bm_spill_append (spill, &n, 1);
      plain[changed] += 7;
      bm_spill_set (spill, changed, &plain[changed]);
      bm_spill_get (spill, looked_at, &item);
      g_assert_cmpuint (item, ==, plain[looked_at]);
      g_assert_cmpuint (bm_spill_get_length (spill), ==, n);
    }
}

static void
test_full_disk (void)
{
  struct rlimit before;

  getrlimit (RLIMIT_FSIZE, &before);
  signal (SIGXFSZ, SIG_IGN);
  setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 1001, before.rlim_max });
  test_array ();
  setrlimit (RLIMIT_FSIZE, &before);
}

static void
test_index (void)
{
  static const guint n_keys = N_ITEMS / 4;
  BmHashIndex index = { .max_slots = 1024 };

  for (guint i = 0; i < N_ITEMS; i++)
    bm_hash_index_add (&index, bm_hash_number (1, i % n_keys), i);
  g_assert_cmpuint (index.n_slots, ==, 1024);
  for (guint key = 0; key < 2 * n_keys; key++)
    {
      guint number, found = 0;

      for (gsize cursor = 0;
           bm_hash_index_next (&index, bm_hash_number (1, key), &cursor, &number);)
        {
          g_assert_cmpuint (number % n_keys, ==, key);
          found += 1u << (4 * (number / n_keys));
        }
      g_assert_cmphex (found, ==, key < n_keys ? 0x1111 : 0);
    }
  bm_hash_index_clear (&index);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/spill/array", test_array);
  g_test_add_func ("/spill/full-disk", test_full_disk);
  g_test_add_func ("/spill/index", test_index);
  return g_test_run ();
}
