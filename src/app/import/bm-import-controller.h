#pragma once

#include "app/bm-window.h"
#include "app/import/bm-import-request.h"

/* Getting documents into the window and out again: the actions, and the way from one dialog to the
 * next. */
void bm_import_controller_install (BmWindow *window);

/* The window has opened something: the corpus that @request (nullable) made, or else a saved one.
 */
void bm_import_controller_opened (BmWindow *window, BmImportRequest *request);
/* Opens the preview of an import that has failed, if other options could help. */
gboolean
bm_import_controller_rescue (BmWindow *window, const BmImportRequest *request, const GError *error);
