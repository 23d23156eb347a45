#pragma once

#include "stories/bm-text-sample-private.h"

/* FALSE if @text names places of the texts, but few of them are in those places or speak of them.
 */
gboolean bm_label_fits_places (const BmTextSample *sample, const char *text);
