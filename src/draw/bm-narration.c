/* A scene in words, for tooltips and screen readers, and as the stops of a tour. */

#include "config.h"

#include "analysis/bm-describe.h"
#include "base/bm-format.h"
#include "draw/bm-episodes.h"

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
  g_autoptr (GArray) episodes = bm_episodes_list_all (self);
  GArray *stops = g_array_new (FALSE, FALSE, sizeof (BmStop));

  for (guint i = 0; i < episodes->len; i++)
    {
      const BmEpisode *episode = &g_array_index (episodes, BmEpisode, i);

      if (episode->on_map)
        {
          BmStop stop = { episode->result, (int) episode->index, episode->peak,
                          bm_camera_fit_places (self->cube, episode->places, episode->n_places) };

          g_array_append_val (stops, stop);
        }
    }
  g_array_sort (stops, compare_stops);
  return stops;
}

static char *
count_documents (double count)
{
  g_autofree char *number = bm_format_number (count, 0);

  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%s document on any subject at this time",
                                       "%s documents on any subject at this time", (gulong) count),
                          number);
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
  g_autoptr (GArray) episodes = NULL;
  g_autofree char *date = NULL;
  guint step = bm_scene_get_step (self), n_queries = bm_scene_count_queries (self), n_showing = 0;
  GString *text;

  if (self->cube == NULL || self->cube->n_steps == 0)
    return g_strdup (_ ("The map is empty."));

  date = bm_format_step (&self->cube->timeline, step);
  text = g_string_new (NULL);
  /* Translators: a date, such as "Week of 6 Jul 2009". */
  g_string_printf (text, _ ("Map for %s."), date);
  for (guint i = 0; i < n_queries; i++)
    {
      const BmEvents *bursts = self->results[i];
      g_autofree char *counts = bm_describe_counts (bursts, bursts->observed->step_sums[step],
                                                    bursts->step_expected[step]);

      g_string_append_c (text, ' ');
      /* Translators: a query, then "14 articles where 1 was expected". */
      g_string_append_printf (text, _ ("“%s”: %s."), bursts->query->quotable, counts);
    }

  episodes = bm_episodes_list (self);
  for (guint i = 0; i < episodes->len; i++)
    {
      const BmEpisode *episode = &g_array_index (episodes, BmEpisode, i);

      if (bm_episode_is_showing (episode, step)
          && (n_showing++ < MAX_SPOKEN_EPISODES || episode->selected))
        describe_episode (text, self, episode);
    }
  if (n_showing == 0 && bm_scene_count_results (self) > 0)
    g_string_append_printf (text, " %s", _ ("Nothing stands out at this time."));
  return g_string_free (text, FALSE);
}

char *
bm_scene_describe_place (const BmScene *self, guint place)
{
  guint step = bm_scene_get_step (self), n_results = bm_scene_count_results (self);
  g_autofree double *expected = NULL;
  GString *text;
  double volume;

  g_return_val_if_fail (self->cube != NULL && place < self->cube->n_places, NULL);

  text = g_string_new (self->cube->places->places[place].label);
  volume = bm_cube_get_volume (self->cube, place, step);
  if (volume <= 0)
    {
      g_string_append_printf (text, "\n%s", _ ("No documents at this time"));
      return g_string_free (text, FALSE);
    }

  expected = g_new (double, self->cube->n_places);
  for (guint i = 0; i < n_results; i++)
    {
      const BmEvents *bursts = self->results[i];
      int chosen = bm_scene_get_chosen (self, i);
      g_autofree char *counts = NULL;

      bm_events_fill_expected (bursts, chosen, step, expected);
      counts = bm_describe_counts (
          bursts, bm_cells_get (bm_events_get_observed (bursts, chosen), place, step),
          expected[place]);
      g_string_append_c (text, '\n');
      if (n_results > 1)
        /* Translators: a query, then "14 articles where 1 was expected". */
        g_string_append_printf (text, _ ("“%s”: %s"), bursts->query->quotable, counts);
      else
        g_string_append (text, counts);
    }
  if (self->cube->volume != NULL)
    {
      g_autofree char *documents = count_documents (volume);

      g_string_append_printf (text, "\n%s", documents);
    }
  return g_string_free (text, FALSE);
}
