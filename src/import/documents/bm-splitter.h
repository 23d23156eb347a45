#pragma once

#include "import/documents/bm-layouts.h"
#include "import/documents/bm-line-reader.h"

/* Cuts an archive's export into its articles, by the archive's layout. */
typedef struct _BmSplitter BmSplitter;

/* Judges by the lines that are ahead in @lines, which it borrows.
 * Returns: (nullable): NULL if they have no known layout */
BmSplitter *bm_splitter_new (BmLineReader *lines);
void bm_splitter_free (BmSplitter *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmSplitter, bm_splitter_free)

const char *bm_splitter_get_name (const BmSplitter *self);
/* Fills an empty @article, and gives its first line. FALSE at the end, or with an error. */
gboolean bm_splitter_next (BmSplitter *self, BmArticle *article, guint *line, GError **error);
