#pragma once

#include "app/panes/bm-pane.h"

/* The map and the panes around it, which fold away in a narrow window.
 *
 * Properties: "show-bursts" and "show-documents", for the two side panes. */
#define BM_TYPE_WORKSPACE (bm_workspace_get_type ())
G_DECLARE_FINAL_TYPE (BmWorkspace, bm_workspace, BM, WORKSPACE, BmPane)

/* While @opening runs, its progress is shown in place of the map. */
void bm_workspace_set_opening (BmWorkspace *self, BmActivity *opening);
void bm_workspace_focus_search (BmWorkspace *self);
void bm_workspace_add_query (BmWorkspace *self);
void bm_workspace_open_filter (BmWorkspace *self);
void bm_workspace_zoom (BmWorkspace *self, double factor);
