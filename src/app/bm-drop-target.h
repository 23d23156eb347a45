#pragma once

#include <gtk/gtk.h>

/* Takes dropped files and folders, and activates @action on its widget with their paths, as "aay".
 * There are none if the drop held nothing of this computer. @action has to outlive it. */
GtkEventController *bm_drop_target_new (const char *action);
