#pragma once

#include "analysis/calibrated/bm-proposal.h"

/* Two events that follow each other closely in different places pass for one. At a split point,
 * one bursty place is loud on one side, and the others are loud on the other. */
typedef struct
{
  guint member;
  BmSpan own, others;
} BmSplitPoint;

/* FALSE if the places all burst together. */
gboolean bm_split_point_find (BmProposal *proposal, BmSplitPoint *split);
