#pragma once

#include "geo/bm-data-private.h"
#include "geo/bm-entries-private.h"

/* The country or region, by @kind, whose outline holds @position. Returns: (nullable) */
const BmEntry *bm_areas_find (BmLatLon position, BmSiteKind kind);

/* Calls @func for each ring of a country or region. Some regions have none. */
void bm_areas_foreach_ring (const BmEntry *area, BmShapeFunc func, gpointer data);
