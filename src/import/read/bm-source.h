#pragma once

#include "import/read/bm-part.h"

/* A window that slides over a part's text. Whatever the file's encoding and line ends, the text
 * is valid UTF-8 with "\n", and has no NUL but the one at @end. */
typedef struct
{
  const char *at, *end; /* what has been decoded and not yet consumed */
  gboolean is_whole;    /* nothing follows @end */
  guint line;           /* of @at, from 1 */
  char *encoding;       /* NULL while it is UTF-8 */
  gboolean is_guessed;
  guint n_stray_bytes; /* that did not fit the encoding */
  BmStream *stream;
} BmSource;

/* Refuses what is not text. @encoding: (nullable). Returns: (transfer full) */
BmSource *bm_source_open (const BmPart *part, const char *encoding, BmJob *job, GError **error);
void bm_source_free (BmSource *text);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmSource, bm_source_free)

/* Moves @end further on, which may move the window in memory. Fails once the window is longer
 * than any row may be. */
gboolean bm_source_extend (BmSource *text, GError **error);
/* Extends the window to @size bytes, or to the end of the text. */
gboolean bm_source_require (BmSource *self, gsize size, GError **error);
/* Extends the window until it holds a whole line, and gives that line's end. NULL on error. */
const char *bm_source_require_line (BmSource *self, GError **error);
void bm_source_consume (BmSource *self, const char *up_to);
/* Consumes white space. *@at is then NUL only at the end of the text. */
gboolean bm_source_skip_space (BmSource *self, GError **error);
