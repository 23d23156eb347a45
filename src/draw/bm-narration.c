/* A scene in words, for tooltips and screen readers, and as the stops of a tour. */

#include "config.h"

#include "analysis/bm-describe.h"
#include "base/bm-format.h"
#include "draw/bm-renderer-private.h"

#include <glib/gi18n-lib.h>

#define MAX_SPOKEN_EPISODES 3

static int
compare_stops (gconstpointer a, gconstpointer b)
{
  return (int) ((const BmStop *) a)->step - (int) ((const BmStop *) b)->step;
}

GArray *
bm_scene_list_stops (const BmScene *self)
{
  BmScene scene = bm_scene_resolve (self);
  g_autoptr (GArray) episodes = bm_episodes_list_all (&scene, BM_MAX_NAMED);
  GArray *stops = g_array_new (FALSE, FALSE, sizeof (BmStop));

  for (guint i = 0; i < episodes->len; i++)
    {
      const BmEpisode *episode = &g_array_index (episodes, BmEpisode, i);
      BmStop stop = { .result = episode->result,
                      .event = (int) episode->index,
                      .step = episode->peak };

      if (!episode->on_map)
        continue;
      scene.result = stop.result;
      scene.event = stop.event;
      stop.camera = bm_scene_fit_camera (&scene);
      g_array_append_val (stops, stop);
    }
  g_array_sort (stops, compare_stops);
  return stops;
}

static char *
name_shown (const BmScene *scene)
{
  BmSteps shown = bm_scene_get_shown (scene);

  return scene->view == BM_VIEW_MOMENT
             ? bm_format_step (&scene->cube->timeline, shown.first)
             : bm_format_period (&scene->cube->timeline, shown.first, shown.last);
}

/* "14 articles where 1 was expected", in a place or BM_ANY, over the shown steps. */
static char *
describe_counts (const BmScene *scene, guint result, int place)
{
  const BmEvents *events = scene->results[result];
  int chosen = bm_scene_get_chosen (scene, result);
  const BmCells *cells = bm_events_get_observed (events, chosen);
  BmSteps shown = bm_scene_get_shown (scene);
  g_autofree double *row = g_new (double, scene->cube->n_places);
  double observed = 0, expected = 0;

  for (guint step = shown.first; step <= shown.last; step++)
    {
      if (place != BM_ANY)
        bm_events_fill_expected (events, chosen, step, row);
      observed +=
          place != BM_ANY ? bm_cells_get (cells, (guint) place, step) : cells->step_sums[step];
      expected += place != BM_ANY ? row[place] : bm_events_get_step_expected (events, chosen)[step];
    }
  return bm_describe_counts (events, observed, expected);
}

static void
describe_episode (GString *text, const BmScene *self, const BmEpisode *episode)
{
  const BmEvents *events = self->results[episode->result];
  g_autofree char *where = bm_describe_burst (events, episode->index);
  g_autofree char *evidence = bm_describe_evidence (events, episode->index);

  g_string_append_c (text, ' ');
  /* Translators: an event's name, its places and dates, then "14 articles where 1 was expected". */
  g_string_append_printf (text, _ ("%s, in %s: %s."), events->events[episode->index].label, where,
                          evidence);
}

char *
bm_scene_describe (const BmScene *self)
{
  BmScene scene = bm_scene_resolve (self);
  g_autoptr (GArray) episodes = NULL;
  g_autofree char *date = NULL;
  guint n_showing = 0;
  GString *text;

  if (scene.cube == NULL)
    return g_strdup (_ ("The map is empty."));

  date = name_shown (&scene);
  text = g_string_new (NULL);
  /* Translators: a date, such as "Week of 6 Jul 2009". */
  g_string_printf (text, _ ("Map for %s."), date);
  for (guint i = 0; i < bm_scene_count_queries (&scene); i++)
    {
      g_autofree char *counts = describe_counts (&scene, i, BM_ANY);

      g_string_append_c (text, ' ');
      /* Translators: a query, then "14 articles where 1 was expected". */
      g_string_append_printf (text, _ ("“%s”: %s."), scene.results[i]->query->quotable, counts);
    }

  episodes = bm_episodes_list_shown (&scene, BM_MAX_NAMED);
  for (guint i = 0; i < episodes->len; i++)
    {
      const BmEpisode *episode = &g_array_index (episodes, BmEpisode, i);

      if (bm_episode_is_showing (episode, bm_scene_get_shown (&scene))
          && (n_showing++ < MAX_SPOKEN_EPISODES || episode->selected
              || bm_scene_is_overview (&scene)))
        describe_episode (text, &scene, episode);
    }
  if (n_showing == 0 && scene.results[0] != NULL)
    g_string_append_printf (text, " %s", _ ("Nothing stands out at this time."));
  return g_string_free (text, FALSE);
}

static void
append_arrival (GString *text, const BmScene *scene, guint place)
{
  g_auto (BmArrivals) arrivals = { 0 };

  bm_arrivals_init (&arrivals, scene);
  for (guint i = 0; i < arrivals.n_places; i++)
    if (arrivals.order[i] == place)
      {
        g_autofree char *date = bm_format_moment (arrivals.firsts[place]);

        g_string_append_c (text, '\n');
        g_string_append_printf (text, _ ("First, on %s"), date);
      }
}

char *
bm_scene_describe_place (const BmScene *self, guint place)
{
  BmScene scene = bm_scene_resolve (self);
  g_autofree char *date = NULL, *number = NULL;
  /* Taken together, the stories have no figure that a reader could check. */
  guint n_results =
      scene.event != BM_NONE ? bm_scene_count_results (&scene) : bm_scene_count_queries (&scene);
  GString *text;
  double volume;

  g_return_val_if_fail (scene.cube != NULL && place < scene.cube->places->n_places, NULL);

  date = name_shown (&scene);
  text = g_string_new (NULL);
  g_string_printf (text, "%s\n%s", scene.cube->places->places[place].label, date);
  volume = scene.cube->volume != NULL
               ? bm_sum_place (scene.cube->volume, place, bm_scene_get_shown (&scene))
               : -1;
  if (scene.view == BM_VIEW_SPREAD)
    append_arrival (text, &scene, place);
  for (guint i = 0; i < n_results && volume != 0; i++)
    {
      g_autofree char *counts = describe_counts (&scene, i, (int) place);

      g_string_append_c (text, '\n');
      if (n_results > 1)
        /* Translators: a query, then "14 articles where 1 was expected". */
        g_string_append_printf (text, _ ("“%s”: %s"), scene.results[i]->query->quotable, counts);
      else
        g_string_append (text, counts);
    }
  number = bm_unit_format (bm_unit_of_corpus (scene.cube->corpus), MAX (volume, 0));
  if (volume >= 0)
    {
      g_string_append_c (text, '\n');
      /* Translators: %s is "14 articles". */
      g_string_append_printf (text, _ ("%s on any subject"), number);
    }
  return g_string_free (text, FALSE);
}
