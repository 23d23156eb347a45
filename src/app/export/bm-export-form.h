#pragma once

#include "app/export/bm-export-request.h"

#include <adwaita.h>

/* The choices of an export. It shows only the rows that apply to the format, and emits "changed".
 */
#define BM_TYPE_EXPORT_FORM (bm_export_form_get_type ())
G_DECLARE_FINAL_TYPE (BmExportForm, bm_export_form, BM, EXPORT_FORM, AdwBin)

/* Takes the figure, or NULL while there is none. What the user has typed stays unless the figure's
 * own words have changed. */
void bm_export_form_take_figure (BmExportForm *self, BmFigure *figure);
void bm_export_form_choose_slides (BmExportForm *self, gboolean slides);
/* Returns: (transfer full) (nullable): NULL while there is no figure */
BmExportRequest *bm_export_form_make_request (BmExportForm *self);
