/* A picture as data: its shapes and its text, by layer, for SVG and the web page. */

#pragma once

#include "draw/bm-style.h"

#include <pango/pangocairo.h>

/* From the bottom up. Shapes may come in another order, and look the same once sorted by layer. */
typedef enum
{
  BM_DRAW_PAPER,
  BM_DRAW_BASE, /* sea, land and borders, which only the camera and the view change */
  BM_DRAW_AREAS,
  BM_DRAW_EVENTS,
  BM_DRAW_INSETS,
  BM_DRAW_DOTS,
  BM_DRAW_LABELS,
  BM_DRAW_NOTES,
  BM_DRAW_LEGEND,
  BM_DRAW_CHART,
  BM_DRAW_PLAYHEAD,
  BM_DRAW_WORDS, /* a figure's title, date, caption and source */
  BM_N_DRAW_LAYERS,
} BmDrawLayer;

#define BM_ALL_DRAW_LAYERS ((1u << BM_N_DRAW_LAYERS) - 1)

/* "base", "areas": for ids, and not translated. (transfer none) */
const char *bm_draw_layer_get_name (BmDrawLayer layer);

typedef struct
{
  BmColor color;
  double alpha; /* 0 paints nothing */
} BmPaint;

/* One shape, in the surface's coordinates. It is filled by the even-odd rule, and then stroked with
 * round joins. */
typedef struct
{
  BmDrawLayer layer;
  const cairo_path_t *path; /* NULL for a disc */
  double x, y, radius;      /* of a disc */
  BmPaint fill, stroke;
  double line_width;
  double dash; /* the length of dashes and gaps; 0 for a solid line */
  cairo_rectangle_t clip;
  int place; /* that this area or dot stands for, or -1 */
} BmDrawShape;

/* A piece of text, ready to be shown. */
typedef struct
{
  PangoLayout *layout;
  double x, y; /* of the layout, in the context's units */
  BmColor color;
  double alpha;
  BmColor halo;
  double halo_width; /* of the stroke under the glyphs; 0 for none */
  BmDrawLayer layer;
} BmTextRun;

typedef void (*BmDrawShapeFunc) (const BmDrawShape *shape, gpointer data);
typedef void (*BmTextFunc) (cairo_t *cr, const BmTextRun *run, gpointer data);
