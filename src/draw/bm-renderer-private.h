#pragma once

#include "draw/bm-arrivals-private.h"
#include "draw/bm-episodes-private.h"
#include "draw/bm-map-pane-private.h"
#include "draw/bm-text-private.h"

#define BM_MAX_PANELS 12
#define BM_MAX_INSETS 4
/* Of an event, so many leading places are measured and named. */
#define BM_MAX_MEASURED_PLACES 12
/* In the plane's units. What is wider lies across the seam. */
#define BM_HALF_WORLD 180
/* Of the dot of a town without a count. */
#define BM_EMPTY_RADIUS 1.2
/* No type is smaller, before the style's scale. A printed figure makes this 7 pt or more. */
#define BM_SMALLEST_TYPE 10.5

typedef struct _BmGround BmGround;

/* How a place looks. */
typedef struct
{
  BmColor color; /* of its area, or of its dot if it has none */
  float lit;     /* 0 leaves the area as it is, and the dot grey */
  float dimmed;  /* other places are lit as a set */
  float counts[BM_MAX_QUERIES];
} BmLook;

/* The looks of all places over some steps: a moment, a summary or a panel. */
typedef struct
{
  BmSteps steps;
  BmLook *looks; /* by place, with the unplaced last; NULL until it is filled */
} BmShading;

/* What is worked out once from a scene's results. */
typedef struct
{
  BmCamera home;
  guint n_places; /* that have a position */
  guint n_series;
  const BmCells *series[BM_MAX_QUERIES];
  double largest;   /* count that a dot stands for */
  guint *by_total;  /* places, the most mentioned first */
  BmBox *mainlands; /* by place, on the plane */
  gboolean has_areas, mixed;
  BmShading shadings[BM_MAX_PANELS];
  guint n_panels;
  BmArrivals arrivals;
} BmDigest;

typedef struct
{
  BmPoint center;
  double radius;
  guint place, series;
} BmDot;

/* Far places, in a small map of their own. */
typedef struct
{
  BmBox box;
  BmMapPane pane;
  guint place; /* its leading one */
} BmInset;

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
  BmPoint target;           /* what it is about */
  double radius;            /* of that */
  const BmAnnotation *note; /* if it is one */
  gboolean inside;          /* it lies on its place's shaded area */
} BmMapLabel;

/* Where an episode is on the surface. */
typedef struct
{
  guint place;     /* its strongest one in view */
  BmPoint point;   /* of that place, or of a pointer at the edge */
  gboolean beyond; /* it is out of view */
  BmPoint direction;
  gboolean framed;
  BmBox frame;
} BmAnchor;

typedef struct
{
  BmMapPane pane;
  BmPoint offset;              /* within a figure */
  double indent;               /* of a figure's text from the map's edge */
  BmBox panels[BM_MAX_PANELS]; /* where the pane is drawn: once, or once for each panel */
  guint n_panels;
  gboolean arranged, labelled;
  double max_radius;
  /* By place. */
  BmPoint *positions;
  BmBox *extents;   /* of its mainland */
  guint8 *inset_of; /* 0 for none, or else one more than its index */
  BmInset insets[BM_MAX_INSETS];
  guint n_insets;
  BmBox legend, footnote, scale_bar;
  GArray *anchors;       /* by episode */
  GArray *labels;        /* of all times, unless the scene is still */
  GStringChunk *strings; /* of the labels */
  BmGround *ground;      /* only while they are planned; may be NULL */

  /* Of what is being drawn, or was drawn last. */
  BmSteps shown;
  BmLook *looks;
  GArray *dots; /* the largest first */
  /* Of BmDrawnLabel: those of all panels of a still map, from the map's corner. */
  GArray *drawn;
  GStringChunk *drawn_ids;
} BmMapState;

typedef struct
{
  BmBox box;
  BmBox name; /* empty if it has none */
  const BmEpisode *episode;
} BmBar;

typedef struct
{
  BmPoint offset;
  BmBackdrop backdrop;
  BmSteps range;
  BmBox plot;
  BmBox overview; /* empty without a focus */
  double axis;    /* its y */
  double *tops;   /* by step of the range: the y of its column */
  GArray *bars;
} BmChartState;

struct _BmRenderer
{
  BmScene scene; /* as last drawn, and resolved; it holds references */
  guint n_results;
  const BmPalette *palette;
  double unit;        /* the style's scale */
  gboolean in_figure; /* which has the legend outside the map */
  BmTypesetter *type;
  BmShapeSink sink;
  GArray *episodes;
  guint max_named;
  BmDigest digest;
  BmMapState map;
  BmChartState chart;
};

/* Takes in a scene, and drops what no longer holds. */
void bm_renderer_update (BmRenderer *self, const BmScene *scene, gboolean in_figure);
/* How many events a summary names, which depends on its room. */
void bm_renderer_set_max_named (BmRenderer *self, guint max_named);
BmPainter bm_renderer_begin (BmRenderer *self, cairo_t *cr, double width, double height);
/* Text at a size that the style's scale has yet to multiply. (transfer none) */
BmText *bm_renderer_set_text (BmRenderer *self, const char *text, double size);

static inline const BmEpisode *
bm_renderer_get_episode (const BmRenderer *self, guint index)
{
  return &g_array_index (self->episodes, BmEpisode, index);
}

static inline const BmAnchor *
bm_map_get_anchor (const BmRenderer *self, const BmEpisode *episode)
{
  return &g_array_index (self->map.anchors, BmAnchor, episode - bm_renderer_get_episode (self, 0));
}

static inline BmBox
bm_map_get_box (const BmRenderer *self)
{
  return bm_viewport_get_box (&self->map.pane.view);
}

