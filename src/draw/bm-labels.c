/* Labels are planned for the whole timeline at once: each gets one spot and a run of steps in which
 * no other label touches that spot. So none can overlap or jump while the map plays, and a frame
 * does not depend on the frames before it. */

#include "draw/bm-renderer-private.h"

#define TITLE_SIZE 13.5
#define DETAIL_SIZE 11.5
#define NAME_SIZE 11.5
#define MAX_WIDTH 280
/* A smaller window has no room for names. */
#define ROOMY_WINDOW 130
#define MAX_NAMES_IN_WINDOW 6
#define MAX_NAMES_IN_CLIQUE 14
#define MAX_PASSING_NAMES 12
/* Names that only help to find one's way: one for so much area, and never for just a moment. */
#define AREA_PER_LANDMARK 42000
#define MIN_LANDMARK_STEPS 5

/* Each spot as shares of the way from before the anchor to after it, in order of preference. */
typedef struct
{
  double x, y;
} Spot;

#define N_SPOTS 8
static const Spot beside[N_SPOTS] = { { 1, 0.5 }, { 0, 0.5 }, { 0.5, 0 }, { 0.5, 1 },
                                      { 1, 0 },   { 1, 1 },   { 0, 0 },   { 0, 1 } };
static const Spot above[N_SPOTS] = { { 0.5, 0 }, { 1, 0.5 }, { 0, 0.5 }, { 0.5, 1 },
                                     { 1, 0 },   { 0, 0 },   { 1, 1 },   { 0, 1 } };

static BmText *
set_detail (BmRenderer *self, const BmLabel *label)
{
  return bm_typesetter_set (self->type, label->detail,
                            (BmFont){ .size = DETAIL_SIZE * self->unit,
                                      .max_width = label->font.max_width,
                                      .ours = self->n_queries <= 1 });
}

/* Lines of type carry more leading than a label needs. */
static double
get_line_advance (const BmText *text)
{
  return 0.88 * text->height;
}

static BmPoint
measure (BmRenderer *self, const BmLabel *label)
{
  const BmText *title = bm_typesetter_set (self->type, label->title, label->font), *detail;

  if (label->detail == NULL)
    return (BmPoint){ title->width, title->height };
  detail = set_detail (self, label);
  return (BmPoint){ MAX (title->width, detail->width), get_line_advance (title) + detail->height };
}

static BmBox
put (const BmRenderer *self, BmBox anchor, BmPoint size, Spot spot, gboolean round)
{
  BmBox frame = bm_box_grow (bm_view_get_box (&self->map.view), -4 * self->unit);
  double gap = 3 * self->unit;
  double x = anchor.x0 - gap - size.x + spot.x * (anchor.x1 - anchor.x0 + 2 * gap + size.x);
  double y = anchor.y0 - size.y + spot.y * (anchor.y1 - anchor.y0 + size.y);

  /* At a corner, it tucks in towards a round anchor. */
  if (spot.x != 0.5 && spot.y != 0.5 && round)
    {
      x -= (spot.x - 0.5) * 0.3 * (anchor.x1 - anchor.x0);
      y -= (spot.y - 0.5) * 0.4 * (anchor.y1 - anchor.y0);
    }
  /* Above or below, it may slide along to stay in view. */
  if (spot.x == 0.5)
    x = MAX (MIN (x, frame.x1 - size.x), frame.x0);
  return (BmBox){ x, y, x + size.x, y + size.y };
}

static gboolean
is_in_view (const BmRenderer *self, BmBox box)
{
  BmBox frame = bm_view_get_box (&self->map.view);

  return box.x0 >= 0 && box.y0 >= 0 && box.x1 <= frame.x1 && box.y1 <= frame.y1
         && !bm_box_overlaps (box, self->map.legend)
         && !bm_box_overlaps (box, bm_map_get_buttons (self));
}

static gboolean
clashes (const BmRenderer *self, const BmLabel *a, const BmLabel *b)
{
  BmBox room = { a->box.x0 - 4 * self->unit, a->box.y0, a->box.x1 + 4 * self->unit, a->box.y1 };

  return a->first <= b->last && b->first <= a->last
         && (bm_box_overlaps (room, b->box) || (a->place != BM_NONE && a->place == b->place));
}

