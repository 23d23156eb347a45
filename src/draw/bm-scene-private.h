#pragma once

#include "analysis/bm-describe.h"
#include "draw/bm-palette.h"
#include "draw/bm-scene.h"

/* The spread of a query has the places, and starts in the step, with this many times the usual. */
#define BM_SPREAD_EXCESS 5

/* The scene as it is drawn, with the same pointers: its selection and time are in range, a spread
 * of stories has its event, and results that are only the documents themselves are gone. */
BmScene bm_scene_resolve (const BmScene *self);
/* The best event in the focus that has a place, of the first result set; or BM_NONE. */
int bm_scene_find_strongest (const BmScene *self);

/* Whether it is a summary of many events, each in its own colour. */
gboolean bm_scene_is_overview (const BmScene *self);
/* The counts behind the dots: those of each result set, or else all documents. Returns how many
 * of @series are set. */
guint bm_scene_list_series (const BmScene *self, const BmCells **series);

/* What the scene's counts are counts of. */
BmUnit bm_scene_get_unit (const BmScene *scene);

/* Whether an event is called anything other than its query. */
gboolean bm_events_has_name (const BmEvents *self, guint index);

/* The sum of @cells in a place over @steps. */
double bm_sum_place (const BmCells *cells, guint place, BmSteps steps);
/* The same for every place, into @row. */
void bm_sum_places (const BmCells *cells, BmSteps steps, double *row);
/* Likewise what was expected while event @chosen, or BM_ANY, is chosen. */
void bm_sum_expected (const BmEvents *events, int chosen, BmSteps steps, double *sums);
/* By @counts, which are by place, the largest first. */
void bm_sort_places (guint *places, guint n, const double *counts);
