#pragma once

#include "app/bm-host.h"
#include "app/import/bm-import-request.h"

/* Getting documents into the window and out again: the actions, and the way from one dialog to the
 * next. */
#define BM_TYPE_IMPORT_CONTROLLER (bm_import_controller_get_type ())
G_DECLARE_FINAL_TYPE (BmImportController, bm_import_controller, BM, IMPORT_CONTROLLER, GObject)

BmImportController *bm_import_controller_new (BmHost *host);

/* The window has opened something: the corpus that @request (nullable) made, or else a saved one.
 */
void bm_import_controller_opened (BmImportController *self, BmImportRequest *request);
/* Opens the preview of an import that has failed, if other options could help. */
gboolean bm_import_controller_rescue (BmImportController *self,
                                      const BmImportRequest *request,
                                      const GError *error);
