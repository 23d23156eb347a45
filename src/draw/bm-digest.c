/* What is worked out once from a scene's results: scales, panels' periods and first articles. */

#include "draw/bm-renderer-private.h"

static void
sort_by_total (BmDigest *self, const BmCube *cube)
{
  g_autofree double *totals = g_new (double, self->n_places);

  self->by_total = g_new (guint, self->n_places);
  for (guint place = 0; place < self->n_places; place++)
    {
      self->by_total[place] = place;
      /* Among places without a mention, the best covered come first. */
      totals[place] = cube->place_volume[place] / (cube->total_volume + 1);
      for (guint i = 0; i < self->n_series; i++)
        totals[place] += self->series[i]->place_sums[place];
    }
  bm_sort_places (self->by_total, self->n_places, totals);
}

static void
drop_shadings (BmDigest *self)
{
  for (guint i = 0; i < BM_MAX_PANELS; i++)
    g_clear_pointer (&self->shadings[i].looks, g_free);
}

void
bm_digest_set_panels (BmDigest *self, const BmScene *scene, guint n)
{
  BmSteps shown = bm_scene_get_shown (scene);
  guint64 n_steps = shown.last - shown.first + 1;
  g_autofree double *row = NULL;

  if (n == self->n_panels || scene->view == BM_VIEW_MOMENT)
    return;
  drop_shadings (self);
  row = g_new (double, scene->cube->n_places);
  self->n_panels = n;
  self->largest = 0;
  for (guint panel = 0; panel < n; panel++)
    {
      BmSteps steps = { shown.first + (guint) (panel * n_steps / n),
                        shown.first + (guint) ((panel + 1) * n_steps / n) - 1 };

      self->shadings[panel].steps = steps;
      for (guint i = 0; i < self->n_series; i++)
        {
          bm_sum_places (self->series[i], steps, row);
          for (guint place = 0; place < self->n_places; place++)
            self->largest = MAX (self->largest, row[place]);
        }
    }
}

void
bm_digest_init (BmDigest *self, const BmScene *scene)
{
  const BmCube *cube = scene->cube;
  BmSteps period = bm_scene_get_period (scene);

  *self = (BmDigest){ .home = bm_camera_fit_corpus (cube) };
  if (cube == NULL)
    return;

  self->n_places = cube->places->n_places;
  self->n_series = bm_scene_list_series (scene, self->series);
  self->mixed = bm_cube_is_mixed (cube);
  sort_by_total (self, cube);
  self->mainlands = g_new (BmBox, self->n_places);
  for (guint place = 0; place < self->n_places; place++)
    {
      self->mainlands[place] =
          bm_find_mainland (scene->outlines, place, bm_layout_get_points (cube->layout)[place]);
      self->has_areas |= bm_box_get_span (self->mainlands[place]) > 0;
    }

  for (guint i = 0; i < self->n_series && scene->view == BM_VIEW_MOMENT; i++)
    for (gsize j = self->series[i]->starts[period.first];
         j < self->series[i]->starts[period.last + 1]; j++)
      if (self->series[i]->cells[j].place < self->n_places)
        self->largest = MAX (self->largest, self->series[i]->cells[j].value);
  bm_digest_set_panels (self, scene, 1);
  if (scene->view == BM_VIEW_SPREAD)
    bm_arrivals_init (&self->arrivals, scene);
}

void
bm_digest_clear (BmDigest *self)
{
  drop_shadings (self);
  g_clear_pointer (&self->by_total, g_free);
  g_clear_pointer (&self->mainlands, g_free);
  bm_arrivals_clear (&self->arrivals);
}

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

void
bm_arrivals_init (BmArrivals *self, const BmScene *scene)
{
  const BmCube *cube = scene->cube;
  const BmEvent *event = bm_scene_get_event (scene);
  const BmCells *observed = bm_events_get_observed (scene->results[scene->result], scene->event);
  const BmMoment *moments = bm_corpus_get_catalog (cube->corpus)->moments;
  g_autofree gboolean *dated = g_new0 (gboolean, cube->n_places);

  *self = (BmArrivals){ .order = g_new (guint, event->n_bursty),
                        .firsts = g_new0 (BmMoment, cube->n_places) };
  for (guint i = 0; i < event->n_documents; i++)
    {
      guint place = cube->place_of[event->documents[i]];
      BmMoment moment = moments[event->documents[i]];

      if (!dated[place] || bm_moment_to_unix (moment) < bm_moment_to_unix (self->firsts[place]))
        self->firsts[place] = moment;
      dated[place] = TRUE;
    }
  for (guint i = 0; i < event->n_bursty; i++)
    {
      guint place = event->bursty[i];

      /* A generated corpus has only counts. */
      for (guint step = event->first; step <= event->last && !dated[place]; step++)
        if ((dated[place] = bm_cells_get (observed, place, step) > 0))
          self->firsts[place] = bm_timeline_start (&cube->timeline, step);
      if (dated[place])
        self->order[self->n_places++] = place;
    }
  g_qsort_with_data (self->order, (int) self->n_places, sizeof (guint), compare_firsts,
                     self->firsts);
  classify (self, cube->timeline.step == BM_STEP_HOUR);
  self->first_document = G_MAXUINT;
  for (guint i = event->n_documents; self->n_places > 0 && i-- > 0;)
    if (cube->place_of[event->documents[i]] == self->order[0]
        && bm_moment_to_unix (moments[event->documents[i]])
               == bm_moment_to_unix (self->firsts[self->order[0]]))
      self->first_document = event->documents[i];
}

void
bm_arrivals_clear (BmArrivals *self)
{
  g_free (self->order);
  g_free (self->firsts);
  *self = (BmArrivals){ 0 };
}
