#pragma once

#include "app/export/bm-export-request.h"

#include <adwaita.h>

/* The choices of an export. It shows only the rows that apply to the format, and emits "changed".
 */
#define BM_TYPE_EXPORT_FORM (bm_export_form_get_type ())
G_DECLARE_FINAL_TYPE (BmExportForm, bm_export_form, BM, EXPORT_FORM, AdwBin)

typedef enum
{
  BM_EXPORT_START_AS_BEFORE,
  BM_EXPORT_START_SLIDES,
  BM_EXPORT_START_STARRED,
} BmExportStart;

/* Starts on a copy of @scene, or with NULL lets go of it. */
void bm_export_form_set_scene (BmExportForm *self, const BmScene *scene, BmExportStart start);
/* @annotations: (nullable) */
void bm_export_form_set_annotations (BmExportForm *self, BmAnnotations *annotations);
/* Fills in the usual words. What the user has typed stays, unless the scene has another subject. */
void bm_export_form_offer (BmExportForm *self, const BmExportPreview *preview);
gboolean bm_export_form_is_slides (BmExportForm *self);
/* Whether the house style and the source's name have been filled in. */
gboolean bm_export_form_is_filled (BmExportForm *self);
/* Returns: (transfer full) (nullable): NULL while there is no scene */
BmExportRequest *bm_export_form_make_request (BmExportForm *self);
