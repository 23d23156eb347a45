#pragma once

#include "stories/bm-stories.h"
#include "stories/bm-survey-private.h"

/* What a corpus remembers in its cache. Loading gives NULL for anything that does not fit. */

/* Makes the survey and keeps it, if there is none. */
BmSurvey *bm_memory_get_survey (BmCube *cube, BmJob *job, GError **error);

BmStories *bm_memory_load_stories (BmCube *cube, const BmStoryFilter *filter);
void bm_memory_save_stories (const BmStories *stories, const BmStoryFilter *filter);

/* With every story zeroed. */
BmStories *bm_stories_new (BmCube *cube, guint n_stories);
