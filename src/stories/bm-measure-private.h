#pragma once

#include "stories/bm-summarise-private.h"

/* The top stories of a BmStorySummary array, renamed, merged and hidden as the corpus's edits say,
 * and with the model's figures. It changes @summaries.
 * Returns: (transfer full) (nullable) */
BmEvents *bm_measure_stories (BmCube *cube,
                              const BmSettings *settings,
                              const BmStoryFocus *focus,
                              GArray *summaries,
                              BmJob *job,
                              GError **error);
