#pragma once

#include "app/model/bm-activity.h"

#include <adwaita.h>

/* The stage and the progress bar of an activity.
 *
 * Property: "label", shown until the activity names a stage. */
#define BM_TYPE_PROGRESS_VIEW (bm_progress_view_get_type ())
G_DECLARE_FINAL_TYPE (BmProgressView, bm_progress_view, BM, PROGRESS_VIEW, AdwBin)

void bm_progress_view_set_activity (BmProgressView *self, BmActivity *activity);
