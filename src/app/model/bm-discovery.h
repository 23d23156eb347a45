#pragma once

#include "app/model/bm-activity.h"
#include "stories/bm-stories.h"

/* The top stories of a cube, narrowed to a place and a period.
 *
 * Signal: "changed", when the stories, the error or the narrowing have. */
#define BM_TYPE_DISCOVERY (bm_discovery_get_type ())
G_DECLARE_FINAL_TYPE (BmDiscovery, bm_discovery, BM, DISCOVERY, GObject)

BmDiscovery *bm_discovery_new (void);

/* The narrowing is kept as far as the new cube allows, and dropped with a NULL one. Nothing is
 * mined unless the stories are @wanted. */
void bm_discovery_set_cube (BmDiscovery *self, BmCube *cube, gboolean wanted);

/* Negative for anywhere. */
int bm_discovery_get_place (BmDiscovery *self);
void bm_discovery_set_place (BmDiscovery *self, int place);
/* As bm_timeline_parse_period() reads it; NULL for any time. */
const char *bm_discovery_get_period (BmDiscovery *self);
void bm_discovery_set_period (BmDiscovery *self, const char *period);

/* Both are NULL until the answer is known. */
BmStories *bm_discovery_get_stories (BmDiscovery *self);
const GError *bm_discovery_get_error (BmDiscovery *self);
BmActivity *bm_discovery_get_activity (BmDiscovery *self);
