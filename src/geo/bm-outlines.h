#pragma once

#include "geo/bm-layout.h"

/* The limit of the Antarctic Treaty. */
#define BM_ANTARCTIC_LATITUDE (-60)

/* Whether so many of the places lie in Antarctica that the map must show it. */
gboolean bm_places_need_antarctica (const BmPlaces *places);

/* In the order of drawing. */
typedef enum
{
  BM_LAYER_LAND,    /* rings, to be filled together by the even-odd rule */
  BM_LAYER_HOMES,   /* rings, likewise: on a map of towns, the regions that hold them */
  BM_LAYER_LAKES,   /* rings */
  BM_LAYER_REGIONS, /* lines between the states and provinces of the largest countries */
  BM_LAYER_BORDERS, /* lines between countries */
  BM_N_LAYERS,
} BmLayer;

typedef enum
{
  BM_DETAIL_COARSE, /* 1:110 million, for the whole world in a small picture */
  BM_DETAIL_FINE,   /* 1:50 million */
} BmDetail;

/* A line, or a ring, whose last point is not a copy of its first. */
typedef struct
{
  const BmPoint *points;
  guint n_points;
  BmBox bounds;
} BmOutline;

/* The base map on a layout's plane (y grows northwards), cut at its seam. Immutable. */
typedef struct _BmOutlines BmOutlines;

/* Takes some tens of milliseconds. */
BmOutlines *bm_outlines_new (const BmLayout *layout, BmDetail detail);
/* The same with the areas of @places, and Antarctica only if they need it.
 * @places: (nullable) */
BmOutlines *
bm_outlines_new_for_places (const BmLayout *layout, const BmPlaces *places, BmDetail detail);
BmOutlines *bm_outlines_ref (BmOutlines *self);
void bm_outlines_unref (BmOutlines *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmOutlines, bm_outlines_unref)

const BmOutline *bm_outlines_get_layer (const BmOutlines *self, BmLayer layer, guint *n_outlines);
/* The rings of a place's area, to be filled together by the even-odd rule. Towns, points and some
 * regions have none. Returns: (nullable) */
const BmOutline *bm_outlines_get_area (const BmOutlines *self, guint place, guint *n_rings);
