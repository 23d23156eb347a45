/* Loops whose turns are spread over the thread pool. */

#include "base/bm-parallel.h"

typedef struct
{
  BmJob *job;
  BmParallelFunc func;
  gpointer data;
  guint n;
  int next_index;

  GMutex lock;
  GCond idle;
  guint n_joined;
  guint n_active;
  gboolean closed;
} Loop;

static guint chosen_threads;

void
bm_parallel_set_threads (guint n_threads)
{
  chosen_threads = n_threads;
}

guint
bm_parallel_get_threads (void)
{
  static int n_cores;

  if (chosen_threads)
    return chosen_threads;
  if (!g_atomic_int_get (&n_cores))
    g_atomic_int_set (&n_cores, g_get_num_processors ());
  return g_atomic_int_get (&n_cores);
}

static void
finalize_loop (gpointer data)
{
  Loop *loop = data;

  g_mutex_clear (&loop->lock);
  g_cond_clear (&loop->idle);
}

static void
take_indices (Loop *loop, guint worker)
{
  guint index;

  while (!bm_job_is_cancelled (loop->job)
         && (index = g_atomic_int_add (&loop->next_index, 1)) < loop->n)
    loop->func (index, worker, loop->data);
}

/* The caller never waits for a thread that has yet to join, so nested loops cannot deadlock. */
static void
join_loop (gpointer data, gpointer unused)
{
  Loop *loop = data;

  g_mutex_lock (&loop->lock);
  if (!loop->closed)
    {
      guint worker = ++loop->n_joined;

      loop->n_active++;
      g_mutex_unlock (&loop->lock);
      take_indices (loop, worker);
      g_mutex_lock (&loop->lock);
      loop->n_active--;
      g_cond_signal (&loop->idle);
    }
  g_mutex_unlock (&loop->lock);
  g_atomic_rc_box_release_full (loop, finalize_loop);
}

static gpointer
create_pool (gpointer unused)
{
  return g_thread_pool_new (join_loop, NULL, 1, FALSE, NULL);
}

static void
invite (Loop *loop, guint n_guests)
{
  static GOnce once = G_ONCE_INIT;
  GThreadPool *pool = g_once (&once, create_pool, NULL);

  g_thread_pool_set_max_threads (pool, bm_parallel_get_threads () - 1, NULL);
  for (guint i = 0; i < n_guests; i++)
    g_thread_pool_push (pool, g_atomic_rc_box_acquire (loop), NULL);
}

void
bm_parallel_for (BmJob *job, guint n, BmParallelFunc func, gpointer data)
{
  guint n_workers = MIN (bm_parallel_get_threads (), n);
  Loop *loop = g_atomic_rc_box_new (Loop);

  *loop = (Loop){ .job = job, .func = func, .data = data, .n = n };
  g_mutex_init (&loop->lock);
  g_cond_init (&loop->idle);
  if (n_workers > 1)
    invite (loop, n_workers - 1);
  take_indices (loop, 0);

  g_mutex_lock (&loop->lock);
  loop->closed = TRUE;
  while (loop->n_active > 0)
    g_cond_wait (&loop->idle, &loop->lock);
  g_mutex_unlock (&loop->lock);
  g_atomic_rc_box_release_full (loop, finalize_loop);
}
