#pragma once

#include "draw/bm-renderer.h"

/* A scene made into a whole graphic: title, date, map, legend, caption, time chart and source. It
 * is what a presentation shows and what every export draws. */
typedef struct
{
  /* Holds references. Its time, camera, selection and style may be changed between frames. */
  BmScene scene;

  /* Plain text, owned. Gathering words them; replace them at will. NULL leaves one out. */
  char *title;
  char *subtitle;
  char *source;
  /* The user's own words. While it is NULL, the caption is a headline of the event
   * that is lit. */
  char *caption;

  /* Of the printed figure, in millimetres, so that no type is under 7 pt. 0 for a screen. */
  double paper_width;

  GArray *headlines; /* private */
} BmFigure;

/* Blocks while it reads what the figure needs: the outlines, if the scene has none, and the leading
 * headlines. Set the view, focus and selection first. (transfer full) (nullable) */
BmFigure *bm_figure_gather (const BmScene *scene, BmJob *job, GError **error);
/* Cheap. Threads that draw one figure at different times take a copy each. */
BmFigure *bm_figure_copy (const BmFigure *self);
void bm_figure_free (BmFigure *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmFigure, bm_figure_free)

/* The source line, with @name (nullable) in place of the imported files' names. (transfer full) */
char *bm_figure_word_source (const BmCube *cube, const char *name);

/* A headline of the event from @step, or else from the last step before it that had one. Only those
 * of the events on a moment's map are read. (transfer none) (nullable) */
const char *bm_figure_get_headline (const BmFigure *self, guint result, guint event, guint step);

/* Type and lines grow with the size, so a figure looks alike at 960×540 and at 3840×2160. The
 * style's scale enlarges them further. Afterwards bm_map_pick(), bm_chart_pick() and
 * bm_chart_get_time() take the figure's coordinates. */
void bm_figure_draw (
    BmRenderer *renderer, const BmFigure *self, cairo_t *cr, double width, double height);

/* Where the parts go at this size, in the same units. They stay put as time and camera change. */
typedef struct
{
  cairo_rectangle_t map, chart;
} BmFigureAreas;

BmFigureAreas
bm_figure_measure (BmRenderer *renderer, const BmFigure *self, double width, double height);
