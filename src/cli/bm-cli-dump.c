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
         /* Without a filter, also the documents that the user has left out. */
         && bm_dump (cli->where ? corpus : bm_corpus_get_whole (corpus), print_lines, NULL,
                     cli->job, error);
}
