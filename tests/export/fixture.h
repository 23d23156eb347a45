#pragma once

#include "export/bm-export.h"
#include "support/bm-test.h"
#include "view/bm-slides.h"

/* Awkward words, in the headlines of the cyclone and as the names of its places. */
#define FORMULA "=1+1"
#define MARKUP "<script>"
#define AMPERSAND "A & B"
#define HEADLINE "=1+1 cyclone </script><script>document.title='taken'</script> \"A & B\", 北京"

/* Writes days @first_day to @last_day, counted from 1 January 2020, of made-up news from both
 * sides of the antimeridian, and returns the path. "cyclone" bursts in the three awkward places
 * from 11 to 13 January, peaking on the 12th, and more weakly in Perth on 21 and 22 January.
 * "drought" bursts in Darwin from 5 to 7 January. Days before 1 January bring one more place. */
char *fixture_write (const char *name, int first_day, int last_day);
/* Its first 30 days, as "news.burstmap". */
char *fixture_write_month (void);

/* By day. Release it with bm_scene_clear(). */
BmScene fixture_mine (const char *path, const char *query);

/* Runs burstmap-cli export for "cyclone", asserts success, and returns the output's path. */
char *fixture_export (const char *corpus, const char *name, ...) G_GNUC_NULL_TERMINATED;

/* Runs another program, asserts success, and returns what it printed. */
char *fixture_run (const char *program, ...) G_GNUC_NULL_TERMINATED;
/* Runs a Python script of this folder and parses what it printed. */
JsonNode *fixture_run_script (const char *script, ...) G_GNUC_NULL_TERMINATED;
/* Marks the test as skipped if @program is missing. */
gboolean fixture_need (const char *program);

GBytes *fixture_read (const char *path);

#define assert_contains(text, part)                                                                \
  G_STMT_START                                                                                     \
  {                                                                                                \
    if (!strstr (text, part))                                                                      \
      g_error ("“%s” is not in: %.2000s", part, (const char *) (text));                            \
  }                                                                                                \
  G_STMT_END
