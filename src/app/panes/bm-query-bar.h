#pragma once

#include "app/panes/bm-pane.h"

/* The search field, and up to three more to compare with it. */
#define BM_TYPE_QUERY_BAR (bm_query_bar_get_type ())
G_DECLARE_FINAL_TYPE (BmQueryBar, bm_query_bar, BM, QUERY_BAR, BmPane)

/* Gives the keyboard to the field of the chosen query. */
void bm_query_bar_focus (BmQueryBar *self);
/* Shows one more field, if there is room. */
void bm_query_bar_add (BmQueryBar *self);
