/* Which labels a map gets. They are planned for the whole timeline at once: each gets one spot and
 * a run of steps in which no other label touches that spot. So none can overlap or jump while the
 * map plays, and a frame does not depend on the frames before it. Only in a still scene are names
 * fitted to the dots of the one step. */

#include "draw/bm-labels-private.h"

#define TITLE_SIZE 13.5
#define NAME_SIZE 11.5
#define MAX_WIDTH 280
#define MAX_NAMES_IN_WINDOW 12
#define MAX_PASSING_NAMES 14
#define MAX_AVOIDED_DOTS 80
/* Names that only help to find one's way: one for so much area, and never for just a moment. */
#define AREA_PER_LANDMARK 42000
#define MIN_LANDMARK_STEPS 5

static gboolean
is_in_view (const BmRenderer *self, guint place)
{
  return bm_box_contains (bm_viewport_get_box (&self->map.view), self->map.positions[place]);
}

static gboolean
add_if_clear (
    BmRenderer *self, BmLabel label, BmBox anchor, BmPlacement placement, const GArray *dots)
{
  if (bm_label_find_spot (self, &label, anchor, placement, dots) > 0)
    return FALSE;
  g_array_append_val (self->map.labels, label);
  return TRUE;
}

static gboolean
add_name (BmRenderer *self, BmLabel label, double radius, const GArray *dots)
{
  return is_in_view (self, label.place)
         && add_if_clear (self, label, bm_box_around (self->map.positions[label.place], radius),
                          BM_PLACEMENT_BESIDE, dots);
}

static BmLabel
name_place (const BmRenderer *self, guint place, BmColor color)
{
  return (
      BmLabel){ .last = self->scene.cube->n_steps - 1,
                .title = self->scene.cube->places->places[place].label,
                .font = { .size = NAME_SIZE * self->unit,
                          .max_width = MIN (0.7 * MAX_WIDTH * self->unit,
                                            MAX (0.26 * self->map.view.width, 90 * self->unit)) },
                .color = color,
                .place = (int) place };
}

static void
add_title (BmRenderer *self, const BmEpisode *episode, const BmAnchor *anchor)
{
  BmBox box = bm_box_intersect (bm_box_grow (anchor->box, 2 * self->unit),
                                bm_viewport_get_box (&self->map.view));
  BmPlacement placement = episode->shape == BM_SHAPE_WINDOW && !anchor->beyond
                              ? BM_PLACEMENT_ABOVE
                              : BM_PLACEMENT_BESIDE;
  BmLabel label = {
    .first = episode->first,
    .last = episode->last,
    .title = episode->title,
    .detail = anchor->beyond && self->n_results <= 1 ? NULL : episode->detail,
    .font = { .size = TITLE_SIZE * self->unit, .bold = TRUE, .max_width = MAX_WIDTH * self->unit },
    .color = bm_palette_for_text (self->palette, self->palette->hues[episode->hue]),
    .place = episode->n_places == 1
                     && ((int) episode->places[0] != self->scene.place || self->scene.still)
                 ? (int) episode->places[0]
                 : BM_NONE,
    .episode = episode,
  };

  if (add_if_clear (self, label, box, placement, NULL))
    return;
  /* A window that fills the view has its title inside. */
  if (bm_box_get_span (box) > 200 * self->unit
      && add_if_clear (self, label, bm_box_grow (box, -44 * self->unit), BM_PLACEMENT_ABOVE, NULL))
    return;
  label.detail = NULL;
  add_if_clear (self, label, box, placement, NULL);
}

static void
add_dot (const BmRenderer *self, GArray *dots, guint place, double radius)
{
  BmDot dot = { .center = self->map.positions[place], .radius = radius, .place = place };

  if (is_in_view (self, place))
    g_array_append_val (dots, dot);
}

/* The largest of the dots that are in view in this step, the largest first. */
static GArray *
list_dots_of_step (const BmRenderer *self)
{
  GArray *dots = g_array_new (FALSE, FALSE, sizeof (BmDot));
  guint step = bm_scene_get_step (&self->scene);

  for (guint i = 0; i < self->n_results; i++)
    {
      const BmCells *series = self->digest.series[i];

      for (gsize j = series->starts[step]; j < series->starts[step + 1]; j++)
        add_dot (self, dots, series->cells[j].place,
                 bm_dots_get_radius (self, series->cells[j].value));
    }

  bm_dots_sort (dots);
  return g_array_set_size (dots, MIN (dots->len, MAX_AVOIDED_DOTS));
}

