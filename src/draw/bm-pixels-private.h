#pragma once

#include "draw/bm-painter-private.h"

/* The painter's functions of the same names, for a painter that has pixels. */
void bm_pixels_draw_disc (
    BmPainter *self, BmPoint center, double radius, BmPaint fill, BmPaint rim, double rim_width);
void bm_pixels_draw_lines (
    BmPainter *self, BmPolylines lines, BmPaint fill, BmPaint stroke, double width);
