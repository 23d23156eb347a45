#pragma once

#include "import/read/bm-part.h"

/* If a file that begins with @bytes is of a kind that cannot be read, sets an error that names the
 * kind and says what to do. @is_wide allows the zeros of UTF-16. */
gboolean bm_refuse_unreadable (
    const BmPart *part, const char *bytes, gsize size, gboolean is_wide, GError **error);
