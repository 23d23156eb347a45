#include "analysis/calibrated/bm-settle.h"

#include "analysis/bm-bursts-private.h"
#include "analysis/calibrated/bm-members.h"

#include <stdlib.h>

#define N_ROUNDS 3
/* Cells read, after which what is left is too far down the list to matter. */
#define MAX_WORK 4e8

typedef struct
{
  const BmModel *model;
  BmMethod method;
  guint n_places, n_steps;
  guint8 *claimed; /* a bit for each cell that a stronger burst holds */
  double work;

  /* The burst in hand. Its bursty places are the first members. */
  BmRise rise;
  guint first, last;
  BmMember *members;
  guint n_members, n_bursty;
} Settling;

static gboolean
is_claimed (const Settling *self, guint place, guint step)
{
  gsize cell = (gsize) step * self->n_places + place;

  return self->claimed[cell / 8] >> (cell % 8) & 1;
}

static gboolean
is_claimed_meanwhile (const Settling *self, guint place)
{
  for (guint t = self->first; t <= self->last; t++)
    if (is_claimed (self, place, t))
      return TRUE;
  return FALSE;
}

/* With no @places, all of them. */
static void
list_members (Settling *self, const guint *places, guint n_places)
{
  self->n_members = self->n_bursty = places ? n_places : self->n_places;
  for (guint i = 0; i < self->n_members; i++)
    self->members[i] = (BmMember){ .place = places ? places[i] : i };
}

static void
weigh_members (Settling *self)
{
  for (guint t = self->first; t <= self->last; t++)
    {
      const float *counts = self->model->counts + (gsize) t * self->n_places;
      const float *expected = self->model->expected + (gsize) t * self->n_places;

      for (guint i = 0; i < self->n_members; i++)
        {
          self->members[i].count += counts[self->members[i].place];
          self->members[i].expected += expected[self->members[i].place];
        }
    }
  for (guint i = 0; i < self->n_members; i++)
    self->members[i].weight =
        bm_rise_weigh (self->rise, self->members[i].count, self->members[i].expected);
  self->work += (self->last - self->first + 10.0) * self->n_members;
}

/* FALSE if a stronger burst holds one of the bursty places in that step. */
static gboolean
weigh_step (Settling *self, guint step, double *weight)
{
  gsize row = (gsize) step * self->n_places;
  double count = 0, expected = 0;

  for (guint i = 0; i < self->n_bursty; i++)
    {
      guint place = self->members[i].place;

      if (is_claimed (self, place, step))
        return FALSE;
      count += self->model->counts[row + place];
      expected += self->model->expected[row + place];
    }
  self->work += self->n_bursty;
  *weight = bm_rise_weigh (self->rise, count, expected);
  return TRUE;
}

/* The step, from @edge on in @direction, up to which the summed weight grows most. A dip deeper
 * than the burst itself is where another event begins. */
static guint
widen (Settling *self, guint edge, int direction, double score)
{
  double sum = 0, best = 0, weight;

  for (gint64 t = (gint64) edge + direction;
       t >= 0 && t < self->n_steps && sum > -score && weigh_step (self, t, &weight); t += direction)
    {
      sum += weight;
      if (sum > best + BM_EPSILON)
        {
          best = sum;
          edge = t;
        }
    }
  return edge;
}

/* Shrinks and widens the time to where the bursty places weigh most. Returns whether it moved. */
static gboolean
settle_time (Settling *self)
{
  guint old_first = self->first, old_last = self->last, start = self->first;
  double sum = 0, best = 0, weight;

  for (guint t = old_first; t <= old_last && weigh_step (self, t, &weight); t++)
    {
      if (sum <= BM_EPSILON)
        {
          sum = 0;
          start = t;
        }
      sum += weight;
      if (sum > best + BM_EPSILON)
        {
          best = sum;
          self->first = start;
          self->last = t;
        }
    }
  self->first = widen (self, self->first, -1, best);
  self->last = widen (self, self->last, +1, best);
  return self->first != old_first || self->last != old_last;
}

/* A clique may take in any place that no stronger burst holds; a region only those in it. FALSE if
 * nothing is left, or it is folded. */
static gboolean
settle_places (Settling *self, const BmPattern *pattern)
{
  gboolean clique = self->method == BM_METHOD_COMB;

  list_members (self, clique ? NULL : pattern->places, pattern->n_places);
  weigh_members (self);
  for (guint i = 0; clique && i < self->n_members; i++)
    if (self->members[i].weight > 0 && is_claimed_meanwhile (self, self->members[i].place))
      self->members[i].weight = 0;
  self->n_bursty = bm_members_select (self->members, self->n_members, !clique);

  for (guint i = 0; !clique && i < self->n_bursty; i++)
    if (is_claimed_meanwhile (self, self->members[i].place))
      return FALSE;
  return self->n_bursty > 0;
}

/* A clique's shared steps may be a single one, so its time is settled before its places. */
static gboolean
start_clique (Settling *self, const BmPattern *pattern)
{
  self->n_bursty = 0;
  for (guint i = 0; i < pattern->n_places; i++)
    if (!is_claimed_meanwhile (self, pattern->places[i]))
      self->members[self->n_bursty++].place = pattern->places[i];
  if (2 * self->n_bursty < pattern->n_places)
    return FALSE;
  settle_time (self);
  return TRUE;
}

