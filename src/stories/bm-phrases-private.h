#pragma once

#include "stories/bm-weights-private.h"

/* In characters: what fits on a row of the list. */
#define BM_MAX_LABEL 48

/* Whether @text is longer than that. */
gboolean bm_label_is_too_long (const char *text);

/* Whether so many of the texts that have @word have it in the title that a name is to be found
 * there. */
gboolean bm_is_titled (const BmSampleWord *word);

/* The set phrase that the texts have most, round number @lead of the folded @terms, as it is
 * written. It is whole: it needs no word before or after it.
 * Returns: (transfer full) (nullable) */
char *bm_find_phrase (const BmTextSample *sample, const char *const *terms, guint lead);

/* The two words side by side, in whichever forms a few of the texts have: "İzmir depremi".
 * Returns: (transfer full) (nullable) */
char *bm_find_pair (const BmTextSample *sample, const BmSampleWord *a, const BmSampleWord *b);

/* The whole name that @term is part of, as it is written: "Sierra Leone".
 * Returns: (transfer full) (nullable): NULL if it usually stands alone */
char *bm_find_name (const BmTextSample *sample, const char *term);
