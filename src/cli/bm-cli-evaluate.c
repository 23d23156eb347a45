#include "base/bm-error.h"
#include "cli/bm-cli.h"

gboolean
bm_cli_evaluate (BmCli *cli, GError **error)
{
  g_set_error_literal (error, BM_ERROR, BM_ERROR_FAILED, "This command is not built yet.");
  return FALSE;
}
