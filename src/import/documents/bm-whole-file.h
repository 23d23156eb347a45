#pragma once

#include "import/documents/bm-line-reader.h"
#include "import/read/bm-reader.h"

/* Reads all of @lines as one article, into an empty @article, and says where its date was found.
 * @name is the file's, with its folders. */
gboolean bm_whole_file_read (BmLineReader *lines,
                             const char *name,
                             BmArticle *article,
                             BmDateOrigin *origin,
                             GError **error);
