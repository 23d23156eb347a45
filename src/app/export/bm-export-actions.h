#pragma once

#include "app/bm-host.h"

/* Adds "win.export", "win.export-slides", "win.export-starred", "win.copy-picture" and
 * "win.copy-citations". It binds Ctrl+C itself, since an application accelerator would take that
 * from selected text. */
#define BM_TYPE_EXPORT_FEATURE (bm_export_feature_get_type ())
G_DECLARE_FINAL_TYPE (BmExportFeature, bm_export_feature, BM, EXPORT_FEATURE, GObject)

BmExportFeature *bm_export_feature_new (BmHost *host);
