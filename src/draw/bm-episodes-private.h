#pragma once

#include "draw/bm-hues-private.h"
#include "draw/bm-renderer.h"
#include "draw/bm-scene-private.h"

/* The most events that a summary names. */
#define BM_MAX_NAMED BM_N_HUES

typedef enum
{
  BM_SHAPE_NONE, /* a burst everywhere at once, or in no particular place */
  BM_SHAPE_WINDOW,
  BM_SHAPE_CLIQUE,
  BM_SHAPE_PLACES, /* lit only in the steps in which they have its documents */
} BmShape;

/* An event, as the map and the chart see it. */
typedef struct
{
  BmShape shape;
  guint result, index;
  const BmEvent *event;
  const BmCells *observed; /* what the map shows while it is chosen */
  guint first, last, peak;
  const guint *places; /* strongest first; in a summary of many events, only the leading ones */
  guint n_places;
  guint leading[BM_MAX_LEADING_PLACES]; /* where those are kept */
  BmBox box;
  gboolean weak, selected;
  gboolean on_map; /* it is neither weak nor crowded out by better ones, or else it is selected */
  guint hue;
  gboolean listed; /* it is widespread, so a summary names it in the legend and marks no place */
  gboolean named;  /* it has a name other than the query */
  /* NULL unless it is on the map, and the last two also unless that is a summary of many events. */
  char *title, *detail, *short_detail;

} BmEpisode;

/* The events in the focus, best first: a BmEpisode array that borrows from the scene. A summary has
 * up to @max_named on the map. (transfer full) */
GArray *bm_episodes_list_all (const BmScene *scene, guint max_named);
/* The same, but a chosen story stands alone, as the counts on show are its own. (transfer full) */
GArray *bm_episodes_list_shown (const BmScene *scene, guint max_named);

/* 1 from step @first to step @last, falling to 0 over @fade steps on either side. */
double bm_fade (double first, double last, double time, double fade);
/* Whether it is on the map in any of @steps. */
gboolean bm_episode_is_showing (const BmEpisode *self, BmSteps steps);
gboolean bm_episode_has_place (const BmEpisode *self, int place);
/* @self: (nullable), for a pick of nothing. */
BmPick bm_episode_to_pick (const BmEpisode *self);
