#pragma once

#include "app/bm-host.h"
#include "app/import/bm-import-request.h"

/* Shows what an import would do, asks what the files leave open, and lets every guess be changed.
 *
 * Signal: "confirmed", with a BmImportRequest to carry out, once it has closed. */
#define BM_TYPE_IMPORT_DIALOG (bm_import_dialog_get_type ())
G_DECLARE_FINAL_TYPE (BmImportDialog, bm_import_dialog, BM, IMPORT_DIALOG, AdwWindow)

/* @failure (nullable) is how @request has just failed. It is told if the preview, which
 * reads only the start of a large file, does not explain it.
 * Returns: (transfer none) */
BmImportDialog *
bm_import_dialog_present (BmHost *host, const BmImportRequest *request, const GError *failure);
