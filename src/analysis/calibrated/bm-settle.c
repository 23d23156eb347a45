#include "analysis/calibrated/bm-settle.h"

#include "analysis/bm-bursts-private.h"
#include "analysis/bm-coverage.h"
#include "analysis/calibrated/bm-draft.h"
#include "analysis/calibrated/bm-heart.h"
#include "analysis/calibrated/bm-stranger.h"

#include <math.h>
#include <stdlib.h>

#define MAX_BURSTS 1000
/* A common word has no end of chance bursts. */
#define MAX_WEAK_BURSTS 100
/* Cells read, after which what is left is too far down the list to matter. */
#define MAX_WORK 4e8

typedef struct
{
  BmDraft draft;
  const BmCandidate *candidate;
  double *step_counts;
  GArray *bursts;
} Settling;

static int
compare_places (const void *a, const void *b)
{
  return (*(const guint *) a > *(const guint *) b) - (*(const guint *) a < *(const guint *) b);
}

static void
list_places (const BmDraft *draft, BmBurst *burst)
{
  const BmCube *cube = draft->model->cube;
  const BmPoint *points = bm_layout_get_points (cube->layout);
  BmBox box = bm_plane_bound (cube->plane, burst->bursty, burst->n_bursty);
  guint n = draft->method == BM_METHOD_COMB ? draft->n_bursty : draft->n_members;

  burst->places = g_new (guint, n + 1);
  for (guint i = 0; i < n; i++)
    {
      BmPoint point = points[draft->members[i].place];

      if (draft->method == BM_METHOD_TEMPORAL
          || (point.x >= box.x0 && point.x <= box.x1 && point.y >= box.y0 && point.y <= box.y1))
        burst->places[burst->n_places++] = draft->members[i].place;
    }
  qsort (burst->places, burst->n_places, sizeof (guint), compare_places);
}

static void
add_burst (Settling *self, double score)
{
  BmDraft *draft = &self->draft;
  BmBurst burst = { .first = draft->first,
                    .last = draft->last,
                    .score = score,
                    .n_bursty = draft->n_bursty,
                    .observed = draft->count,
                    .expected = draft->expected };

  if (draft->count <= 1)
    return;
  burst.bursty = g_new (guint, draft->n_bursty + 1);
  for (guint i = 0; i < draft->n_bursty; i++)
    burst.bursty[i] = draft->members[i].place;
  list_places (draft, &burst);
  bm_draft_hold (draft);
  g_array_append_val (self->bursts, burst);
}

/* A region never scores more than the miner found, which is what its p-value is measured by. */
static double
rescore (const Settling *self)
{
  double score = 0;

  for (guint q = 0; q < BM_N_RISES; q++)
    score = MAX (score, bm_rise_weigh (bm_rises[q], self->draft.count, self->draft.expected));
  return self->draft.method == BM_METHOD_COMB ? score
                                              : MIN (score, self->candidate->pattern->score);
}

/* Adds the draft, and a place with an event of its own as another burst. */
static void
add_event (Settling *self, double score)
{
  BmDraft *draft = &self->draft;
  BmStranger stranger;
  guint place;

  if (draft->method == BM_METHOD_TEMPORAL || !bm_stranger_find (draft, &stranger))
    {
      add_burst (self, score);
      return;
    }
  place = draft->members[stranger.member].place;
  bm_draft_release (draft, stranger.member, stranger.others);
  add_event (self, rescore (self));
  bm_draft_single_out (draft, place, stranger.own);
  add_burst (self, rescore (self));
}

static gboolean
find_heart (Settling *self, guint *first, guint *last)
{
  BmDraft *draft = &self->draft;

  if (draft->last - draft->first < 2)
    return FALSE;
  bm_draft_count_steps (draft, self->step_counts);
  if (!bm_heart_find (self->step_counts, draft->model->cube->coverage->busyness + draft->first,
                      draft->last - draft->first + 1, draft->expected, first, last))
    return FALSE;
  *first += draft->first;
  *last += draft->first;
  return TRUE;
}

/* Adds the events in the draft: its heart, or the heart of that, and any other hearts before and
 * after it. What lies between them is aftermath. Returns FALSE if the draft is level. */
static gboolean
add_hearts (Settling *self)
{
  BmDraft *draft = &self->draft;
  const BmPattern *pattern = self->candidate->pattern;
  guint first = draft->first, last = draft->last, heart_first, heart_last;

  if (!find_heart (self, &heart_first, &heart_last))
    return FALSE;
  if (bm_draft_confine (draft, pattern, heart_first, heart_last) && !bm_draft_adjoins (draft)
      && !add_hearts (self))
    add_event (self, rescore (self));
  if (heart_first > first && bm_draft_confine (draft, pattern, first, heart_first - 1))
    add_hearts (self);
  if (heart_last < last && bm_draft_confine (draft, pattern, heart_last + 1, last))
    add_hearts (self);
  return TRUE;
}

static void
add_events (Settling *self)
{
  BmDraft *draft = &self->draft;
  const BmPattern *pattern = self->candidate->pattern;

  if (bm_draft_settle (draft, pattern, self->candidate->rise) && !add_hearts (self)
      && !bm_draft_adjoins (draft))
    add_event (self, draft->method == BM_METHOD_COMB ? rescore (self) : pattern->score);
}

static int
compare_bursts (gconstpointer a, gconstpointer b)
{
  double x = ((const BmBurst *) a)->score, y = ((const BmBurst *) b)->score;

  return (x < y) - (x > y);
}

double
bm_settle_guess_chance_score (BmMethod method, double mentions)
{
  /* A rough fit to the replicates of real words. A miner with more patterns to choose from finds
   * more in noise. */
  double slope = method == BM_METHOD_TEMPORAL ? 0 : method == BM_METHOD_COMB ? 1.3 : 0.9;

  return 5 + slope * log (MIN (mentions, 1000));
}

GArray *
bm_settle (const BmModel *model, const BmCandidate *candidates, guint n_candidates, BmJob *job)
{
  g_autofree double *step_counts = g_new0 (double, model->cube->n_steps + 1);
  g_autoptr (GArray) bursts = bm_burst_array_new ();
  Settling self = { .step_counts = step_counts, .bursts = bursts };
  gboolean overlapping = model->settings.method == BM_METHOD_COMB && model->settings.overlapping;
  double weak_score = bm_settle_guess_chance_score (model->settings.method, model->total);
  guint limit = MAX_BURSTS;

  bm_draft_init (&self.draft, model);
  for (guint i = 0; i < n_candidates && bursts->len < limit && self.draft.work < MAX_WORK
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
          bm_draft_take (&self.draft, candidates[i].pattern, candidates[i].rise);
          add_burst (&self, candidates[i].pattern->score);
        }
    }
  bm_draft_clear (&self.draft);
  g_array_sort (bursts, compare_bursts);
  return bm_job_is_cancelled (job) ? NULL : g_steal_pointer (&bursts);
}
