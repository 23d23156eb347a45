/* What the commands of burstmap-cli share. */

#pragma once

#include "analysis/bm-events.h"

#include <json-glib/json-glib.h>

/* One run of a command. */
typedef struct
{
  const char *name;
  const char *summary;
  char **argv;              /* from the name on */
  gboolean reads_documents; /* so it takes --where */
  BmJob *job;               /* shows progress on a terminal; Ctrl+C cancels it */

  /* Set by bm_cli_parse(). */
  GStrv operands;
  guint n_operands;
  gboolean json;
  GStrv where; /* the conditions of --where, or NULL */
} BmCli;

/* A command returns FALSE with an error, which main() prints. BM_ERROR_USAGE and G_OPTION_ERROR
 * give exit status 2, and any other 1. */
gboolean bm_cli_discover (BmCli *cli, GError **error);
gboolean bm_cli_dump (BmCli *cli, GError **error);
gboolean bm_cli_evaluate (BmCli *cli, GError **error);
gboolean bm_cli_explain (BmCli *cli, GError **error);
gboolean bm_cli_export (BmCli *cli, GError **error);
gboolean bm_cli_follow (BmCli *cli, GError **error);
gboolean bm_cli_generate (BmCli *cli, GError **error);
gboolean bm_cli_import (BmCli *cli, GError **error);
gboolean bm_cli_info (BmCli *cli, GError **error);
gboolean bm_cli_list (BmCli *cli, GError **error);
gboolean bm_cli_mine (BmCli *cli, GError **error);
gboolean bm_cli_search (BmCli *cli, GError **error);
gboolean bm_cli_undo (BmCli *cli, GError **error);

/* Parses --help, --json, --threads, the command's own @entries (or NULL) and, if @settings is
 * given, the options of the analysis. @operands is the synopsis, such as "CORPUS QUERY" or
 * "FILE…". Operands stay bytes. Use G_OPTION_ARG_FILENAME for text too, with bm_cli_to_utf8(), so
 * that the locale does not matter. */
gboolean bm_cli_parse (BmCli *cli,
                       const char *operands,
                       guint min_operands,
                       guint max_operands,
                       const GOptionEntry *entries,
                       BmSettings *settings,
                       GError **error);

/* @argument: (nullable)
 * Returns: (transfer full) (nullable) */
char *bm_cli_to_utf8 (const char *argument);

/* Opens or imports the first operand, prints the warnings, and applies --where.
 * Returns: (transfer full) (nullable) */
BmCorpus *bm_cli_open_corpus (BmCli *cli, GError **error);
BmCube *bm_cli_open_cube (BmCli *cli, const BmSettings *settings, GError **error);
/* Also mines the second operand.
 * Returns: (transfer full) (nullable) */
BmEvents *bm_cli_mine_query (BmCli *cli, const BmSettings *settings, GError **error);
void bm_cli_print_if_made_up (BmCorpus *corpus);

gboolean bm_cli_check_top (int top, GError **error);
