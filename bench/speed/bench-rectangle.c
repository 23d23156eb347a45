/* One exact best rectangle on normal weights, against the paper's O(n² log n) sweep. */

#include "base/bm-random.h"
#include "mine/bm-bounds-private.h"
#include "paper/experiment.h"

#include <math.h>

/* A run of columns: its sum, and its best prefix, suffix and inner run. */
typedef struct
{
  double sum, prefix, suffix, best;
} Node;

/* For each top edge, adds the places below it one by one to a segment tree over x, whose root then
 * holds the strip's best run. Both methods get the places already sorted. */
static double
sweep (const BmPlane *plane, const double *weights)
{
  const BmAxis *y = &plane->axes[BM_Y];
  gsize n_leaves = (gsize) 1 << g_bit_storage (plane->n_places - 1);
  g_autofree Node *tree = g_new (Node, 2 * n_leaves);
  double best = 0;

  for (guint top = 0; top < plane->n_places; top++)
    {
      memset (tree, 0, 2 * n_leaves * sizeof *tree);
      for (guint bottom = top; bottom < plane->n_places; bottom++)
        {
          double weight = weights[y->place_at[bottom]], gain = MAX (weight, 0);
          gsize i = n_leaves + y->across[bottom];

          tree[i] = (Node){ weight, gain, gain, gain };
          for (i /= 2; i > 0; i /= 2)
            {
              Node left = tree[2 * i], right = tree[2 * i + 1];
              double either = MAX (left.best, right.best);

              tree[i] = (Node){ left.sum + right.sum, MAX (left.prefix, left.sum + right.prefix),
                                MAX (right.suffix, right.sum + left.suffix),
                                MAX (either, left.suffix + right.prefix) };
            }
          best = MAX (best, tree[1].best);
        }
    }
  return best;
}

static double
branch_and_bound (const BmPlane *plane, const double *weights, const BmKernels *kernels)
{
  g_autoptr (BmBounds) bounds = bm_bounds_new (plane, kernels);
  g_autofree guint8 *is_taken = g_new0 (guint8, plane->n_places);
  gint64 budget = G_MAXINT64;
  BmRect rect;

  return bm_bounds_find_best (bounds, weights, is_taken, 0, &budget, &rect);
}

static gboolean
measure (guint n, guint n_trials)
{
  const BmKernels *paths[] = { &bm_kernels_portable, bm_kernels_get_best () };
  g_autofree BmPoint *points = g_new (BmPoint, n);
  g_autofree double *weights = g_new (double, n);
  double sweeping = 0, seconds[2] = { 0 };

  for (guint trial = 0; trial < n_trials; trial++)
    {
      BmRandom random = bm_random_stream (n, trial);
      g_autoptr (BmPlane) plane = NULL;
      double best;

      for (guint i = 0; i < n; i++)
        {
          points[i].x = bm_random_uniform (&random);
          points[i].y = bm_random_uniform (&random);
          weights[i] = sqrt (-2 * log (1 - bm_random_uniform (&random)));
          weights[i] *= cos (2 * G_PI * bm_random_uniform (&random));
        }
      plane = bm_plane_new (points, n);

      sweeping -= read_clock (CLOCK_THREAD_CPUTIME_ID);
      best = sweep (plane, weights);
      sweeping += read_clock (CLOCK_THREAD_CPUTIME_ID);
      for (guint path = 0; path < G_N_ELEMENTS (paths); path++)
        {
          double start = read_clock (CLOCK_THREAD_CPUTIME_ID);
          double found = branch_and_bound (plane, weights, paths[path]);

          seconds[path] += read_clock (CLOCK_THREAD_CPUTIME_ID) - start;
          if (fabs (found - best) > BM_EPSILON)
            {
              g_printerr ("With %u places, found %g where the best is %g.\n", n, found, best);
              return FALSE;
            }
        }
    }
  printf ("| %u | %.3f | %.3f | %.3f | %.0f× |\n", n, 1e3 * sweeping / n_trials,
          1e3 * seconds[0] / n_trials, 1e3 * seconds[1] / n_trials, sweeping / seconds[1]);
  return TRUE;
}

int
main (void)
{
  guint scale = is_quick () ? 1 : 5;

  printf ("One exact best rectangle, in ms (target: 4× faster than the sweep)\n\n");
  printf ("| places | sweep | portable | %s | faster |\n| ---: | ---: | ---: | ---: | ---: |\n",
          bm_kernels_get_best () == &bm_kernels_portable ? "portable again" : "AVX2");
  if (!measure (181, 200 * scale) || !measure (1000, 20 * scale) || !measure (4000, 4 * scale))
    return EXIT_FAILURE;
  printf ("\n");
  return 0;
}
