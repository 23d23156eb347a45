#pragma once

#include <json-glib/json-glib.h>

/* g_test_init(), with a private home and cache for each test, and for the programs it runs. */
void bm_test_init (int *argc, char ***argv);

/* A path in the running test's own folder, which is removed afterwards. */
char *bm_test_path (const char *name);
/* Writes a file there and returns its path. */
char *bm_test_write (const char *name, const char *contents);

/* The path of a file of other people's data, such as "corpora/world.jsonl.gz", in the folder named
 * by BURSTMAP_DATA. Where it is absent, marks the test as skipped and returns NULL. */
char *bm_test_external (const char *name);

typedef struct
{
  int status;
  char *out;
  char *err;
} BmTestRun;

void bm_test_run_free (BmTestRun *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmTestRun, bm_test_run_free)

const char *bm_test_cli_path (void);
BmTestRun *bm_test_cli (const char *first_argument, ...) G_GNUC_NULL_TERMINATED;
/* Adds --json, asserts success and returns what was printed. */
JsonObject *bm_test_cli_json (const char *first_argument, ...) G_GNUC_NULL_TERMINATED;
