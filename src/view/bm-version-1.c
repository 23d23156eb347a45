/* Finds the event of a view that version 1 stored. The rules and their numbers are frozen, so that
 * old slides show what they showed. */

#include "view/bm-view-private.h"

#include "corpus/bm-note-json.h"

#include <math.h>

#define MAX_NAMED_PLACES 32

/* Jaccard's index. @a may be NULL. */
static double
compare_names (GStrv a, const char *const *b)
{
  guint n_shared = 0;

  for (guint i = 0; a && b[i]; i++)
    n_shared += g_strv_contains ((const char *const *) a, b[i]);
  return n_shared ? (double) n_shared / (g_strv_length (a) + g_strv_length ((GStrv) b) - n_shared)
                  : 0;
}

static double
compare_event (GStrv places, GStrv terms, const BmCube *cube, const BmEvent *event)
{
  const char *names[MAX_NAMED_PLACES + 1] = { NULL };

  for (guint i = 0; i < MIN (event->n_bursty, MAX_NAMED_PLACES); i++)
    names[i] = cube->places->places[event->bursty[i]].name;
  return compare_names (places, names)
         * (event->terms ? compare_names (terms, (const char *const *) event->terms) : 1);
}

/* A story's slide showed the burst of its query that had its leading places and its peak. */
static double
compare_burst_to_story (GStrv places, const BmCube *cube, const BmEvent *burst, gint64 peak)
{
  guint n_places = places ? g_strv_length (places) : 0, rank = n_places;

  for (guint i = 0; i < burst->n_bursty; i++)
    for (guint k = 0; k < rank; k++)
      if (g_str_equal (places[k], cube->places->places[burst->bursty[i]].name))
        rank = k;
  if (rank == n_places)
    return 0;
  return sqrt (burst->score) * (rank < 3 ? 1 : 0.5) * (rank > 0 && n_places <= 20 ? 0.5 : 1)
         * (burst->first <= peak && peak <= burst->last ? 1 : 0.3);
}

int
bm_version_1_find_event (const BmViewState *view, const BmEvents *events)
{
  g_autoptr (JsonObject) object = view->stored ? bm_view_parse_object (view->stored, NULL) : NULL;
  JsonObject *choice = bm_note_get_object (object, "choice");
  g_autofree char *start = bm_view_dup_string (choice, "start"),
                  *end = bm_view_dup_string (choice, "end");
  g_auto (GStrv) places = bm_view_dup_strings (choice, "places"),
                 terms = bm_view_dup_strings (choice, "terms");
  const BmTimeline *timeline = &events->cube->timeline;
  gint64 first, last, peak = 0, unused;
  gboolean of_story = events->query && view->camera_fits_event && view->time
                      && bm_timeline_parse_period (timeline, view->time, &peak, &unused, NULL);
  int best = BM_NONE;
  double most = 0;

  if (!start || !end || !bm_timeline_parse_period (timeline, start, &first, &unused, NULL)
      || !bm_timeline_parse_period (timeline, end, &unused, &last, NULL))
    return BM_NONE;
  for (guint i = 0; i < events->n_events; i++)
    {
      const BmEvent *event = &events->events[i];
      double shared = MIN (last, event->last) - MAX (first, event->first) + 1;
      double spanned = MAX (last, event->last) - MIN (first, event->first) + 1;
      double likeness =
          shared <= 0 ? 0
                      : shared / spanned
                            * (of_story ? compare_burst_to_story (places, events->cube, event, peak)
                                        : compare_event (places, terms, events->cube, event));

      if (likeness > most)
        {
          most = likeness;
          best = i;
        }
    }
  return best;
}
