#pragma once

#include "mine/bm-pattern.h"

/* A file of data/geo, followed by a nul byte. */
GBytes *bm_data_open (const char *name);

/* @points are longitudes and latitudes. Longitudes run on past 180 instead of jumping. A ring ends
 * on its first point, or 360 degrees from it if it goes round the South Pole. */
typedef void (*BmShapeFunc) (const char *tag, const BmPoint *points, guint n, gpointer data);

void bm_data_foreach_shape (const char *name, BmShapeFunc func, gpointer data);
