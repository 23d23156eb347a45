#pragma once

#include "app/panes/bm-pane.h"

/* Who had the chosen event first, how it spread and who drove it. */
#define BM_TYPE_EXPLAIN_PANE (bm_explain_pane_get_type ())
G_DECLARE_FINAL_TYPE (BmExplainPane, bm_explain_pane, BM, EXPLAIN_PANE, BmPane)
