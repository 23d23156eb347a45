#pragma once

#include "draw/bm-painter-private.h"
#include "geo/bm-outlines.h"

/* Outlines on a surface: the storage of a BmPolylines. */
typedef struct
{
  GArray *points, *starts;
} BmTrace;

/* A piece of the plane on a surface, with its land and its places' areas: a map or an inset. All
 * zero is an empty one. */
typedef struct
{
  BmViewport view;
  BmBackdrop base;
  /* Borrowed; either may be NULL. */
  const BmOutlines *outlines;
  const BmCube *cube;
  guint n_places;
  BmStyle style;

  gboolean traced;
  double tolerance;
  BmTrace lakes, areas;
  guint *first_ring; /* by place, and one more */
  BmStamp *stamps;   /* two for each place; NULL unless the last two frames had the same pixels */
  BmPainter last_painter;
} BmMapPane;

/* Drops what it has kept, if anything differs. @outlines, @cube: (nullable) */
void bm_map_pane_set (BmMapPane *self,
                      BmViewport view,
                      const BmOutlines *outlines,
                      const BmCube *cube,
                      const BmStyle *style);
void bm_map_pane_clear (BmMapPane *self);

/* Sea, land and borders. */
void bm_map_pane_draw_base (BmMapPane *self, BmPainter *painter);
/* Fills a place's area, if it has one in view, and outlines it. */
void bm_map_pane_draw_area (BmMapPane *self,
                            BmPainter *painter,
                            guint place,
                            BmPaint fill,
                            BmPaint line,
                            double line_width);
/* The same with a hairline or a @bold line, and faster from frame to frame. Call
 * bm_map_pane_begin_frame() first. */
void bm_map_pane_shade_area (
    BmMapPane *self, BmPainter *painter, guint place, BmPaint fill, BmPaint line, gboolean bold);
void bm_map_pane_begin_frame (BmMapPane *self, const BmPainter *painter);
/* Areas take in their lakes, so these go over them again. */
void bm_map_pane_draw_lakes (BmMapPane *self, BmPainter *painter);
/* Puts the areas on the surface, as drawing does. */
void bm_map_pane_trace (BmMapPane *self, const BmPainter *painter);
/* In the pane as it was last traced. */
BmPolylines bm_map_pane_get_area (const BmMapPane *self, guint place);
gboolean bm_map_pane_area_holds (const BmMapPane *self, guint place, BmPoint point);

/* The box round a place's mainland and the larger islands beside it, on the plane; or round
 * @point, if it has no area. @outlines: (nullable) */
BmBox bm_find_mainland (const BmOutlines *outlines, guint place, BmPoint point);
