/* Fits each place's usual rate of mentions. */

#include "analysis/calibrated/bm-rates.h"

#include "analysis/bm-coverage.h"
#include "analysis/calibrated/bm-quiet.h"

#include <math.h>

/* The share of a place's time that must stay quiet. With less, the "burst" is its usual state. */
#define MIN_QUIET_SHARE 0.2
/* A log-likelihood ratio that chance seldom reaches, even in a small cube. */
#define MIN_THRESHOLD 6.0

typedef struct
{
  const BmModel *model;
  gboolean quiet_only;
  BmQuiet quiet;
  double threshold;

  /* By step. Steps that are loud in all places together count for none of them. */
  double *shared_exposure, *counted;
  double *counts, *exposure;
  double all_busyness, shared_busyness;
  /* By place, in the steps that count. */
  double *shared_counts;

  guint next_absence;
  double quiet_mentions, quiet_volume;
} Fit;

static void
leave_out_shared_bursts (Fit *fit)
{
  const BmModel *model = fit->model;
  const BmCube *cube = model->cube;
  const double *busyness = cube->coverage->busyness;
  gboolean any_loud;

  for (guint t = 0; t < cube->n_steps; t++)
    fit->all_busyness += busyness[t];
  any_loud = fit->quiet_only
             && bm_quiet_find (&fit->quiet, model->step_counts, cube->step_volume, fit->threshold,
                               MIN_QUIET_SHARE * cube->total_volume);

  for (guint t = 0; t < cube->n_steps; t++)
    if (any_loud && fit->quiet.loud[t])
      {
        const float *row = model->counts + (gsize) t * cube->n_places;

        for (guint s = 0; s < cube->n_places; s++)
          fit->shared_counts[s] -= row[s];
        fit->quiet_mentions -= model->step_counts[t];
        fit->quiet_volume -= cube->step_volume[t];
      }
    else
      {
        fit->counted[t] = 1;
        fit->shared_exposure[t] = busyness[t];
        fit->shared_busyness += busyness[t];
      }
}

/* Takes the place's absences out of both sums, and out of @exposure if that is given. */
static void
excuse_absences (Fit *fit, guint place, double *covered, double *shared, double *exposure)
{
  const BmCoverage *coverage = fit->model->cube->coverage;

  for (; fit->next_absence < coverage->absences->len; fit->next_absence++)
    {
      const BmAbsence *absence = &g_array_index (coverage->absences, BmAbsence, fit->next_absence);

      if (absence->place > place)
        break;
      for (guint t = absence->first;
           absence->place == place && absence->excused && t <= absence->last; t++)
        {
          *covered -= coverage->busyness[t];
          *shared -= fit->shared_exposure[t];
          if (exposure)
            exposure[t] = 0;
        }
    }
}

static gboolean
leave_out_own_bursts (Fit *fit, guint place, double min_exposure)
{
  const BmCube *cube = fit->model->cube;
  const float *column = fit->model->counts + place;

  for (guint t = 0; t < cube->n_steps; t++)
    fit->counts[t] = column[(gsize) t * cube->n_places] * fit->counted[t];
  if (!bm_quiet_find (&fit->quiet, fit->counts, fit->exposure, fit->threshold, min_exposure))
    return FALSE;

  for (guint t = 0; t < cube->n_steps; t++)
    if (fit->quiet.loud[t] && fit->counted[t] > 0)
      {
        fit->quiet_mentions -= fit->counts[t];
        fit->quiet_volume -= bm_cube_get_volume (cube, place, t);
      }
  return TRUE;
}

static double
fit_place (Fit *fit, guint place)
{
  const BmCube *cube = fit->model->cube;
  double all_count = fit->model->place_counts[place], count = MAX (fit->shared_counts[place], 0);
  double covered = fit->all_busyness, exposure = fit->shared_busyness;
  gboolean may_burst = fit->quiet_only && bm_quiet_may_find (&fit->quiet, count);

  if (all_count <= 0)
    return 0;
  if (may_burst)
    memcpy (fit->exposure, fit->shared_exposure, cube->n_steps * sizeof (double));
  excuse_absences (fit, place, &covered, &exposure, may_burst ? fit->exposure : NULL);
  if (covered < BM_EPSILON)
    return 0;
  if (exposure < MIN_QUIET_SHARE * covered)
    return all_count / covered;

  if (may_burst && leave_out_own_bursts (fit, place, MIN_QUIET_SHARE * covered))
    {
      count = fit->quiet.count;
      exposure = fit->quiet.exposure;
    }
  if (count < all_count)
    count += BM_PRIOR_MENTIONS * cube->place_volume[place] / cube->total_volume;
  return count / exposure;
}

double
bm_rates_fit (const BmModel *model, gboolean quiet_only, double *place_rates)
{
  const BmCube *cube = model->cube;
  gsize n = cube->n_steps;
  g_autofree double *by_step = g_new0 (double, 4 * n + 1);
  g_autofree double *shared_counts =
      g_memdup2 (model->place_counts, (cube->n_places + 1) * sizeof (double));
  Fit fit = {
    .model = model,
    .quiet_only = quiet_only,
    .threshold = MAX (log ((double) n * cube->n_places), MIN_THRESHOLD),
    .shared_exposure = by_step,
    .counted = by_step + n,
    .counts = by_step + 2 * n,
    .exposure = by_step + 3 * n,
    .shared_counts = shared_counts,
    .quiet_mentions = model->total,
    .quiet_volume = cube->total_volume,
  };

  bm_quiet_init (&fit.quiet, n);
  leave_out_shared_bursts (&fit);
  for (guint s = 0; s < cube->n_places; s++)
    place_rates[s] = fit_place (&fit, s);
  bm_quiet_clear (&fit.quiet);

  if (fit.quiet_mentions >= model->total || fit.quiet_volume < 1)
    return model->total / cube->total_volume;
  return (MAX (fit.quiet_mentions, 0) + BM_PRIOR_MENTIONS) / fit.quiet_volume;
}
