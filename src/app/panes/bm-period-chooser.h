#pragma once

#include "app/panes/bm-pane.h"

/* A searchable list that chooses a year, a month or a day. */
#define BM_TYPE_PERIOD_CHOOSER (bm_period_chooser_get_type ())
G_DECLARE_FINAL_TYPE (BmPeriodChooser, bm_period_chooser, BM, PERIOD_CHOOSER, BmPane)
