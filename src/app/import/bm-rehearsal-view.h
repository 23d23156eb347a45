#pragma once

#include "app/import/bm-rehearsal.h"

#include <adwaita.h>

/* Shows a file as it is understood: its rows, dates and places. */
#define BM_TYPE_REHEARSAL_VIEW (bm_rehearsal_view_get_type ())
G_DECLARE_FINAL_TYPE (BmRehearsalView, bm_rehearsal_view, BM, REHEARSAL_VIEW, AdwBin)

/* @rehearsal is complete. @caveat may be NULL. */
void
bm_rehearsal_view_show (BmRehearsalView *self, const BmRehearsal *rehearsal, const char *caveat);
