#pragma once

#include <adwaita.h>

/* A list of results that makes its rows a page at a time, as its scrolled window nears the end.
 *
 * Signal: "chosen", with the index of a row that was clicked, or reached by the arrow keys. */
#define BM_TYPE_RESULT_LIST (bm_result_list_get_type ())
G_DECLARE_FINAL_TYPE (BmResultList, bm_result_list, BM, RESULT_LIST, AdwBin)

/* @row is empty when it is new. */
typedef void (*BmFillRowFunc) (gpointer owner, guint index, GtkListBoxRow *row);

void bm_result_list_set_source (BmResultList *self, BmFillRowFunc fill_row, gpointer owner);
/* Makes the rows anew. Unless it is to @keep_place, it goes back to the top. */
void bm_result_list_reset (BmResultList *self, guint length, gboolean keep_place);
/* Adds or drops rows at the end. */
void bm_result_list_set_length (BmResultList *self, guint length);
/* Fills the rows again, where they are. */
void bm_result_list_refill (BmResultList *self);
/* Marks a row and scrolls to it; negative marks none. */
void bm_result_list_set_chosen (BmResultList *self, int index);
