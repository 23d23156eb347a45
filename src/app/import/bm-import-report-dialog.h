#pragma once

#include "app/bm-host.h"
#include "app/import/bm-import-request.h"

/* Tells what an import did with every row, and offers ways to bring in the rest.
 *
 * Signals, each with a BmImportRequest, once it has closed: "corrected", with one to carry out;
 * "options-requested" and "undo-requested", with the one that it shows. */
#define BM_TYPE_IMPORT_REPORT_DIALOG (bm_import_report_dialog_get_type ())
G_DECLARE_FINAL_TYPE (
    BmImportReportDialog, bm_import_report_dialog, BM, IMPORT_REPORT_DIALOG, AdwWindow)

/* @request has a report. Returns: (transfer none) */
BmImportReportDialog *bm_import_report_dialog_present (BmHost *host, BmImportRequest *request);
