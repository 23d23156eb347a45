#pragma once

#include "draw/bm-scene.h"

#include <pango/pangocairo.h>

/* Draws scenes, keeps what the next frame can use again, and remembers where things went. Keep one
 * for each widget or thread. Drawing never touches the disk.
 *
 * Everything is drawn from (0, 0) to (@width, @height) in the context's units, and follows its
 * scale and the surface's device scale. Image surfaces are drawn on fast, from caches; any other
 * surface gets vectors alone. */
typedef struct _BmRenderer BmRenderer;

BmRenderer *bm_renderer_new (void);
void bm_renderer_free (BmRenderer *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmRenderer, bm_renderer_free)

/* A piece of text, ready to be shown. */
typedef struct
{
  PangoLayout *layout;
  double x, y; /* of the layout, in the context's units */
  BmColor color;
  double alpha;
  BmColor halo;
  double halo_width; /* of the stroke under the glyphs; 0 for none */
} BmTextRun;

typedef void (*BmTextFunc) (cairo_t *cr, const BmTextRun *run, gpointer data);

/* On vector surfaces, hands all text to @func instead of painting it. Without one,
 * text is painted again. @func, @data: (nullable) */
void bm_renderer_set_text_func (BmRenderer *self, BmTextFunc func, gpointer data);

/* What lies under a point. Each index is BM_NONE if there is no such thing there. */
typedef struct
{
  int place;
  guint result; /* of @event */
  int event;
} BmPick;

/* The map, with its labels and its legend. */
void bm_map_draw (BmRenderer *self, const BmScene *scene, cairo_t *cr, double width, double height);
/* In the map as it was last drawn. Within a burst's window, both a place and an event may be hit.
 */
BmPick bm_map_pick (BmRenderer *self, double x, double y);

/* The time chart, with its axis, the events as bars, and the slider's handle. It wants a
 * height of about 110 times the style's scale. */
void
bm_chart_draw (BmRenderer *self, const BmScene *scene, cairo_t *cr, double width, double height);
/* The bar under a point, in the chart as it was last drawn. */
BmPick bm_chart_pick (BmRenderer *self, double x, double y);
/* The time at @x, kept within the timeline. Round it to get a step. */
double bm_chart_get_time (BmRenderer *self, double x);
