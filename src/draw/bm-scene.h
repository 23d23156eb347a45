#pragma once

#include "draw/bm-camera.h"
#include "draw/bm-style.h"
#include "geo/bm-outlines.h"
#include "stories/bm-stories.h"

#define BM_NONE (-1)

/* All that a picture shows. Plain data that borrows its pointers, so one can be made for each
 * frame. Start from bm_scene_default(). Results that belong to another cube are left out. */
typedef struct
{
  BmCube *cube;
  BmOutlines *outlines; /* of the cube's layout; NULL draws no land */
  /* One query, or up to four to compare, from the start; the rest are NULL. */
  BmEvents *queries[BM_MAX_QUERIES];
  BmStories *stories; /* shown while there is no query */

  /* The selection, or BM_NONE. @burst is one of queries[@query]. */
  guint query;
  int burst, story, place;
  int hovered_place;

  double time; /* in steps: 3 shows step 3, and 3.5 is halfway to step 4 */
  /* It is not playing, so this step's dots may get names that would flicker in play. */
  gboolean still;
  BmCamera camera;
  BmStyle style;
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

guint bm_scene_count_queries (const BmScene *self);
/* The step nearest to the scene's time. */
guint bm_scene_get_step (const BmScene *self);

/* A burst or a story, and the moment and the view that show it best. */
typedef struct
{
  guint query;
  int burst, story; /* one of them is BM_NONE */
  guint step;
  BmCamera camera;
} BmStop;

/* All that ever shows on the map, in the order of time: a BmStop array. */
GArray *bm_scene_list_stops (const BmScene *self);

/* The map's state in a sentence or two, for screen readers. */
char *bm_scene_describe (const BmScene *self);
/* A place's name and, a line each, its counts in this step: plain text for a tooltip. */
char *bm_scene_describe_place (const BmScene *self, guint place);
