#pragma once

#include "draw/bm-episodes.h"
#include "draw/bm-text-private.h"

#define BM_PIN_RADIUS 9

/* What one step looks like: for each place, and for each result set. */
typedef struct
{
  gint64 step; /* -1 until it is filled */
  double *volume;
  double *counts[BM_MAX_QUERIES];
  double *excess; /* from 0 to 1, of the first result set */
} BmStepRows;

/* What is worked out once from a scene's results. */
typedef struct
{
  BmCamera home;
  guint n_series; /* the result sets, or else the documents themselves */
  const BmCells *series[BM_MAX_QUERIES];
  double largest;  /* count in any cell */
  guint *by_total; /* places, the most mentioned first */
  BmStepRows rows[2];
} BmDigest;

typedef struct
{
  BmPoint center;
  double radius;
  guint place, series;
} BmDot;

/* A place beyond the edge, drawn at it. */
typedef struct
{
  guint place;
  BmPoint direction;
} BmPin;

typedef struct
{
  BmBox box;
  guint first, last;
  const char *title, *detail; /* @detail may be NULL */
  BmFont font;
  BmColor color;
  double align;             /* of the shorter line: 0 is left and 1 is right */
  int place;                /* that it names, or BM_NONE */
  const BmEpisode *episode; /* may be NULL */
} BmLabel;

/* Where an episode is on the surface. */
typedef struct
{
  BmBox box;
  gboolean beyond; /* out of view, so @box is that of a pointer at the edge */
  BmPoint direction;
} BmAnchor;

typedef struct
{
  BmViewport view;
  BmPoint offset; /* within a figure */
  gboolean arranged;
  BmBackdrop base;
  double max_radius;
  BmPoint *positions; /* by place */
  BmBox legend;
  GArray *pins;
  GArray *anchors; /* by episode */
  GArray *labels;  /* of all times */
  GArray *dots;    /* of the last frame, the largest first */
} BmMapState;

typedef struct
{
  BmBox box;
  const BmEpisode *episode;
} BmBar;

typedef struct
{
  BmPoint offset;
  BmBackdrop backdrop;
  BmBox plot;
  double axis; /* its y */
  GArray *bars;
} BmChartState;

struct _BmRenderer
{
  BmScene scene; /* as last drawn; it holds references, and its selection and time are in range */
  guint n_results;
  const BmPalette *palette;
  double unit; /* the style's scale */
  BmTypesetter *type;
  BmSink sink;
  GArray *episodes;
  BmDigest digest;
  BmMapState map;
  BmChartState chart;
};

/* Takes in a scene, and drops what no longer holds. */
void bm_renderer_update (BmRenderer *self, const BmScene *scene);

BmPainter bm_renderer_begin (BmRenderer *self, cairo_t *cr, double width, double height);

static inline const BmEpisode *
bm_renderer_get_episode (const BmRenderer *self, guint index)
{
  return &g_array_index (self->episodes, BmEpisode, index);
}

static inline BmBox
bm_map_get_buttons (const BmRenderer *self)
{
  const BmViewport *view = &self->map.view;

  return (BmBox){ view->width - self->scene.buttons.x, view->height - self->scene.buttons.y,
                  view->width, view->height };
}

/* Text at a size that the style's scale has yet to multiply. (transfer none) */
BmText *bm_renderer_set_text (BmRenderer *self, const char *text, double size);

/* bm-dots.c */
void bm_digest_init (BmDigest *self, const BmScene *scene);
void bm_digest_clear (BmDigest *self);
double bm_dots_get_radius (const BmRenderer *self, double count);
/* The largest that a place's dot gets from step @first to step @last. */
double bm_dots_find_reach (const BmRenderer *self, guint place, guint first, guint last);
/* @presence is 0 for a place without documents, and 1 for one with some. */
void bm_dots_draw_quiet (
    const BmRenderer *self, BmPainter *painter, BmPoint center, double presence, double alpha);
/* Sorts a BmDot array, largest first. */
void bm_dots_sort (GArray *dots);
void bm_dots_draw_one (const BmRenderer *self,
                       BmPainter *painter,
                       BmPoint center,
                       double radius,
                       BmColor color,
                       double alpha);
void bm_dots_draw (BmRenderer *self, BmPainter *painter);

/* bm-marks.c: layers of the map. */
void bm_pins_draw (BmRenderer *self, BmPainter *painter);
void bm_frames_draw (BmRenderer *self, BmPainter *painter);
void bm_rings_draw (BmRenderer *self, BmPainter *painter);
void bm_markers_draw (BmRenderer *self, BmPainter *painter);
/* @episode: (nullable) */
void bm_map_draw_window (const BmRenderer *self,
                         BmPainter *painter,
                         BmBox box,
                         BmColor color,
                         const BmEpisode *episode,
                         double alpha);

/* bm-arrange.c: positions, pins and anchors for the view. */
void bm_map_arrange (BmRenderer *self);

/* bm-label-plan.c */
void bm_labels_plan (BmRenderer *self);

/* bm-labels.c */
double bm_label_get_alpha (const BmLabel *self, double time);
void bm_labels_draw (BmRenderer *self, BmPainter *painter);

/* bm-legend.c */
BmBox bm_legend_measure (BmRenderer *self);
void bm_legend_draw (BmRenderer *self, BmPainter *painter);
/* "Articles" or "Mentions": what the scene's counts are counts of. */
const char *bm_legend_get_unit (const BmRenderer *self);
/* The largest of 1, 2, 5, 10, 20… that is at most @value. */
double bm_round_down_nicely (double value);

/* bm-axis.c */
double bm_chart_locate (const BmRenderer *self, double time);
void bm_axis_draw (BmRenderer *self, BmPainter *painter, double width);
