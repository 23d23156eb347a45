#pragma once

#include "app/model/bm-activity.h"
#include "stories/bm-stories.h"

/* Finds the top stories in the background, and keeps the latest for when the user comes back.
 *
 * Signal: "changed", when the stories or the error have come. */
#define BM_TYPE_DISCOVERY (bm_discovery_get_type ())
G_DECLARE_FINAL_TYPE (BmDiscovery, bm_discovery, BM, DISCOVERY, GObject)

BmDiscovery *bm_discovery_new (void);

/* Does nothing if this is what was last asked. */
void bm_discovery_request (BmDiscovery *self,
                           BmCube *cube,
                           const BmSettings *settings,
                           const BmStoryFocus *focus);
/* Forgets the stories of any other cube. @cube: (nullable) */
void bm_discovery_keep_only (BmDiscovery *self, BmCube *cube);

/* Both are NULL until the answer is known. (transfer none) (nullable) */
BmEvents *bm_discovery_get_stories (BmDiscovery *self);
const GError *bm_discovery_get_error (BmDiscovery *self);
/* (transfer none) */
BmActivity *bm_discovery_get_activity (BmDiscovery *self);
