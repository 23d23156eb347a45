#pragma once

#include "mine/bm-pattern.h"

/* The files of data/geo. */

/* @points are longitudes and latitudes. Longitudes run on past 180 instead of jumping. A ring ends
 * on its first point, or 360 degrees from it if it goes round the South Pole. */
typedef void (*BmShapeFunc) (const char *tag, const BmPoint *points, guint n, gpointer data);

void bm_data_foreach_shape (const char *name, BmShapeFunc func, gpointer data);

/* A text file's contents, to cut up in place. Returns: (transfer full) */
char *bm_data_read_text (const char *name);
