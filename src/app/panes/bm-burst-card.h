#pragma once

#include "app/panes/bm-pane.h"

/* The evidence for the chosen burst, and the words that burst with it. */
#define BM_TYPE_BURST_CARD (bm_burst_card_get_type ())
G_DECLARE_FINAL_TYPE (BmBurstCard, bm_burst_card, BM, BURST_CARD, BmPane)
