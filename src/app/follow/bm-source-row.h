#pragma once

#include "follow/bm-news-source.h"

#include <adwaita.h>

/* A source with its state. Its buttons activate the dialog's "follow" actions. */
#define BM_TYPE_SOURCE_ROW (bm_source_row_get_type ())
G_DECLARE_FINAL_TYPE (BmSourceRow, bm_source_row, BM, SOURCE_ROW, GtkListBoxRow)

BmSourceRow *bm_source_row_new (const char *address, guint number);
void bm_source_row_show (BmSourceRow *self, const BmNewsSource *source, gboolean is_checking);
/* Those that need the user come first, and otherwise the higher numbers. */
int bm_source_row_compare (GtkListBoxRow *a, GtkListBoxRow *b, gpointer unused);
