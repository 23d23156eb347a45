/* The mine command. */

#include "config.h"

#include "analysis/bm-describe.h"
#include "base/bm-error.h"
#include "base/bm-format.h"
#include "cli/bm-cli-events.h"
#include "cli/bm-output.h"
#include "stories/bm-naming.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define NAMES_IN_TABLE 3

static void
print_json (const BmEvents *bursts, const GArray *shown)
{
  g_autoptr (JsonObject) result = bm_output_new_result (bursts);
  JsonArray *patterns = json_array_new ();

  for (guint k = 0; k < shown->len; k++)
    {
      guint i = g_array_index (shown, guint, k);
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
print_table (const BmEvents *bursts, const GArray *shown)
{
  const char *const header[] = { "#", _ ("When"),  _ ("Score"), _ ("Seen"), _ ("Expected"),
                                 "p", _ ("Where"), _ ("What"),  _ ("Key") };
  g_autoptr (BmTable) table = bm_table_new ("rlrrrrlll");

  for (guint i = 0; i < G_N_ELEMENTS (header); i++)
    bm_table_add (table, header[i]);
  for (guint k = 0; k < shown->len; k++)
    {
      guint i = g_array_index (shown, guint, k);
      const BmEvent *burst = &bursts->events[i];

      bm_table_take (table, g_strdup_printf ("%u", k + 1));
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
print_warnings (const BmEvents *bursts, const GArray *shown)
{
  for (guint k = 0; k < shown->len; k++)
    {
      guint i = g_array_index (shown, guint, k);
      g_autofree char *caveats = bm_describe_caveats (bursts->events[i].caveats);

      if (caveats)
        bm_output_line (_ ("Take care with burst %u. %s"), k + 1, caveats);
    }
  if (bursts->has_p_values && bm_events_is_weak (bursts, g_array_index (shown, guint, 0)))
    bm_output_line ("%s", _ ("Nothing stands out: each of these could be chance."));
  if (!bursts->exact)
    bm_output_line ("%s", _ ("With so many places, a grid stood in for the exact search."));
}

/* A story that runs in places far apart makes no region. */
static void
suggest_comb (const BmEvents *bursts, BmJob *job)
{
  BmSettings settings = bursts->settings;
  g_autoptr (BmEvents) anywhere = NULL;

  if (settings.method != BM_METHOD_LOCAL
      || (bursts->n_events > 0 && !bm_events_is_weak (bursts, 0)))
    return;
  settings.method = BM_METHOD_COMB;
  anywhere = bm_events_mine (bursts->cube, bursts->query->text, &settings, job, NULL);
  if (anywhere && anywhere->n_events > 0 && anywhere->events->n_bursty > 1
      && !bm_events_is_weak (anywhere, 0))
    bm_output_line ("%s", _ ("It rises in places that are far apart; --method comb shows that."));
}

gboolean
bm_cli_mine (BmCli *cli, GError **error)
{
  BmSettings settings = bm_settings_default ();
  int top = 10;
  g_autofree char *from = NULL, *to = NULL, *at = NULL;
  const GOptionEntry entries[] = {
    { "top", 0, 0, G_OPTION_ARG_INT, &top, N_ ("How many bursts (10); 0 for all"), "N" },
    { "from", 0, 0, G_OPTION_ARG_FILENAME, &from,
      N_ ("Only bursts from this year, month or day on"), N_ ("DATE") },
    { "to", 0, 0, G_OPTION_ARG_FILENAME, &to, N_ ("Only bursts up to this year, month or day"),
      N_ ("DATE") },
    { "at", 0, 0, G_OPTION_ARG_FILENAME, &at, N_ ("Only bursts in this place"), N_ ("PLACE") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (BmEvents) unnamed = NULL, untested = NULL, bursts = NULL;
  g_autoptr (GArray) shown = g_array_new (FALSE, FALSE, sizeof (guint));
  BmFocus focus;
  guint place, n_to_name = 1;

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
      || !bm_cli_parse_focus (unnamed->cube, from, to, at, &place, &focus, error))
    return FALSE;
  for (guint i = 0; i < unnamed->n_events && (top == 0 || shown->len < (guint) top); i++)
    if (bm_events_touches (unnamed, i, &focus))
      {
        g_array_append_val (shown, i);
        n_to_name = i + 1;
      }
  if (!(untested = bm_events_name (unnamed, n_to_name, cli->job, error))
      || !(bursts = bm_events_add_p_values (untested, cli->job, error)))
    return FALSE;

  bm_output_forms (bursts, cli->json, cli->job);
  if (cli->json)
    {
      print_json (bursts, shown);
      return TRUE;
    }
  if (bursts->n_matches == 0)
    bm_output_line (_ ("Nothing matches “%s”."), bursts->query->quotable);
  else if (shown->len == 0 && bursts->n_events > 0)
    bm_output_line (_ ("“%s” bursts only at other times or in other places."),
                    bursts->query->quotable);
  else if (shown->len == 0)
    bm_output_line (_ ("“%s” is mentioned, but does not burst anywhere."), bursts->query->quotable);
  else
    {
      print_table (bursts, shown);
      print_warnings (bursts, shown);
    }
  suggest_comb (bursts, cli->job);
  bm_cli_print_if_made_up (bursts->cube->corpus);
  return TRUE;
}
