/* The explain command: who had an event first, how it spread and who drove it. */

#include "config.h"

#include "analysis/bm-describe.h"
#include "analysis/bm-explain.h"
#include "base/bm-error.h"
#include "base/bm-format.h"
#include "cli/bm-cli-events.h"
#include "cli/bm-output.h"
#include "stories/bm-naming.h"

#include <glib/gi18n-lib.h>

#define ROWS_IN_TABLE 15

static JsonArray *
parts_to_json (const BmCatalog *catalog, const BmEventPart *parts, guint n)
{
  JsonArray *array = json_array_new ();

  for (const BmEventPart *part = parts; part < parts + n; part++)
    {
      JsonObject *object = json_object_new ();
      g_autofree char *date = bm_moment_to_iso (catalog->moments[part->first]);

      json_object_set_string_member (object, "name", part->name);
      json_object_set_string_member (object, "first", date);
      json_object_set_int_member (object, "observed", part->observed);
      json_object_set_double_member (object, "expected", part->expected);
      json_array_add_object_element (array, object);
    }
  return array;
}

static gboolean
print_json (const BmExplanation *self, GArray *by_column, GError **error)
{
  const BmCube *cube = self->events->cube;
  const BmCatalog *catalog = bm_corpus_get_catalog (cube->corpus);
  g_autoptr (JsonObject) root = json_object_new ();
  JsonObject *first = bm_output_new_document (cube, self->first, error);
  JsonArray *course;

  if (!first)
    return FALSE;
  bm_output_set_burst (root, self->events, self->index);
  json_object_set_int_member (root, "distinct_texts", self->n_texts);
  json_object_set_boolean_member (first, "in_event", !self->is_forerunner);
  json_object_set_object_member (root, "first", first);
  json_object_set_array_member (root, "places",
                                parts_to_json (catalog, self->places, self->n_places));
  json_object_set_array_member (root, "outlets",
                                parts_to_json (catalog, self->outlets, self->n_outlets));
  json_object_set_boolean_member (root, "one_outlet", self->has_dominant_outlet);
  if (by_column)
    json_object_set_array_member (
        root, "values", parts_to_json (catalog, (BmEventPart *) by_column->data, by_column->len));
  course = json_array_new ();
  json_object_set_array_member (root, "course", course);
  for (guint i = 0; i < self->n_course; i++)
    {
      JsonObject *document = bm_output_new_document (cube, self->course[i], error);

      if (!document)
        return FALSE;
      json_array_add_object_element (course, document);
    }
  bm_output_json (root);
  return TRUE;
}

/* @order: (nullable) */
static void
print_parts (
    const BmCube *cube, const char *title, const BmEventPart *parts, const guint *order, guint n)
{
  const char *const header[] = { title, _ ("First"), _ ("Seen"), _ ("Expected") };
  const BmMoment *moments = bm_corpus_get_catalog (cube->corpus)->moments;
  g_autoptr (BmTable) table = bm_table_new ("llrr");

  if (n == 0)
    return;
  for (guint i = 0; i < G_N_ELEMENTS (header); i++)
    bm_table_add (table, header[i]);
  for (guint i = 0; i < MIN (n, ROWS_IN_TABLE); i++)
    {
      const BmEventPart *part = &parts[order ? order[i] : i];

      bm_table_add (table, order ? cube->places->places[part->index].label : part->name);
      bm_table_take (table, bm_format_moment (moments[part->first]));
      bm_table_take (table, bm_format_number (part->observed, 0));
      bm_table_take (table, g_strdup_printf ("%.1f", part->expected));
    }
  bm_output_line ("%s", "");
  bm_table_print (table);
  if (n > ROWS_IN_TABLE)
    bm_output_line (g_dngettext (GETTEXT_PACKAGE, "%u more is given with --json.",
                                 "%u more are given with --json.", n - ROWS_IN_TABLE),
                    n - ROWS_IN_TABLE);
}

static gboolean
print_documents (
    const BmCube *cube, const char *title, const guint32 *numbers, guint n, GError **error)
{
  bm_output_line ("\n%s", title);
  for (guint i = 0; i < n; i++)
    {
      g_autoptr (BmDocument) document = bm_corpus_read_document (cube->corpus, numbers[i], error);
      g_autofree char *date = NULL, *headline = NULL, *outlet = NULL;

      if (!document)
        return FALSE;
      date = bm_format_moment (document->moment);
      headline = bm_document_dup_headline (document, BM_TABLE_HEADLINE_LENGTH);
      outlet = bm_text_to_line (document->outlet);
      bm_output_line ("  %s · %s%s%s · %s", date,
                      cube->places->places[cube->place_of[numbers[i]]].label, *outlet ? " · " : "",
                      outlet, headline);
    }
  return TRUE;
}

