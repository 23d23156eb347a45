#pragma once

#include "base/bm-job.h"

/* 0 stands for all cores. Call it while no work runs. */
void bm_parallel_set_threads (guint n_threads);
guint bm_parallel_get_threads (void);

/* @worker is below bm_parallel_get_threads(), and no two calls of one loop share it at a time, so
 * it can index scratch space. A result must not depend on it. */
typedef void (*BmParallelFunc) (guint index, guint worker, gpointer data);

/* Calls @func for each index below @n, on the pool and in the calling thread, and returns when all
 * have ended. Loops may nest. Indices not yet begun are left out once @job is cancelled. */
void bm_parallel_for (BmJob *job, guint n, BmParallelFunc func, gpointer data);
