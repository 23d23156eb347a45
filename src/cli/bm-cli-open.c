/* Opens the corpus that a command names. */

#include "config.h"

#include "cli/bm-cli.h"
#include "cli/bm-output.h"
#include "corpus/bm-filter.h"
#include "import/bm-open.h"

#include <glib/gi18n-lib.h>

BmCorpus *
bm_cli_open_corpus (BmCli *cli, GError **error)
{
  g_autofree char *warnings = NULL;
  g_autoptr (BmCorpus) whole = bm_open_any (cli->operands[0], &warnings, cli->job, error);
  BmCorpus *corpus;

  if (warnings && *warnings)
    bm_output_warning ("%s", g_strchomp (warnings));
  corpus =
      whole ? bm_corpus_filter (whole, (const char *const *) cli->where, cli->job, error) : NULL;
  if (corpus && cli->where && bm_corpus_get_catalog (corpus)->n_documents == 0)
    bm_output_warning (
        "%s",
        _ ("No document passes --where. “burstmap-cli info” lists the columns and their values."));
  return corpus;
}

BmCube *
bm_cli_open_cube (BmCli *cli, const BmSettings *settings, GError **error)
{
  g_autoptr (BmCorpus) corpus = bm_cli_open_corpus (cli, error);

  return corpus ? bm_cube_new (corpus, settings, cli->job, error) : NULL;
}

BmEvents *
bm_cli_mine_query (BmCli *cli, const BmSettings *settings, GError **error)
{
  g_autoptr (BmCube) cube = bm_cli_open_cube (cli, settings, error);
  g_autofree char *query = bm_cli_to_utf8 (cli->operands[1]);

  return cube ? bm_events_mine (cube, query, settings, cli->job, error) : NULL;
}

void
bm_cli_print_if_made_up (BmCorpus *corpus)
{
  if (bm_corpus_get_property (corpus, BM_PROPERTY_MADE_UP))
    bm_output_line ("%s", _ ("The data is made up."));
}
