#pragma once

#include "app/bm-host.h"

/* Lets a window follow its corpus's sources and announce bursts, and adds the actions "win.follow"
 * and "win.new-corpus". */
#define BM_TYPE_FOLLOW_FEATURE (bm_follow_feature_get_type ())
G_DECLARE_FINAL_TYPE (BmFollowFeature, bm_follow_feature, BM, FOLLOW_FEATURE, GObject)

BmFollowFeature *bm_follow_feature_new (BmHost *host);

/* Adds "app.show-burst", which a notification activates, even once its window has closed. */
void bm_follow_actions_install_in_application (GtkApplication *application);
