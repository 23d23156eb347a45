#pragma once

#include <adwaita.h>

/* A button that drops down a long, searchable list. Its rows are made only when it opens.
 *
 * Property: "label", for screen readers. Signal: "picked", with an index, when the user picks. */
#define BM_TYPE_PICKER (bm_picker_get_type ())
G_DECLARE_FINAL_TYPE (BmPicker, bm_picker, BM, PICKER, AdwBin)

/* The first of @choices stands for all of them, and is shown to begin with. */
void bm_picker_set_choices (BmPicker *self, const char *const *choices);
void bm_picker_show (BmPicker *self, guint choice);
