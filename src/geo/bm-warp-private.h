#pragma once

#include "base/bm-job.h"
#include "mine/bm-pattern.h"

#define BM_WARP_COLUMNS 129
#define BM_WARP_ROWS 81

/* A smooth deformation of a box that folds nowhere: a thin-plate spline, sampled on a grid. */
typedef struct
{
  double xs[BM_WARP_COLUMNS], ys[BM_WARP_ROWS];
  BmPoint centre;
  double radius;
  float shifts[BM_WARP_ROWS][BM_WARP_COLUMNS][2];
} BmWarp;

/* The identity on @domain. The grid is finest within @radius of @centre. */
void bm_warp_init (BmWarp *self, BmBox domain, BmPoint centre, double radius);
/* Carries @from as near to @to as it can without folding. */
void bm_warp_fit (BmWarp *self, const BmPoint *from, const BmPoint *to, guint n, BmJob *job);
gboolean bm_warp_is_sound (const BmWarp *self);
BmPoint bm_warp_apply (const BmWarp *self, BmPoint point);
