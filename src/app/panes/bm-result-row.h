#pragma once

#include "app/model/bm-result-item.h"

#include <gtk/gtk.h>

/* Shows a BmResultItem. */
#define BM_TYPE_RESULT_ROW (bm_result_row_get_type ())
G_DECLARE_FINAL_TYPE (BmResultRow, bm_result_row, BM, RESULT_ROW, GtkListBoxRow)

GtkWidget *bm_result_row_new (BmResultItem *item);
