#pragma once

#include "app/model/bm-activity.h"

#include <adwaita.h>

/* Shows @dialog over @parent, at the given size or as near to it as the parent has room for. */
void bm_dialog_present (GtkWindow *dialog, GtkWindow *parent, int width, int height);
/* Both show a message over @parent, with only a button to close it. */
void bm_dialog_tell (GtkWindow *parent, const char *heading, const char *text);
void bm_dialog_show_error (GtkWindow *parent, const char *heading, const GError *error);

/* Runs a job, with @parent as its owner. If it takes a while, a dialog with @heading shows its
 * progress, and offers to cancel it. Closing @parent cancels it too. */
void
bm_dialog_run_job (GtkWindow *parent, const char *heading, const BmJobClass *klass, gpointer input);
