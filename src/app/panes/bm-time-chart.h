#pragma once

#include "app/panes/bm-pane.h"

/* The chart over time: drag across it to choose a period, drag its handle, or click a step or a
 * bar. */
#define BM_TYPE_TIME_CHART (bm_time_chart_get_type ())
G_DECLARE_FINAL_TYPE (BmTimeChart, bm_time_chart, BM, TIME_CHART, BmPane)
