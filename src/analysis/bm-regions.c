/* Splits a set of places into connected regions, by shared borders and by nearness on the globe. */

#include "analysis/bm-regions.h"

#include "geo/bm-borders.h"
#include "geo/bm-sphere.h"

#include <stdlib.h>

/* A place's nearest neighbours: on an even map, the six round it and the six next nearest. */
#define N_NEAREST 12
/* A set that skips places in its area has longer edges in its spanning tree. It is still one region
 * while no edge is this many times the median edge. */
#define MAX_STEP_RATIO 3
/* With fewer edges, the median would be the very gap that is to be judged. */
#define MIN_STEPS_FOR_MEDIAN 3
/* The spanning tree costs the square of the places. A larger set is taken as one region. */
#define MAX_SPLIT_PLACES 2000

struct _BmRegions
{
  BmPlaces *places;
  BmVector *vectors;
  double max_gap;
  GArray *borders; /* read when first needed */
};

/* An edge of the minimum spanning tree, between indices into the set. */
typedef struct
{
  guint from, to;
  double gap;
} Edge;

BmRegions *
bm_regions_new (BmPlaces *places)
{
  BmRegions *self = g_new0 (BmRegions, 1);

  self->places = bm_places_ref (places);
  self->vectors = g_new (BmVector, places->n_places + 1);
  for (guint s = 0; s < places->n_places; s++)
    self->vectors[s] = bm_vector_from_position (places->places[s].position);
  self->max_gap = pow (2 * sin (BM_MAX_REACH_KM / BM_EARTH_RADIUS_KM / 2), 2);
  return self;
}

void
bm_regions_free (BmRegions *self)
{
  g_clear_pointer (&self->borders, g_array_unref);
  g_free (self->vectors);
  bm_places_unref (self->places);
  g_free (self);
}

gboolean
bm_regions_within_reach (const BmRegions *self, guint a, guint b)
{
  return bm_vector_gap (self->vectors[a], self->vectors[b]) < self->max_gap;
}

static int
compare_edges (const void *a, const void *b)
{
  const Edge *x = a, *y = b;

  return x->gap != y->gap ? (x->gap > y->gap) - (x->gap < y->gap)
                          : (x->to > y->to) - (x->to < y->to);
}

/* Prim's algorithm. Returns n - 1 edges, shortest first. */
static Edge *
span (const BmRegions *self, const guint *places, guint n)
{
  Edge *edges = g_new (Edge, n);
  guint latest = 0;

  for (guint i = 0; i + 1 < n; i++)
    edges[i] = (Edge){ 0, i + 1, INFINITY };
  for (guint done = 0; done + 1 < n; done++)
    {
      guint best = done;
      Edge next;

      for (guint i = done; i + 1 < n; i++)
        {
          double gap =
              bm_vector_gap (self->vectors[places[latest]], self->vectors[places[edges[i].to]]);

          if (gap < edges[i].gap)
            edges[i] = (Edge){ latest, edges[i].to, gap };
          if (edges[i].gap < edges[best].gap)
            best = i;
        }
      next = edges[best];
      edges[best] = edges[done];
      edges[done] = next;
      latest = next.to;
    }
  qsort (edges, n - 1, sizeof *edges, compare_edges);
  return edges;
}

static gboolean
is_among_nearest (const BmRegions *self, guint place, double gap)
{
  guint n_nearer = 0;

  /* The place itself is among them. */
  for (guint s = 0; s < self->places->n_places && n_nearer <= N_NEAREST; s++)
    n_nearer += bm_vector_gap (self->vectors[place], self->vectors[s]) < gap;
  return n_nearer <= N_NEAREST;
}

static guint
find_root (guint *parent, guint i)
{
  while (parent[i] != i)
    i = parent[i] = parent[parent[i]];
  return i;
}

static void
join (guint *parent, guint a, guint b)
{
  guint x = find_root (parent, a), y = find_root (parent, b);

  parent[MAX (x, y)] = MIN (x, y);
}

static void
join_by_borders (BmRegions *self, const guint *places, guint n, guint *parent)
{
  g_autofree guint *rank_of = NULL;

  if (g_once_init_enter (&self->borders))
    g_once_init_leave (&self->borders, bm_places_find_borders (self->places));
  if (self->borders->len == 0)
    return;
  rank_of = g_new0 (guint, self->places->n_places);
  for (guint i = 0; i < n; i++)
    rank_of[places[i]] = i + 1;
  for (guint i = 0; i < self->borders->len; i++)
    {
      BmBorder border = g_array_index (self->borders, BmBorder, i);

      if (rank_of[border.a] && rank_of[border.b])
        join (parent, rank_of[border.a] - 1, rank_of[border.b] - 1);
    }
}

void
bm_regions_split (BmRegions *self, const guint *places, guint n, guint *part_of)
{
  g_autofree Edge *edges = NULL;
  gboolean is_whole = TRUE;
  double usual;

  for (guint i = 0; i < n; i++)
    part_of[i] = n > MAX_SPLIT_PLACES ? 0 : i;
  if (n < 2 || n > MAX_SPLIT_PLACES)
    return;

  edges = span (self, places, n);
  usual = n > MIN_STEPS_FOR_MEDIAN ? edges[(n - 2) / 2].gap : 0;
  for (const Edge *edge = edges; edge < edges + n - 1; edge++)
    if (edge->gap < self->max_gap
        && (edge->gap <= MAX_STEP_RATIO * MAX_STEP_RATIO * usual
            || is_among_nearest (self, places[edge->from], edge->gap)
            || is_among_nearest (self, places[edge->to], edge->gap)))
      join (part_of, edge->from, edge->to);
    else
      is_whole = FALSE;
  if (!is_whole)
    join_by_borders (self, places, n, part_of);
  for (guint i = 0; i < n; i++)
    part_of[i] = find_root (part_of, i);
}
