#pragma once

#include "app/panes/bm-pane.h"

/* The chart with the controls that play it. */
#define BM_TYPE_TIME_BAR (bm_time_bar_get_type ())
G_DECLARE_FINAL_TYPE (BmTimeBar, bm_time_bar, BM, TIME_BAR, BmPane)
