#pragma once

#include "app/bm-host.h"

/* The actions that star, annotate and correct the open article and the chosen event, "win.undo",
 * and "win.edits", which lists all edits. */
#define BM_TYPE_EDIT_FEATURE (bm_edit_feature_get_type ())
G_DECLARE_FINAL_TYPE (BmEditFeature, bm_edit_feature, BM, EDIT_FEATURE, GObject)

BmEditFeature *bm_edit_feature_new (BmHost *host);
