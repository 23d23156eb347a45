#pragma once

#include "app/bm-host.h"
#include "app/panes/bm-workspace.h"

/* Adds the actions on what the window shows: the search, the settings, time and the camera. */
void bm_view_actions_install (BmHost *host, BmWorkspace *self);
