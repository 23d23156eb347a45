#pragma once

#include "draw/bm-scene.h"
#include "draw/bm-shapes.h"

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

/* On vector surfaces, hands all text to @func instead of painting it. Without one,
 * text is painted again. @func, @data: (nullable) */
void bm_renderer_set_text_func (BmRenderer *self, BmTextFunc func, gpointer data);

/* Likewise for all shapes. A recording surface will do to draw on. @func, @data: (nullable) */
void bm_renderer_set_shape_func (BmRenderer *self, BmDrawShapeFunc func, gpointer data);
/* On vector surfaces, only the layers whose bits are set are drawn or handed over. */
void bm_renderer_set_layers (BmRenderer *self, guint layers);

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

/* The places whose points lie in a box with these corners: a guint array. (transfer full) */
GArray *bm_map_pick_places (BmRenderer *self, double x0, double y0, double x1, double y1);
/* A label or a note, with its present offset: change that, and put it in the scene's annotations.
 * Its strings hold until the next drawing. */
typedef struct
{
  BmAnnotation annotation;
  BmBox box; /* with y0 at the top */
} BmDrawnLabel;

/* Those of a still map, in reading order. Panels may each have the same one. A BmDrawnLabel array.
 * (transfer full) */
GArray *bm_map_list_labels (BmRenderer *self);
/* The one under a point. */
gboolean bm_map_pick_label (BmRenderer *self, double x, double y, BmAnnotation *annotation);
/* The point of the plane that is drawn at (@x, @y), for a note's target. */
BmPoint bm_map_unproject (BmRenderer *self, double x, double y);
/* The scale of the type as last drawn. Divide a drag by it to get a change of offset. */
double bm_renderer_get_unit (BmRenderer *self);

/* The time chart, with its axis, the events as bars, and the slider's handle. It wants a
 * height of about 110 times the style's scale. */
void
bm_chart_draw (BmRenderer *self, const BmScene *scene, cairo_t *cr, double width, double height);
/* The bar under a point, in the chart as it was last drawn. */
BmPick bm_chart_pick (BmRenderer *self, double x, double y);
/* The time at @x, kept within the focus period. Round it to get a step. */
double bm_chart_get_time (BmRenderer *self, double x);
/* The reverse. A step reaches from half a step before its time to half a step after. */
double bm_chart_get_x (BmRenderer *self, double time);
/* Whether a point is on the overview, the thin strip of the whole timeline that a chart of a focus
 * period has. @time is set either way, to the strip's time at @x. */
gboolean bm_chart_pick_overview (BmRenderer *self, double x, double y, double *time);
