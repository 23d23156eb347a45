/* Finds the event of a view that version 1 stored. The rules and their numbers are frozen, so that
 * old slides show what they showed. */

#include "view/bm-view-private.h"

#include <math.h>

#define MAX_NAMED_PLACES 32

void
bm_version_1_choice_clear (BmVersion1Choice *self)
{
  g_free (self->start);
  g_free (self->end);
  g_strfreev (self->places);
  g_strfreev (self->terms);
}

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
compare_event (const BmVersion1Choice *self, const BmCube *cube, const BmEvent *event)
{
  const char *names[MAX_NAMED_PLACES + 1] = { NULL };

  for (guint i = 0; i < MIN (event->n_bursty, MAX_NAMED_PLACES); i++)
    names[i] = cube->places->places[event->bursty[i]].name;
  return compare_names (self->places, names)
         * (event->terms ? compare_names (self->terms, (const char *const *) event->terms) : 1);
}

/* A story's slide showed the burst of its query that had its leading places and its peak. */
static double
compare_burst_to_story (const BmVersion1Choice *self,
                        const BmCube *cube,
                        const BmEvent *burst,
                        gint64 peak)
{
  guint n_places = self->places ? g_strv_length (self->places) : 0, rank = n_places;

  for (guint i = 0; i < burst->n_bursty; i++)
    for (guint k = 0; k < rank; k++)
      if (g_str_equal (self->places[k], cube->places->places[burst->bursty[i]].name))
        rank = k;
  if (rank == n_places)
    return 0;
  return sqrt (burst->score) * (rank < 3 ? 1 : 0.5) * (rank > 0 && n_places <= 20 ? 0.5 : 1)
         * (burst->first <= peak && peak <= burst->last ? 1 : 0.3);
}

int
bm_version_1_find_event (const BmVersion1Choice *self,
                         const BmEvents *events,
                         const char *story_peak)
{
  const BmTimeline *timeline = &events->cube->timeline;
  gint64 first, last, peak = 0, unused;
  gboolean of_story = events->query && story_peak
                      && bm_timeline_parse_period (timeline, story_peak, &peak, &unused, NULL);
  int best = BM_NONE;
  double most = 0;

  if (!self->start || !self->end
      || !bm_timeline_parse_period (timeline, self->start, &first, &unused, NULL)
      || !bm_timeline_parse_period (timeline, self->end, &unused, &last, NULL))
    return BM_NONE;
  for (guint i = 0; i < events->n_events; i++)
    {
      const BmEvent *event = &events->events[i];
      double shared = MIN (last, event->last) - MAX (first, event->first) + 1;
      double spanned = MAX (last, event->last) - MIN (first, event->first) + 1;
      double likeness =
          shared <= 0 ? 0
                      : shared / spanned
                            * (of_story ? compare_burst_to_story (self, events->cube, event, peak)
                                        : compare_event (self, events->cube, event));

      if (likeness > most)
        {
          most = likeness;
          best = i;
        }
    }
  return best;
}
