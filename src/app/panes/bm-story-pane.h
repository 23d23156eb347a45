#pragma once

#include "app/panes/bm-pane.h"

/* The top stories, and the controls that narrow them. */
#define BM_TYPE_STORY_PANE (bm_story_pane_get_type ())
G_DECLARE_FINAL_TYPE (BmStoryPane, bm_story_pane, BM, STORY_PANE, BmPane)
