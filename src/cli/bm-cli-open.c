#include "cli/bm-cli.h"
#include "cli/bm-output.h"
#include "import/bm-open.h"

BmCorpus *
bm_cli_open_corpus (BmCli *cli, GError **error)
{
  g_autofree char *warnings = NULL;
  BmCorpus *corpus = bm_open_any (cli->operands[0], &warnings, cli->job, error);

  if (warnings && *warnings)
    bm_output_warning ("%s", g_strchomp (warnings));
  return corpus;
}

BmCube *
bm_cli_open_cube (BmCli *cli, const BmSettings *settings, GError **error)
{
  g_autoptr (BmCorpus) corpus = bm_cli_open_corpus (cli, error);

  return corpus ? bm_cube_new (corpus, settings, cli->job, error) : NULL;
}
