/* The evaluate command. */

#include "config.h"

#include "analysis/paper/bm-evaluate.h"
#include "base/bm-error.h"
#include "base/bm-format.h"
#include "cli/bm-cli.h"
#include "cli/bm-output.h"
#include "corpus/bm-note-json.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#define MAX_TRUTH_MEGABYTES 100
#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define UNSET_GAP G_MAXUINT
#define UNSET_JACCARD (-1)

static const char *
get_string (JsonNode *node)
{
  return node && json_node_get_value_type (node) == G_TYPE_STRING ? json_node_get_string (node)
                                                                  : NULL;
}

static JsonObject *
get_object (JsonNode *node)
{
  return node && JSON_NODE_HOLDS_OBJECT (node) ? json_node_get_object (node) : NULL;
}

static gboolean
read_day (JsonObject *object, const char *member, gint32 *day)
{
  static const BmTimeline days = { .step = BM_STEP_DAY, .n_steps = 1 };
  const char *text = get_string (json_object_get_member (object, member));
  gint64 first, last;

  if (!text || !bm_timeline_parse_period (&days, text, &first, &last, NULL))
    return FALSE;
  *day = (gint32) first;
  return first == last;
}

/* @sites maps a name to its site's number plus one. */
static gboolean
read_pattern (JsonNode *node, GHashTable *sites, BmTruth *truth)
{
  JsonObject *object = get_object (node);
  JsonArray *places = bm_note_get_array (object, "places");

  if (!places)
    return FALSE;
  truth->term = g_strdup (get_string (json_object_get_member (object, "term")));
  truth->sites = g_array_new (FALSE, FALSE, sizeof (guint));
  for (guint i = 0; i < json_array_get_length (places); i++)
    {
      const char *name = get_string (json_array_get_element (places, i));
      guint number = name ? GPOINTER_TO_UINT (g_hash_table_lookup (sites, name)) : 0;

      if (number == 0)
        return FALSE;
      g_array_append_vals (truth->sites, &(guint){ number - 1 }, 1);
    }
  return truth->term && read_day (object, "start", &truth->first_day)
         && read_day (object, "end", &truth->last_day);
}

static GArray *
load_truths (const char *path, const BmCatalog *catalog, GError **error)
{
  g_autoptr (GHashTable) sites = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (JsonParser) parser = json_parser_new_immutable ();
  g_autoptr (GArray) truths = bm_truth_array_new ();
  g_autofree char *name = bm_cli_to_utf8 (path);
  g_autofree char *text = NULL;
  JsonArray *patterns = NULL;
  GStatBuf status;

  if (g_stat (path, &status) == 0 && status.st_size >> 20 >= MAX_TRUTH_MEGABYTES)
    {
      g_set_error (
          error, BM_ERROR, BM_ERROR_LIMIT,
          _ ("“%s” is past the limit of %d MB. Leave out --truth: a generated corpus knows its own bursts."),
          name, MAX_TRUTH_MEGABYTES);
      return NULL;
    }
  if (!g_file_get_contents (path, &text, NULL, error))
    return NULL;
  if (bm_json_is_shallow (text)
      && json_parser_load_from_data (
          parser, text + (g_str_has_prefix (text, BYTE_ORDER_MARK) ? strlen (BYTE_ORDER_MARK) : 0),
          -1, NULL))
    patterns = bm_note_get_array (get_object (json_parser_get_root (parser)), "patterns");
  if (!patterns)
    {
      g_set_error (
          error, BM_ERROR, BM_ERROR_INPUT,
          _ ("“%s” is not a list of known bursts. Give the file that generate --truth wrote."),
          name);
      return NULL;
    }

  for (guint site = 0; site < catalog->n_sites; site++)
    g_hash_table_insert (sites, (gpointer) catalog->sites[site].name, GUINT_TO_POINTER (site + 1));
  for (guint i = 0; i < json_array_get_length (patterns); i++)
    {
      g_array_append_vals (truths, &(BmTruth){ 0 }, 1);
      if (!read_pattern (json_array_get_element (patterns, i), sites,
                         &g_array_index (truths, BmTruth, i)))
        {
          g_set_error (
              error, BM_ERROR, BM_ERROR_INPUT,
              _ ("Pattern %u of “%s” needs a term, a start, an end and places that this corpus has. Give the file that was generated with it."),
              i + 1, name);
          return NULL;
        }
    }
  return g_steal_pointer (&truths);
}

