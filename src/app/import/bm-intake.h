#pragma once

#include "app/bm-window.h"
#include "app/import/bm-import-order.h"

/* Getting documents into the window and out again: the actions, and the way from one dialog to the
 * next. */
void bm_intake_install (BmWindow *window);

/* The window has opened something: the corpus that @order made, or for NULL one that was there. */
void bm_intake_opened (BmWindow *window, BmImportOrder *order);
/* Takes up an import that has failed, if the user can do something about it. */
gboolean bm_intake_rescue (BmWindow *window, const BmImportOrder *order, const GError *error);
