#pragma once

#include "draw/bm-palette.h"
#include "draw/bm-view-private.h"

#include <cairo.h>

/* A Cairo context, with a short cut for the two shapes that a map has by the thousand. On an image
 * surface, discs and thin lines go straight into the pixels; elsewhere they go through Cairo. */
typedef struct
{
  cairo_t *cr;
  gboolean vector;
  double density; /* pixels to a unit */
  BmPoint origin; /* in pixels */

  guint32 *pixels; /* NULL without the short cut */
  gsize stride;    /* in pixels */
  int left, top, right, bottom;
} BmPainter;

typedef struct
{
  BmColor color;
  double alpha;
} BmPaint;

/* Saves the context and clips it to the size. */
BmPainter bm_painter_begin (cairo_t *cr, double width, double height);
void bm_painter_end (BmPainter *self);

void bm_painter_set_paint (BmPainter *self, BmColor color, double alpha);
void bm_painter_fill_box (BmPainter *self, BmBox box, BmColor color, double alpha);
void bm_painter_add_rounded_box (BmPainter *self, BmBox box, double radius);
/* The rim lies inside @radius, over the fill. */
void bm_painter_draw_disc (
    BmPainter *self, BmPoint center, double radius, BmPaint fill, BmPaint rim, double rim_width);
void bm_painter_draw_line (
    BmPainter *self, const BmPoint *points, guint n_points, BmPaint paint, double width);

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
