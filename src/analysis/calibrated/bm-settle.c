/* Turns a miner's overlapping patterns into distinct events. */

#include "analysis/calibrated/bm-settle.h"

#include "analysis/bm-coverage.h"
#include "analysis/calibrated/bm-peak-interval.h"
#include "analysis/calibrated/bm-proposal.h"
#include "analysis/calibrated/bm-split-point.h"

#include <math.h>
#include <stdlib.h>

/* Far more than anybody reads. */
#define MAX_BURSTS 1000
/* A common word has no end of chance bursts. */
#define MAX_WEAK_BURSTS 100
/* Cells read, after which what is left is too far down the list to matter. */
#define MAX_WORK 4e8
/* A rough fit to the replicates of real words: chance scores more with the log of the mentions, up
 * to a plateau, and more for a miner with more patterns to choose from. */
#define CHANCE_BASE 5
#define CHANCE_SLOPE_LOCAL 0.9
#define CHANCE_SLOPE_COMB 1.3
#define CHANCE_PLATEAU 1000

typedef struct
{
  BmProposal proposal;
  const BmCandidate *candidate;
  double *step_counts;
  GArray *bursts;
} Settling;

static void
list_places (const BmProposal *proposal, BmEvent *burst)
{
  const BmCube *cube = proposal->model->cube;
  const BmPoint *points = bm_layout_get_points (cube->layout);
  BmBox box = { INFINITY, INFINITY, -INFINITY, -INFINITY };
  guint n = proposal->method == BM_METHOD_COMB ? proposal->n_bursty : proposal->n_members;

  burst->places = g_new (guint, n + 1);
  for (guint i = 0; i < n; i++)
    {
      guint place = proposal->members[i].place;
      BmPoint point = place == cube->unplaced ? (BmPoint){ NAN, NAN } : points[place];

      if (i < proposal->n_bursty)
        box = (BmBox){ fmin (box.x0, point.x), fmin (box.y0, point.y), fmax (box.x1, point.x),
                       fmax (box.y1, point.y) };
      if (i < proposal->n_bursty || proposal->method == BM_METHOD_TEMPORAL
          || (point.x >= box.x0 && point.x <= box.x1 && point.y >= box.y0 && point.y <= box.y1))
        burst->places[burst->n_places++] = place;
    }
  qsort (burst->places, burst->n_places, sizeof (guint), bm_compare_indices);
}

static void
add_burst (Settling *self, double score)
{
  BmProposal *proposal = &self->proposal;
  BmEvent burst = { .first = proposal->first,
                    .last = proposal->last,
                    .score = score,
                    .n_bursty = proposal->n_bursty,
                    .observed = proposal->count,
                    .expected = proposal->expected };

  if (proposal->count <= 1)
    return;
  burst.bursty = g_new (guint, proposal->n_bursty + 1);
  for (guint i = 0; i < proposal->n_bursty; i++)
    burst.bursty[i] = proposal->members[i].place;
  list_places (proposal, &burst);
  bm_proposal_hold (proposal);
  g_array_append_val (self->bursts, burst);
}

/* A region never scores more than the miner found, which is what its p-value is measured by. */
static double
rescore (const Settling *self)
{
  double score = bm_rises_score (self->proposal.count, self->proposal.expected);

  return self->proposal.method == BM_METHOD_COMB ? score
                                                 : MIN (score, self->candidate->pattern->score);
}

/* Adds the proposal, and a place with an event of its own as another burst. */
static void
add_event (Settling *self, double score)
{
  BmProposal *proposal = &self->proposal;
  BmSplitPoint split;
  guint place;

  if (proposal->method == BM_METHOD_TEMPORAL || !bm_split_point_find (proposal, &split))
    {
      add_burst (self, score);
      return;
    }
  place = proposal->members[split.member].place;
  bm_proposal_release (proposal, split.member, split.others);
  add_event (self, rescore (self));
  bm_proposal_single_out (proposal, place, split.own);
  add_burst (self, rescore (self));
}

static gboolean
find_peak_interval (Settling *self, guint *first, guint *last)
{
  BmProposal *proposal = &self->proposal;

  if (proposal->last - proposal->first < 2)
    return FALSE;
  bm_proposal_count_steps (proposal, self->step_counts);
  if (!bm_peak_interval_find (
          self->step_counts, proposal->model->cube->coverage->busyness + proposal->first,
          proposal->last - proposal->first + 1, proposal->expected, first, last))
    return FALSE;
  *first += proposal->first;
  *last += proposal->first;
  return TRUE;
}

