#pragma once

#include "analysis/bm-cube.h"
#include "text/bm-query.h"

/* Keeps STLocal, or a bound on STComb, going for one query as a corpus grows. New documents cost it
 * their own postings, and each new step one scan and the open sequences. The last step may get more
 * documents, so it is only tried, until a later one begins. For one thread at a time.
 *
 * The calibrated "mean" baseline learns from the whole corpus. It is fitted when the tracker
 * starts, and held until the corpus has grown by a tenth, so its scores are close to those of
 * mining afresh and not equal to them. */
typedef struct _BmTracker BmTracker;

/* Paper scoring weighs a step of a clique or a period by its share of all steps, which no tracker
 * can follow. */
gboolean bm_tracker_suits (const BmSettings *settings, BmCorpus *corpus);

BmTracker *bm_tracker_new (const char *query, const BmSettings *settings);
void bm_tracker_free (BmTracker *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmTracker, bm_tracker_free)

typedef enum
{
  BM_TRACKED_FAILED,
  BM_TRACKED_ADVANCED,
  /* Mined from the first step: at first, and after a new place, a late document, an undone import,
   * a change of the automatic step or grouping, or when the baseline is fitted again. */
  BM_TRACKED_AFRESH,
} BmTracked;

BmTracked bm_tracker_update (BmTracker *self, BmCorpus *source, BmJob *job, GError **error);

const BmTimeline *bm_tracker_get_timeline (const BmTracker *self);
/* The best score among the windows that end in step @first or later, the last step included.
 * For cliques it is an upper bound. */
double bm_tracker_get_score_since (const BmTracker *self, guint first);
/* STLocal's miner, as it stands before the last step. There is one for paper scoring, and otherwise
 * one for each of bm_rises. */
const BmStlocal *bm_tracker_get_miner (const BmTracker *self, guint index);
