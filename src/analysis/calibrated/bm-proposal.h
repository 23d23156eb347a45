#pragma once

#include "analysis/calibrated/bm-totals.h"

typedef struct
{
  guint first, last;
} BmSpan;

/* A burst whose places and time are being settled, among the cells that stronger ones hold. */
typedef struct
{
  const BmModel *model;
  BmMethod method;
  guint n_places, n_steps;
  BmTotals *totals;
  guint64 *held; /* a bit for each cell, place by place */
  double work;   /* cells read */

  BmRise rise;
  guint first, last;
  BmMember *members; /* the bursty ones first, strongest first */
  guint n_members, n_bursty;
  double count, expected; /* of the bursty ones */
  gboolean left_others;   /* the pattern also bursts in a part that is not connected to them */

  BmStlocal *stlocal;
  double *weights;
} BmProposal;

void bm_proposal_init (BmProposal *self, const BmModel *model);
void bm_proposal_clear (BmProposal *self);

/* Takes a pattern as it is, all its places bursty. One without places has them all. */
void bm_proposal_take (BmProposal *self, const BmPattern *pattern, BmRise rise);

/* Each of these returns FALSE if nothing is left, or if it is folded into a stronger burst. */

/* Settles a pattern's places and time by turns. */
gboolean bm_proposal_settle (BmProposal *self, const BmPattern *pattern, BmRise rise);
/* Settles the places of @pattern that burst in just these steps. */
gboolean bm_proposal_confine (BmProposal *self, const BmPattern *pattern, guint first, guint last);

/* Both keep to the best run of steps within @span: without one bursty member, or with one place. */
void bm_proposal_release (BmProposal *self, guint member, BmSpan span);
void bm_proposal_single_out (BmProposal *self, guint place, BmSpan span);

/* The bursty places' counts in each of its steps, from @counts[0] on. */
void bm_proposal_count_steps (BmProposal *self, double *counts);
/* Whether it merely goes on from a stronger burst, or leads up to one. */
gboolean bm_proposal_adjoins (const BmProposal *self);
/* Keeps weaker bursts out of its cells. */
void bm_proposal_hold (BmProposal *self);