/* Adds the proposal's peak interval, narrowed as often as it can be, and any others before and
 * after it. What lies between them is aftermath. Returns FALSE if the proposal is level. */
static gboolean
add_peak_intervals (Settling *self, const BmPattern *pattern)
{
  BmProposal *proposal = &self->proposal;
  guint first = proposal->first, last = proposal->last, peak_interval_first, peak_interval_last;

  if (!find_peak_interval (self, &peak_interval_first, &peak_interval_last))
    return FALSE;
  if (bm_proposal_confine (proposal, pattern, peak_interval_first, peak_interval_last)
      && !bm_proposal_adjoins (proposal) && !add_peak_intervals (self, pattern))
    add_event (self, rescore (self));
  if (peak_interval_first > first
      && bm_proposal_confine (proposal, pattern, first, peak_interval_first - 1))
    add_peak_intervals (self, pattern);
  if (peak_interval_last < last
      && bm_proposal_confine (proposal, pattern, peak_interval_last + 1, last))
    add_peak_intervals (self, pattern);
  return TRUE;
}

/* The peak intervals of a region are looked for in the places that it has settled on. */
static void
add_settled (Settling *self)
{
  BmProposal *proposal = &self->proposal;
  g_autofree guint *places = g_new (guint, proposal->n_members);
  BmPattern region = { .places = places, .n_places = proposal->n_members };

  for (guint i = 0; i < proposal->n_members; i++)
    places[i] = proposal->members[i].place;
  if (!add_peak_intervals (self, proposal->method == BM_METHOD_TEMPORAL ? self->candidate->pattern
                                                                        : &region)
      && !bm_proposal_adjoins (proposal))
    add_event (self, rescore (self));
}

/* Each connected part of the candidate is settled in turn. */
static void
add_events (Settling *self)
{
  guint n_before;

  do
    {
      n_before = self->bursts->len;
      if (bm_proposal_settle (&self->proposal, self->candidate->pattern, self->candidate->rise))
        add_settled (self);
    }
  while (self->proposal.left_others && self->bursts->len > n_before);
}

static int
compare_bursts (gconstpointer a, gconstpointer b)
{
  double x = ((const BmEvent *) a)->score, y = ((const BmEvent *) b)->score;

  return (x < y) - (x > y);
}

double
bm_settle_guess_chance_score (BmMethod method, double mentions)
{
  double slope = method == BM_METHOD_COMB ? CHANCE_SLOPE_COMB : CHANCE_SLOPE_LOCAL;

  return CHANCE_BASE
         + (method == BM_METHOD_TEMPORAL ? 0 : slope * log (MIN (mentions, CHANCE_PLATEAU)));
}

GArray *
bm_settle (const BmModel *model, const BmCandidate *candidates, guint n_candidates, BmJob *job)
{
  g_autofree double *step_counts = g_new0 (double, model->cube->n_steps + 1);
  g_autoptr (GArray) bursts = bm_event_array_new ();
  Settling self = { .step_counts = step_counts, .bursts = bursts };
  gboolean overlapping = model->settings.method == BM_METHOD_COMB && model->settings.overlapping;
  double weak_score = bm_settle_guess_chance_score (model->settings.method, model->total);
  guint limit = MAX_BURSTS;

  bm_proposal_init (&self.proposal, model);
  for (guint i = 0; i < n_candidates && bursts->len < limit && self.proposal.work < MAX_WORK
                    && !bm_job_is_cancelled (job);
       i++)
    {
      self.candidate = &candidates[i];
      if (candidates[i].pattern->score < weak_score)
        limit = MIN (limit, bursts->len + MAX_WEAK_BURSTS);
      if (!overlapping)
        add_events (&self);
      /* Nothing folds the same clique at another rise, so the best rise stands for all. */
      else if (candidates[i].rise.cost == candidates[0].rise.cost)
        {
          bm_proposal_take (&self.proposal, candidates[i].pattern, candidates[i].rise);
          add_burst (&self, candidates[i].pattern->score);
        }
    }
  bm_proposal_clear (&self.proposal);
  g_array_sort (bursts, compare_bursts);
  return bm_job_is_cancelled (job) ? NULL : g_steal_pointer (&bursts);
}