/* Whether @label would crowd the small window or the story that @other is the title of. */
static gboolean
intrudes (const BmRenderer *self, const BmLabel *label, const BmLabel *other)
{
  BmBox anchor;

  if (label->episode != NULL || label->font.bold || other->episode == NULL
      || other->title != other->episode->title || label->first > other->last
      || other->first > label->last)
    return FALSE;
  anchor = g_array_index (self->map.anchors, BmAnchor,
                          other->episode - bm_renderer_get_episode (self, 0))
               .box;
  return bm_box_get_span (anchor) < ROOMY_WINDOW * self->unit
         && bm_box_overlaps (anchor, label->box);
}

/* In how many of its steps a label would meet another. */
static guint
count_clashes (const BmRenderer *self, const BmLabel *label)
{
  guint n_steps = 0;

  for (guint i = 0; i < self->map.labels->len; i++)
    {
      const BmLabel *other = &g_array_index (self->map.labels, BmLabel, i);

      if (clashes (self, label, other) || intrudes (self, label, other))
        n_steps += MIN (label->last, other->last) - MAX (label->first, other->first) + 1;
    }
  return n_steps;
}

/* How much a label would hide of the places that matter while it is there. */
static guint
count_hidden (const BmRenderer *self, const BmLabel *label)
{
  BmBox room = bm_box_grow (label->box, 3 * self->unit);
  guint n_hidden = 0;

  for (guint i = 0; i < MIN (self->scene.cube->n_places, 30); i++)
    n_hidden += (int) self->digest.by_total[i] != label->place
                && bm_box_contains (room, self->map.positions[self->digest.by_total[i]]);
  for (guint i = 0; i < self->episodes->len && label->episode != NULL; i++)
    {
      const BmEpisode *episode = bm_renderer_get_episode (self, i);
      BmBox anchor = g_array_index (self->map.anchors, BmAnchor, i).box;

      if (!episode->on_map || episode->shape == BM_SHAPE_NONE || episode->first > label->last
          || label->first > episode->last)
        continue;
      if (episode != label->episode && bm_box_get_span (anchor) < 150 * self->unit
          && bm_box_overlaps (anchor, label->box))
        n_hidden += 6;
      for (guint j = 0; j < MIN (episode->n_places, MAX_NAMES_IN_CLIQUE); j++)
        n_hidden += (int) episode->places[j] != label->place
                            && bm_box_contains (room, self->map.positions[episode->places[j]])
                        ? 3
                        : 0;
    }
  return n_hidden;
}

/* Gives the label its best spot, and returns its clashes there; G_MAXUINT if none is in view. */
static guint
find_spot (BmRenderer *self, BmLabel *label, BmBox anchor, const Spot *spots, guint n_spots)
{
  BmPoint size = measure (self, label);
  guint fewest = G_MAXUINT, least_hidden = G_MAXUINT;
  BmLabel trial = *label;

  for (guint i = 0; i < n_spots && (fewest > 0 || least_hidden > 0); i++)
    {
      guint n_clashes, n_hidden;

      trial.box = put (self, anchor, size, spots[i], spots == beside);
      trial.align = 1 - spots[i].x;
      if (!is_in_view (self, trial.box) || (n_clashes = count_clashes (self, &trial)) > fewest)
        continue;
      n_hidden = count_hidden (self, &trial) + i / 4;
      if (n_clashes < fewest || n_hidden < least_hidden)
        {
          *label = trial;
          fewest = n_clashes;
          least_hidden = n_hidden;
        }
    }
  return fewest;
}

static gboolean
add_if_clear (BmRenderer *self, BmLabel label, BmBox anchor, const Spot *spots)
{
  if (find_spot (self, &label, anchor, spots, N_SPOTS) > 0)
    return FALSE;
  g_array_append_val (self->map.labels, label);
  return TRUE;
}

static BmLabel
name_place (const BmRenderer *self, guint place, BmColor color)
{
  return (
      BmLabel){ .last = self->scene.cube->n_steps - 1,
                .title = self->scene.cube->places->places[place].name,
                .font = { .size = NAME_SIZE * self->unit,
                          .max_width = MIN (0.7 * MAX_WIDTH * self->unit,
                                            MAX (0.2 * self->map.view.width, 90 * self->unit)) },
                .color = color,
                .place = (int) place };
}

