#pragma once

#include "app/bm-host.h"
#include "app/export/bm-export-form.h"

/* Exports what a window shows. It hides when it is closed, and so remembers the user's choices. */
#define BM_TYPE_EXPORT_DIALOG (bm_export_dialog_get_type ())
G_DECLARE_FINAL_TYPE (BmExportDialog, bm_export_dialog, BM, EXPORT_DIALOG, AdwWindow)

BmExportDialog *bm_export_dialog_new (BmHost *host);
/* Shows it with the window's present scene.  */
void bm_export_dialog_present (BmExportDialog *self, BmExportStart start);
/* What choosing a file does. */
void bm_export_dialog_save (BmExportDialog *self, const char *path);
