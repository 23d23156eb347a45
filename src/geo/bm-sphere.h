/* Distances and means on the globe. */

#pragma once

#include "geo/bm-site.h"

#include <math.h>

#define BM_EARTH_RADIUS_KM 6371.0088
#define BM_RADIANS_PER_DEGREE (G_PI / 180)
#define BM_KM_PER_DEGREE (BM_EARTH_RADIUS_KM * BM_RADIANS_PER_DEGREE)

/* A position as a point of the unit sphere, where the date line and the poles are nothing special.
 */
typedef struct
{
  double x, y, z;
} BmVector;

static inline BmVector
bm_vector_from_position (BmLatLon position)
{
  double lat = position.lat * BM_RADIANS_PER_DEGREE, lon = position.lon * BM_RADIANS_PER_DEGREE;

  return (BmVector){ cos (lat) * cos (lon), cos (lat) * sin (lon), sin (lat) };
}

/* @v may have any length, so a sum of vectors gives their mean position. */
static inline BmLatLon
bm_vector_to_position (BmVector v)
{
  return (BmLatLon){ atan2 (v.z, hypot (v.x, v.y)) / BM_RADIANS_PER_DEGREE,
                     atan2 (v.y, v.x) / BM_RADIANS_PER_DEGREE };
}

static inline BmVector
bm_vector_add (BmVector a, BmVector b)
{
  return (BmVector){ a.x + b.x, a.y + b.y, a.z + b.z };
}

/* The squared straight distance, which orders pairs as the great circle does. */
static inline double
bm_vector_gap (BmVector a, BmVector b)
{
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z);
}

static inline double
bm_gap_to_radians (double gap)
{
  return 2 * asin (fmin (1, sqrt (gap) / 2));
}

static inline double
bm_distance_km (BmLatLon a, BmLatLon b)
{
  return BM_EARTH_RADIUS_KM
         * bm_gap_to_radians (
             bm_vector_gap (bm_vector_from_position (a), bm_vector_from_position (b)));
}

/* The same meridian, from -180, included, to 180, excluded. */
static inline double
bm_longitude_wrap (double lon)
{
  return lon - 360 * floor ((lon + 180) / 360);
}

/* South to north, then west to east. */
static inline int
bm_position_compare (BmLatLon a, BmLatLon b)
{
  if (a.lat != b.lat)
    return a.lat < b.lat ? -1 : 1;
  return (a.lon > b.lon) - (a.lon < b.lon);
}
