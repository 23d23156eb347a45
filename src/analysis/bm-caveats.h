#pragma once

#include "analysis/bm-bursts.h"

/* Which faults of the collection a burst rests on. */
BmCaveats bm_caveats_find (const BmBursts *bursts, guint index);
