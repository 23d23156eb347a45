#pragma once

#include "stories/bm-exposure-private.h"

/* Whether a word is about as common in the same weeks of other years as in the story of these
 * @documents, and much rarer out of that season. @postings is its BmPosting array. */
gboolean
bm_is_yearly (const BmCube *cube, const guint32 *documents, guint n_documents, GArray *postings);
