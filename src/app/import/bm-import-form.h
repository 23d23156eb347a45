#pragma once

#include "app/import/bm-import-preview.h"

#include <adwaita.h>

/* Every guess of the importer, for the user to change.
 *
 * Signals: "changed", after it has written to the options; "places-requested", with a
 * BmPlaceListKind. */
#define BM_TYPE_IMPORT_FORM (bm_import_form_get_type ())
G_DECLARE_FINAL_TYPE (BmImportForm, bm_import_form, BM, IMPORT_FORM, AdwBin)

/* Shows @options, and the guesses of @import_preview. Where that has no preview, the last one's
 * columns stay on offer. @options must last until the form is given others, or is gone. */
void bm_import_form_show (BmImportForm *self,
                          const BmImportPreview *import_preview,
                          BmImportOptions *options);
/* For an append: how places are grouped is a matter of the whole corpus. */
void bm_import_form_hide_grouping (BmImportForm *self);
