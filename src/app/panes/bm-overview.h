#pragma once

#include "app/panes/bm-pane.h"

/* The leading places and outlets of a corpus. It counts them when it comes into sight. */
#define BM_TYPE_OVERVIEW (bm_overview_get_type ())
G_DECLARE_FINAL_TYPE (BmOverview, bm_overview, BM, OVERVIEW, BmPane)
