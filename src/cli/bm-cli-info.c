/* The info command: a corpus's documents, dates, places and columns. */

#include "config.h"

#include "analysis/bm-describe.h"
#include "base/bm-format.h"
#include "cli/bm-cli.h"
#include "cli/bm-output.h"
#include "corpus/bm-columns.h"

#include <glib/gi18n-lib.h>

#define PLACES_IN_TABLE 20
#define VALUES_IN_TABLE 4
#define VALUE_CHARACTERS 30

static guint *
count_documents (const BmCube *cube)
{
  guint *counts = g_new0 (guint, cube->n_places + 1);

  for (guint d = 0; d < bm_corpus_get_catalog (cube->corpus)->n_documents; d++)
    counts[cube->place_of[d]]++;
  return counts;
}

/* The columns that have values worth listing, as a BmColumn array. */
static GPtrArray *
load_columns (BmCorpus *corpus, BmJob *job, GError **error)
{
  g_autoptr (GPtrArray) columns = g_ptr_array_new_with_free_func ((GDestroyNotify) bm_column_free);
  g_auto (GStrv) names = bm_column_list_names (corpus, TRUE, job, error);

  for (guint i = 0; names && names[i]; i++)
    {
      BmColumn *column = bm_column_new (corpus, names[i], job, error);

      if (!column)
        return NULL;
      g_ptr_array_add (columns, column);
    }
  return names ? g_steal_pointer (&columns) : NULL;
}

static void
set_columns (JsonObject *info, GStrv names, GPtrArray *columns)
{
  JsonArray *list = json_array_new ();
  JsonObject *values = json_object_new ();

  for (guint i = 0; names[i]; i++)
    json_array_add_string_element (list, names[i]);
  for (guint i = 0; i < columns->len; i++)
    {
      const BmColumn *column = columns->pdata[i];
      g_autoptr (GArray) codes = bm_column_rank (column);
      JsonArray *counts = json_array_new ();

      for (guint j = 0; j < codes->len; j++)
        {
          JsonObject *count = json_object_new ();
          guint code = g_array_index (codes, guint32, j);

          json_object_set_string_member (count, "value", column->values[code]);
          json_object_set_int_member (count, "documents", column->counts[code]);
          json_array_add_object_element (counts, count);
        }
      json_object_set_array_member (values, column->name, counts);
    }
  json_object_set_array_member (info, "columns", list);
  json_object_set_object_member (info, "values", values);
}

static void
print_columns (GPtrArray *columns)
{
  g_autoptr (BmTable) table = bm_table_new ("lrl");

  bm_table_add (table, _ ("Column"));
  bm_table_add (table, _ ("Values"));
  bm_table_add (table, _ ("The commonest"));
  for (guint i = 0; i < columns->len; i++)
    {
      const BmColumn *column = columns->pdata[i];
      g_autoptr (GArray) codes = bm_column_rank (column);
      GString *text = g_string_new (NULL);

      for (guint j = 0; j < MIN (codes->len, VALUES_IN_TABLE); j++)
        {
          guint code = g_array_index (codes, guint32, j);
          g_autofree char *value = bm_text_shorten (column->values[code], VALUE_CHARACTERS);
          g_autofree char *count = bm_format_number (column->counts[code], 0);

          g_string_append_printf (text, "%s%s (%s)", j > 0 ? ", " : "", value, count);
        }
      bm_table_add (table, column->name);
      bm_table_take (table, bm_format_number (codes->len, 0));
      bm_table_take (table, g_string_free (text, FALSE));
    }
  if (columns->len == 0)
    return;
  bm_table_print (table);
  bm_output_line ("%s", "");
}

static void
print_json (const BmCube *cube, const guint *counts, GStrv names, GPtrArray *columns)
{
  static const char *const kinds[] = { "documents", "counts", "generated" };
  const BmCatalog *catalog = bm_corpus_get_catalog (cube->corpus);
  const BmPoint *points = bm_layout_get_points (cube->mined_layout);
  g_autoptr (JsonObject) info = json_object_new ();
  g_autofree char *group = bm_settings_get (&(BmSettings){ .group = cube->places->group }, "group");
  JsonArray *places = json_array_new ();

  json_object_set_string_member (info, "title",
                                 bm_corpus_get_property (cube->corpus, BM_PROPERTY_TITLE));
  json_object_set_string_member (info, "kind", kinds[catalog->kind]);
  json_object_set_boolean_member (
      info, "made_up", bm_corpus_get_property (cube->corpus, BM_PROPERTY_MADE_UP) != NULL);
  json_object_set_int_member (info, "documents", catalog->n_documents);
  json_object_set_int_member (info, "unplaced", cube->n_unplaced);
  json_object_set_int_member (info, "skipped", catalog->n_skipped);
  json_object_set_null_member (info, "start");
  json_object_set_null_member (info, "end");
  if (cube->n_steps > 0)
    bm_output_set_period (info, &cube->timeline, 0, cube->n_steps - 1);
  json_object_set_string_member (info, "step", bm_step_to_string (cube->timeline.step));
  json_object_set_int_member (info, "steps", cube->n_steps);
  json_object_set_string_member (info, "locate",
                                 bm_corpus_get_property (cube->corpus, BM_PROPERTY_LOCATE));
  json_object_set_string_member (info, "group", group);
  if (cube->places->group == BM_GROUP_GRID)
    json_object_set_double_member (info, "grid_km", cube->places->grid_km);

  for (guint s = 0; s < cube->places->n_places; s++)
    {
      JsonObject *place = json_object_new ();

      json_object_set_string_member (place, "name", cube->places->places[s].name);
      json_object_set_double_member (place, "lat", cube->places->places[s].position.lat);
      json_object_set_double_member (place, "lon", cube->places->places[s].position.lon);
      json_object_set_double_member (place, "x", points[s].x);
      json_object_set_double_member (place, "y", points[s].y);
      json_object_set_int_member (place, "documents", counts[s]);
      json_array_add_object_element (places, place);
    }
  json_object_set_array_member (info, "places", places);
  set_columns (info, names, columns);
  bm_output_json (info);
}

