#pragma once

#include "stories/bm-stories.h"
#include "stories/bm-survey-private.h"

/* Narrowing to a place and a period. The filter's steps have to lie within the cube. */

/* Those of @documents that lie within @filter: a guint32 array. */
GArray *bm_story_filter_apply (const BmStoryFilter *self,
                               const BmCube *cube,
                               const guint32 *documents,
                               guint n_documents);
/* How much @finding counts within the filter, from 0 to 1. */
double bm_story_filter_weigh (const BmStoryFilter *self,
                              const BmCube *cube,
                              const BmSurvey *survey,
                              const BmFinding *finding);
/* Of the cube's volume. */
double bm_story_filter_get_share (const BmStoryFilter *self, const BmCube *cube);
