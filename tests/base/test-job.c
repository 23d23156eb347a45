/* Jobs, cancelling and parallel loops. */

#include "base/bm-parallel.h"
#include "support/bm-test.h"

#define N_JOBS 200
#define N_OUTER 16
#define N_INNER 50

typedef struct
{
  guint n_done, last;
} Owner;

static gpointer
echo (gpointer input, BmJob *job, GError **error)
{
  bm_job_report (job, "Echoing", 0.5);
  return g_memdup2 (input, sizeof (guint));
}

static void
receive (gpointer data, gpointer result, const GError *error)
{
  Owner *owner = data;

  owner->n_done++;
  owner->last = *(guint *) result;
}

static void
follow (gpointer data, const char *stage, double fraction)
{
  g_assert_cmpuint (((Owner *) data)->n_done, ==, 0);
}

static void
test_only_the_newest_answers (void)
{
  static const BmJobClass class = { echo, receive, follow, g_free, g_free };
  g_autoptr (BmJob) job = NULL;
  Owner owner = { 0 };

  for (guint i = 1; i <= N_JOBS; i++)
    {
      bm_job_clear (&job);
      job = bm_job_start (&class, g_memdup2 (&i, sizeof i), &owner);
      g_thread_yield ();
    }
  bm_job_drain ();
  g_assert_cmpuint (owner.n_done, ==, 1);
  g_assert_cmpuint (owner.last, ==, N_JOBS);
}

static void
count (guint index, guint worker, gpointer data)
{
  g_assert_cmpuint (worker, <, bm_parallel_get_threads ());
  ((guint *) data)[index]++;
}

static void
count_row (guint index, guint worker, gpointer data)
{
  bm_parallel_for (NULL, N_INNER, count, (guint *) data + (gsize) index * N_INNER);
}

static void
test_nested_loops (void)
{
  for (guint n_threads = 1; n_threads <= 5; n_threads++)
    {
      guint counts[N_OUTER * N_INNER] = { 0 };

      bm_parallel_set_threads (n_threads);
      bm_parallel_for (NULL, N_OUTER, count_row, counts);
      for (guint i = 0; i < G_N_ELEMENTS (counts); i++)
        g_assert_cmpuint (counts[i], ==, 1);
    }
}

static void
test_cancelled_loop (void)
{
  g_autoptr (BmJob) job = bm_job_new (NULL, NULL);
  g_autoptr (GError) error = NULL;
  guint n = 0;

  bm_job_cancel (job);
  bm_parallel_for (job, 1, count, &n);
  g_assert_cmpuint (n, ==, 0);
  g_assert_false (bm_job_check (job, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/job/only-the-newest-answers", test_only_the_newest_answers);
  g_test_add_func ("/job/nested-loops", test_nested_loops);
  g_test_add_func ("/job/cancelled-loop", test_cancelled_loop);
  return g_test_run ();
}
