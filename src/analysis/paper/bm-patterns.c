/* Runs the miners on the paper's weights. */

#include "analysis/paper/bm-baselines.h"
#include "analysis/paper/bm-paper-private.h"
#include "mine/bm-segments.h"
#include "mine/bm-stcomb.h"

typedef struct
{
  guint place;
  double weight;
} Ranked;

static GArray *
mine_local (const BmPaper *self, gboolean *exact, BmJob *job)
{
  const BmCells *cells = self->frequencies;
  g_autoptr (BmBaselines) baselines =
      bm_baselines_new (cells->n_places, &self->cube->timeline, &self->settings);
  g_autoptr (BmStlocal) stlocal = bm_stlocal_new (self->cube->plane);
  g_autofree double *weights = g_new (double, cells->n_places + 1);

  for (guint t = 0; t < cells->n_steps && !bm_job_is_cancelled (job); t++)
    {
      bm_baselines_advance (baselines, cells->cells + cells->starts[t],
                            cells->starts[t + 1] - cells->starts[t], weights);
      bm_stlocal_push (stlocal, weights);
    }
  if (exact)
    *exact = bm_stlocal_is_exact (stlocal);
  return bm_stlocal_get_patterns (stlocal, TRUE);
}

/* Replaces @segments with the runs in which @series, which it spoils, is above its mean. */
static void
find_intervals (double *series, guint n_steps, double total, GArray *segments)
{
  for (guint t = 0; t < n_steps; t++)
    series[t] = series[t] / total - 1.0 / n_steps;
  g_array_set_size (segments, 0);
  bm_segments_find (series, n_steps, segments);
}

static GArray *
mine_comb (const BmPaper *self, BmJob *job)
{
  const BmCells *cells = self->frequencies;
  g_autoptr (GArray) intervals = g_array_new (FALSE, FALSE, sizeof (BmInterval));
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (BmSegment));
  g_autofree double *series = g_new (double, cells->n_steps);

  for (guint place = 0; place < cells->n_places && !bm_job_is_cancelled (job); place++)
    {
      if (cells->place_sums[place] == 0)
        continue;
      memset (series, 0, cells->n_steps * sizeof *series);
      for (gsize i = self->starts[place]; i < self->starts[place + 1]; i++)
        series[self->mentions[i].step] = self->mentions[i].value;
      find_intervals (series, cells->n_steps, cells->place_sums[place], segments);
      for (guint i = 0; i < segments->len; i++)
        {
          const BmSegment *segment = &g_array_index (segments, BmSegment, i);
          BmInterval interval = { place, segment->first, segment->last, segment->score };

          g_array_append_val (intervals, interval);
        }
    }
  return bm_stcomb_mine ((const BmInterval *) intervals->data, intervals->len, cells->n_steps,
                         self->settings.overlapping);
}

static GArray *
mine_temporal (const BmPaper *self)
{
  const BmCells *cells = self->frequencies;
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (BmSegment));
  g_autofree double *series = g_memdup2 (cells->step_sums, cells->n_steps * sizeof (double));
  GArray *patterns = bm_pattern_array_new ();

  find_intervals (series, cells->n_steps, cells->total, segments);
  for (guint i = 0; i < segments->len; i++)
    {
      const BmSegment *segment = &g_array_index (segments, BmSegment, i);
      BmPattern pattern = { segment->first, segment->last, segment->score,
                            g_new (guint, cells->n_places), cells->n_places };

      for (guint place = 0; place < cells->n_places; place++)
        pattern.places[place] = place;
      g_array_append_val (patterns, pattern);
    }
  bm_pattern_array_sort (patterns);
  return patterns;
}

GArray *
bm_paper_mine (const BmPaper *self, gboolean *exact, BmJob *job, GError **error)
{
  g_autoptr (GArray) patterns = NULL;

  if (exact)
    *exact = TRUE;
  if (self->frequencies->total == 0)
    patterns = bm_pattern_array_new ();
  else if (self->settings.method == BM_METHOD_COMB)
    patterns = mine_comb (self, job);
  else if (self->settings.method == BM_METHOD_TEMPORAL)
    patterns = mine_temporal (self);
  else if (self->settings.method == BM_METHOD_BASE)
    patterns = bm_paper_mine_base (self, job);
  else
    patterns = mine_local (self, exact, job);
  return bm_job_check (job, error) ? g_steal_pointer (&patterns) : NULL;
}

static int
compare_ranked (gconstpointer a, gconstpointer b)
{
  const Ranked *first = a, *second = b;

  if (first->weight != second->weight)
    return first->weight > second->weight ? -1 : 1;
  return (first->place > second->place) - (first->place < second->place);
}

GArray *
bm_paper_rank_places (const BmPaper *self, const BmPattern *pattern)
{
  BmMethod method = self->settings.method;
  /* These two choose their places one by one, so none is merely enclosed. */
  gboolean keeps_all = method == BM_METHOD_COMB || method == BM_METHOD_BASE;
  g_autofree Ranked *ranked = g_new (Ranked, pattern->n_places + 1);
  GArray *places = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < pattern->n_places; i++)
    {
      guint place = pattern->places[i];

      ranked[i] =
          (Ranked){ place, bm_paper_sum_weights (self, place, pattern->first, pattern->last) };
    }
  qsort (ranked, pattern->n_places, sizeof *ranked, compare_ranked);
  for (guint i = 0; i < pattern->n_places; i++)
    if (i == 0 || keeps_all || ranked[i].weight > BM_EPSILON)
      g_array_append_val (places, ranked[i].place);
  return places;
}
