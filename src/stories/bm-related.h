#pragma once

#include "analysis/bm-events.h"

/* Up to @max words that burst with a burst, best first, as they are usually written. */
GStrv bm_related_words (BmEvents *bursts, guint burst, guint max, BmJob *job, GError **error);
