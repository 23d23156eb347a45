#pragma once

#include <glib.h>

/* Scores this close are equal. */
#define BM_EPSILON 1e-9

/* A position on the plane: x grows to the east and y to the north. */
typedef struct
{
  double x, y;
} BmPoint;

typedef struct
{
  double x0, y0, x1, y1;
} BmBox;

/* A set of places, a run of steps and a score. */
typedef struct
{
  guint first, last;
  double score;
  guint *places; /* ascending; owned */
  guint n_places;
} BmPattern;

/* An empty array of BmPattern that frees their places. */
GArray *bm_pattern_array_new (void);
/* Best first, and the earliest among equals. */
void bm_pattern_array_sort (GArray *patterns);

/* Puts its places in ascending order. */
void bm_pattern_sort_places (BmPattern *self);
