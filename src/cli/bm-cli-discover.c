/* burstmap-cli discover: the stories of a corpus. */

#include "config.h"

#include "analysis/bm-describe.h"
#include "base/bm-format.h"
#include "cli/bm-cli-events.h"
#include "cli/bm-output.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_NAMED_PLACES 3

static void
print_json (const BmEvents *stories)
{
  g_autoptr (JsonObject) root = json_object_new ();
  JsonArray *list = json_array_new ();

  for (guint i = 0; i < stories->n_events; i++)
    {
      const BmEvent *story = &stories->events[i];
      g_autofree const char **caveats = bm_caveats_to_names (story->caveats);
      JsonObject *object = json_object_new ();

      json_object_set_string_member (object, "key", story->key);
      bm_output_set_strings (object, "terms", story->terms);
      bm_output_set_strings (object, "words", story->words);
      bm_output_set_period (object, &stories->cube->timeline, story->first, story->last);
      json_object_set_double_member (object, "score", story->score);
      bm_output_set_places (object, "places", stories->cube, story->bursty, story->n_bursty);
      json_object_set_string_member (object, "headline", story->headline);
      json_object_set_string_member (object, "label", story->label);
      json_object_set_string_member (object, "query", story->query);
      json_object_set_double_member (object, "observed", story->observed);
      json_object_set_double_member (object, "expected", story->expected);
      json_object_set_int_member (object, "documents", story->n_documents);
      json_object_set_int_member (object, "unplaced", story->n_unplaced);
      json_object_set_boolean_member (object, "yearly", story->yearly);
      bm_output_set_strings (object, "caveats", (GStrv) caveats);
      if (!isnan (story->p_value))
        json_object_set_double_member (object, "p_value", story->p_value);
      json_array_add_object_element (list, object);
    }
  json_object_set_string_member (root, "step", bm_step_to_string (stories->cube->timeline.step));
  json_object_set_array_member (root, "stories", list);
  bm_output_json (root);
}

static void
print_list (const BmEvents *stories)
{
  const BmCube *cube = stories->cube;

  bm_cli_print_if_made_up (cube->corpus);
  if (stories->n_events == 0)
    bm_output_line ("%s", _ ("No story stands out from chance."));
  for (guint i = 0; i < stories->n_events; i++)
    {
      const BmEvent *story = &stories->events[i];
      g_autofree char *words = g_strjoinv (", ", story->words);
      g_autofree char *places =
          bm_describe_places (cube, story->bursty, story->n_bursty, MAX_NAMED_PLACES);
      g_autofree char *period = bm_format_period (&cube->timeline, story->first, story->last);

      bm_output_line ("%3u. %s (%s)", i + 1, story->label, words);
      bm_output_line ("     %s · %s · %s", places, period, story->key);
      if (story->yearly)
        bm_output_line ("     %s", _ ("It comes round every year."));
      if (!g_str_equal (story->headline, words))
        bm_output_line ("     %s", story->headline);
    }
}

static void
warn_of_unused (const BmSettings *settings)
{
  g_auto (GStrv) unused = bm_stories_list_unused_settings (settings);

  for (guint i = 0; unused[i]; i++)
    bm_output_warning (_ ("--%s does not apply to stories, and is ignored."), unused[i]);
}

gboolean
bm_cli_discover (BmCli *cli, GError **error)
{
  g_autofree char *from = NULL;
  g_autofree char *to = NULL;
  g_autofree char *at = NULL;
  int top = 10;
  const GOptionEntry entries[] = {
    { "top", 0, 0, G_OPTION_ARG_INT, &top, N_ ("How many stories; 0 for all (default: 10)"),
      N_ ("N") },
    { "from", 0, 0, G_OPTION_ARG_FILENAME, &from,
      N_ ("Only stories from this year, month or day on"), N_ ("DATE") },
    { "to", 0, 0, G_OPTION_ARG_FILENAME, &to, N_ ("Only stories up to this year, month or day"),
      N_ ("DATE") },
    { "at", 0, 0, G_OPTION_ARG_FILENAME, &at, N_ ("Only stories in this place"), N_ ("PLACE") },
    G_OPTION_ENTRY_NULL,
  };
  BmSettings settings = bm_settings_default ();
  BmStoryFocus focus;
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmEvents) stories = NULL;

  if (!bm_cli_parse (cli, _ ("CORPUS"), 1, 1, entries, &settings, error)
      || !bm_cli_check_top (top, error))
    return FALSE;
  warn_of_unused (&settings);
  cube = bm_cli_open_cube (cli, &settings, error);
  if (!cube || !bm_cli_parse_story_focus (cube, from, to, at, &focus, error))
    return FALSE;
  focus.top = top;
  stories = bm_stories_discover (cube, &settings, &focus, cli->job, error);
  /* They cost as much for each story as for a whole query, so they are made only on request. */
  if (stories && settings.replicates > 0)
    {
      g_autoptr (BmEvents) untested = stories;

      stories = bm_events_add_p_values (untested, cli->job, error);
    }
  if (!stories)
    return FALSE;
  bm_output_end_progress ();
  if (cli->json)
    print_json (stories);
  else
    print_list (stories);
  return TRUE;
}
