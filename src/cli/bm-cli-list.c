/* The list command: the documents of a corpus, a query or an event, with no copy hidden. */

#include "config.h"

#include "analysis/bm-search.h"
#include "base/bm-error.h"
#include "base/bm-format.h"
#include "cli/bm-cli-events.h"
#include "cli/bm-output.h"

#include <glib/gi18n-lib.h>

/* Documents are kept by their own dates, which a step would round outwards. */
static gboolean
parse_span (const char *from, const char *to, BmSearchOptions *options, GError **error)
{
  static const BmTimeline days = { BM_STEP_DAY, 0, 1 };
  g_autofree char *start = bm_cli_to_utf8 (from), *end = bm_cli_to_utf8 (to);
  gint64 unused;

  return (!start || bm_timeline_parse_period (&days, start, &options->first_day, &unused, error))
         && (!end || bm_timeline_parse_period (&days, end, &unused, &options->last_day, error));
}

static gboolean
add_json (JsonArray *array, const BmCube *cube, const BmHit *hit, GError **error)
{
  JsonObject *object = bm_output_new_document (cube, hit->number, error);

  if (object)
    json_array_add_object_element (array, object);
  return object != NULL;
}

static gboolean
add_row (BmTable *table, const BmCube *cube, const BmHit *hit, GError **error)
{
  g_autoptr (BmDocument) document = bm_corpus_read_document (cube->corpus, hit->number, error);

  if (!document)
    return FALSE;
  bm_table_take (table, bm_format_moment (document->moment));
  bm_table_add (table, cube->places->places[hit->place].label);
  bm_table_take (table, bm_text_to_line (document->outlet));
  bm_table_take (table, bm_document_dup_headline (document, BM_TABLE_HEADLINE_LENGTH));
  return TRUE;
}

static gboolean
print_list (BmCli *cli, const BmRanking *ranking, GError **error)
{
  const char *const header[] = { _ ("Date"), _ ("Place"), _ ("Outlet"), _ ("Headline") };
  const BmCube *cube = ranking->events->cube;
  g_autoptr (BmTable) table = bm_table_new ("llll");
  g_autoptr (JsonObject) root = json_object_new ();
  g_autofree char *total = bm_format_number (ranking->n_matches, 0);
  JsonArray *documents = json_array_new ();

  json_object_set_int_member (root, "total", ranking->n_matches);
  json_object_set_array_member (root, "documents", documents);
  for (guint i = 0; i < G_N_ELEMENTS (header); i++)
    bm_table_add (table, header[i]);
  for (guint i = 0; i < ranking->n_hits; i++)
    if (!bm_job_check (cli->job, error)
        || !(cli->json ? add_json (documents, cube, &ranking->hits[i], error)
                       : add_row (table, cube, &ranking->hits[i], error)))
      return FALSE;

  bm_output_forms (ranking->events, cli->json, cli->job);
  if (cli->json)
    {
      bm_output_json (root);
      return TRUE;
    }
  if (ranking->n_hits > 0)
    bm_table_print (table);
  bm_output_line (g_dngettext (GETTEXT_PACKAGE, "%s document in all.", "%s documents in all.",
                               ranking->n_matches),
                  total);
  bm_cli_print_if_made_up (cube->corpus);
  return TRUE;
}

gboolean
bm_cli_list (BmCli *cli, GError **error)
{
  BmSettings settings = bm_settings_default ();
  BmSearchOptions options = bm_search_options_default ();
  int top = 0;
  g_autofree char *key = NULL, *sort = NULL, *from = NULL, *to = NULL, *at = NULL;
  guint place;
  const GOptionEntry entries[] = {
    { "event", 0, 0, G_OPTION_ARG_FILENAME, &key,
      N_ ("Only this burst of the query, or with no query this story"), "KEY" },
    { "sort", 0, 0, G_OPTION_ARG_FILENAME, &sort, N_ ("date (the default) or rank"), "ORDER" },
    { "top", 0, 0, G_OPTION_ARG_INT, &top, N_ ("How many documents; 0 for all (the default)"),
      "N" },
    { "from", 0, 0, G_OPTION_ARG_FILENAME, &from,
      N_ ("Only documents from this year, month or day on"), N_ ("DATE") },
    { "to", 0, 0, G_OPTION_ARG_FILENAME, &to, N_ ("Only documents up to this year, month or day"),
      N_ ("DATE") },
    { "at", 0, 0, G_OPTION_ARG_FILENAME, &at, N_ ("Only documents in this place"), N_ ("PLACE") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (BmEvents) events = NULL;
  g_autoptr (BmRanking) ranking = NULL;

  if (!bm_cli_parse (cli, "CORPUS [QUERY]", 1, 2, entries, &settings, error)
      || !bm_cli_check_top (top, error))
    return FALSE;
  options.top = top;
  options.keep_copies = TRUE;
  options.by_date = !sort || g_str_equal (sort, "date");
  if (!options.by_date && !g_str_equal (sort, "rank"))
    {
      g_set_error_literal (error, BM_ERROR, BM_ERROR_USAGE, _ ("--sort takes date or rank."));
      return FALSE;
    }
  return (events =
              bm_cli_open_events (cli, &settings, key, from, to, at, &options.only_event, error))
         && bm_cli_parse_focus (events->cube, from, to, at, &place, &options.focus, error)
         && parse_span (from, to, &options, error)
         && (ranking = bm_search_unread (events, &options, cli->job, error))
         && print_list (cli, ranking, error);
}
