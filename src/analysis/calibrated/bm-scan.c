/* Runs a miner on the model's weights, once for each rise. */

#include "analysis/calibrated/bm-scan.h"

#include "analysis/calibrated/bm-settle.h"
#include "base/bm-parallel.h"
#include "mine/bm-segments.h"
#include "mine/bm-stcomb.h"

/* Lighter intervals are what chance gives every place. They only drag a clique about. */
#define MIN_INTERVAL_WEIGHT 1.0
/* Settling lowers a clique's score unevenly, so the best may come from any of the first few. */
#define CANDIDATES_FOR_TOP 4
/* A cache line of a row. */
#define COLUMNS_AT_ONCE 16
/* Below this, starting threads costs more than it saves. */
#define MIN_PARALLEL_CELLS 50000

typedef struct
{
  BmStlocal *stlocal;
  double *weights; /* a row, or some columns */
  GArray *segments, *intervals;
  GArray *patterns;
} Pass;

struct _BmScan
{
  const BmModel *model;
  BmJob *job;
  Pass passes[BM_N_RISES];
};

static gboolean
is_regional (const BmModel *model)
{
  return model->settings.method != BM_METHOD_COMB && model->settings.method != BM_METHOD_TEMPORAL;
}

BmScan *
bm_scan_new (const BmModel *model)
{
  BmScan *self = g_new0 (BmScan, 1);

  self->model = model;
  for (guint q = 0; q < BM_N_RISES; q++)
    self->passes[q] = (Pass){
      .stlocal = is_regional (model) ? bm_stlocal_new (model->cube->plane) : NULL,
      .weights =
          g_new (double, MAX (model->cube->n_places, COLUMNS_AT_ONCE * model->cube->n_steps) + 1),
      .segments = g_array_new (FALSE, FALSE, sizeof (BmSegment)),
      .intervals = g_array_new (FALSE, FALSE, sizeof (BmInterval)),
    };
  return self;
}

void
bm_scan_free (BmScan *self)
{
  for (guint q = 0; q < BM_N_RISES; q++)
    {
      g_clear_pointer (&self->passes[q].stlocal, bm_stlocal_free);
      g_clear_pointer (&self->passes[q].patterns, g_array_unref);
      g_free (self->passes[q].weights);
      g_array_unref (self->passes[q].segments);
      g_array_unref (self->passes[q].intervals);
    }
  g_free (self);
}

/* In floats, and with a margin for their rounding, so that it vectorises well. */
static gboolean
may_be_positive (BmRise rise, const float *counts, const float *expected, guint n)
{
  float even = 0.9999 * rise.cost / rise.gain;
  int any = 0;

  for (guint s = 0; s < n; s++)
    any |= counts[s] > even * expected[s];
  return any;
}

static void
run_stlocal (BmScan *self, guint q)
{
  const BmModel *model = self->model;
  guint n = model->cube->n_places;
  BmStlocal *stlocal = self->passes[q].stlocal;
  double *weights = self->passes[q].weights;
  BmRise rise = bm_rises[q];

  bm_stlocal_reset (stlocal);
  for (guint t = 0; t < model->cube->n_steps; t++)
    {
      const float *counts = model->counts + (gsize) t * n,
                  *expected = model->expected + (gsize) t * n;

      if ((n > 1000 || t % 64 == 0) && bm_job_is_cancelled (self->job))
        return;
      if (bm_stlocal_count_open (stlocal) == 0
          && (model->step_counts[t] == 0 || !may_be_positive (rise, counts, expected, n)))
        {
          bm_stlocal_skip (stlocal);
          continue;
        }
      for (guint s = 0; s < n; s++)
        weights[s] = bm_rise_weigh (rise, counts[s], expected[s]);
      bm_stlocal_push (stlocal, weights);
    }
}

static void
add_intervals (Pass *pass, guint place, const double *weights, guint n_steps)
{
  g_array_set_size (pass->segments, 0);
  bm_segments_find (weights, n_steps, pass->segments);
  for (guint i = 0; i < pass->segments->len; i++)
    {
      BmSegment segment = g_array_index (pass->segments, BmSegment, i);

      if (segment.score >= MIN_INTERVAL_WEIGHT)
        g_array_append_val (pass->intervals,
                            ((BmInterval){ place, segment.first, segment.last, segment.score }));
    }
}