static gboolean
settle (Settling *self, const BmPattern *pattern)
{
  if (self->method == BM_METHOD_TEMPORAL)
    return !is_claimed_meanwhile (self, 0) && settle_places (self, pattern);
  if (self->method == BM_METHOD_COMB && !start_clique (self, pattern))
    return FALSE;

  for (guint round = 1; settle_places (self, pattern); round++)
    if (round == N_ROUNDS || !settle_time (self))
      return TRUE;
  return FALSE;
}

/* Overlapping cliques are listed as they are. */
static gboolean
keep_as_it_is (Settling *self, const BmPattern *pattern)
{
  list_members (self, pattern->places, pattern->n_places);
  weigh_members (self);
  bm_members_rank (self->members, self->n_members);
  return TRUE;
}

static int
compare_places (const void *a, const void *b)
{
  return (*(const guint *) a > *(const guint *) b) - (*(const guint *) a < *(const guint *) b);
}

static void
list_places (const Settling *self, BmBurst *burst)
{
  const BmCube *cube = self->model->cube;
  const BmPoint *points = bm_layout_get_points (cube->layout);
  BmBox box = bm_plane_bound (cube->plane, burst->bursty, burst->n_bursty);
  guint n = self->method == BM_METHOD_COMB ? self->n_bursty : self->n_members;

  burst->places = g_new (guint, n);
  for (guint i = 0; i < n; i++)
    {
      BmPoint point = points[self->members[i].place];

      if (self->method == BM_METHOD_TEMPORAL
          || (point.x >= box.x0 && point.x <= box.x1 && point.y >= box.y0 && point.y <= box.y1))
        burst->places[burst->n_places++] = self->members[i].place;
    }
  qsort (burst->places, burst->n_places, sizeof (guint), compare_places);
}

static void
claim (Settling *self, const BmBurst *burst)
{
  gboolean everywhere = self->method == BM_METHOD_TEMPORAL;

  for (guint t = burst->first; t <= burst->last; t++)
    for (guint i = 0; i < (everywhere ? self->n_places : burst->n_bursty); i++)
      {
        gsize cell = (gsize) t * self->n_places + (everywhere ? i : burst->bursty[i]);

        self->claimed[cell / 8] |= 1u << (cell % 8);
      }
}

static gboolean
make_burst (const Settling *self, const BmPattern *pattern, gboolean rescore, BmBurst *burst)
{
  double weight = 0;

  *burst = (BmBurst){ .first = self->first, .last = self->last, .n_bursty = self->n_bursty };
  for (guint i = 0; i < self->n_bursty; i++)
    {
      burst->observed += self->members[i].count;
      burst->expected += self->members[i].expected;
      weight += self->members[i].weight;
    }
  if (burst->observed <= 1)
    return FALSE;

  burst->score = rescore ? weight : pattern->score;
  burst->bursty = g_new (guint, self->n_bursty + 1);
  for (guint i = 0; i < self->n_bursty; i++)
    burst->bursty[i] = self->members[i].place;
  list_places (self, burst);
  return TRUE;
}

static int
compare_bursts (gconstpointer a, gconstpointer b)
{
  double x = ((const BmBurst *) a)->score, y = ((const BmBurst *) b)->score;

  return (x < y) - (x > y);
}

GArray *
bm_settle (const BmModel *model, const BmCandidate *candidates, guint n_candidates, BmJob *job)
{
  const BmCube *cube = model->cube;
  g_autofree guint8 *claimed = g_new0 (guint8, (gsize) cube->n_places * cube->n_steps / 8 + 1);
  g_autofree BmMember *members = g_new0 (BmMember, cube->n_places + 1);
  Settling self = { .model = model,
                    .method = model->settings.method,
                    .n_places = cube->n_places,
                    .n_steps = cube->n_steps,
                    .claimed = claimed,
                    .members = members };
  gboolean clique = self.method == BM_METHOD_COMB,
           overlapping = clique && model->settings.overlapping;
  g_autoptr (GArray) bursts = bm_burst_array_new ();

  for (guint i = 0;
       i < n_candidates && bursts->len < BM_MAX_CALIBRATED_BURSTS && self.work < MAX_WORK; i++)
    {
      const BmPattern *pattern = candidates[i].pattern;
      BmBurst burst;

      if (bm_job_is_cancelled (job))
        return NULL;
      /* Nothing folds the same clique at another rise, so the best rise stands for all. */
      if (overlapping && candidates[i].rise.cost != candidates[0].rise.cost)
        continue;
      self.rise = candidates[i].rise;
      self.first = pattern->first;
      self.last = pattern->last;
      if (!(overlapping ? keep_as_it_is : settle) (&self, pattern)
          || !make_burst (&self, pattern, clique && !overlapping, &burst))
        continue;
      claim (&self, &burst);
      g_array_append_val (bursts, burst);
    }
  g_array_sort (bursts, compare_bursts);
  return g_steal_pointer (&bursts);
}
