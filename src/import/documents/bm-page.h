#pragma once

#include "import/documents/bm-line-reader.h"

/* Leaves in @lines, which are a web page's, only its article: its heading, the lines under that,
 * and its text. Gives the number of those that come before the text. */
guint bm_page_keep_article (GPtrArray *lines, const char *title);
/* Whether the page is mostly the short cells of a table. */
gboolean bm_page_is_table (const GPtrArray *lines);