static void
add_title (BmRenderer *self, const BmEpisode *episode, const BmAnchor *anchor)
{
  BmBox box = bm_box_intersect (anchor->box, bm_view_get_box (&self->map.view));
  const Spot *spots = episode->shape == BM_SHAPE_WINDOW && !anchor->beyond ? above : beside;
  BmLabel label = {
    .first = episode->first,
    .last = episode->last,
    .title = episode->title,
    .detail = anchor->beyond && self->n_queries <= 1 ? NULL : episode->detail,
    .font = { .size = TITLE_SIZE * self->unit,
              .bold = TRUE,
              .max_width = MAX_WIDTH * self->unit,
              .ours = episode->shape != BM_SHAPE_STORY && episode->n_places > 1 },
    .color = bm_palette_for_text (self->palette, self->palette->hues[episode->hue]),
    .place = episode->n_places == 1 && episode->shape != BM_SHAPE_STORY
                     && (int) episode->places[0] != self->scene.place
                 ? (int) episode->places[0]
                 : BM_NONE,
    .episode = episode,
  };

  if (add_if_clear (self, label, box, spots))
    return;
  /* A window that fills the view has its title inside. */
  if (bm_box_get_span (box) > 200 * self->unit
      && add_if_clear (self, label, bm_box_grow (box, -44 * self->unit), above))
    return;
  label.detail = NULL;
  add_if_clear (self, label, box, spots);
}

static void
add_names (BmRenderer *self, const BmEpisode *episode, const BmAnchor *anchor)
{
  gboolean clique = episode->shape == BM_SHAPE_CLIQUE;
  guint n_names = clique ? MAX_NAMES_IN_CLIQUE : MAX_NAMES_IN_WINDOW;

  if (!clique
      && (episode->shape != BM_SHAPE_WINDOW || episode->n_places == 1
          || bm_box_get_span (anchor->box) < ROOMY_WINDOW * self->unit))
    return;

  for (guint i = 0; i < MIN (episode->n_places, n_names); i++)
    {
      guint place = episode->places[i];
      BmLabel label = name_place (
          self, place,
          clique ? bm_palette_for_text (self->palette, self->palette->hues[episode->hue])
                 : self->palette->ink);

      if (!bm_box_contains (bm_view_get_box (&self->map.view), self->map.positions[place]))
        continue;
      label.first = episode->first;
      label.last = episode->last;
      label.episode = episode;
      label.font.bold = clique;
      add_if_clear (self, label,
                    bm_box_around (self->map.positions[place],
                                   bm_dots_find_reach (self, place, episode->first, episode->last)
                                       + (clique ? 3 * self->unit : 0)),
                    beside);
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

      if ((clashes (self, label, other) || intrudes (self, label, other))
          && MAX (other->first, label->first) < *start)
        {
          *start = MAX (other->first, label->first);
          *end = other->last + 1;
        }
    }
}

