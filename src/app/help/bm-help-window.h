#pragma once

#include <adwaita.h>

#define BM_TYPE_HELP_WINDOW (bm_help_window_get_type ())
G_DECLARE_FINAL_TYPE (BmHelpWindow, bm_help_window, BM, HELP_WINDOW, AdwWindow)

/* Shows the manual beside @parent, at a page such as "tutorial.md" or "guide.md#search", or else at
 * its contents.
 * @parent, @address: (nullable) */
void bm_help_show (const char *address);
