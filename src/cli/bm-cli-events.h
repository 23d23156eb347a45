#pragma once

#include "cli/bm-cli.h"
#include "stories/bm-stories.h"

/* The bursts of the second operand, or else the stories; with neither a query nor a @key, just the
 * documents. Sets @index to the event with @key (nullable), or to BM_ANY. Stories are those
 * that discover gives with @from, @to and @at, each (nullable).
 * (transfer full) (nullable) */
BmEvents *bm_cli_open_events (BmCli *cli,
                              const BmSettings *settings,
                              const char *key,
                              const char *from,
                              const char *to,
                              const char *at,
                              int *index,
                              GError **error);

/* Reads --from, --to and --at, each (nullable), into @focus. Its place is kept in @place. */
gboolean bm_cli_parse_focus (const BmCube *cube,
                             const char *from,
                             const char *to,
                             const char *at,
                             guint *place,
                             BmFocus *focus,
                             GError **error);

/* The same for stories. */
gboolean bm_cli_parse_story_focus (const BmCube *cube,
                                   const char *from,
                                   const char *to,
                                   const char *at,
                                   BmStoryFocus *stories,
                                   GError **error);