static GArray *
find_cliques (BmScan *self, guint q)
{
  const BmModel *model = self->model;
  guint n = model->cube->n_places, n_steps = model->cube->n_steps;
  Pass *pass = &self->passes[q];

  g_array_set_size (pass->intervals, 0);
  for (guint next = 0; next < n && !bm_job_is_cancelled (self->job);)
    {
      guint places[COLUMNS_AT_ONCE], n_columns = 0;
      int any_positive[COLUMNS_AT_ONCE] = { 0 };

      for (; next < n && n_columns < COLUMNS_AT_ONCE; next++)
        if (model->place_counts[next] > 0)
          places[n_columns++] = next;
      for (guint t = 0; t < n_steps; t++)
        for (guint k = 0; k < n_columns; k++)
          {
            gsize cell = (gsize) t * n + places[k];
            double weight = bm_rise_weigh (bm_rises[q], model->counts[cell], model->expected[cell]);

            pass->weights[(gsize) k * n_steps + t] = weight;
            any_positive[k] |= weight > 0;
          }
      for (guint k = 0; k < n_columns; k++)
        if (any_positive[k])
          add_intervals (pass, places[k], pass->weights + (gsize) k * n_steps, n_steps);
    }
  return bm_stcomb_mine ((BmInterval *) pass->intervals->data, pass->intervals->len, n_steps,
                         model->settings.overlapping);
}

/* The patterns hold no places, which stands for all of them. */
static GArray *
find_periods (BmScan *self, guint q)
{
  const BmModel *model = self->model;
  guint n = model->cube->n_places;
  Pass *pass = &self->passes[q];
  GArray *patterns = bm_pattern_array_new ();

  for (guint t = 0; t < model->cube->n_steps; t++)
    {
      double expected = 0;

      for (guint s = 0; s < n; s++)
        expected += model->expected[(gsize) t * n + s];
      pass->weights[t] =
          model->weightless[t] ? 0 : bm_rise_weigh (bm_rises[q], model->step_counts[t], expected);
    }
  g_array_set_size (pass->segments, 0);
  bm_segments_find (pass->weights, model->cube->n_steps, pass->segments);
  for (guint i = 0; i < pass->segments->len; i++)
    {
      BmSegment segment = g_array_index (pass->segments, BmSegment, i);

      g_array_append_val (patterns,
                          ((BmPattern){ segment.first, segment.last, segment.score, NULL, 0 }));
    }
  return patterns;
}

static void
find_patterns (guint q, guint worker, gpointer data)
{
  BmScan *self = data;
  Pass *pass = &self->passes[q];

  g_clear_pointer (&pass->patterns, g_array_unref);
  if (is_regional (self->model))
    {
      run_stlocal (self, q);
      pass->patterns = bm_stlocal_get_patterns (pass->stlocal, FALSE);
    }
  else
    pass->patterns = self->model->settings.method == BM_METHOD_COMB ? find_cliques (self, q)
                                                                    : find_periods (self, q);
}

static int
compare_candidates (gconstpointer a, gconstpointer b)
{
  double x = ((const BmScanPattern *) a)->pattern->score,
         y = ((const BmScanPattern *) b)->pattern->score;

  return (x < y) - (x > y);
}

static GArray *
rank_candidates (BmScan *self)
{
  GArray *candidates = g_array_new (FALSE, FALSE, sizeof (BmScanPattern));

  for (guint q = 0; q < BM_N_RISES; q++)
    for (guint i = 0; i < self->passes[q].patterns->len; i++)
      {
        const BmPattern *pattern = &g_array_index (self->passes[q].patterns, BmPattern, i);

        /* What one mention alone can score. */
        if (pattern->score > bm_rises[q].gain)
          g_array_append_val (candidates, ((BmScanPattern){ pattern, bm_rises[q] }));
      }
  g_array_sort (candidates, compare_candidates);
  return candidates;
}

GArray *
bm_scan_find_bursts (BmScan *self, gboolean *exact, BmJob *job)
{
  const BmCube *cube = self->model->cube;
  g_autoptr (GArray) candidates = NULL;

  self->job = job;
  if ((gsize) cube->n_places * cube->n_steps >= MIN_PARALLEL_CELLS)
    bm_parallel_for (job, BM_N_RISES, find_patterns, self);
  else
    for (guint q = 0; q < BM_N_RISES; q++)
      find_patterns (q, 0, self);
  if (bm_job_is_cancelled (job))
    return NULL;

  *exact = TRUE;
  for (guint q = 0; q < BM_N_RISES && is_regional (self->model); q++)
    *exact &= bm_stlocal_is_exact (self->passes[q].stlocal);
  candidates = rank_candidates (self);
  return bm_settle (self->model, (BmScanPattern *) candidates->data, candidates->len, job);
}

double
bm_scan_find_top_score (BmScan *self, BmJob *job)
{
  g_autoptr (GArray) candidates = NULL;
  g_autoptr (GArray) bursts = NULL;
  double top = 0;

  self->job = job;
  if (is_regional (self->model))
    {
      for (guint q = 0; q < BM_N_RISES; q++)
        {
          run_stlocal (self, q);
          top = MAX (top, bm_stlocal_get_top_score (self->passes[q].stlocal));
        }
      return top;
    }

  for (guint q = 0; q < BM_N_RISES; q++)
    find_patterns (q, 0, self);
  candidates = rank_candidates (self);
  bursts = bm_settle (self->model, (BmScanPattern *) candidates->data,
                      MIN (candidates->len, CANDIDATES_FOR_TOP), job);
  return bursts && bursts->len > 0 ? g_array_index (bursts, BmEvent, 0).score : 0;
}
