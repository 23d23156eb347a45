/* The `dump` command. */

#include "config.h"

#include "cli/bm-cli.h"
#include "import/bm-dump.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

/* main() reports a failure to write. */
static gboolean
print_lines (const GString *lines, double fraction, gpointer unused)
{
  return fwrite (lines->str, 1, lines->len, stdout) == lines->len;
}

gboolean
bm_cli_dump (BmCli *cli, GError **error)
{
  g_autoptr (BmCorpus) corpus = NULL;

  return bm_cli_parse (cli, _ ("CORPUS"), 1, 1, NULL, NULL, error)
         && (corpus = bm_cli_open_corpus (cli, error))
         && bm_dump (corpus, print_lines, NULL, cli->job, error);
}
