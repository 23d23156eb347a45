#include "analysis/calibrated/bm-stranger.h"

#include "analysis/calibrated/bm-heart.h"

#include <math.h>

/* Of the burst's mentions. Among many places, some are always early or late. */
#define MIN_SHARE 0.2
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
find_parting (const BmDraft *draft, const double *step_counts, BmStranger *stranger)
{
  const BmMember *member = &draft->members[stranger->member];
  guint n = draft->last - draft->first + 1;
  double own = 0, all = 0, best = MIN_EVIDENCE + log (n - 1);
  gboolean found = FALSE;

  for (guint t = 1; t < n; t++)
    {
      BmSpan before = { draft->first, draft->first + t - 1 },
             after = { draft->first + t, draft->last };
      double own_later, others, others_later, evidence;
      gboolean is_early, is_late;

      own += draft->model->counts[(gsize) before.last * draft->n_places + member->place];
      all += step_counts[t - 1];
      own_later = member->count - own;
      others = all - own;
      others_later = draft->count - all - own_later;
      is_early = is_louder (own, t, own_later, n - t) && is_louder (others_later, n - t, others, t);
      is_late = is_louder (own_later, n - t, own, t) && is_louder (others, t, others_later, n - t);
      if (!is_early && !is_late)
        continue;
      evidence = bm_two_rates (own, member->count, all, draft->count)
                 + bm_two_rates (own_later, member->count, draft->count - all, draft->count);
      if (evidence > best)
        {
          best = evidence;
          found = TRUE;
          stranger->own = is_early ? before : after;
          stranger->others = is_early ? after : before;
        }
    }
  return found;
}

gboolean
bm_stranger_find (BmDraft *draft, BmStranger *stranger)
{
  guint n = draft->last - draft->first + 1;
  g_autofree double *step_counts = NULL;

  for (stranger->member = 1; n > 1 && stranger->member < draft->n_bursty; stranger->member++)
    {
      if (draft->members[stranger->member].count < fmax (MIN_SHARE * draft->count, MIN_MENTIONS))
        continue;
      if (!step_counts)
        {
          step_counts = g_new0 (double, n);
          bm_draft_count_steps (draft, step_counts);
        }
      if (find_parting (draft, step_counts, stranger))
        return TRUE;
    }
  return FALSE;
}