/* A name that is always there, except while something more important needs its spot. */
static gboolean
add_landmark (BmRenderer *self, guint place, double radius)
{
  guint n_steps = self->scene.cube->n_steps, n_before = self->map.labels->len;
  BmLabel label = name_place (self, place, self->palette->muted);

  if (find_spot (self, &label, bm_box_around (self->map.positions[place], radius), beside,
                 N_SPOTS / 2)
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
get_usual_radius (const BmRenderer *self, guint place)
{
  double total = 0;

  for (guint i = 0; i < self->digest.n_series; i++)
    total = MAX (total, self->digest.series[i]->place_sums[place]);
  /* Among stories, any place may get a ring. */
  return MAX (bm_dots_get_radius (self, MAX (1.5 * total / self->scene.cube->n_steps, 1)),
              self->n_queries == 0 ? 6 * self->unit : 0);
}

static void
add_landmarks (BmRenderer *self)
{
  const BmView *view = &self->map.view;
  guint wanted =
      (guint) (view->width * view->height / (AREA_PER_LANDMARK * self->unit * self->unit)) + 2;
  guint n_added = 0, n_tried = 0;
  g_autofree BmPoint *named = g_new (BmPoint, wanted);

  for (guint i = 0; i < self->map.pins->len; i++)
    {
      guint place = g_array_index (self->map.pins, BmPin, i).place;

      add_landmark (self, place, MAX (get_usual_radius (self, place), BM_PIN_RADIUS * self->unit));
    }

  for (guint i = 0; i < self->scene.cube->n_places && n_added < wanted && n_tried < 3 * wanted; i++)
    {
      guint place = self->digest.by_total[i];
      BmPoint position = self->map.positions[place];
      gboolean apart = bm_box_contains (bm_view_get_box (view), position);

      /* In a huddle, nobody could tell which name is whose. */
      for (guint j = 0; j < n_added && apart; j++)
        apart = !bm_box_contains (bm_box_around (named[j], 34 * self->unit), position);
      if (!apart)
        continue;
      n_tried++;
      if (add_landmark (self, place, get_usual_radius (self, place)))
        named[n_added++] = position;
    }
}

static int
compare_cells (gconstpointer a, gconstpointer b)
{
  float x = ((const BmCell *) a)->value, y = ((const BmCell *) b)->value;

  return (x < y) - (x > y);
}

/* Names the dots of this one step, the largest first. */
static void
add_passing_names (BmRenderer *self)
{
  guint step = bm_scene_get_step (&self->scene), n_names = 0;
  g_autoptr (GArray) cells = g_array_new (FALSE, FALSE, sizeof (BmCell));

  for (guint i = 0; i < self->n_queries; i++)
    {
      const BmCells *series = self->digest.series[i];

      if (series->starts[step + 1] > series->starts[step])
        g_array_append_vals (cells, series->cells + series->starts[step],
                             series->starts[step + 1] - series->starts[step]);
    }
  g_array_sort (cells, compare_cells);
  for (guint i = 0; i < cells->len && n_names < MAX_PASSING_NAMES; i++)
    {
      const BmCell *cell = &g_array_index (cells, BmCell, i);
      BmLabel label = name_place (self, cell->place, self->palette->muted);
      BmPoint position = self->map.positions[cell->place];

      if (!bm_box_contains (bm_view_get_box (&self->map.view), position))
        continue;
      n_names++;
      label.first = label.last = step;
      add_if_clear (self, label, bm_box_around (position, bm_dots_get_radius (self, cell->value)),
                    beside);
    }
}

static void
add_episodes (BmRenderer *self,
              gboolean selected,
              void (*add) (BmRenderer *, const BmEpisode *, const BmAnchor *))
{
  for (guint i = 0; i < self->episodes->len; i++)
    {
      const BmEpisode *episode = bm_renderer_get_episode (self, i);
      const BmAnchor *anchor = &g_array_index (self->map.anchors, BmAnchor, i);
      /* A clique in view is told by the names of its places. */
      gboolean untitled = add == add_title && episode->shape == BM_SHAPE_CLIQUE && !anchor->beyond;

      if (episode->on_map && episode->shape != BM_SHAPE_NONE && episode->selected == selected
          && !untitled)
        add (self, episode, anchor);
    }
}

void
bm_labels_plan (BmRenderer *self)
{
  int place = self->scene.place;

  g_array_set_size (self->map.labels, 0);
  add_episodes (self, TRUE, add_title);
  if (place >= 0 && bm_box_contains (bm_view_get_box (&self->map.view), self->map.positions[place]))
    {
      BmLabel label = name_place (self, place, self->palette->ink);

      label.font.bold = TRUE;
      add_if_clear (
          self, label,
          bm_box_around (self->map.positions[place],
                         bm_dots_find_reach (self, place, 0, label.last) + 5 * self->unit),
          beside);
    }
  add_episodes (self, FALSE, add_title);
  add_episodes (self, TRUE, add_names);
  add_episodes (self, FALSE, add_names);
  add_landmarks (self);
  if (self->scene.still)
    add_passing_names (self);
}

double
bm_label_get_alpha (const BmLabel *self, double time)
{
  /* One is gone halfway to the next step, where another may start to take its spot. */
  return bm_fade (self->first, self->last, time, 0.5);
}

void
bm_labels_draw (BmRenderer *self, BmPainter *painter)
{
  for (guint i = 0; i < self->map.labels->len; i++)
    {
      const BmLabel *label = &g_array_index (self->map.labels, BmLabel, i);
      double alpha = bm_label_get_alpha (label, self->scene.time),
             width = label->box.x1 - label->box.x0;
      BmText *title, *detail;

      if (alpha <= 0)
        continue;
      title = bm_typesetter_set (self->type, label->title, label->font);
      if (label->detail != NULL)
        {
          detail = set_detail (self, label);
          bm_text_draw_with_halo (detail, painter,
                                  label->box.x0 + (width - detail->width) * label->align,
                                  label->box.y0 + get_line_advance (title), self->palette->ink,
                                  self->palette->land, alpha);
        }
      bm_text_draw_with_halo (title, painter, label->box.x0 + (width - title->width) * label->align,
                              label->box.y0, label->color, self->palette->land, alpha);
    }
}
