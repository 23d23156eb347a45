#pragma once

#include "app/bm-host.h"

/* The list of slides. Every change is saved in the corpus as it is made. */
#define BM_TYPE_SLIDES_DIALOG (bm_slides_dialog_get_type ())
G_DECLARE_FINAL_TYPE (BmSlidesDialog, bm_slides_dialog, BM, SLIDES_DIALOG, AdwWindow)

/* Shows the dialog, which closing destroys. NULL if the window has no map any longer.
 * Returns: (transfer none) (nullable) */
BmSlidesDialog *bm_slides_dialog_open (BmHost *host, const GPtrArray *slides);
/* Adds the window's view and asks for its caption. Enter then closes the dialog. */
void bm_slides_dialog_caption_view (BmSlidesDialog *self);
