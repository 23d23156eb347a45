#pragma once

#include "draw/bm-canvas-private.h"
#include "geo/bm-outlines.h"

/* Sea, land and borders over the whole canvas. @outlines may be NULL. */
void bm_basemap_draw (BmCanvas *canvas,
                      const BmOutlines *outlines,
                      const BmView *view,
                      const BmStyle *style);
