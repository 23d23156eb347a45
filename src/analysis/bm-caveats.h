#pragma once

#include "analysis/bm-event.h"
#include "analysis/bm-series.h"

/* @observed holds the event's counts, and @mentions those of its word at all times. */
BmCaveats bm_caveats_find (const BmCube *cube,
                           const BmEvent *event,
                           const BmCells *observed,
                           const BmCells *mentions);

/* These two add a caveat where it applies. */

/* The share of an event that is left if a text counts once in a place, where it is mostly copies;
 * otherwise 1. With @read, form letters are copies too. */
double bm_caveats_discount_copies (const BmCube *cube, BmEvent *event, gboolean read);
/* What is left of @score, where outlets that join or leave explain the event. It needs
 * bm_outlets_change() to be true. */
double bm_caveats_discount_outlets (const BmCube *cube,
                                    BmEvent *event,
                                    const BmSeries *matches,
                                    double score);