/* The dots of a burst's leading places, each as large as it gets. */
static GArray *
list_dots_of_episode (const BmRenderer *self, const BmEpisode *episode)
{
  GArray *dots = g_array_new (FALSE, FALSE, sizeof (BmDot));

  for (guint i = 0; i < MIN (episode->n_places, BM_MAX_NAMES_IN_CLIQUE); i++)
    add_dot (self, dots, episode->places[i],
             bm_dots_find_reach (self, episode->places[i], episode->first, episode->last));
  return dots;
}

/* @step_dots is NULL unless the scene is still. */
static void
add_names (BmRenderer *self, const BmEpisode *episode, const BmAnchor *anchor, GArray *step_dots)
{
  gboolean clique = episode->shape == BM_SHAPE_CLIQUE;
  guint n_names = clique ? BM_MAX_NAMES_IN_CLIQUE : MAX_NAMES_IN_WINDOW;
  guint step = bm_scene_get_step (&self->scene);
  g_autoptr (GArray) dots = NULL;

  if (step_dots != NULL && !bm_episode_is_showing (episode, step))
    return;
  if (!clique
      && (episode->shape != BM_SHAPE_WINDOW || episode->n_places == 1
          || bm_box_get_span (anchor->box) < BM_ROOMY_WINDOW * self->unit))
    return;

  dots = step_dots != NULL ? g_array_ref (step_dots) : list_dots_of_episode (self, episode);
  for (guint i = 0; i < MIN (episode->n_places, n_names); i++)
    {
      guint place = episode->places[i];
      BmLabel label = name_place (
          self, place,
          clique ? bm_palette_for_text (self->palette, self->palette->hues[episode->hue])
                 : self->palette->ink);

      label.first = step_dots != NULL ? step : episode->first;
      label.last = step_dots != NULL ? step : episode->last;
      label.episode = episode;
      label.font.bold = clique;
      add_name (self, label,
                bm_dots_find_reach (self, place, label.first, label.last)
                    + (clique ? 3 * self->unit : 0),
                dots);
    }
}

/* The first of the labels in @label's way: the step at which it starts, and the one after it. */
static void
find_obstacle (const BmRenderer *self, const BmLabel *label, guint *start, guint *end)
{
  *start = *end = label->last + 1;
  for (guint i = 0; i < self->map.labels->len; i++)
    {
      const BmLabel *other = &g_array_index (self->map.labels, BmLabel, i);

      if (bm_labels_conflict (self, label, other) && MAX (other->first, label->first) < *start)
        {
          *start = MAX (other->first, label->first);
          *end = other->last + 1;
        }
    }
}

/* A name that is always there, except while something more important needs its spot. */
static gboolean
add_landmark (BmRenderer *self, guint place, double radius, const GArray *dots)
{
  guint n_steps = self->scene.cube->n_steps, n_before = self->map.labels->len;
  BmLabel label = name_place (self, place, self->palette->muted);

  if (bm_label_find_spot (self, &label, bm_box_around (self->map.positions[place], radius),
                          BM_PLACEMENT_SQUARELY_BESIDE, dots)
      == G_MAXUINT)
    return FALSE;

  while (label.first < n_steps)
    {
      guint start, end;

      find_obstacle (self, &label, &start, &end);
      if (start - label.first >= MIN (MIN_LANDMARK_STEPS, n_steps))
        {
          BmLabel run = label;

          run.last = start - 1;
          g_array_append_val (self->map.labels, run);
        }
      label.first = end;
    }
  return self->map.labels->len > n_before;
}

static double
get_landmark_radius (const BmRenderer *self, guint place)
{
  guint step = bm_scene_get_step (&self->scene);
  double total = 0;

  if (self->scene.still && self->n_results > 0)
    return bm_dots_find_reach (self, place, step, step);
  for (guint i = 0; i < self->digest.n_series; i++)
    total = MAX (total, self->digest.series[i]->place_sums[place]);
  return bm_dots_get_radius (self, MAX (1.5 * total / self->scene.cube->n_steps, 1));
}

