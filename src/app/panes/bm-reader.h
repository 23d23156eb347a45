#pragma once

#include "app/panes/bm-pane.h"

/* The open document in full, and why it ranks where it does. */
#define BM_TYPE_READER (bm_reader_get_type ())
G_DECLARE_FINAL_TYPE (BmReader, bm_reader, BM, READER, BmPane)

/* Whether the window would open @url: only http and https are. */
gboolean bm_reader_can_open (const char *url);
