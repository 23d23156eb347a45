#pragma once

#include <gtk/gtk.h>

/* Sees to it that the keyboard never stays with a widget that has gone from the screen, as GTK 4.8
 * leaves it after a submenu. It goes to the nearest thing that is still there. */
#define BM_TYPE_FOCUS_KEEPER (bm_focus_keeper_get_type ())
G_DECLARE_FINAL_TYPE (BmFocusKeeper, bm_focus_keeper, BM, FOCUS_KEEPER, GObject)

BmFocusKeeper *bm_focus_keeper_new (GtkWindow *window);
