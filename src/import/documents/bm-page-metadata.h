#pragma once

#include "import/documents/bm-article.h"

/* What a web page says of its article. Of several values for a field, the surest is kept. */
typedef struct
{
  char *values[BM_N_ARTICLE_FIELDS];
  guint ranks[BM_N_ARTICLE_FIELDS];
} BmPageMetadata;

/* @key is a <meta>'s name or property, an itemprop, or one of "canonical", "lang", "time" and
 * "<title>". Both: (nullable) */
void bm_page_metadata_add (BmPageMetadata *self, const char *key, const char *value);
/* The script of a page's schema.org data. */
void bm_page_metadata_add_json_ld (BmPageMetadata *self, const char *json);
/* Offers the values to @article, and leaves @self empty. */
void bm_page_metadata_move (BmPageMetadata *self, BmArticle *article);
