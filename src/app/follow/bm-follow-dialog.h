#pragma once

#include "app/bm-host.h"
#include "app/follow/bm-follow-controller.h"

/* The sources that a window's corpus follows, and the searches that it watches. It closes when the
 * corpus does. */
#define BM_TYPE_FOLLOW_DIALOG (bm_follow_dialog_get_type ())
G_DECLARE_FINAL_TYPE (BmFollowDialog, bm_follow_dialog, BM, FOLLOW_DIALOG, AdwWindow)

BmFollowDialog *bm_follow_dialog_new (BmHost *host, BmFollowController *controller);
/* Shows why a change could not be made. */
void bm_follow_dialog_show_error (BmFollowDialog *self, const GError *error);
