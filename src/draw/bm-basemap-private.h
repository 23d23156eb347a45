#pragma once

#include "draw/bm-painter-private.h"
#include "geo/bm-outlines.h"

/* Sea, land and borders over the whole painter. @outlines: (nullable) */
void bm_basemap_draw (BmPainter *painter,
                      const BmOutlines *outlines,
                      const BmViewport *view,
                      const BmStyle *style);
