#pragma once

#include "geo/bm-site.h"

/* Reads two coordinates, with decimal points or commas, hemispheres, or degrees, minutes and
 * seconds. Letters that put them the other way round are obeyed. The range is not checked. */
gboolean bm_coordinates_parse (const char *lat, const char *lon, BmLatLon *position);
/* The same from one value: "48.86, 2.35", "POINT (2.35 48.86)", or a JSON list as in GeoJSON,
 * where the longitude is first. */
gboolean bm_coordinates_parse_pair (const char *text, BmLatLon *position);
/* Whether it is on the Earth. */
gboolean bm_coordinates_check (BmLatLon position);

/* Reads a count as any locale writes it: "1,234", "1 234,5", "1.234". Three digits after a lone
 * point or comma are taken as thousands, unless @fractions. */
gboolean bm_count_parse (const char *written, gboolean fractions, double *value);

/* The middle of the box around a line or an area, also across the 180th meridian. Starts as all
 * zero. */
typedef struct
{
  guint n;
  BmLatLon first, least, most; /* the last two from the first */
} BmMiddle;

void bm_middle_add (BmMiddle *self, BmLatLon position);
gboolean bm_middle_get (const BmMiddle *self, BmLatLon *middle);
