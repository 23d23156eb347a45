/* Measures how erratic a word is, so that its bursts can be discounted by that. */

#include "stories/bm-jumps-private.h"

#include <math.h>

/* Pseudo-observations that pull an estimate from few counts towards 1. */
#define PRIOR 8.0
/* A jump of over three standard deviations is another burst, and no measure of noise. */
#define MAX_JUMP 9
/* The dispersion is refined in steps of this factor, which reach to a million. */
#define DISPERSION_STEP 1.1
#define N_DISPERSION_STEPS 145

struct _BmJumps
{
  BmTally tally;
  double clipped[N_DISPERSION_STEPS]; /* sums over the whole tally, by level; 0 until needed */
  double jumps[];                     /* squared, in units of what chance gives */
};

BmJumps *
bm_jumps_new (const BmTally *tally, const BmCube *cube)
{
  BmJumps *self = g_malloc0 (sizeof *self + tally->n * sizeof (double));

  self->tally = *tally;
  for (guint i = 0; i < tally->n; i++)
    {
      guint t = tally->steps[i];
      double here = tally->sums[i + 1] - tally->sums[i];
      double both = i + 1 < tally->n && tally->steps[i + 1] == t + 1
                        ? tally->sums[i + 2] - tally->sums[i]
                        : here;
      double share = t + 1 < cube->n_steps
                         ? cube->step_volume[t] / (cube->step_volume[t] + cube->step_volume[t + 1])
                         : 1;

      self->jumps[i] = share > 0 && share < 1 && both > 0
                           ? pow (here - both * share, 2) / (both * share * (1 - share))
                           : 1;
    }
  return self;
}

void
bm_jumps_free (BmJumps *self)
{
  g_free (self);
}

static double
sum_clipped (const BmJumps *self, guint first, guint end, double dispersion)
{
  double sum = 0;

  for (guint i = first; i < end; i++)
    sum += MIN (self->jumps[i], MAX_JUMP * dispersion);
  return sum;
}

double
bm_jumps_get_dispersion (BmJumps *self, guint first, guint last)
{
  guint start = bm_tally_locate (&self->tally, (gint64) first - 1),
        end = bm_tally_locate (&self->tally, (gint64) last + 2);
  double dispersion = 1;

  for (int previous = -1, k = 0; k > previous;)
    {
      double level = pow (DISPERSION_STEP, k);

      if (self->clipped[k] == 0)
        self->clipped[k] = PRIOR + sum_clipped (self, 0, self->tally.n, level);
      dispersion = fmax (1, (self->clipped[k] - sum_clipped (self, start, end, level))
                                / (PRIOR + self->tally.n - (end - start)));
      previous = k;
      k = MIN (log (dispersion) / log (DISPERSION_STEP), N_DISPERSION_STEPS - 1);
    }
  return dispersion;
}
