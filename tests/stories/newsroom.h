#pragma once

#include "base/bm-random.h"
#include "corpus/bm-writer.h"
#include "stories/bm-stories.h"

/* A corpus that a test makes up: 52 weeks from Monday 2 January 2023, in twelve towns that are
 * named "Town 00" to "Town 11", and are the cube's places in that order. */
#define N_TOWNS 12
#define N_DAYS 364

/* In place of a town: the item has no place. */
#define NOWHERE N_TOWNS

typedef struct
{
  BmWriter *writer;
  BmRandom random;
  char *path;
  guint n_documents;
} Newsroom;

Newsroom *newsroom_new (BmCorpusKind kind, guint seed);
/* One of documents, which has its chatter already. */
Newsroom *newsroom_new_busy (guint seed);

/* Each "~" in a title or text stands for six words of nonsense, and each "#" for a number. */
void newsroom_add (Newsroom *self, guint town, guint day, const char *title, const char *text);
/* @n items on random days of a period. */
void newsroom_spread (Newsroom *self,
                      guint n,
                      guint town,
                      guint first_day,
                      guint n_days,
                      const char *title,
                      const char *text);
/* Three items of nonsense a week from every town. */
void newsroom_add_chatter (Newsroom *self);
void newsroom_add_count (Newsroom *self, guint town, guint day, const char *term, double count);

/* A newsroom that adds to the corpus of @cube. */
Newsroom *newsroom_reopen (const BmCube *cube, guint seed);
/* Frees @self. */
BmCube *newsroom_finish (Newsroom *self);
/* The stories of its corpus. Frees @self. */
BmEvents *newsroom_discover (Newsroom *self);
BmCube *open_cube (const char *path);

/* With @focus NULL, the default one. */
BmEvents *discover (BmCube *cube, const BmStoryFocus *focus);
BmEvents *mine (BmCube *cube, const char *query);
/* The only story that has @term; fails if there is none, or more than one. */
const BmEvent *find_story (const BmEvents *stories, const char *term);
/* That the first related word of a burst of @query is the @expected one. */
void assert_related (BmCube *cube, const char *query, guint burst, const char *expected);
/* Everything about the stories, for comparing two lists. */
char *dump_stories (const BmEvents *stories);
