#pragma once

#include "draw/bm-camera.h"

/* The map's camera with its flights, and the glide to a new layout. A widget drives it from its
 * frame clock.
 *
 * Signal: "moved", when the camera has moved or is about to. */
#define BM_TYPE_VIEWPOINT (bm_viewpoint_get_type ())
G_DECLARE_FINAL_TYPE (BmViewpoint, bm_viewpoint, BM, VIEWPOINT, GObject)

#define BM_FLIGHT_SECONDS 0.6

BmViewpoint *bm_viewpoint_new (void);

BmCamera bm_viewpoint_get_camera (BmViewpoint *self, const BmCube *cube);
/* Where the flight will end. */
BmCamera bm_viewpoint_get_target (BmViewpoint *self);
/* A flight of no @seconds is a jump. */
void bm_viewpoint_fly_to (BmViewpoint *self, const BmCube *cube, BmCamera camera, double seconds);

/* Lets the places glide from where they were in @former, or stops that for NULL. */
void bm_viewpoint_morph_from (BmViewpoint *self, BmCube *former);
/* The cube that they are gliding from, and how far they have come. (transfer none) (nullable) */
BmCube *bm_viewpoint_get_morph (BmViewpoint *self, double *progress);

gboolean bm_viewpoint_is_moving (BmViewpoint *self);
/* Unless @smooth, a flight ends at once. */
void bm_viewpoint_advance (BmViewpoint *self, double seconds, gboolean smooth);
