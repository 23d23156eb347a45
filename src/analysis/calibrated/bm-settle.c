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
/* A common word has countless weak bursts, so only this many are kept. */
#define MAX_WEAK_BURSTS 100
/* Cells read, after which what is left is too far down the list to matter. */
#define MAX_WORK 4e8
/* A burst this long, in steps and in days, is a story with an outbreak rather than one event. */
#define MIN_LONG_STEPS 9
#define MIN_LONG_DAYS 70
/* An even burst has no step at which to cut it. If it lasts over a year, its first three months
 * are taken as its outbreak. */
#define MIN_LEVEL_DAYS 366
#define OUTBREAK_DAYS 89
/* Such an outbreak is ranked by the score of the whole, up to this many times its own: the worth
 * of a year at its level. */
#define MAX_AFTERMATH_GAIN 4
/* A rough fit to the replicates of real words: chance scores more with the log of the mentions, up
 * to a plateau, and more for a miner with more patterns to choose from. */
#define CHANCE_BASE 5
#define CHANCE_SLOPE_LOCAL 0.9
#define CHANCE_SLOPE_COMB 1.3
#define CHANCE_PLATEAU 1000

typedef struct
{
  BmProposal proposal;
  const BmScanPattern *candidate;
  double *step_counts;
  GArray *bursts;
  double weak_score;
} Settling;

