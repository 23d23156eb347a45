#pragma once

#include "app/model/bm-result-item.h"

#include <gtk/gtk.h>

/* The inside of a row that shows a BmResultItem. */
#define BM_TYPE_RESULT_ROW (bm_result_row_get_type ())
G_DECLARE_FINAL_TYPE (BmResultRow, bm_result_row, BM, RESULT_ROW, GtkBox)

/* @frame is the list's own row round it, which screen readers speak of. */
void bm_result_row_show (BmResultRow *self, const BmResultItem *item, GtkWidget *frame);
/* Puts a small widget beside the title. */
void bm_result_row_add_badge (BmResultRow *self, GtkWidget *badge);