static gboolean
print_text (const BmExplanation *self, const char *column, GArray *by_column, GError **error)
{
  const BmCube *cube = self->events->cube;
  const BmEvent *event = &self->events->events[self->index];
  g_autofree char *where = bm_describe_burst (self->events, self->index);
  g_autofree char *evidence = bm_describe_evidence (self->events, self->index);
  g_autofree char *caveats = bm_describe_caveats (event->caveats);
  g_autofree char *aftermath = bm_describe_aftermath (cube, event);
  g_autofree char *unplaced = bm_describe_unplaced (event);
  g_autofree char *dominance = bm_explanation_describe_dominance (self);
  g_autofree char *n_texts = bm_format_number (self->n_texts, 0);

  bm_output_line ("%s\n%s\n%s", event->label, where, evidence);
  bm_output_line (
      g_dngettext (GETTEXT_PACKAGE, "%s distinct text", "%s distinct texts", self->n_texts),
      n_texts);
  if (aftermath)
    bm_output_line ("%s", aftermath);
  if (unplaced)
    bm_output_line ("%s", unplaced);
  if (caveats)
    bm_output_line ("%s", caveats);
  if (dominance)
    bm_output_line ("%s", dominance);
  if (!print_documents (cube,
                        self->is_forerunner ? _ ("First in this corpus, just before it broke out:")
                                            : _ ("First in this corpus:"),
                        &self->first, 1, error)
      || !print_documents (cube, _ ("How it went:"), self->course, self->n_course, error))
    return FALSE;
  print_parts (cube, _ ("Place"), self->places, self->spread, self->n_places);
  print_parts (cube, _ ("Outlet"), self->outlets, NULL, self->n_outlets);
  if (by_column)
    print_parts (cube, column, (BmEventPart *) by_column->data, NULL, by_column->len);
  bm_cli_print_if_made_up (cube->corpus);
  return TRUE;
}

gboolean
bm_cli_explain (BmCli *cli, GError **error)
{
  BmSettings settings = bm_settings_default ();
  g_autofree char *key = NULL, *by = NULL, *column = NULL, *from = NULL, *to = NULL, *at = NULL;
  const GOptionEntry entries[] = {
    { "event", 0, 0, G_OPTION_ARG_FILENAME, &key,
      N_ ("This burst of the query, or with no query this story"), "KEY" },
    { "by", 0, 0, G_OPTION_ARG_FILENAME, &by, N_ ("Also count it by this column"), "COLUMN" },
    { "from", 0, 0, G_OPTION_ARG_FILENAME, &from,
      N_ ("Only stories from this year, month or day on"), N_ ("DATE") },
    { "to", 0, 0, G_OPTION_ARG_FILENAME, &to, N_ ("Only stories up to this year, month or day"),
      N_ ("DATE") },
    { "at", 0, 0, G_OPTION_ARG_FILENAME, &at, N_ ("Only stories in this place"), N_ ("PLACE") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (BmEvents) unnamed = NULL, events = NULL;
  g_autoptr (BmExplanation) explanation = NULL;
  g_autoptr (GArray) by_column = NULL;
  int index;

  if (!bm_cli_parse (cli, "CORPUS [QUERY] --event KEY", 1, 2, entries, &settings, error))
    return FALSE;
  if (!key)
    {
      g_set_error_literal (
          error, BM_ERROR, BM_ERROR_USAGE,
          _ ("Name an event with --event KEY. “burstmap-cli mine” and “burstmap-cli discover” list the keys."));
      return FALSE;
    }
  column = bm_cli_to_utf8 (by);
  if (!(unnamed = bm_cli_open_events (cli, &settings, key, from, to, at, &index, error))
      || !(events = bm_events_name (unnamed, index + 1, cli->job, error))
      || !(explanation = bm_explain (events, index, cli->job, error))
      || (column && !(by_column = bm_explain_column (events, index, column, cli->job, error))))
    return FALSE;
  return cli->json ? print_json (explanation, by_column, error)
                   : print_text (explanation, column, by_column, error);
}
