#pragma once

#include <adwaita.h>

/* Says why a list is empty, and what to try. */
#define BM_TYPE_NOTICE (bm_notice_get_type ())
G_DECLARE_FINAL_TYPE (BmNotice, bm_notice, BM, NOTICE, AdwBin)

/* Both are plain text. A NULL @title hides the notice. */
void bm_notice_show (BmNotice *self, const char *title, const char *advice);
