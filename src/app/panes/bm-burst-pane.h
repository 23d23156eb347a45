#pragma once

#include "app/panes/bm-pane.h"

/* The bursts of the chosen query, with the weak ones kept back until they are asked for. */
#define BM_TYPE_BURST_PANE (bm_burst_pane_get_type ())
G_DECLARE_FINAL_TYPE (BmBurstPane, bm_burst_pane, BM, BURST_PANE, BmPane)
