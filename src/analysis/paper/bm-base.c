/* Base, the simple method that the paper compares its own with. */

#include "analysis/paper/bm-baselines.h"
#include "analysis/paper/bm-paper-private.h"
#include "base/bm-random.h"

#define ORDER_SEED 2012

typedef struct
{
  guint first, last;
} Run;

typedef struct
{
  Run run;
  GArray *places;
} Group;

/* For each place, a Run array of its positive steps with the short gaps filled. */
static GPtrArray *
find_runs (const BmPaper *self, BmJob *job)
{
  const BmCells *cells = self->frequencies;
  g_autoptr (BmBaselines) baselines =
      bm_baselines_new (cells->n_places, &self->cube->timeline, &self->settings);
  g_autofree double *weights = g_new (double, cells->n_places);
  GPtrArray *all = g_ptr_array_new_full (cells->n_places, (GDestroyNotify) g_array_unref);

  for (guint place = 0; place < cells->n_places; place++)
    g_ptr_array_add (all, g_array_new (FALSE, FALSE, sizeof (Run)));
  for (guint t = 0; t < cells->n_steps && !bm_job_is_cancelled (job); t++)
    {
      bm_baselines_advance (baselines, cells->cells + cells->starts[t],
                            cells->starts[t + 1] - cells->starts[t], weights);
      for (gsize i = cells->starts[t]; i < cells->starts[t + 1]; i++)
        {
          GArray *runs = all->pdata[cells->cells[i].place];
          Run *latest = runs->len > 0 ? &g_array_index (runs, Run, runs->len - 1) : NULL;

          if (weights[cells->cells[i].place] <= BM_EPSILON)
            continue;
          if (latest && t - latest->last - 1 < MAX (self->settings.gap, 1))
            latest->last = t;
          else
            g_array_append_vals (runs, &(Run){ t, t }, 1);
        }
    }
  return all;
}

/* Takes out of @starting_at the group that overlaps @run most, if that is enough. */
static Group *
steal_match (GSList **starting_at, Run run, double threshold)
{
  /* A group that starts any earlier makes the union too long. */
  double earliest = run.last - (run.last - run.first + 1) / MAX (threshold, BM_EPSILON);
  double best = threshold - 2 * BM_EPSILON;
  Group *match = NULL;

  for (guint t = (guint) MAX (earliest, 0); t <= run.last; t++)
    for (GSList *link = starting_at[t]; link; link = link->next)
      {
        Group *group = link->data;
        double shared = MIN (run.last, group->run.last) + 1.0 - MAX (run.first, t);
        double either = MAX (run.last, group->run.last) + 1.0 - MIN (run.first, t);

        if (shared > 0 && shared > (best + BM_EPSILON) * either)
          {
            best = shared / either;
            match = group;
          }
      }
  if (match)
    starting_at[match->run.first] = g_slist_remove (starting_at[match->run.first], match);
  return match;
}

static void
add_run (GSList **starting_at, guint place, Run run, double threshold)
{
  Group *group = steal_match (starting_at, run, threshold);

  if (!group)
    {
      group = g_new (Group, 1);
      *group = (Group){ run, g_array_new (FALSE, FALSE, sizeof (guint)) };
    }
  /* A place's runs are disjoint, so once the group has shrunk no other of them can join it. */
  group->run = (Run){ MAX (run.first, group->run.first), MIN (run.last, group->run.last) };
  g_array_append_val (group->places, place);
  starting_at[group->run.first] = g_slist_prepend (starting_at[group->run.first], group);
}

/* Frees @group. */
static BmPattern
finish_group (const BmPaper *self, Group *group)
{
  BmPattern pattern = { .first = group->run.first,
                        .last = group->run.last,
                        .n_places = group->places->len };

  pattern.places = (guint *) g_array_free (group->places, FALSE);
  bm_pattern_sort_places (&pattern);
  for (guint i = 0; i < pattern.n_places; i++)
    pattern.score += bm_paper_sum_weights (self, pattern.places[i], pattern.first, pattern.last);
  g_free (group);
  return pattern;
}

GArray *
bm_paper_mine_base (const BmPaper *self, BmJob *job)
{
  guint n_places = self->frequencies->n_places, n_steps = self->frequencies->n_steps;
  g_autoptr (GPtrArray) runs_of = find_runs (self, job);
  g_autofree guint *order = g_new0 (guint, n_places);
  g_autofree GSList **starting_at = g_new0 (GSList *, n_steps);
  BmRandom random = bm_random_stream (ORDER_SEED, 0);
  GArray *patterns = bm_pattern_array_new ();

  for (guint place = 0; place < n_places; place++)
    {
      guint other = bm_random_below (&random, place + 1);

      order[place] = order[other];
      order[other] = place;
    }
  for (guint i = 0; i < n_places && !bm_job_is_cancelled (job); i++)
    {
      const GArray *runs = runs_of->pdata[order[i]];

      for (guint k = 0; k < runs->len; k++)
        add_run (starting_at, order[i], g_array_index (runs, Run, k), self->settings.jaccard);
    }

  for (guint t = 0; t < n_steps; t++)
    {
      for (GSList *link = starting_at[t]; link; link = link->next)
        {
          BmPattern pattern = finish_group (self, link->data);

          g_array_append_val (patterns, pattern);
        }
      g_slist_free (starting_at[t]);
    }
  bm_pattern_array_sort (patterns);
  return patterns;
}
