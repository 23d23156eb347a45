#pragma once

#include "analysis/bm-events.h"

/* Which stories are asked for. The baseline sees everything all the same. */
typedef struct
{
  guint top;          /* 0 for all */
  int place;          /* negative for anywhere */
  gint64 first, last; /* steps */
  gboolean afresh;    /* neither use nor fill the corpus's cache */
  /* (nullable) A region, which takes the place of @place if it is not empty. Borrowed. */
  const guint *places;
  guint n_places;
} BmStoryFocus;

/* The top 50, anywhere and at any time. */
BmStoryFocus bm_story_focus_default (void);

/* The events of the whole vocabulary, best first, each with its label, headline, terms, words and
 * query. A story that reaches beyond @focus keeps all its places and steps, and ranks lower. Of
 * @settings, the baseline and the replicates apply, besides those that shaped @cube.
 * Returns: (transfer full) (nullable): NULL on error */
BmEvents *bm_stories_discover (BmCube *cube,
                               const BmSettings *settings,
                               const BmStoryFocus *focus,
                               BmJob *job,
                               GError **error);

/* The keys of those @settings that are not at their defaults and do not apply to stories.
 * Returns: (transfer full) */
GStrv bm_stories_list_unused_settings (const BmSettings *settings);
