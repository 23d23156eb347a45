#pragma once

#include "app/panes/bm-pane.h"

/* The bar above the map: the filter menu, a removable chip for each choice, and the map's view. */
#define BM_TYPE_FILTER_BAR (bm_filter_bar_get_type ())
G_DECLARE_FINAL_TYPE (BmFilterBar, bm_filter_bar, BM, FILTER_BAR, BmPane)

/* Opens the filter menu. @facet: (nullable): NULL lists the facets */
void bm_filter_bar_open_menu (BmFilterBar *self, const char *facet);
