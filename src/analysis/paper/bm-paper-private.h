#pragma once

#include "analysis/paper/bm-paper.h"

typedef struct
{
  guint32 step;
  float value;
  double before; /* the place's frequency in all earlier steps */
} BmPaperCell;

/* A baseline is a mean of earlier steps, so each mention has a share in it. These tables sum the
 * shares over the steps, which gives any period's baseline without replaying it. */
typedef struct
{
  guint reach;  /* how many steps back the plain mean looks */
  double *mean; /* [t]: a mention's shares in the plain means of the steps before t */
  /* Only with the seasonal baseline: */
  guint8 *month_of;    /* by step, from 0 to 11 */
  guint *month_end;    /* by step: the first step of a later month */
  double *seasons[12]; /* [t]: as above, for the steps that look at that month */
} BmShares;

struct _BmPaper
{
  BmCube *cube;
  BmCells *frequencies;
  BmSettings settings;
  /* The frequencies again, by place and then by step. */
  gsize *starts;
  BmPaperCell *mentions;
  BmShares shares;
};

/* One place's frequency less its baseline, over steps. */
double bm_paper_sum_weights (const BmPaper *self, guint place, guint first, guint last);

/* (transfer full) */
GArray *bm_paper_mine_base (const BmPaper *self, BmJob *job);
