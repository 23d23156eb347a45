#pragma once

#include "geo/bm-places.h"

typedef struct
{
  guint32 a, b; /* places; a < b */
} BmBorder;

/* The pairs of places whose areas share a land border, each once, in order. Places without an area
 * are in none. Returns: (transfer full) an array of BmBorder */
GArray *bm_places_find_borders (const BmPlaces *places);
