#pragma once

#include "app/panes/bm-pane.h"

/* What stands under the search field: the forms of its words, and other queries to try. */
#define BM_TYPE_QUERY_HINTS (bm_query_hints_get_type ())
G_DECLARE_FINAL_TYPE (BmQueryHints, bm_query_hints, BM, QUERY_HINTS, BmPane)
