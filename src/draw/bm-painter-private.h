#pragma once

#include "draw/bm-palette.h"
#include "draw/bm-shapes.h"
#include "draw/bm-viewport-private.h"

#include <cairo.h>

/* Where shapes and text go on a vector surface, if not onto it. */
typedef struct
{
  BmDrawShapeFunc shape_func;
  BmTextFunc text_func;
  gpointer shape_data, text_data;
  guint layers;
} BmShapeSink;

/* A Cairo context, with a short cut for the shapes that a map has by the thousand. On an image
 * surface, discs, areas and thin lines go straight into the pixels; elsewhere they go through
 * Cairo. */
typedef struct
{
  cairo_t *cr;
  gboolean vector;
  double density; /* pixels to a unit */
  BmPoint origin; /* in pixels */

  const BmShapeSink *sink; /* may be NULL */
  BmDrawLayer layer;
  int place; /* that the shapes being drawn stand for, or -1 */

  guint32 *pixels; /* NULL without the short cut */
  gsize stride;    /* in pixels */
  int left, top, right, bottom;
  GArray *recording; /* of a stamp, while it is made */
} BmPainter;

/* Saves the context and clips it to the size. */
BmPainter bm_painter_begin (cairo_t *cr, double width, double height);
void bm_painter_end (BmPainter *self);

/* A painter for @box, with its origin at the corner. End it before drawing with @self again. */
BmPainter bm_painter_begin_part (BmPainter *self, BmBox box);
/* Returns whether the layer is wanted. */
gboolean bm_painter_enter (BmPainter *self, BmDrawLayer layer);

/* These use up the context's path. */
void bm_painter_fill (BmPainter *self, BmColor color, double alpha);
void bm_painter_stroke (BmPainter *self, BmColor color, double alpha, double width);
void bm_painter_dash (BmPainter *self, BmColor color, double alpha, double width, double dash);

void bm_painter_fill_box (BmPainter *self, BmBox box, BmColor color, double alpha);
void bm_painter_add_rounded_box (BmPainter *self, BmBox box, double radius);
/* The rim lies inside @radius, over the fill. */
void bm_painter_draw_disc (
    BmPainter *self, BmPoint center, double radius, BmPaint fill, BmPaint rim, double rim_width);
void bm_painter_draw_line (
    BmPainter *self, const BmPoint *points, guint n_points, BmPaint paint, double width);

/* Several lines or rings. Line i is points[starts[i]] up to points[starts[i + 1]], and a ring ends
 * with its first point. */
typedef struct
{
  const BmPoint *points;
  const guint *starts;
  guint n;
} BmPolylines;

/* Fills by the even-odd rule, and then strokes. In pixels the fill has a hard edge, which the
 * stroke smooths. */
void bm_painter_draw_lines (
    BmPainter *self, BmPolylines lines, BmPaint fill, BmPaint stroke, double width);

/* The pixels that some lines came to, for painting them again in other colours. */
typedef struct
{
  GArray *runs; /* NULL until it is made */
  guint n_filled;
} BmStamp;

/* Whether a stamp of one painter fits the other. */
gboolean bm_painter_has_same_pixels (const BmPainter *self, const BmPainter *other);
/* As bm_painter_draw_lines(), but faster the next time. @stamp is of these @lines and this @width.
 */
void bm_painter_stamp (
    BmPainter *self, BmStamp *stamp, BmPolylines lines, BmPaint fill, BmPaint stroke, double width);

/* An image as dense as the painter, to keep between frames. (transfer full) */
cairo_surface_t *
bm_painter_create_image (const BmPainter *self, cairo_format_t format, double width, double height);
/* Paints it on whole pixels, which is sharp and fast. */
void
bm_painter_paint_image (BmPainter *self, cairo_surface_t *image, double x, double y, double alpha);

/* A part of a picture that seldom changes. */
typedef struct
{
  cairo_surface_t *image;
  double width, height, density;
  gboolean valid;
} BmBackdrop;

typedef void (*BmBackdropFunc) (BmPainter *painter, gconstpointer data);

/* Paints what @func drew last time, if that is still valid. @func must cover the whole size. */
void bm_backdrop_paint (BmBackdrop *self,
                        BmPainter *painter,
                        double width,
                        double height,
                        BmBackdropFunc func,
                        gconstpointer data);
void bm_backdrop_clear (BmBackdrop *self);
