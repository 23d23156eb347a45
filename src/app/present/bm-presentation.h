#pragma once

#include "app/bm-host.h"

/* A window that fills the screen with a stage, and keeps the screen awake. */
#define BM_TYPE_PRESENTATION (bm_presentation_get_type ())
G_DECLARE_FINAL_TYPE (BmPresentation, bm_presentation, BM, PRESENTATION, GtkWindow)

/* Presents @slides, of which there is at least one, or with NULL what @host shows. */
void bm_presentation_open (BmHost *host, const GPtrArray *slides);