static int
compare_busiest (gconstpointer a, gconstpointer b, gpointer data)
{
  const guint *counts = data;
  guint x = counts[*(const guint *) a], y = counts[*(const guint *) b];

  return (x < y) - (x > y);
}

static void
print_places (const BmCube *cube, const guint *counts, guint top)
{
  g_autoptr (BmTable) table = bm_table_new ("lrrr");
  g_autofree guint *order = g_new0 (guint, cube->n_places + 1);
  guint n = top ? MIN (top, cube->places->n_places) : cube->places->n_places;

  for (guint s = 0; s < cube->places->n_places; s++)
    order[s] = s;
  g_qsort_with_data (order, cube->places->n_places, sizeof *order, compare_busiest,
                     (gpointer) counts);

  bm_table_add (table, _ ("Place"));
  bm_table_add (table, _ ("Documents"));
  bm_table_add (table, _ ("Latitude"));
  bm_table_add (table, _ ("Longitude"));
  for (guint i = 0; i < n; i++)
    {
      const BmPlace *place = &cube->places->places[order[i]];

      bm_table_add (table, place->name);
      bm_table_take (table, bm_format_number (counts[order[i]], 0));
      bm_table_take (table, g_strdup_printf ("%.2f", place->position.lat));
      bm_table_take (table, g_strdup_printf ("%.2f", place->position.lon));
    }
  bm_table_print (table);
  if (n < cube->places->n_places)
    bm_output_line ("%s", _ ("These are the busiest places. --top 0 lists them all."));
}

static void
print_summary (const BmCube *cube)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (cube->corpus);
  const char *locating = bm_describe_locating (cube->corpus);
  g_autoptr (BmTable) table = bm_table_new ("ll");

  bm_table_add (table, _ ("Corpus"));
  bm_table_add (table, bm_corpus_get_property (cube->corpus, BM_PROPERTY_TITLE));
  bm_table_add (table, _ ("Documents"));
  bm_table_take (table, bm_format_number (catalog->n_documents, 0));
  if (cube->n_unplaced > 0)
    {
      bm_table_add (table, _ ("Without a place"));
      bm_table_take (table, bm_format_number (cube->n_unplaced, 0));
    }
  bm_table_add (table, _ ("Skipped rows"));
  bm_table_take (table, bm_format_number (catalog->n_skipped, 0));
  bm_table_add (table, _ ("Places"));
  bm_table_take (table, bm_format_number (cube->places->n_places, 0));
  if (cube->n_steps > 0)
    {
      bm_table_add (table, _ ("Period"));
      bm_table_take (table, bm_format_period (&cube->timeline, 0, cube->n_steps - 1));
      bm_table_add (table, _ ("Time steps"));
      bm_table_take (table, g_strdup_printf ("%u (%s)", cube->n_steps,
                                             bm_step_to_string (cube->timeline.step)));
    }
  bm_table_print (table);
  if (locating)
    bm_output_line ("%s", locating);
  bm_cli_print_if_made_up (cube->corpus);
  bm_output_line ("%s", "");
}

gboolean
bm_cli_info (BmCli *cli, GError **error)
{
  BmSettings settings = bm_settings_default ();
  int top = PLACES_IN_TABLE;
  const GOptionEntry entries[] = {
    { "top", 0, 0, G_OPTION_ARG_INT, &top, N_ ("How many places the table lists (20); 0 for all"),
      "N" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (BmCube) cube = NULL;
  g_autofree guint *counts = NULL;
  g_auto (GStrv) names = NULL;
  g_autoptr (GPtrArray) columns = NULL;

  if (!bm_cli_parse (cli, "CORPUS", 1, 1, entries, &settings, error)
      || !bm_cli_check_top (top, error) || !(cube = bm_cli_open_cube (cli, &settings, error))
      || !(names = bm_column_list_names (cube->corpus, FALSE, cli->job, error))
      || !(columns = load_columns (cube->corpus, cli->job, error)))
    return FALSE;

  counts = count_documents (cube);
  if (cli->json)
    print_json (cube, counts, names, columns);
  else
    {
      print_summary (cube);
      print_columns (columns);
      print_places (cube, counts, top);
    }
  return TRUE;
}
