#pragma once

#include "app/bm-window.h"

/* Adds the actions win.present, win.present-slides, win.save-slide and win.slides. */
void bm_present_install (BmWindow *window);
