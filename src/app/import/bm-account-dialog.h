#pragma once

#include "app/bm-window.h"
#include "app/import/bm-import-order.h"

/* Tells what an import did with every row, and offers ways to bring in the rest.
 *
 * Signals, each with a BmImportOrder, once it has closed: "corrected", with one to carry out;
 * "options-requested" and "undo-requested", with the one that it shows. */
#define BM_TYPE_ACCOUNT_DIALOG (bm_account_dialog_get_type ())
G_DECLARE_FINAL_TYPE (BmAccountDialog, bm_account_dialog, BM, ACCOUNT_DIALOG, AdwWindow)

/* @order has an account. */
BmAccountDialog *bm_account_dialog_present (BmWindow *window, BmImportOrder *order);
