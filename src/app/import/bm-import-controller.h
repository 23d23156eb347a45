#pragma once

#include "app/bm-window.h"
#include "app/import/bm-import-request.h"

/* Getting documents into the window and out again: the actions, and the way from one dialog to the
 * next. */
void bm_import_controller_install (BmWindow *window);

/* The window has opened something: the corpus that @order made, or for NULL one that was there. */
void bm_import_controller_opened (BmWindow *window, BmImportRequest *order);
/* Takes up an import that has failed, if the user can do something about it. */
gboolean
bm_import_controller_rescue (BmWindow *window, const BmImportRequest *order, const GError *error);