static void
list_places (const BmProposal *proposal, BmEvent *burst)
{
  const BmCube *cube = proposal->model->cube;
  const BmPoint *points = bm_layout_get_points (cube->mined_layout);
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

static guint
count_days (const BmProposal *proposal, guint first, guint last)
{
  const BmTimeline *timeline = &proposal->model->cube->timeline;

  return bm_timeline_start (timeline, last * proposal->model->stride).day
         - bm_timeline_start (timeline, first * proposal->model->stride).day;
}

/* A burst that starts with the corpus broke out earlier, so its outbreak is not in the data. */
static gboolean
has_outbreak (const BmProposal *proposal, guint min_days)
{
  return proposal->first > 0 && proposal->last - proposal->first + 1 >= MIN_LONG_STEPS
         && count_days (proposal, proposal->first, proposal->last) >= min_days;
}

static gboolean add_peak_intervals (Settling *self, const BmPattern *pattern, gboolean from_start);
static void add_level (Settling *self, const BmPattern *pattern);

/* Adds the time before and the time after a step up as two stories, if there is one. */
static gboolean
add_stages (Settling *self, const BmPattern *pattern)
{
  BmProposal *proposal = &self->proposal;
  guint first = proposal->first, last = proposal->last, cut;

  bm_proposal_count_steps (proposal, self->step_counts);
  if (!bm_step_up_find (self->step_counts, proposal->model->cube->coverage->busyness + first,
                        last - first + 1, &cut))
    return FALSE;
  if (bm_proposal_confine (proposal, pattern, first + cut, last)
      && !add_peak_intervals (self, pattern, TRUE))
    add_level (self, pattern);
  if (bm_proposal_confine (proposal, pattern, first, first + cut - 1)
      && !add_peak_intervals (self, pattern, TRUE))
    add_level (self, pattern);
  return TRUE;
}

/* Adds a proposal without a peak. If it lasts for years, its first months are the event, and the
 * rest is its aftermath. */
static void
add_level (Settling *self, const BmPattern *pattern)
{
  BmProposal *proposal = &self->proposal;
  guint first = proposal->first, last = proposal->last, end = first;
  double score = rescore (self);

  if (!has_outbreak (proposal, MIN_LEVEL_DAYS) || score < self->weak_score)
    {
      add_event (self, score);
      return;
    }
  if (add_stages (self, pattern))
    return;
  while (count_days (proposal, first, end + 1) < OUTBREAK_DAYS)
    end++;
  if (!bm_proposal_confine (proposal, pattern, first, end) || rescore (self) < self->weak_score)
    {
      if (bm_proposal_confine (proposal, pattern, first, last))
        add_event (self, MIN (score, rescore (self)));
      return;
    }
  add_burst (self, MIN (score, MAX_AFTERMATH_GAIN * rescore (self)));
  if (bm_proposal_confine (proposal, pattern, end + 1, last))
    bm_proposal_hold (proposal);
}

/* With @from_start, the proposal begins where its burst does, and so may open with an outbreak. */
static gboolean
find_peak_interval (Settling *self, gboolean from_start, guint *first, guint *last)
{
  BmProposal *proposal = &self->proposal;
  const double *busyness = proposal->model->cube->coverage->busyness + proposal->first;
  guint n = proposal->last - proposal->first + 1;

  if (proposal->last - proposal->first < 2)
    return FALSE;
  bm_proposal_count_steps (proposal, self->step_counts);
  *first = 0;
  if (!bm_peak_interval_find (self->step_counts, busyness, n, proposal->expected, first, last)
      && !(from_start && has_outbreak (proposal, MIN_LONG_DAYS)
           && bm_outbreak_find (self->step_counts, busyness, n, last)))
    return FALSE;
  *first += proposal->first;
  *last += proposal->first;
  return TRUE;
}

/* Adds the proposal's peak interval, narrowed as often as it can be, and any others before and
 * after it. What lies between them is aftermath. Returns FALSE if the proposal is level. */
static gboolean
add_peak_intervals (Settling *self, const BmPattern *pattern, gboolean from_start)
{
  BmProposal *proposal = &self->proposal;
  guint first = proposal->first, last = proposal->last, peak_first, peak_last;

  if (!find_peak_interval (self, from_start, &peak_first, &peak_last))
    return FALSE;
  if (bm_proposal_confine (proposal, pattern, peak_first, peak_last)
      && !bm_proposal_adjoins (proposal) && !add_peak_intervals (self, pattern, TRUE))
    add_level (self, pattern);
  if (peak_first > first && bm_proposal_confine (proposal, pattern, first, peak_first - 1))
    add_peak_intervals (self, pattern, FALSE);
  if (peak_last < last && bm_proposal_confine (proposal, pattern, peak_last + 1, last))
    add_peak_intervals (self, pattern, FALSE);
  return TRUE;
}

/* The first burst from number @start on is the main one of a proposal that lasted until @last. */
static void
note_aftermath (Settling *self, guint start, guint last)
{
  BmEvent *bursts = (BmEvent *) self->bursts->data;

  if (start < self->bursts->len && bursts[start].last < last)
    bursts[start].aftermath_last = last;
}

/* The peak intervals of a region are looked for in the places that it has settled on. */
static void
add_settled (Settling *self)
{
  BmProposal *proposal = &self->proposal;
  g_autofree guint *places = g_new (guint, proposal->n_members);
  BmPattern region = { .places = places, .n_places = proposal->n_members };
  guint n_before = self->bursts->len, last = proposal->last;

  for (guint i = 0; i < proposal->n_members; i++)
    places[i] = proposal->members[i].place;
  if (proposal->method == BM_METHOD_TEMPORAL)
    region = *self->candidate->pattern;
  if (!add_peak_intervals (self, &region, TRUE) && !bm_proposal_adjoins (proposal))
    add_level (self, &region);
  note_aftermath (self, n_before, last);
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

double
bm_settle_guess_chance_score (BmMethod method, double mentions)
{
  double slope = method == BM_METHOD_COMB ? CHANCE_SLOPE_COMB : CHANCE_SLOPE_LOCAL;

  return CHANCE_BASE
         + (method == BM_METHOD_TEMPORAL ? 0 : slope * log (MIN (mentions, CHANCE_PLATEAU)));
}

GArray *
bm_settle (const BmModel *model, const BmScanPattern *candidates, guint n_candidates, BmJob *job)
{
  g_autofree double *step_counts = g_new0 (double, model->cube->n_steps + 1);
  g_autoptr (GArray) bursts = bm_event_array_new ();
  Settling self = { .step_counts = step_counts,
                    .bursts = bursts,
                    .weak_score =
                        bm_settle_guess_chance_score (model->settings.method, model->total) };
  gboolean overlapping = model->settings.method == BM_METHOD_COMB && model->settings.overlapping;
  guint limit = MAX_BURSTS;

  bm_proposal_init (&self.proposal, model);
  for (guint i = 0; i < n_candidates && bursts->len < limit && self.proposal.work < MAX_WORK
                    && !bm_job_is_cancelled (job);
       i++)
    {
      self.candidate = &candidates[i];
      if (candidates[i].pattern->score < self.weak_score)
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
  g_array_sort (bursts, bm_event_compare_scores);
  return bm_job_is_cancelled (job) ? NULL : g_steal_pointer (&bursts);
}
