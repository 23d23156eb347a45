#pragma once

#include "analysis/bm-cube.h"

/* The part of the plane that is in view, whatever the surface: its centre and its size. A surface
 * of another shape shows more on two sides. Plain data that can be saved; it belongs to one
 * layout. All zero stands for bm_camera_fit_corpus(). */
typedef struct
{
  double x, y, width, height;
} BmCamera;

/* The body of the corpus, without a few far outliers. The map pins those to its edge. */
BmCamera bm_camera_fit_corpus (const BmCube *cube);
/* The places of a burst or a story, with their surroundings. */
BmCamera bm_camera_fit_places (const BmCube *cube, const guint *places, guint n_places);

/* These work in the units of a surface of @width by @height, and keep the corpus within reach.
 * Zooming holds (@x, @y) still; a @factor above 1 goes closer. Panning moves the map by
 * (@dx, @dy), as a drag does. */
BmCamera bm_camera_zoom (BmCamera self,
                         const BmCube *cube,
                         double width,
                         double height,
                         double factor,
                         double x,
                         double y);
BmCamera bm_camera_pan (
    BmCamera self, const BmCube *cube, double width, double height, double dx, double dy);

/* A point on the flight between two views, which rises if they are far apart. @progress runs from
 * 0 to 1; easing is the caller's. */
BmCamera bm_camera_interpolate (BmCamera from, BmCamera to, const BmCube *cube, double progress);

/* Where a point of the plane falls on the surface, whose y grows downwards. */
BmPoint
bm_camera_project (BmCamera self, const BmCube *cube, double width, double height, BmPoint point);
