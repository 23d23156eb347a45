/* When each place of a spread had its first article. */

#include "draw/bm-arrivals-private.h"

#include "draw/bm-scene-private.h"

static int
compare_firsts (gconstpointer a, gconstpointer b, gpointer data)
{
  const BmMoment *firsts = data;
  gint64 x = bm_moment_to_unix (firsts[*(const guint *) a]),
         y = bm_moment_to_unix (firsts[*(const guint *) b]);

  return (x > y) - (x < y);
}

/* Each colour gets about as many places, and places of one date get the same. */
static void
classify (BmArrivals *self, gboolean by_hour)
{
  for (guint i = 0; i < self->n_places; i++)
    {
      BmMoment now = self->firsts[self->order[i]], before = self->firsts[self->order[i - (i > 0)]];
      gboolean same =
          now.day == before.day && (!by_hour || now.second / 3600 == before.second / 3600);

      /* The first date has a colour to itself. */
      if (i == 0
          || (!same && self->n_classes < BM_N_EXCESS_STOPS
              && i * (BM_N_EXCESS_STOPS - 1) >= (self->n_classes - 1) * self->n_places))
        self->starts[self->n_classes++] = i;
    }
  self->starts[self->n_classes] = self->n_places;
}

/* A regional burst ends at the ocean, and leaves out a place's one article. A query's spread has
 * every place that is far above its usual then, beside those of its strongest burst. */
static guint
list_raised (const BmScene *scene, BmSteps steps, guint *places)
{
  const BmEvents *events = scene->results[0];
  const BmEvent *strongest = &events->events[bm_scene_find_strongest (scene)];
  g_autofree double *observed = g_new (double, scene->cube->n_places),
                    *expected = g_new (double, scene->cube->n_places);
  guint n = 0;

  bm_sum_places (events->observed, steps, observed);
  bm_sum_expected (events, BM_ANY, steps, expected);
  for (guint place = 0; place < scene->cube->places->n_places; place++)
    if (observed[place] > 0
        && (observed[place] >= BM_SPREAD_EXCESS * expected[place]
            || bm_event_is_bursty_in (strongest, place)))
      places[n++] = place;
  bm_sort_places (places, n, observed);
  return n;
}

static guint
list_places (const BmScene *scene, BmSteps steps, guint *places)
{
  const BmEvent *event = bm_scene_get_event (scene);

  if (event == NULL)
    return list_raised (scene, steps, places);
  for (guint i = 0; i < event->n_bursty; i++)
    places[i] = event->bursty[i];
  return event->n_bursty;
}

/* By place: its earliest document in @steps, or G_MAXUINT. (transfer full) */
static guint *
find_first_documents (const BmScene *scene, BmSteps steps)
{
  const BmCube *cube = scene->cube;
  const BmEvent *event = bm_scene_get_event (scene);
  const BmMoment *moments = bm_corpus_get_catalog (cube->corpus)->moments;
  guint n = event != NULL ? event->n_documents : 0, *firsts = g_new (guint, cube->n_places);
  const guint32 *documents =
      event != NULL ? event->documents : bm_events_get_matches (scene->results[0], &n);

  memset (firsts, 0xff, cube->n_places * sizeof *firsts);
  for (guint i = 0; i < n; i++)
    {
      guint document = documents[i], *first = &firsts[cube->place_of[document]];

      if (cube->step_of[document] >= steps.first && cube->step_of[document] <= steps.last
          && (*first == G_MAXUINT
              || bm_moment_to_unix (moments[document]) < bm_moment_to_unix (moments[*first])))
        *first = document;
    }
  return firsts;
}

void
bm_arrivals_init (BmArrivals *self, const BmScene *scene)
{
  const BmCube *cube = scene->cube;
  const BmCells *observed = bm_events_get_observed (scene->results[scene->result], scene->event);
  BmSteps steps = bm_scene_get_shown (scene);
  g_autofree guint *documents = find_first_documents (scene, steps);
  guint n;

  *self = (BmArrivals){ .order = g_new (guint, cube->n_places),
                        .firsts = g_new0 (BmMoment, cube->n_places) };
  n = list_places (scene, steps, self->order);
  for (guint i = 0; i < n; i++)
    {
      guint place = self->order[i];
      gboolean dated = documents[place] != G_MAXUINT;

      if (dated)
        self->firsts[place] = bm_corpus_get_catalog (cube->corpus)->moments[documents[place]];
      /* A generated corpus has only counts. */
      for (guint step = steps.first; step <= steps.last && !dated; step++)
        if ((dated = bm_cells_get (observed, place, step) > 0))
          self->firsts[place] = bm_timeline_start (&cube->timeline, step);
      if (dated)
        self->order[self->n_places++] = place;
    }
  g_qsort_with_data (self->order, (int) self->n_places, sizeof (guint), compare_firsts,
                     self->firsts);
  classify (self, cube->timeline.step == BM_STEP_HOUR);
  self->first_document = self->n_places > 0 ? documents[self->order[0]] : G_MAXUINT;
}

void
bm_arrivals_clear (BmArrivals *self)
{
  g_free (self->order);
  g_free (self->firsts);
  *self = (BmArrivals){ 0 };
}
