#pragma once

#include "analysis/bm-event.h"
#include "analysis/bm-series.h"

/* When each outlet of a cube publishes. One that joins or leaves changes the words of its place. */

/* Whether any outlet joins or leaves. The first call on a cube may read all its documents; where
 * that fails, none does. */
gboolean bm_outlets_change (const BmCube *cube, BmJob *job);

/* These two need bm_outlets_change() to be true. */

/* Whether most of an event is from outlets that join as it starts or leave as it ends. */
gboolean bm_outlets_come_with (const BmCube *cube, const BmEvent *event);
/* The weight of an event against what each of its outlets usually says of @matches. INFINITY if
 * the outlets of its time are not different enough for that to matter. */
double bm_outlets_weigh (const BmCube *cube, const BmEvent *event, const BmSeries *matches);
