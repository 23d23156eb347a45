#pragma once

#include <adwaita.h>

/* What a window without a corpus offers: Open, the sample and recent files. */
#define BM_TYPE_START_PAGE (bm_start_page_get_type ())
G_DECLARE_FINAL_TYPE (BmStartPage, bm_start_page, BM, START_PAGE, AdwBin)

/* Says why a file could not be opened, in place of the welcome. NULL brings that back. */
void bm_start_page_show_problem (BmStartPage *self, const char *heading, const char *message);