static gboolean
is_named_in_step (const BmRenderer *self, guint place)
{
  for (guint i = 0; i < self->map.labels->len; i++)
    {
      const BmLabel *label = &g_array_index (self->map.labels, BmLabel, i);

      if (label->place == (int) place
          && bm_label_get_alpha (label, bm_scene_get_step (&self->scene)) > 0)
        return TRUE;
    }
  return FALSE;
}

static void
add_landmarks (BmRenderer *self, const GArray *dots)
{
  const BmViewport *view = &self->map.view;
  guint wanted =
      (guint) (view->width * view->height / (AREA_PER_LANDMARK * self->unit * self->unit)) + 2;
  guint n_added = 0, n_tried = 0;
  g_autofree BmPoint *named = g_new (BmPoint, wanted);

  for (guint i = 0; i < self->map.pins->len; i++)
    {
      guint place = g_array_index (self->map.pins, BmPin, i).place;

      add_landmark (self, place,
                    MAX (get_landmark_radius (self, place), BM_PIN_RADIUS * self->unit), dots);
    }

  for (guint i = 0; i < self->scene.cube->n_places && n_added < wanted && n_tried < 3 * wanted; i++)
    {
      guint place = self->digest.by_total[i];
      BmPoint position = self->map.positions[place];
      gboolean apart = is_in_view (self, place);

      /* In a huddle, nobody could tell which name is whose. */
      for (guint j = 0; j < n_added && apart; j++)
        apart = !bm_box_contains (bm_box_around (named[j], 34 * self->unit), position);
      if (!apart || (self->scene.still && is_named_in_step (self, place)))
        continue;
      n_tried++;
      if (add_landmark (self, place, get_landmark_radius (self, place), dots))
        named[n_added++] = position;
    }
}

static void
add_passing_names (BmRenderer *self, const GArray *dots)
{
  for (guint i = 0; i < MIN (dots->len, MAX_PASSING_NAMES); i++)
    {
      const BmDot *dot = &g_array_index (dots, BmDot, i);
      BmLabel label = name_place (self, dot->place, self->palette->ink);

      label.first = label.last = bm_scene_get_step (&self->scene);

      add_name (self, label, dot->radius, dots);
    }
}

static void
add_chosen_place (BmRenderer *self, guint place, const GArray *step_dots)
{
  BmLabel label = name_place (self, place, self->palette->ink);
  double radius;

  if (self->scene.still)
    label.first = label.last = bm_scene_get_step (&self->scene);
  radius = bm_dots_find_reach (self, place, label.first, label.last) + 5 * self->unit;
  label.font.bold = TRUE;
  if (!add_name (self, label, radius, step_dots))
    add_name (self, label, radius, NULL);
}

static gboolean
is_drawn (const BmEpisode *episode, gboolean selected)
{
  return episode->on_map && episode->shape != BM_SHAPE_NONE && episode->selected == selected;
}

static void
add_titles (BmRenderer *self, gboolean selected)
{
  for (guint i = 0; i < self->episodes->len; i++)
    {
      const BmEpisode *episode = bm_renderer_get_episode (self, i);
      const BmAnchor *anchor = &g_array_index (self->map.anchors, BmAnchor, i);

      /* A clique in view is told by the names of its places. */
      if (is_drawn (episode, selected) && (episode->shape != BM_SHAPE_CLIQUE || anchor->beyond))
        add_title (self, episode, anchor);
    }
}

static void
add_all_names (BmRenderer *self, gboolean selected, GArray *step_dots)
{
  for (guint i = 0; i < self->episodes->len; i++)
    if (is_drawn (bm_renderer_get_episode (self, i), selected))
      add_names (self, bm_renderer_get_episode (self, i),
                 &g_array_index (self->map.anchors, BmAnchor, i), step_dots);
}

void
bm_labels_plan (BmRenderer *self)
{
  g_autoptr (GArray) step_dots = self->scene.still ? list_dots_of_step (self) : NULL;

  g_array_set_size (self->map.labels, 0);
  add_titles (self, TRUE);
  if (self->scene.place >= 0)
    add_chosen_place (self, self->scene.place, step_dots);
  add_titles (self, FALSE);
  add_all_names (self, TRUE, step_dots);
  add_all_names (self, FALSE, step_dots);
  if (step_dots != NULL)
    add_passing_names (self, step_dots);
  add_landmarks (self, step_dots);
}
