/* Draws the null distribution of the top score, and reads p-values from it. */

#include "config.h"

#include "analysis/calibrated/bm-null-distribution.h"

#include "analysis/bm-event.h"
#include "analysis/calibrated/bm-null-sampler.h"
#include "analysis/calibrated/bm-scan.h"
#include "base/bm-parallel.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define SEED 2012
#define EULER_GAMMA 0.5772156649015329
/* With this many replicates at or above a score, counting them is good enough. */
#define ENOUGH_ABOVE 10
/* A p-value so far below every threshold of significance that more replicates would change nothing.
 */
#define PLAINLY_NO_CHANCE 1e-4
/* Replicates needed to fit a tail at all, and to stop drawing on the strength of it. */
#define MIN_FOR_TAIL 19
#define MIN_FOR_PLAIN_TAIL 99
/* The fitted tail is not to be trusted further. */
#define MIN_P_VALUE 1e-12
/* Cells times replicates, after which a large corpus makes do with the fitted tail. */
#define MAX_WORK 2e8

static const guint stages[] = { 19, 49, 99, 199, 499, 999 };

struct _BmNullDistribution
{
  double *scores;
  guint n;
};

typedef struct
{
  BmModel *model;
  BmScan *scan;
} Worker;

typedef struct
{
  BmNullDistribution *distribution;
  const BmCube *cube;
  const BmSettings *settings;
  BmNullSampler *sampler;
  Worker *workers;
  BmJob *job;
  int n_done;
  guint n_planned;
} Drawing;

static void
draw_replicate (guint index, guint worker_index, gpointer data)
{
  Drawing *drawing = data;
  Worker *worker = &drawing->workers[worker_index];
  guint replicate = drawing->distribution->n + index;
  BmRandom random = bm_random_stream (SEED, replicate);

  if (!worker->model)
    {
      worker->model = bm_model_new (drawing->cube, drawing->settings);
      worker->scan = bm_scan_new (worker->model);
    }
  bm_null_sampler_draw (drawing->sampler, worker->model, &random);
  bm_model_fit (worker->model);
  drawing->distribution->scores[replicate] = bm_scan_find_top_score (worker->scan, drawing->job);
  bm_job_report (drawing->job, _ ("Testing against chance…"),
                 (g_atomic_int_add (&drawing->n_done, 1) + 1.0) / drawing->n_planned);
}

static void
draw_up_to (Drawing *drawing, guint n)
{
  drawing->distribution->scores = g_renew (double, drawing->distribution->scores, n);
  drawing->n_planned = n;
  bm_parallel_for (drawing->job, n - drawing->distribution->n, draw_replicate, drawing);
  drawing->distribution->n = n;
}

static guint
count_above (const BmNullDistribution *self, double score)
{
  guint n = 0;

  for (guint i = 0; i < self->n; i++)
    n += self->scores[i] >= score - BM_EPSILON;
  return n;
}

static gboolean
is_plain (const BmNullDistribution *self, double score)
{
  double p = bm_null_distribution_get_p_value (self, score);

  if (count_above (self, score) >= ENOUGH_ABOVE)
    /* Three standard errors from the threshold of significance. */
    return fabs (p - BM_SIGNIFICANT) > 3 * sqrt (BM_SIGNIFICANT * (1 - BM_SIGNIFICANT) / self->n);
  return self->n >= MIN_FOR_PLAIN_TAIL && p < PLAINLY_NO_CHANCE;
}

BmNullDistribution *
bm_null_distribution_new (const BmCube *cube,
                          const BmCells *mentions,
                          double dispersion,
                          const BmSettings *settings,
                          double score,
                          BmJob *job,
                          GError **error)
{
  g_autoptr (BmNullDistribution) self = g_new0 (BmNullDistribution, 1);
  g_autoptr (BmNullSampler) sampler = bm_null_sampler_new (cube, mentions, dispersion);
  guint n_workers = bm_parallel_get_threads ();
  g_autofree Worker *workers = g_new0 (Worker, n_workers);
  Drawing drawing = { self, cube, settings, sampler, workers, job, 0, 0 };
  double n_cells = (double) cube->n_places * cube->n_steps / cube->stride;

  if (settings->replicates > 0)
    draw_up_to (&drawing, settings->replicates);
  else
    for (guint i = 0; i < G_N_ELEMENTS (stages) && (i == 0 || stages[i] * n_cells <= MAX_WORK); i++)
      {
        draw_up_to (&drawing, stages[i]);
        if (bm_job_is_cancelled (job) || is_plain (self, score))
          break;
      }

  for (guint i = 0; i < n_workers; i++)
    {
      g_clear_pointer (&workers[i].scan, bm_scan_free);
      g_clear_pointer (&workers[i].model, bm_model_free);
    }
  return bm_job_check (job, error) ? g_steal_pointer (&self) : NULL;
}

void
bm_null_distribution_free (BmNullDistribution *self)
{
  g_free (self->scores);
  g_free (self);
}

/* A Gumbel distribution with the replicates' mean and variance. */
static double
fit_tail (const BmNullDistribution *self, double score)
{
  double mean = 0, variance = 0, scale;

  for (guint i = 0; i < self->n; i++)
    mean += self->scores[i] / self->n;
  for (guint i = 0; i < self->n; i++)
    variance += (self->scores[i] - mean) * (self->scores[i] - mean) / (self->n - 1);
  /* A likelihood ratio's tail falls off as exp(−score), however alike few mentions make the
   * replicates look. */
  scale = MAX (sqrt (6 * variance) / G_PI, 1);
  return -expm1 (-exp (-(score - mean) / scale - EULER_GAMMA));
}

double
bm_null_distribution_get_p_value (const BmNullDistribution *self, double score)
{
  guint n_above = count_above (self, score);
  double counted = (n_above + 1.0) / (self->n + 1);

  if (n_above > 0 || self->n < MIN_FOR_TAIL)
    return counted;
  return CLAMP (fit_tail (self, score), MIN_P_VALUE, counted);
}

guint
bm_null_distribution_count_replicates (const BmNullDistribution *self)
{
  return self->n;
}
