#pragma once

#include "analysis/bm-events.h"

/* Words that burst in the same places and steps, and share documents. */
typedef struct
{
  GStrv terms; /* folded; the leading one first */
  GStrv words; /* the same, as they are usually written */
  char *label; /* a few words that name it: "Hurricane Katrina", "Gaza flotilla raid" */
  char *query; /* that shows the story */
  char *headline;
  guint headline_step;
  guint first, last, peak;
  double score;
  double observed, expected;
  guint *places; /* strongest first */
  guint n_places;
  float *chart; /* its documents in each step of the cube; 0 outside its period */
} BmStory;

/* Best first. Immutable. */
typedef struct
{
  BmCube *cube;
  BmStory *stories;
  guint n_stories;
} BmStories;

typedef struct
{
  guint top;          /* 0 for all */
  int place;          /* negative for anywhere */
  gint64 first, last; /* steps */
  gboolean afresh;    /* neither use nor keep what the corpus remembers */
} BmStoryFocus;

/* The top 50, anywhere and at any time. */
BmStoryFocus bm_story_focus_default (void);

/* Mines the whole vocabulary, or takes what the corpus remembers of that. A story that reaches
 * beyond the filter keeps all its places and steps, and scores less. */
BmStories *
bm_stories_discover (BmCube *cube, const BmStoryFocus *focus, BmJob *job, GError **error);
BmStories *bm_stories_ref (BmStories *self);
void bm_stories_unref (BmStories *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmStories, bm_stories_unref)

/* The burst of the story's query that is the story, or -1. */
int bm_story_find_burst (const BmStory *self, const BmEvents *bursts);
