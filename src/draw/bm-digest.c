/* What is worked out once from a scene's results: scales, and panels' periods. */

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
