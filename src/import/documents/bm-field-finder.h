#pragma once

#include "import/documents/bm-layouts.h"
#include "import/documents/bm-line-reader.h"

/* Finds the fields of an article in the lines of an archive's export. */
typedef struct _BmFieldFinder BmFieldFinder;

/* It borrows both arguments. */
BmFieldFinder *bm_field_finder_new (const BmLineReader *lines, const BmArchiveLayout *layout);
void bm_field_finder_free (BmFieldFinder *self);

/* Whether @line begins with one of the layout's labels. */
gboolean bm_field_finder_has_label (const BmFieldFinder *self, const BmDocumentLine *line);
/* Fills @article from its @lines, a BmDocumentLine array. */
void bm_field_finder_read (const BmFieldFinder *finder, GPtrArray *lines, BmArticle *article);
