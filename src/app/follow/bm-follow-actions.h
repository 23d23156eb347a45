#pragma once

#include "app/bm-window.h"

/* Lets a window follow its corpus's sources and announce bursts, and adds the actions "win.follow"
 * and "win.new-corpus". */
void bm_follow_actions_install (BmWindow *window);
/* Adds "app.show-burst", which a notification activates, even once its window has closed. */
void bm_follow_actions_install_in_application (GtkApplication *application);
