#pragma once

#include "geo/bm-site.h"

/* GeoJSON geometry objects, by RFC 7946. */

void bm_append_point (GString *out, BmLatLon position);
void bm_append_points (GString *out, const BmLatLon *positions, guint n_positions);
/* A MultiPolygon: the convex hull of the positions, @margin degrees wider all round. It never
 * crosses the longitude @seam. It is cut at the antimeridian, and its rings run anticlockwise. */
void bm_append_area (
    GString *out, const BmLatLon *positions, guint n_positions, double margin, double seam);
