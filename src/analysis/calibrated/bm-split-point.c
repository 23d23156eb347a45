/* Finds the step that parts two events which passed for one. */

#include "analysis/calibrated/bm-split-point.h"

#include "analysis/calibrated/bm-peak-interval.h"

#include <math.h>

/* Of the burst's mentions. Among many places, some are always early or late. */
#define MIN_SHARE 0.2
/* Fewer make no event of their own. */
#define MIN_MENTIONS 4
/* Between the mentions a step on a place's own side and on the other. */
#define MIN_RATIO 4
/* A log-likelihood ratio, beyond what the choice of a step gives by chance. */
#define MIN_EVIDENCE 4

static gboolean
is_louder (double count, guint n_steps, double other_count, guint n_other_steps)
{
  return count * n_other_steps >= MIN_RATIO * other_count * n_steps;
}

/* Finds the step that parts a member from the others most surely, if any does. */
static gboolean
find_parting (const BmProposal *proposal, const double *step_counts, BmSplitPoint *split)
{
  const BmMember *member = &proposal->members[split->member];
  guint n = proposal->last - proposal->first + 1;
  double own = 0, all = 0, best = MIN_EVIDENCE + log (n - 1);
  gboolean found = FALSE;

  for (guint t = 1; t < n; t++)
    {
      BmSpan before = { proposal->first, proposal->first + t - 1 },
             after = { proposal->first + t, proposal->last };
      double own_later, others, others_later, evidence;
      gboolean is_early, is_late;

      own += proposal->model->counts[(gsize) before.last * proposal->n_places + member->place];
      all += step_counts[t - 1];
      own_later = member->count - own;
      others = all - own;
      others_later = proposal->count - all - own_later;
      is_early = is_louder (own, t, own_later, n - t) && is_louder (others_later, n - t, others, t);
      is_late = is_louder (own_later, n - t, own, t) && is_louder (others, t, others_later, n - t);
      if (!is_early && !is_late)
        continue;
      evidence = bm_two_rates (own, member->count, all, proposal->count)
                 + bm_two_rates (own_later, member->count, proposal->count - all, proposal->count);
      if (evidence > best)
        {
          best = evidence;
          found = TRUE;
          split->own = is_early ? before : after;
          split->others = is_early ? after : before;
        }
    }
  return found;
}

gboolean
bm_split_point_find (BmProposal *proposal, BmSplitPoint *split)
{
  guint n = proposal->last - proposal->first + 1;
  g_autofree double *step_counts = NULL;

  for (split->member = 1; n > 1 && split->member < proposal->n_bursty; split->member++)
    {
      if (proposal->members[split->member].count < fmax (MIN_SHARE * proposal->count, MIN_MENTIONS))
        continue;
      if (!step_counts)
        {
          step_counts = g_new0 (double, n);
          bm_proposal_count_steps (proposal, step_counts);
        }
      if (find_parting (proposal, step_counts, split))
        return TRUE;
    }
  return FALSE;
}
