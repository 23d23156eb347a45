#pragma once

#include "app/panes/bm-pane.h"

/* The documents of the hit list, however many. Only the rows in sight are read and laid out. */
#define BM_TYPE_ARTICLE_LIST (bm_article_list_get_type ())
G_DECLARE_FINAL_TYPE (BmArticleList, bm_article_list, BM, ARTICLE_LIST, BmPane)
