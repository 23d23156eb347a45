#pragma once

#include "analysis/bm-cube.h"
#include "stories/bm-weights-private.h"

/* A name that an editor might give the texts of @sample. @terms are their most telling words, the
 * leading one first, and @words the same as they are written.
 * Returns: (transfer full) */
char *
bm_choose_label (const BmTextSample *sample, const char *const *terms, const char *const *words);

/* The same, but round the first of @terms even if the titles prefer another.
 * Returns: (transfer full) */
char *
bm_build_label (const BmTextSample *sample, const char *const *terms, const char *const *words);

/* @text with the capital that a label begins with.
 * Returns: (transfer full) */
char *bm_label_capitalise (const BmTextSample *sample, const char *text);

/* The title or first sentence in @sample that best tells the event of these @documents, and agrees
 * with its @label. Sets @step to that of its document.
 * Returns: (transfer full) (nullable): NULL if @sample is empty */
char *bm_choose_headline (const BmCube *cube,
                          const guint32 *documents,
                          guint n_documents,
                          const char *label,
                          const BmTextSample *sample,
                          guint *step);
