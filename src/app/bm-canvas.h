#pragma once

#include <gtk/gtk.h>

#define BM_CANVAS_SURFACES 3

/* Lets a widget draw on an image surface, where the renderer is fastest, at the screen's own
 * resolution. All zero is ready for use. */
typedef struct
{
  cairo_surface_t *surfaces[BM_CANVAS_SURFACES];
} BmCanvas;

/* @draw has to paint every pixel. */
typedef void (*BmCanvasFunc) (GtkWidget *widget, cairo_t *cr, double width, double height);

/* For a widget's snapshot function. */
void
bm_canvas_snapshot (BmCanvas *self, GtkWidget *widget, GtkSnapshot *snapshot, BmCanvasFunc draw);
void bm_canvas_clear (BmCanvas *self);

/* The box that the pointer is dragging out. @width and @height may be negative. */
void
bm_canvas_mark_selection (GtkSnapshot *snapshot, double x, double y, double width, double height);