static GArray *
find_truths (const BmCube *cube, const char *path, GError **error)
{
  if (path)
    return load_truths (path, bm_corpus_get_catalog (cube->corpus), error);
  if (cube->generator)
    return bm_truth_array_new_from_generator (cube->generator);
  g_set_error_literal (
      error, BM_ERROR, BM_ERROR_USAGE,
      _ ("This corpus was not generated, so name its known bursts with --truth FILE."));
  return NULL;
}

static void
print_json (const BmEvaluation *result, const BmSettings *settings)
{
  g_autoptr (JsonObject) object = json_object_new ();
  g_autofree char *method = bm_settings_get (settings, "method");
  g_autofree char *scoring = bm_settings_get (settings, "scoring");

  json_object_set_string_member (object, "method", method);
  json_object_set_string_member (object, "scoring", scoring);
  json_object_set_int_member (object, "patterns", result->n_patterns);
  json_object_set_int_member (object, "missed", result->n_missed);
  json_object_set_double_member (object, "jaccard", result->jaccard);
  json_object_set_double_member (object, "start_error", result->start_error);
  json_object_set_double_member (object, "end_error", result->end_error);
  if (settings->method == BM_METHOD_BASE)
    {
      json_object_set_int_member (object, "base_gap", settings->gap);
      json_object_set_double_member (object, "base_jaccard", settings->jaccard);
    }
  if (!result->exact)
    json_object_set_boolean_member (object, "exact", FALSE);
  bm_output_json (object);
}

static void
add_row (BmTable *table, const char *label, double value, int decimals)
{
  bm_table_add (table, label);
  bm_table_take (table, bm_format_number (value, decimals));
}

static void
print_table (const BmEvaluation *result, const BmSettings *settings)
{
  g_autoptr (BmTable) table = bm_table_new ("lr");

  add_row (table, _ ("Known bursts"), result->n_patterns, 0);
  add_row (table, _ ("Terms in which none was found"), result->n_missed, 0);
  add_row (table, _ ("Overlap of places (Jaccard)"), result->jaccard, 3);
  add_row (table, _ ("Error of the start, in steps"), result->start_error, 1);
  add_row (table, _ ("Error of the end, in steps"), result->end_error, 1);
  if (settings->method == BM_METHOD_BASE)
    {
      add_row (table, "--gap", settings->gap, 0);
      add_row (table, "--jaccard", settings->jaccard, 2);
    }
  bm_table_print (table);
  if (!result->exact)
    bm_output_line ("%s", _ ("There are so many places that a grid stood in for the exact scan."));
}

/* Gives Base's two parameters a value, where the user gave none. */
static gboolean
complete_settings (
    BmCli *cli, BmCube *cube, const GArray *truths, BmSettings *settings, GError **error)
{
  gboolean tune_gap = settings->gap == UNSET_GAP, tune_jaccard = settings->jaccard == UNSET_JACCARD;

  if (settings->method != BM_METHOD_BASE)
    return TRUE;
  settings->scoring = BM_SCORING_PAPER;
  return !(tune_gap || tune_jaccard)
         || bm_evaluate_tune_base (cube, truths, tune_gap, tune_jaccard, settings, cli->job, error);
}

gboolean
bm_cli_evaluate (BmCli *cli, GError **error)
{
  BmSettings settings = bm_settings_default ();
  g_autofree char *path = NULL;
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (GArray) truths = NULL;
  BmEvaluation result;
  const GOptionEntry entries[] = {
    { "truth", 0, 0, G_OPTION_ARG_FILENAME, &path,
      N_ ("The known bursts (a generated corpus's own)"), "FILE" },
    G_OPTION_ENTRY_NULL,
  };

  settings.gap = UNSET_GAP;
  settings.jaccard = UNSET_JACCARD;
  if (!bm_cli_parse (cli, "CORPUS", 1, 1, entries, &settings, error))
    return FALSE;
  cube = bm_cli_open_cube (cli, &settings, error);
  truths = cube ? find_truths (cube, path, error) : NULL;
  if (!truths || !complete_settings (cli, cube, truths, &settings, error)
      || !bm_evaluate (cube, truths, &settings, &result, cli->job, error))
    return FALSE;

  bm_output_end_progress ();
  if (cli->json)
    print_json (&result, &settings);
  else
    print_table (&result, &settings);
  return TRUE;
}
