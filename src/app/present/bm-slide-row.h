#pragma once

#include "view/bm-slides.h"

#include <adwaita.h>

/* One slide in the list, with entries that write its title and caption.
 *
 * Signals: "edited"; "finished", when Enter is pressed in an entry; "moved", with the rows to move
 * by; "deleted"; "shown", when the user wants it in the window. */
#define BM_TYPE_SLIDE_ROW (bm_slide_row_get_type ())
G_DECLARE_FINAL_TYPE (BmSlideRow, bm_slide_row, BM, SLIDE_ROW, GtkListBoxRow)

/* Keeps a copy of @slide. */
BmSlideRow *bm_slide_row_new (const BmViewState *slide);
const BmViewState *bm_slide_row_get_slide (BmSlideRow *self);
void bm_slide_row_set_position (BmSlideRow *self, guint index, guint n_rows);
void bm_slide_row_focus_caption (BmSlideRow *self);
