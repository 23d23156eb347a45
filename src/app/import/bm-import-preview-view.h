#pragma once

#include "app/import/bm-import-preview.h"

#include <adwaita.h>

/* Shows a file as it is understood: its rows, dates and places. */
#define BM_TYPE_IMPORT_PREVIEW_VIEW (bm_import_preview_view_get_type ())
G_DECLARE_FINAL_TYPE (BmImportPreviewView, bm_import_preview_view, BM, IMPORT_PREVIEW_VIEW, AdwBin)

/* @import_preview is complete. @caveat is (nullable). */
void bm_import_preview_view_show (BmImportPreviewView *self,
                                  const BmImportPreview *import_preview,
                                  const char *caveat);
