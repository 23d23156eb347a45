#pragma once

#include "app/panes/bm-pane.h"

/* A searchable list that chooses a place, as a click on the map does. */
#define BM_TYPE_PLACE_CHOOSER (bm_place_chooser_get_type ())
G_DECLARE_FINAL_TYPE (BmPlaceChooser, bm_place_chooser, BM, PLACE_CHOOSER, BmPane)
