#pragma once

#include "analysis/bm-cube.h"
#include "analysis/calibrated/bm-members.h"

typedef struct
{
  guint n_bursty, n_members; /* that are left */
  gboolean left_others;      /* bursty places were left out, which may be a burst of their own */
} BmPartChoice;

/* Keeps one connected part of the first @n_bursty members, strongest first, then the members that
 * do not burst. It is the part that has the place @seed; or with BM_ANY the strongest part that has
 * no held member, if there is one. The unplaced column goes with that part and connects nothing. */
BmPartChoice bm_keep_connected (
    const BmCube *cube, BmMember *members, guint n_bursty, guint n_members, int seed);
