#pragma once

#include "mine/bm-pattern.h"

/* Sorts @points, a BmPoint array, and writes their convex hull: anticlockwise if y runs upwards,
 * and ending with its first point again. @hull has room for twice as many. Returns its length. */
guint bm_hull_find (GArray *points, BmPoint *hull);
