/* Finds the events and the focus that a command's options name. */

#include "config.h"

#include "cli/bm-cli-events.h"

#include "base/bm-error.h"

#include <glib/gi18n-lib.h>

gboolean
bm_cli_parse_focus (const BmCube *cube,
                    const char *from,
                    const char *to,
                    const char *at,
                    guint *place,
                    BmFocus *focus,
                    GError **error)
{
  g_autofree char *start = bm_cli_to_utf8 (from), *end = bm_cli_to_utf8 (to);
  g_autofree char *name = bm_cli_to_utf8 (at);
  gint64 unused;

  *focus = BM_FOCUS_ALL;
  if ((start && !bm_timeline_parse_period (&cube->timeline, start, &focus->first, &unused, error))
      || (end && !bm_timeline_parse_period (&cube->timeline, end, &unused, &focus->last, error))
      || (name && !bm_places_find (cube->places, name, place, error)))
    return FALSE;
  if (start && end && focus->first > focus->last)
    {
      g_set_error (error, BM_ERROR, BM_ERROR_USAGE, _ ("--from %s is later than --to %s."), start,
                   end);
      return FALSE;
    }
  focus->places = place;
  focus->n_places = name != NULL;
  return TRUE;
}

gboolean
bm_cli_parse_story_focus (const BmCube *cube,
                          const char *from,
                          const char *to,
                          const char *at,
                          BmStoryFocus *stories,
                          GError **error)
{
  BmFocus focus;
  guint place = 0;

  if (!bm_cli_parse_focus (cube, from, to, at, &place, &focus, error))
    return FALSE;
  *stories = bm_story_focus_default ();
  stories->first = focus.first;
  stories->last = focus.last;
  stories->place = at ? (int) place : BM_ANY;
  return TRUE;
}

/* The top stories are usually cached, so they are tried before all of them. */
static BmEvents *
find_stories (BmCli *cli,
              BmCube *cube,
              const BmSettings *settings,
              const char *key,
              BmStoryFocus focus,
              GError **error)
{
  g_autoptr (BmEvents) top = bm_stories_discover (cube, settings, &focus, cli->job, error);
  int index = top ? bm_events_find (top, key) : BM_ANY;

  if (!top || top->n_events < focus.top
      || (index != BM_ANY && g_str_equal (top->events[index].key, key)))
    return g_steal_pointer (&top);
  focus.top = 0;
  return bm_stories_discover (cube, settings, &focus, cli->job, error);
}

BmEvents *
bm_cli_open_events (BmCli *cli,
                    const BmSettings *settings,
                    const char *key,
                    const char *from,
                    const char *to,
                    const char *at,
                    int *index,
                    GError **error)
{
  g_autofree char *wanted = bm_cli_to_utf8 (key);
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmEvents) events = NULL;
  BmStoryFocus focus;

  if (cli->n_operands > 1)
    events = bm_cli_mine_query (cli, settings, error);
  else if ((cube = bm_cli_open_cube (cli, settings, error))
           && bm_cli_parse_story_focus (cube, from, to, at, &focus, error))
    events = key ? find_stories (cli, cube, settings, wanted, focus, error)
                 : bm_events_new_for_all (cube);
  *index = events && key ? bm_events_find (events, wanted) : BM_ANY;
  if (!events || !key || *index != BM_ANY)
    return g_steal_pointer (&events);

  g_set_error (
      error, BM_ERROR, BM_ERROR_INPUT,
      events->query
          ? _ ("This query has no burst “%s”. “burstmap-cli mine” lists the keys.")
          : _ (
              "There is no story “%s”. “burstmap-cli discover” lists the keys; a burst needs its query."),
      wanted);
  return NULL;
}
