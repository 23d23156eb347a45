#pragma once

#include "stories/bm-stories.h"
#include "stories/bm-term-burst-index-private.h"

/* @focus as the other functions need it: with its steps cut to the cube, and with a lone place
 * in @places too. The result borrows from @focus. */
BmStoryFocus bm_story_focus_fit (const BmStoryFocus *focus, const BmCube *cube);

gboolean bm_story_focus_has_place (const BmStoryFocus *self, guint place);
/* Those of @documents that lie within @focus: a guint32 array.
 * Returns: (transfer full) */
GArray *bm_story_focus_apply (const BmStoryFocus *self,
                              const BmCube *cube,
                              const guint32 *documents,
                              guint n_documents);
/* How much @term_burst counts within the focus, from 0 to 1. */
double bm_story_focus_weigh (const BmStoryFocus *self,
                             const BmCube *cube,
                             const BmTermBurstIndex *burst_index,
                             const BmTermBurst *term_burst);
/* Of the cube's volume. */
double bm_story_focus_get_share (const BmStoryFocus *self, const BmCube *cube);
