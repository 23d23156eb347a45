/* Two jobs on the pool count in one variable: under a lock with the argument "locked", and without
 * one otherwise. build-aux/races.sh expects a report for the second way, and none for the first. */

#include "base/bm-job.h"

static GMutex lock;
static int count, n_started;

static gpointer
add_one (gpointer locked, BmJob *job, GError **error)
{
  /* Each waits for the other, or one thread might run both. */
  g_atomic_int_inc (&n_started);
  while (g_atomic_int_get (&n_started) < 2)
    g_thread_yield ();

  if (locked)
    g_mutex_lock (&lock);
  count++;
  if (locked)
    g_mutex_unlock (&lock);
  return NULL;
}

int
main (int argc, char **argv)
{
  static const BmJobClass klass = { .work = add_one };
  gboolean locked = argc > 1 && g_str_equal (argv[1], "locked");

  for (int i = 0; i < 2; i++)
    bm_job_unref (bm_job_start (&klass, GINT_TO_POINTER (locked), NULL));
  bm_job_drain ();
  return count == 2 ? 0 : 1;
}
