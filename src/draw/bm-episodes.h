#pragma once

#include "draw/bm-palette.h"
#include "draw/bm-renderer.h"

typedef enum
{
  BM_SHAPE_NONE, /* a burst everywhere at once */
  BM_SHAPE_WINDOW,
  BM_SHAPE_CLIQUE,
  BM_SHAPE_PLACES, /* lit only in the steps in which they have its documents */
} BmShape;

/* An event, as the map and the chart see it. */
typedef struct
{
  BmShape shape;
  guint result, index;
  const BmCells *observed; /* what the map shows while it is chosen */
  guint first, last, peak;
  const guint *places; /* strongest first; never empty */
  guint n_places;
  BmBox box;
  gboolean weak, selected;
  gboolean on_map; /* it is neither weak nor crowded out by better ones, or else it is selected */
  guint hue;
  char *title, *detail; /* NULL unless it is on the map */
  guint *ties;          /* of a clique: places[i] is tied to places[ties[i]] */
  guint n_ties;
} BmEpisode;

/* The scene's events, best first: a BmEpisode array that borrows from the scene. (transfer full) */
GArray *bm_episodes_list_all (const BmScene *scene);
/* The same, but a chosen story stands alone, as the counts on show are its own. (transfer full) */
GArray *bm_episodes_list (const BmScene *scene);

/* 1 from step @first to step @last, falling to 0 over @fade steps on either side. */
double bm_fade (double first, double last, double time, double fade);
double bm_episode_get_presence (const BmEpisode *self, double time);
/* Whether it is on the map in @step. */
gboolean bm_episode_is_showing (const BmEpisode *self, guint step);
gboolean bm_episode_has_place (const BmEpisode *self, int place);
/* @self: (nullable), for a pick of nothing. */
BmPick bm_episode_to_pick (const BmEpisode *self);
