#pragma once

#include "analysis/bm-event.h"

/* @observed holds the event's counts, and @mentions those of its word at all times. */
BmCaveats bm_caveats_find (const BmCube *cube,
                           const BmEvent *event,
                           const BmCells *observed,
                           const BmCells *mentions);
