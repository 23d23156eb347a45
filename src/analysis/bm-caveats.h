#pragma once

#include "analysis/bm-events.h"

/* Which faults of the collection a burst rests on. */
BmCaveats bm_caveats_find (const BmEvents *bursts, guint index);
