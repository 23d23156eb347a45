#pragma once

#include "stories/bm-tally-private.h"

/* The differences from step to step in a tally, which it borrows. Unlike a variance about the mean,
 * they are blind to slow changes of level. */
typedef struct _BmJumps BmJumps;

BmJumps *bm_jumps_new (const BmTally *tally, const BmCube *cube);
void bm_jumps_free (BmJumps *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmJumps, bm_jumps_free)

/* How many times more than chance the tally varies away from these steps; at least 1. */
double bm_jumps_get_dispersion (BmJumps *self, guint first, guint last);
