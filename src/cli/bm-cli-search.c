/* The search command. */

#include "config.h"

#include "analysis/bm-search.h"
#include "base/bm-format.h"
#include "cli/bm-cli.h"
#include "cli/bm-output.h"

#include <glib/gi18n-lib.h>

static void
print_json (const BmRanking *ranking)
{
  const BmCube *cube = ranking->events->cube;
  g_autoptr (JsonObject) root = bm_output_new_result (ranking->events);
  JsonArray *results = json_array_new ();

  for (const BmHit *hit = ranking->hits; hit < ranking->hits + ranking->n_hits; hit++)
    {
      JsonObject *result = json_object_new ();
      g_autofree char *date = bm_moment_to_iso (hit->document->moment);

      json_object_set_string_member (result, "id", hit->document->id);
      json_object_set_double_member (result, "score", hit->score);
      json_object_set_boolean_member (result, "in_burst", hit->in_burst);
      json_object_set_string_member (result, "date", date);
      json_object_set_string_member (result, "place", cube->places->places[hit->place].name);
      json_object_set_string_member (result, "title", hit->document->title);
      json_object_set_string_member (result, "headline", hit->headline);
      json_object_set_string_member (result, "url", hit->document->url);
      json_object_set_string_member (result, "snippet", hit->snippet);
      json_object_set_int_member (result, "also_in", hit->n_other_places);
      json_object_set_int_member (result, "copies", hit->n_copies);
      json_array_add_object_element (results, result);
    }
  json_object_set_array_member (root, "results", results);
  bm_output_json (root);
}

static char *
describe_place (const BmCube *cube, const BmHit *hit)
{
  const char *name = cube->places->places[hit->place].label;

  if (hit->n_other_places == 0 && hit->n_copies > 0)
    /* Translators: a place, then how many more articles have the same text. */
    return g_strdup_printf (
        g_dngettext (GETTEXT_PACKAGE, "%s (and %u copy)", "%s (and %u copies)", hit->n_copies),
        name, hit->n_copies);
  if (hit->n_other_places == 0)
    return g_strdup (name);
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%s (also in %u place)",
                                       "%s (also in %u places)", hit->n_other_places),
                          name, hit->n_other_places);
}

static void
print_table (const BmRanking *ranking)
{
  const char *const header[] = { "#", _ ("Score"), _ ("Date"), _ ("Place"), _ ("Headline") };
  g_autoptr (BmTable) table = bm_table_new ("rrlll");

  for (guint i = 0; i < G_N_ELEMENTS (header); i++)
    bm_table_add (table, header[i]);
  for (guint i = 0; i < ranking->n_hits; i++)
    {
      const BmHit *hit = &ranking->hits[i];

      bm_table_take (table, g_strdup_printf ("%u", i + 1));
      bm_table_take (table, hit->in_burst
                                ? g_strdup_printf ("%.*f", hit->score < 1 ? 3 : 1, hit->score)
                                : g_strdup ("–"));
      bm_table_take (table, bm_format_moment (hit->document->moment));
      bm_table_take (table, describe_place (ranking->events->cube, hit));
      bm_table_take (table, bm_document_dup_headline (hit->document, BM_TABLE_HEADLINE_LENGTH));
    }
  bm_table_print (table);
  if (!ranking->hits[ranking->n_hits - 1].in_burst)
    bm_output_line ("%s", _ ("Documents without a score lie outside the bursts."));
}

static gboolean
narrow (
    const BmCube *cube, const char *at, const char *on, BmSearchOptions *options, GError **error)
{
  g_autofree char *name = bm_cli_to_utf8 (at);
  g_autofree char *date = bm_cli_to_utf8 (on);

  options->has_on = on != NULL;
  return (!at || bm_places_find (cube->places, name, (guint *) &options->at_place, error))
         && (!on
             || bm_timeline_parse_period (&cube->timeline, date, &options->on_first,
                                          &options->on_last, error));
}

gboolean
bm_cli_search (BmCli *cli, GError **error)
{
  BmSettings settings = bm_settings_default ();
  BmSearchOptions options = bm_search_options_default ();
  int top = options.top;
  g_autofree char *at = NULL, *on = NULL;
  const GOptionEntry entries[] = {
    { "top", 0, 0, G_OPTION_ARG_INT, &top, N_ ("How many documents (10); 0 for all"), "N" },
    { "at", 0, 0, G_OPTION_ARG_FILENAME, &at, N_ ("Rank by the bursts that hold this place"),
      "PLACE" },
    { "on", 0, 0, G_OPTION_ARG_FILENAME, &on, N_ ("Rank by the bursts that hold this date"),
      "DATE" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (BmEvents) bursts = NULL;
  g_autoptr (BmRanking) ranking = NULL;

  if (!bm_cli_parse (cli, "CORPUS QUERY", 2, 2, entries, &settings, error)
      || !bm_cli_check_top (top, error) || !(bursts = bm_cli_mine_query (cli, &settings, error))
      || !narrow (bursts->cube, at, on, &options, error))
    return FALSE;
  options.top = top;
  if (!(ranking = bm_search (bursts, &options, cli->job, error)))
    return FALSE;

  bm_output_forms (bursts, cli->json, cli->job);
  if (cli->json)
    {
      print_json (ranking);
      return TRUE;
    }
  if (ranking->n_hits == 0)
    bm_output_line (_ ("Nothing matches “%s”."), bursts->query->quotable);
  else
    print_table (ranking);
  bm_cli_print_if_made_up (bursts->cube->corpus);
  return TRUE;
}
