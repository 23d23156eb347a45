#pragma once

#include "app/panes/bm-pane.h"

/* The evidence for the chosen event, and the words that burst with it. */
#define BM_TYPE_EVENT_CARD (bm_event_card_get_type ())
G_DECLARE_FINAL_TYPE (BmEventCard, bm_event_card, BM, EVENT_CARD, BmPane)
