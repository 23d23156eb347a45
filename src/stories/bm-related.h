#pragma once

#include "analysis/bm-events.h"

/* Up to @max words and whole names that burst with an event, best first, as they are usually
 * written. Search for one of several words in quotation marks.
 * Returns: (transfer full) (nullable): NULL on error */
GStrv bm_related_words (BmEvents *events, guint index, guint max, BmJob *job, GError **error);
