#pragma once

#include <glib.h>

/* Whether @text was once decoded in the wrong encoding, as "GrÃ¨ve" was. If so, @out gets the right
 * text. */
gboolean bm_mojibake_repair (const char *text, GString *out);
/* Whether letters of @text were replaced by "?" or U+FFFD, which nothing can undo. */
gboolean bm_mojibake_is_lossy (const char *text);
