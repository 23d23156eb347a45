#pragma once

#include "app/bm-host.h"

/* Adds "win.present", "win.present-slides", "win.save-slide" and "win.slides". */
#define BM_TYPE_PRESENT_FEATURE (bm_present_feature_get_type ())
G_DECLARE_FINAL_TYPE (BmPresentFeature, bm_present_feature, BM, PRESENT_FEATURE, GObject)

BmPresentFeature *bm_present_feature_new (BmHost *host);
