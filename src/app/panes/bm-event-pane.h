#pragma once

#include "app/panes/bm-pane.h"

/* The stories, or the bursts of the chosen query. Weak bursts wait until they are asked for. */
#define BM_TYPE_EVENT_PANE (bm_event_pane_get_type ())
G_DECLARE_FINAL_TYPE (BmEventPane, bm_event_pane, BM, EVENT_PANE, BmPane)
