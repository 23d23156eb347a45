/* STComb: cliques of overlapping intervals. */

#include "mine/bm-stcomb.h"

/* The intervals that are left and that start or end in one step. */
typedef struct
{
  double starting, ending; /* their weights */
  guint n_starting, n_ending;
} Edges;

/* A run of steps that no interval leaves or enters. */
typedef struct
{
  guint first, last;
} Stretch;

typedef struct
{
  const BmInterval *intervals;
  Edges *edges;
  guint32 *order; /* by first step, and longest first within it */
  gsize *next;    /* by first step: where those that are left begin in the order */
  guint32 *clique_of;
  GArray *patterns;
} Peeling;

static Edges *
count_edges (const BmInterval *intervals, gsize n_intervals, guint n_steps)
{
  Edges *edges = g_new0 (Edges, n_steps + 1);

  for (gsize i = 0; i < n_intervals; i++)
    {
      edges[intervals[i].first].starting += intervals[i].weight;
      edges[intervals[i].first].n_starting++;
      edges[intervals[i].last].ending += intervals[i].weight;
      edges[intervals[i].last].n_ending++;
    }
  return edges;
}

/* Two counting sorts. */
static void
sort_intervals (Peeling *self, gsize n_intervals, guint n_steps)
{
  g_autofree guint32 *by_last = g_new0 (guint32, n_intervals + 1);
  gsize position = 0;

  for (guint t = 0; t < n_steps; t++)
    {
      self->next[t] = position;
      position += self->edges[t].n_ending;
    }
  for (gsize i = 0; i < n_intervals; i++)
    by_last[self->next[self->intervals[i].last]++] = i;

  position = 0;
  for (guint t = 0; t < n_steps; t++)
    self->next[t] = position += self->edges[t].n_starting;
  for (gsize k = 0; k < n_intervals; k++)
    self->order[--self->next[self->intervals[by_last[k]].first]] = by_last[k];
}

static void
add_member (BmPattern *clique, const BmInterval *interval)
{
  clique->first = MAX (clique->first, interval->first);
  clique->last = MIN (clique->last, interval->last);
  clique->score += interval->weight;
  clique->places[clique->n_places++] = interval->place;
}

static void
append_clique (GArray *patterns, guint size)
{
  BmPattern clique = { .last = G_MAXUINT, .places = g_new (guint, size) };

  g_array_append_val (patterns, clique);
}

/* Makes a clique of the intervals that hold @step, none of which starts before @from. */
static void
remove_clique (Peeling *self, guint from, guint step)
{
  guint size = 0;

  for (guint t = from; t <= step; t++)
    for (; self->edges[t].n_starting > 0; self->next[t]++, size++)
      {
        guint32 i = self->order[self->next[t]];
        const BmInterval *interval = &self->intervals[i];

        if (interval->last < step)
          break;
        self->edges[t].starting -= interval->weight;
        self->edges[t].n_starting--;
        self->edges[interval->last].ending -= interval->weight;
        self->edges[interval->last].n_ending--;
        self->clique_of[i] = self->patterns->len;
      }
  append_clique (self->patterns, size);
}

/* Removes the heaviest clique from each connected run of intervals. No interval then joins the
 * steps before the clique to those after it, so the two sides are left in @pending to be peeled
 * apart, as in quicksort. */
static void
peel_stretch (Peeling *self, Stretch stretch, GArray *pending)
{
  guint n_open = 0, from = 0, best_step = 0;
  double load = 0, best = 0;

  for (guint t = stretch.first; t <= stretch.last; t++)
    {
      const Edges *edges = &self->edges[t];

      if (n_open == 0)
        {
          if (edges->n_starting == 0)
            continue;
          from = best_step = t;
          load = best = 0;
        }
      n_open += edges->n_starting - edges->n_ending;
      load += edges->starting;
      if (load > best + BM_EPSILON)
        {
          best = load;
          best_step = t;
        }
      load -= edges->ending;
      if (n_open > 0)
        continue;

      remove_clique (self, from, best_step);
      if (best_step > from)
        g_array_append_vals (pending, &(Stretch){ from, best_step - 1 }, 1);
      if (best_step < t)
        g_array_append_vals (pending, &(Stretch){ best_step + 1, t }, 1);
    }
}

static void
peel_cliques (
    const BmInterval *intervals, gsize n_intervals, Edges *edges, guint n_steps, GArray *patterns)
{
  g_autofree guint32 *order = g_new0 (guint32, n_intervals);
  g_autofree guint32 *clique_of = g_new0 (guint32, n_intervals);
  g_autofree gsize *next = g_new0 (gsize, n_steps + 1);
  g_autoptr (GArray) pending = g_array_new (FALSE, FALSE, sizeof (Stretch));
  Peeling peeling = { intervals, edges, order, next, clique_of, patterns };

  sort_intervals (&peeling, n_intervals, n_steps);
  peel_stretch (&peeling, (Stretch){ 0, n_steps - 1 }, pending);
  for (guint i = 0; i < pending->len; i++)
    peel_stretch (&peeling, g_array_index (pending, Stretch, i), pending);
  for (gsize i = 0; i < n_intervals; i++)
    add_member (&g_array_index (patterns, BmPattern, clique_of[i]), &intervals[i]);
}

/* A clique is maximal where an interval ends and one has started since the last such step. */
static void
list_maximal_cliques (const BmInterval *intervals,
                      gsize n_intervals,
                      const Edges *edges,
                      guint n_steps,
                      GArray *patterns)
{
  g_autofree guint *n_before = g_new0 (guint, n_steps + 1);
  gboolean has_grown = FALSE;
  guint n_open = 0;

  for (guint t = 0; t < n_steps; t++)
    {
      n_open += edges[t].n_starting;
      has_grown |= edges[t].n_starting > 0;
      if (has_grown && edges[t].n_ending > 0)
        {
          append_clique (patterns, n_open);
          has_grown = FALSE;
        }
      n_open -= edges[t].n_ending;
      n_before[t + 1] = patterns->len;
    }
  for (gsize i = 0; i < n_intervals; i++)
    for (guint k = n_before[intervals[i].first]; k < n_before[intervals[i].last + 1]; k++)
      add_member (&g_array_index (patterns, BmPattern, k), &intervals[i]);
}

GArray *
bm_stcomb_mine (const BmInterval *intervals, gsize n_intervals, guint n_steps, gboolean overlapping)
{
  g_autofree Edges *edges = count_edges (intervals, n_intervals, n_steps);
  GArray *patterns = bm_pattern_array_new ();

  if (overlapping)
    list_maximal_cliques (intervals, n_intervals, edges, n_steps, patterns);
  else if (n_intervals > 0)
    peel_cliques (intervals, n_intervals, edges, n_steps, patterns);
  for (guint i = 0; i < patterns->len; i++)
    bm_pattern_sort_places (&g_array_index (patterns, BmPattern, i));
  bm_pattern_array_sort (patterns);
  return patterns;
}
