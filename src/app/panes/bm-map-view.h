#pragma once

#include "app/panes/bm-pane.h"

/* The map. Its frame clock drives the playback and the camera. */
#define BM_TYPE_MAP_VIEW (bm_map_view_get_type ())
G_DECLARE_FINAL_TYPE (BmMapView, bm_map_view, BM, MAP_VIEW, BmPane)

/* About the centre; a @factor above 1 goes closer. */
void bm_map_view_zoom (BmMapView *self, double factor);
/* Lets the next drag choose a region, as one with Shift does. */
void bm_map_view_await_region (BmMapView *self);
/* @buttons lie over the bottom right corner, and live as long as the map. */
void bm_map_view_keep_clear_of (BmMapView *self, GtkWidget *buttons);
