#pragma once

#include "app/panes/bm-pane.h"

/* The Filter button. Its menu lists the facets, and then one facet's values with their counts. */
#define BM_TYPE_FILTER_MENU (bm_filter_menu_get_type ())
G_DECLARE_FINAL_TYPE (BmFilterMenu, bm_filter_menu, BM, FILTER_MENU, BmPane)

/* Opens it on the values of one facet. */
void bm_filter_menu_open (BmFilterMenu *self, const char *facet);
