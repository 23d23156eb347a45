#pragma once

#include "draw/bm-palette-private.h"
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
} BmCanvas;

typedef struct
{
  BmColor color;
  double alpha;
} BmPaint;

/* Saves the context and clips it to the size. */
BmCanvas bm_canvas_begin (cairo_t *cr, double width, double height);
void bm_canvas_end (BmCanvas *self);

void bm_canvas_set_paint (BmCanvas *self, BmColor color, double alpha);
void bm_canvas_fill_box (BmCanvas *self, BmBox box, BmColor color, double alpha);
void bm_canvas_add_rounded_box (BmCanvas *self, BmBox box, double radius);
/* The rim lies inside @radius, over the fill. */
void bm_canvas_draw_disc (
    BmCanvas *self, BmPoint center, double radius, BmPaint fill, BmPaint rim, double rim_width);
void bm_canvas_draw_line (
    BmCanvas *self, const BmPoint *points, guint n_points, BmPaint paint, double width);

/* An image as dense as the canvas, to keep between frames. */
cairo_surface_t *
bm_canvas_create_image (const BmCanvas *self, cairo_format_t format, double width, double height);
/* Paints it on whole pixels, which is sharp and fast. */
void
bm_canvas_paint_image (BmCanvas *self, cairo_surface_t *image, double x, double y, double alpha);

/* A part of a picture that seldom changes. */
typedef struct
{
  cairo_surface_t *image;
  double width, height, density;
  gboolean valid;
} BmBackdrop;

typedef void (*BmBackdropFunc) (BmCanvas *canvas, gconstpointer data);

/* Paints what @func drew last time, if that is still valid. @func must cover the whole size. */
void bm_backdrop_paint (BmBackdrop *self,
                        BmCanvas *canvas,
                        double width,
                        double height,
                        BmBackdropFunc func,
                        gconstpointer data);
void bm_backdrop_clear (BmBackdrop *self);
