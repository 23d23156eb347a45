#pragma once

#include "app/bm-host.h"

/* All stars, notes and corrections of the corpus in one searchable list, from which each can be
 * shown or taken back. */
#define BM_TYPE_EDITS_DIALOG (bm_edits_dialog_get_type ())
G_DECLARE_FINAL_TYPE (BmEditsDialog, bm_edits_dialog, BM, EDITS_DIALOG, AdwWindow)

void bm_edits_dialog_present (BmHost *host);
