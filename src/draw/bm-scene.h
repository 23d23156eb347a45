#pragma once

#include "analysis/bm-events.h"
#include "draw/bm-annotations.h"
#include "draw/bm-camera.h"
#include "draw/bm-style.h"
#include "geo/bm-outlines.h"

#define BM_NONE (-1)

typedef enum
{
  BM_VIEW_MOMENT,  /* one step; this is what plays */
  BM_VIEW_SUMMARY, /* the focus period, or the chosen event, at once */
  BM_VIEW_SPREAD,  /* the chosen event, or the query, by the date of each place's first article */
  BM_VIEW_PANELS,  /* the focus period, or the chosen event, in small maps */
  BM_N_VIEWS,
} BmViewKind;

/* "moment", "summary", "spread", "panels": for files and options. (transfer none) */
const char *bm_view_kind_get_name (BmViewKind view);
gboolean bm_view_kind_from_name (const char *name, BmViewKind *view);

/* A run of steps, with both ends. */
typedef struct
{
  guint first, last;
} BmSteps;

/* All that a picture shows. Plain data that borrows its pointers, so one can be made for each
 * frame. Start from bm_scene_default(). Results that belong to another cube are left out. */
typedef struct
{
  BmCube *cube;
  BmOutlines *outlines; /* of the cube's layout and places; NULL draws no land */
  /* The stories, the bursts of one query, or those of up to four to compare; the rest are NULL. */
  BmEvents *results[BM_MAX_QUERIES];

  /* The selection, or BM_NONE. @event is one of results[@result]. */
  guint result;
  int event, place;
  int hovered_place;

  BmViewKind view;
  /* The focus: the chart shows this period, and only events that touch it and one of these places
   * are drawn. */
  gboolean has_period;
  BmSteps period;
  GArray *places; /* of guint, never changed once it is here; NULL for all */

  double time; /* in steps: 3 shows step 3, and 3.5 is halfway to step 4 */
  /* It is not playing, so this step's dots may get names that would flicker in play. */
  gboolean still;
  BmCamera camera;
  BmStyle style;
  gboolean share;             /* the chart shows shares of all articles instead of counts */
  gboolean no_frames;         /* leaves out the rectangles of calibrated regional bursts */
  BmAnnotations *annotations; /* may be NULL */
  BmPoint buttons; /* the size of the map's bottom right corner that labels keep out of */

  /* While @morph runs from 0 to 1, places glide from where those of the same name were in this
   * cube. It may be NULL. */
  BmCube *former_cube;
  double morph;
} BmScene;

BmScene bm_scene_default (void);

/* A copy that holds references, to keep or to hand to another thread. Release it with
 * bm_scene_clear(). */
BmScene bm_scene_copy (const BmScene *self);
void bm_scene_clear (BmScene *self);

guint bm_scene_count_results (const BmScene *self);
/* The same, but 0 while the scene shows the stories. */
guint bm_scene_count_queries (const BmScene *self);
/* The selected event if it is one of results[@result], or BM_ANY. */
int bm_scene_get_chosen (const BmScene *self, guint result);
/* The selected event. (transfer none) (nullable) */
const BmEvent *bm_scene_get_event (const BmScene *self);
/* The step nearest to the scene's time. */
guint bm_scene_get_step (const BmScene *self);

/* The focus period, or the whole timeline. */
BmSteps bm_scene_get_period (const BmScene *self);
/* The steps that the map adds up in its view. */
BmSteps bm_scene_get_shown (const BmScene *self);
/* Whether an event touches the focus. */
gboolean bm_scene_has_in_focus (const BmScene *self, const BmEvent *event);
/* The same in the list, the chart and the map, whatever the focus and the selection. */
BmColor bm_scene_get_event_color (const BmScene *self, guint result, guint event);
/* Frames the chosen event, or else what the view shows, with whole areas. */
BmCamera bm_scene_fit_camera (const BmScene *self);

/* An event, and the moment and the view that show it best. */
typedef struct
{
  guint result;
  int event;
  guint step;
  BmCamera camera;
} BmStop;

/* All that ever shows on the map, in the order of time: a BmStop array. (transfer full) */
GArray *bm_scene_list_stops (const BmScene *self);

/* The map's state in a sentence or two, for screen readers. (transfer full) */
char *bm_scene_describe (const BmScene *self);
/* A place's name and, a line each, the shown dates and its counts then: plain text for a tooltip.
 * (transfer full) */
char *bm_scene_describe_place (const BmScene *self, guint place);
