/* The `undo` command. */

#include "config.h"

#include "base/bm-error.h"
#include "base/bm-format.h"
#include "cli/bm-cli.h"
#include "cli/bm-output.h"
#include "corpus/bm-history.h"

#include <glib/gi18n-lib.h>

#define LAST_IMPORT G_MININT

static char *
format_time (const BmImport *import)
{
  return bm_moment_to_iso (
      (BmMoment){ import->time / BM_SECONDS_PER_DAY, import->time % BM_SECONDS_PER_DAY, 0 });
}

static JsonObject *
describe_import (const BmImport *import)
{
  JsonObject *object = json_object_new ();
  g_autofree char *time = format_time (import);

  json_object_set_int_member (object, "number", import->number);
  json_object_set_string_member (object, "time", time);
  json_object_set_string_member (object, "source", import->source);
  json_object_set_int_member (object, "added", import->n_added);
  json_object_set_int_member (object, "already_there", import->n_already_there);
  json_object_set_int_member (object, "skipped", import->n_skipped);
  return object;
}

static void
print_json_list (const BmImport *imports, guint n_imports)
{
  g_autoptr (JsonObject) object = json_object_new ();
  JsonArray *list = json_array_new ();

  for (guint i = 0; i < n_imports; i++)
    json_array_add_object_element (list, describe_import (&imports[i]));
  json_object_set_array_member (object, "imports", list);
  bm_output_json (object);
}

static void
print_table (const BmImport *imports, guint n_imports)
{
  const char *headers[] = { _ ("Import"),        _ ("When"),    _ ("Added"),
                            _ ("Already there"), _ ("Skipped"), _ ("Source") };
  g_autoptr (BmTable) table = bm_table_new ("rlrrrl");

  for (guint i = 0; i < G_N_ELEMENTS (headers); i++)
    bm_table_add (table, headers[i]);
  for (guint i = 0; i < n_imports; i++)
    {
      bm_table_take (table, g_strdup_printf ("%u", imports[i].number));
      bm_table_take (table, format_time (&imports[i]));
      bm_table_take (table, bm_format_number (imports[i].n_added, 0));
      bm_table_take (table, bm_format_number (imports[i].n_already_there, 0));
      bm_table_take (table, bm_format_number (imports[i].n_skipped, 0));
      bm_table_add (table, imports[i].source);
    }
  bm_table_print (table);
}

static void
report (BmCli *cli, BmCorpus *corpus, const BmImport *import)
{
  guint n_left = bm_corpus_get_catalog (corpus)->n_documents - import->n_added;
  g_autofree char *removed = bm_format_number (import->n_added, 0);
  g_autofree char *left = bm_format_number (n_left, 0);
  g_autoptr (JsonObject) object = json_object_new ();

  json_object_set_object_member (object, "undone", describe_import (import));
  json_object_set_int_member (object, "documents", n_left);
  if (cli->json)
    {
      bm_output_json (object);
      return;
    }
  bm_output_line (ngettext ("Took out %s document from “%s”.", "Took out %s documents from “%s”.",
                            import->n_added),
                  removed, import->source);
  bm_output_line (ngettext ("%s document is left.", "%s documents are left.", n_left), left);
}

gboolean
bm_cli_undo (BmCli *cli, GError **error)
{
  gboolean list = FALSE;
  int number = LAST_IMPORT;
  const GOptionEntry entries[] = {
    { "list", 0, 0, G_OPTION_ARG_NONE, &list, N_ ("List the imports, and undo nothing"), NULL },
    { "import", 0, 0, G_OPTION_ARG_INT, &number, N_ ("Undo this import of the list (the last)"),
      "N" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (BmCorpus) corpus = NULL;
  const BmImport *imports;
  guint n_imports;

  if (!bm_cli_parse (cli, _ ("CORPUS"), 1, 1, entries, NULL, error)
      || !(corpus = bm_corpus_open (cli->operands[0], cli->job, error)))
    return FALSE;
  imports = bm_history_list (corpus, &n_imports);
  if (list)
    {
      (cli->json ? print_json_list : print_table) (imports, n_imports);
      return TRUE;
    }

  for (guint i = n_imports; i-- > 0;)
    if (number == LAST_IMPORT || number == (int) imports[i].number)
      {
        if (!bm_history_undo (corpus, imports[i].number, cli->job, error))
          return FALSE;
        report (cli, corpus, &imports[i]);
        return TRUE;
      }
  g_set_error_literal (error, BM_ERROR, BM_ERROR_INPUT,
                       n_imports == 0
                           ? _ ("There is no import left to undo.")
                           : _ ("There is no import with that number. --list shows them."));
  return FALSE;
}
