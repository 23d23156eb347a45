#pragma once

#include "app/model/bm-activity.h"
#include "corpus/bm-edits.h"
#include "draw/bm-scene.h"

/* Turns a corpus, settings and queries into results, in the background. The cube, its outlines and
 * every query's bursts are published together, so they always belong to one another.
 *
 * Signals: "changed", with the results of the latest request; "refined", when p-values and the
 * remaining names have been added to them; "failed", with a GError. */
#define BM_TYPE_ANALYSIS (bm_analysis_get_type ())
G_DECLARE_FINAL_TYPE (BmAnalysis, bm_analysis, BM, ANALYSIS, GObject)

BmAnalysis *bm_analysis_new (void);

/* Replaces any earlier request. The signal never comes before this has returned.
 * @edits: (nullable): NULL takes the saved ones */
void bm_analysis_request (BmAnalysis *self,
                          BmCorpus *corpus,
                          const char *const *where,
                          const BmEdits *edits,
                          const BmSettings *settings,
                          const char *const *queries);
/* The edits have changed, so the next request needs a new cube. */
void bm_analysis_invalidate (BmAnalysis *self);
/* Stops all work and forgets the results. */
void bm_analysis_reset (BmAnalysis *self);

/* Only the cube, the outlines and the results are set. */
const BmScene *bm_analysis_get_results (BmAnalysis *self);
/* All the documents of the results' cube. (transfer none) (nullable) */
BmEvents *bm_analysis_get_everything (BmAnalysis *self);
/* Runs from a request until "changed" or "failed". (transfer none) */
BmActivity *bm_analysis_get_activity (BmAnalysis *self);
/* Whether p-values are still to come. */
gboolean bm_analysis_is_refining (BmAnalysis *self);
