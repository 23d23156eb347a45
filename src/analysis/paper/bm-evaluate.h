#pragma once

#include "analysis/bm-cube.h"
#include "analysis/paper/bm-generator.h"

/* How well each term's top burst matches the pattern that was put into it, on average. A term
 * without any burst counts as no overlap, and as errors of the whole timeline. */
typedef struct
{
  guint n_patterns, n_missed;
  double jaccard;
  double start_error, end_error; /* in steps */
  gboolean exact;
} BmEvaluation;

/* An empty BmTruth array that clears its elements. */
GArray *bm_truth_array_new (void);
/* All the patterns of a recipe. */
GArray *bm_truth_array_new_from_generator (const BmGenerator *generator);

gboolean bm_evaluate (BmCube *cube,
                      const GArray *truths,
                      const BmSettings *settings,
                      BmEvaluation *result,
                      BmJob *job,
                      GError **error);

/* Sets Base's gap, its Jaccard threshold or both to what finds the first patterns' places best. */
gboolean bm_evaluate_tune_base (BmCube *cube,
                                const GArray *truths,
                                gboolean tune_gap,
                                gboolean tune_jaccard,
                                BmSettings *settings,
                                BmJob *job,
                                GError **error);
