#pragma once

#include "base/bm-job.h"
#include "geo/bm-site.h"
#include "mine/bm-pattern.h"

/* Moves @points, a projection of @positions in radians, until their distances fit those on the
 * globe, and turns the result back onto the start. Longitudes are measured from the central
 * meridian. Pairs nearer than @nearest radians all weigh the same. With @upright, near pairs
 * keep their bearings too, and the far ones give way. */
void bm_mds_fit (const BmLatLon *positions,
                 BmPoint *points,
                 guint n,
                 double nearest,
                 gboolean upright,
                 BmJob *job);
