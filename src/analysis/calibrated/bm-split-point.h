#pragma once

#include "analysis/calibrated/bm-proposal.h"

/* Two events that follow each other closely in different places pass for one. A stranger is a
 * bursty place that is loud on one side of some step, while the others are loud on the other. */
typedef struct
{
  guint member;
  BmSpan own, others;
} BmSplitPoint;

/* FALSE if the places all burst together. */
gboolean bm_split_point_find (BmProposal *proposal, BmSplitPoint *split);
