#pragma once

#include "app/panes/bm-pane.h"

/* The open document in full, how it was placed, and why it ranks where it does. */
#define BM_TYPE_ARTICLE_VIEW (bm_article_view_get_type ())
G_DECLARE_FINAL_TYPE (BmArticleView, bm_article_view, BM, ARTICLE_VIEW, BmPane)

/* Whether the window would open @url: only http and https are. */
gboolean bm_article_view_can_open (const char *url);
/* Whether it would open @path as an original. A corpus may come from anybody, so only documents
 * are. */
gboolean bm_article_view_can_open_file (const char *path);
