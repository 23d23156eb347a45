/* The mine command. */

#include "config.h"

#include "analysis/bm-describe.h"
#include "base/bm-error.h"
#include "base/bm-format.h"
#include "cli/bm-cli.h"
#include "cli/bm-output.h"
#include "stories/bm-naming.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define NAMES_IN_TABLE 3

static void
print_json (const BmEvents *bursts, guint n)
{
  g_autoptr (JsonObject) result = bm_output_new_result (bursts);
  JsonArray *patterns = json_array_new ();

  for (guint i = 0; i < n; i++)
    {
      JsonObject *pattern = json_object_new ();

      bm_output_set_burst (pattern, bursts, i);
      json_array_add_object_element (patterns, pattern);
    }
  json_object_set_array_member (result, "patterns", patterns);
  bm_output_json (result);
}

static char *
format_p_value (double p_value)
{
  if (isnan (p_value))
    return g_strdup ("–");
  return p_value < 0.001 ? g_strdup_printf ("<%.3f", 0.001) : g_strdup_printf ("%.3f", p_value);
}

static void
print_table (const BmEvents *bursts, guint n)
{
  const char *const header[] = { "#", _ ("When"),  _ ("Score"), _ ("Seen"), _ ("Expected"),
                                 "p", _ ("Where"), _ ("What"),  _ ("Key") };
  g_autoptr (BmTable) table = bm_table_new ("rlrrrrlll");

  for (guint i = 0; i < G_N_ELEMENTS (header); i++)
    bm_table_add (table, header[i]);
  for (guint i = 0; i < n; i++)
    {
      const BmEvent *burst = &bursts->events[i];

      bm_table_take (table, g_strdup_printf ("%u", i + 1));
      bm_table_take (table, bm_format_period (&bursts->cube->timeline, burst->first, burst->last));
      bm_table_take (table, g_strdup_printf ("%.1f", burst->score));
      bm_table_take (table, bm_format_number (burst->observed, 1));
      bm_table_take (table, g_strdup_printf ("%.1f", burst->expected));
      bm_table_take (table, format_p_value (burst->p_value));
      bm_table_take (
          table, bm_describe_places (bursts->cube, burst->bursty, burst->n_bursty, NAMES_IN_TABLE));
      bm_table_add (table, burst->label);
      bm_table_add (table, burst->key);
    }
  bm_table_print (table);
}

static void
print_warnings (const BmEvents *bursts, guint n)
{
  for (guint i = 0; i < n; i++)
    {
      g_autofree char *caveats = bm_describe_caveats (bursts->events[i].caveats);

      if (caveats)
        bm_output_line (_ ("Take care with burst %u. %s"), i + 1, caveats);
    }
  if (bursts->has_p_values && bm_events_is_weak (bursts, 0))
    bm_output_line ("%s", _ ("Nothing stands out: each of these could be chance."));
  if (!bursts->exact)
    bm_output_line ("%s", _ ("With so many places, a grid stood in for the exact search."));
}

gboolean
bm_cli_mine (BmCli *cli, GError **error)
{
  BmSettings settings = bm_settings_default ();
  int top = 10;
  const GOptionEntry entries[] = {
    { "top", 0, 0, G_OPTION_ARG_INT, &top, N_ ("How many bursts (10); 0 for all"), "N" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (BmEvents) unnamed = NULL, untested = NULL, bursts = NULL;
  guint n;

  if (!bm_cli_parse (cli, "CORPUS QUERY", 2, 2, entries, &settings, error)
      || !bm_cli_check_top (top, error))
    return FALSE;
  if (settings.method == BM_METHOD_ENSEMBLE)
    {
      g_set_error_literal (
          error, BM_ERROR, BM_ERROR_USAGE,
          _ ("--method ensemble joins rankings of documents, so it is only for search."));
      return FALSE;
    }
  if (!(unnamed = bm_cli_mine_query (cli, &settings, error))
      || !(untested = bm_events_name (unnamed, top, cli->job, error))
      || !(bursts = bm_events_add_p_values (untested, cli->job, error)))
    return FALSE;

  n = top ? MIN ((guint) top, bursts->n_events) : bursts->n_events;
  if (cli->json)
    {
      print_json (bursts, n);
      return TRUE;
    }
  if (bursts->n_matches == 0)
    bm_output_line (_ ("Nothing matches “%s”."), bursts->query->quotable);
  else if (n == 0)
    bm_output_line (_ ("“%s” is mentioned, but does not burst anywhere."), bursts->query->quotable);
  else
    {
      print_table (bursts, n);
      print_warnings (bursts, n);
    }
  bm_cli_print_if_made_up (bursts->cube->corpus);
  return TRUE;
}
