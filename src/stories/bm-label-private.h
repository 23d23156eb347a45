#pragma once

#include "analysis/bm-event.h"
#include "stories/bm-text-sample-private.h"

/* Sets the headline of @event to the title or first sentence in @sample that tells it best. */
void bm_choose_headline (const BmCube *cube,
                         BmEvent *event,
                         const char *const *terms,
                         const BmTextSample *sample);

/* The heading or set phrase in which the texts have the first of the folded @terms.
 * Returns: (transfer full) (nullable) */
char *bm_find_label (const BmTextSample *sample, const char *const *terms);

/* The whole name that @term is part of, as it is written: "Sierra Leone".
 * Returns: (transfer full) (nullable): NULL if it usually stands alone */
char *bm_find_name (const BmTextSample *sample, const char *term);
