#pragma once

#include "import/bm-preview.h"

#include <adwaita.h>

/* A row that offers choices, each with a line of explanation in its list. All text is plain.
 *
 * Signal: "chosen", only when the user chooses. */
#define BM_TYPE_CHOICE_ROW (bm_choice_row_get_type ())
G_DECLARE_FINAL_TYPE (BmChoiceRow, bm_choice_row, BM, CHOICE_ROW, AdwComboRow)

/* Choices are added one by one, and replace the former ones when they are shown. @value and
 * @detail are (nullable). */
void
bm_choice_row_add (BmChoiceRow *self, const char *value, const char *label, const char *detail);
/* The choice whose value is NULL, named after what was guessed if @guess (nullable) is given. */
void bm_choice_row_add_automatic (BmChoiceRow *self, const char *guess);
/* The columns of a file by name, with some of their values. */
void bm_choice_row_add_columns (BmChoiceRow *self, const BmPreview *preview);
/* Selects @value (nullable), which is added if it is not among the choices. */
void bm_choice_row_show (BmChoiceRow *self, const char *value);

/* Puts a copy of the value in *@option, and frees what was there. */
void bm_choice_row_store (BmChoiceRow *self, char **option);