static inline BmBox
bm_map_get_buttons (const BmRenderer *self)
{
  BmBox box = bm_map_get_box (self);
  BmPoint size = self->map.n_panels > 1 ? (BmPoint){ 0, 0 } : self->scene.buttons;

  return (BmBox){ box.x1 - size.x, box.y1 - size.y, box.x1, box.y1 };
}

static inline gboolean
bm_map_is_in_view (const BmRenderer *self, guint place)
{
  const BmMapState *map = &self->map;

  for (guint i = 0; i < map->n_insets; i++)
    if (bm_box_contains (map->insets[i].box, map->positions[place]))
      return map->inset_of[place] == i + 1;
  return bm_box_contains (bm_map_get_box (self), map->positions[place]);
}

/* A whole country, on a map of provinces or towns. */
static inline gboolean
bm_map_is_abroad (const BmRenderer *self, guint place)
{
  return self->digest.mixed && self->scene.cube->places->places[place].kind == BM_SITE_COUNTRY;
}

/* bm-digest.c */
void bm_digest_init (BmDigest *self, const BmScene *scene);
void bm_digest_clear (BmDigest *self);
/* Cuts the shown steps into @n periods, which share one scale of dots. */
void bm_digest_set_panels (BmDigest *self, const BmScene *scene, guint n);

/* bm-shading.c: sets what the map shows, for a panel or else for the scene's time. */
void bm_map_shade (BmRenderer *self, guint panel);
/* Whether areas are shaded by how far they are above the usual. */
gboolean bm_map_shows_excess (const BmRenderer *self);
/* From 1 to BM_N_EXCESS_LEVELS. */
BmColor bm_map_get_level_color (const BmRenderer *self, guint level);
BmColor bm_map_get_arrival_color (const BmRenderer *self, guint class);
/* The area of an event's place. */
BmColor bm_map_get_tint (const BmRenderer *self, guint hue);

/* bm-arrange.c: positions, insets and anchors for the viewport. */
void bm_map_arrange (BmRenderer *self);

/* bm-insets.c */
void bm_insets_arrange (BmRenderer *self);

/* The layers: bm-marks.c, bm-dots.c and bm-labels.c. */
void bm_areas_draw (BmRenderer *self, BmPainter *painter);
void bm_frames_draw (BmRenderer *self, BmPainter *painter);
void bm_insets_draw (BmRenderer *self, BmPainter *painter);
void bm_dots_draw (BmRenderer *self, BmPainter *painter);
void bm_markers_draw (BmRenderer *self, BmPainter *painter);
void bm_labels_draw (BmRenderer *self, BmPainter *painter);
void bm_notes_draw (BmRenderer *self, BmPainter *painter);

/* bm-dots.c */
double bm_dots_get_radius (const BmRenderer *self, double count);
/* The largest that a place's dot gets: now if the scene is still, and otherwise in @steps. */
double bm_dots_find_reach (const BmRenderer *self, guint place, BmSteps steps);
/* Lists the dots of the map's looks. */
void bm_dots_list (BmRenderer *self);
/* Whether a place's area is large enough to show its colour. */
gboolean bm_dots_has_area (const BmRenderer *self, guint place);

/* bm-map-pick.c: notes the labels that were just drawn in @panel. */
void bm_map_note_labels (BmRenderer *self, guint panel);

/* bm-label-plan.c */
void bm_labels_plan (BmRenderer *self);

/* bm-labels.c */
double bm_label_get_alpha (const BmMapLabel *self, double time);
/* Its id as an annotation. (transfer full) */
char *bm_label_dup_id (const BmRenderer *self, const BmMapLabel *label);

typedef enum
{
  BM_LEGEND_KEY = 1 << 0,
  BM_LEGEND_LIST = 1 << 1, /* of widespread events */
  BM_LEGEND_ALL = BM_LEGEND_KEY | BM_LEGEND_LIST,
} BmLegendParts;

/* bm-legend.c. The size depends on the results and the style, and not on the time or the map. */
BmPoint bm_legend_measure (BmRenderer *self, BmLegendParts parts, double max_width);
void bm_legend_draw (
    BmRenderer *self, BmLegendParts parts, BmPainter *painter, BmPoint corner, double max_width);
/* Where the map has a scale bar: nowhere, if its coasts and borders tell the size. */
BmBox bm_scale_bar_place (const BmRenderer *self);
void bm_scale_bar_draw (BmRenderer *self, BmPainter *painter);
/* How many articles the map cannot show, if there are any. (transfer full) (nullable) */
char *bm_legend_dup_footnote (const BmRenderer *self);
/* The largest of 1, 2, 5, 10, 20… that is at most @value. */
double bm_round_down_nicely (double value);

/* bm-map.c and bm-chart.c: for a renderer that is up to date. */
void bm_map_paint (BmRenderer *self, BmPainter *painter, double width, double height);
void bm_chart_paint (BmRenderer *self, BmPainter *painter, double width, double height);

/* bm-axis.c */
double bm_chart_locate (const BmRenderer *self, double time);
void bm_axis_draw (BmRenderer *self, BmPainter *painter, double width);

/* bm-bars.c: stacks the bars on the axis, in about @room. Returns where they end. */
double bm_bars_pack (BmRenderer *self, double room);
/* Once the columns' tops are known. */
void bm_bars_place_names (BmRenderer *self);
/* Whether an event's part of the columns has its colour. */
gboolean bm_bars_colors (const BmRenderer *self, const BmEpisode *episode);
void bm_bars_draw (BmRenderer *self, BmPainter *painter);
/* A weak event's bar is hollow. */
void
bm_bars_draw_one (BmRenderer *self, BmPainter *painter, BmBox box, BmColor color, gboolean weak);
