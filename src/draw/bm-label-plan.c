/* Which labels a map gets. What is lit comes first, and empty places are named only to orient.
 *
 * While the map plays they are planned for the whole timeline at once: each gets one spot and a run
 * of steps in which no other label touches that spot. So none can overlap or jump, and a frame does
 * not depend on the frames before it. In a still scene they are fitted to what is shown. */

#include "config.h"

#include "base/bm-format.h"
#include "draw/bm-ground-private.h"
#include "draw/bm-labels-private.h"

#include <glib/gi18n-lib.h>

#define TITLE_SIZE 13
#define NAME_SIZE 11
#define NOTE_SIZE 12
#define MAX_TITLE_WIDTH 210
#define MAX_NAME_WIDTH 150
#define MAX_NOTE_LINES 8
/* Of the map, in square units, for one name of a lit place and for one that only orients. */
#define AREA_PER_NAME 9000
#define AREA_PER_LANDMARK 110000
#define MAX_NAMES 24
/* A landmark is never there for just a moment. */
#define MIN_LANDMARK_STEPS 5

/* The labels that the user has moved are planned in a first round, so the others make way. */
typedef struct
{
  BmRenderer *renderer;
  gboolean moved;
  BmSteps always;
} Plan;

static guint
count_room (const BmRenderer *self, double area_each)
{
  return (guint) (bm_box_get_area (bm_map_get_box (self)) / (area_each * self->unit * self->unit));
}

static const BmAnnotation *
find_annotation (const BmRenderer *self, const BmMapLabel *label)
{
  g_autofree char *id = self->scene.annotations != NULL ? bm_label_dup_id (self, label) : NULL;

  return id != NULL ? bm_annotations_find (self->scene.annotations, id) : NULL;
}

static gboolean
is_named (const BmRenderer *self, const BmMapLabel *label)
{
  for (guint i = 0; i < self->map.labels->len && label->place != BM_NONE; i++)
    {
      const BmMapLabel *other = &g_array_index (self->map.labels, BmMapLabel, i);

      if (other->place == label->place && other->first <= label->last
          && label->first <= other->last)
        return TRUE;
    }
  return FALSE;
}

/* Returns FALSE only if it is wanted and has no room. */
static gboolean
add (const Plan *plan, BmMapLabel label, BmLabelReach reach)
{
  BmRenderer *self = plan->renderer;
  const BmAnnotation *annotation = find_annotation (self, &label);

  if ((annotation != NULL) != plan->moved || (annotation != NULL && annotation->hidden)
      || (label.episode == NULL && is_named (self, &label)))
    return TRUE;
  if (annotation != NULL)
    bm_label_move (self, &label, annotation->offset);
  else if (bm_label_find_spot (self, &label, reach) > 0)
    return FALSE;
  g_array_append_val (self->map.labels, label);
  return TRUE;
}

static BmMapLabel
name_place (const BmRenderer *self, guint place, BmSteps steps, BmColor color)
{
  return (BmMapLabel){ .first = steps.first,
                       .last = steps.last,
                       .title = self->scene.cube->places->places[place].label,
                       .font = { .size = NAME_SIZE * self->unit,
                                 .max_width = MAX_NAME_WIDTH * self->unit,
                                 .max_lines = 2 },
                       .color = color,
                       .place = (int) place,
                       .target = self->map.positions[place],
                       .radius = bm_dots_find_reach (self, place, steps) };
}

/* A point at sea is known only by its coordinates, which do not help a reader to orient. */
static gboolean
has_no_name (const BmRenderer *self, guint place)
{
  return strstr (self->scene.cube->places->places[place].label, "°") != NULL;
}

static void
add_notes (const Plan *plan)
{
  BmRenderer *self = plan->renderer;

  for (guint i = 0; i < bm_annotations_count (self->scene.annotations); i++)
    {
      const BmAnnotation *note = bm_annotations_get (self->scene.annotations, i);
      BmMapLabel label = { .last = plan->always.last,
                           .title = note->text,
                           .font = { .size = NOTE_SIZE * self->unit,
                                     .max_width = MAX_TITLE_WIDTH * self->unit,
                                     .max_lines = MAX_NOTE_LINES },
                           .color = self->palette->ink,
                           .place = BM_NONE,
                           .target = bm_viewport_project (&self->map.pane.view, note->target),
                           .radius = 3 * self->unit,
                           .note = note };

      /* Among panels, only the first has the notes. */
      if (note->text != NULL && bm_box_contains (bm_map_get_box (self), label.target)
          && (self->map.n_panels == 1
              || self->map.shown.first == self->digest.shadings[0].steps.first))
        add (plan, label, BM_REACH_FAR);
    }
}

/* A story's title stands at the place that has most of its articles in what is shown. */
static int
find_title_place (const BmRenderer *self, const BmEpisode *episode)
{
  int found = BM_NONE;
  double most = 0;

  if (!self->scene.still || episode->shape != BM_SHAPE_PLACES
      || bm_scene_is_overview (&self->scene))
    return (int) bm_map_get_anchor (self, episode)->place;
  for (guint i = 0; i < episode->n_places; i++)
    {
      double count = bm_sum_place (episode->observed, episode->places[i], self->map.shown);

      if (count > most
          && (bm_map_is_in_view (self, episode->places[i])
              || bm_map_get_anchor (self, episode)->beyond))
        {
          most = count;
          found = (int) episode->places[i];
        }
    }
  return found;
}

static void
add_title (const Plan *plan, const BmEpisode *episode)
{
  BmRenderer *self = plan->renderer;
  const BmAnchor *anchor = bm_map_get_anchor (self, episode);
  BmSteps steps = self->scene.still ? plan->always : (BmSteps){ episode->first, episode->last };
  int place = find_title_place (self, episode);
  gboolean small = bm_map_get_box (self).x1 < 3 * MAX_TITLE_WIDTH * self->unit;
  BmMapLabel label;

  if (place == BM_NONE)
    return;
  label = name_place (self, (guint) place, steps,
                      bm_palette_for_text (self->palette, self->palette->hues[episode->hue]));
  label.title = episode->title;
  label.detail = episode->detail;
  label.font = (BmFont){ .size = (small ? NAME_SIZE : TITLE_SIZE) * self->unit,
                         .bold = TRUE,
                         .max_width = (small ? MAX_NAME_WIDTH : MAX_TITLE_WIDTH) * self->unit,
                         .max_lines = 2 };
  label.episode = episode;
  label.place = BM_NONE;

  /* The window lists the places beside the map. */
  if ((small || !self->in_figure) && !anchor->beyond)
    label.detail = episode->short_detail;
  if (!bm_map_is_in_view (self, (guint) place))
    {
      label.target = anchor->point;
      label.radius = anchor->beyond ? 9 * self->unit : 0;
    }
  /* Other places have names of their own. */
  if (label.detail == NULL && episode->named
      && (anchor->beyond || (episode->n_places == 1 && place != self->scene.place)))
    label.detail = self->scene.cube->places->places[place].label;
  if (strstr (label.title, self->scene.cube->places->places[place].label) != NULL
      || (label.detail != NULL
          && strstr (label.detail, self->scene.cube->places->places[place].label) != NULL))
    label.place = episode->named || episode->event->n_bursty == 1 ? place : BM_NONE;
  if (add (plan, label, anchor->beyond ? BM_REACH_NEAR : BM_REACH_FAR))
    return;
  label.detail = NULL;
  label.place = BM_NONE;
  add (plan, label, BM_REACH_FAR);
}

static gboolean
has_title (const BmRenderer *self, const BmEpisode *episode)
{
  if (!episode->on_map || episode->shape == BM_SHAPE_NONE
      || (self->scene.still && !bm_episode_is_showing (episode, self->map.shown)))
    return FALSE;

  if (self->scene.view == BM_VIEW_PANELS)
    return episode->shape == BM_SHAPE_PLACES && !episode->selected && self->map.labels->len < 2;
  /* One without a name is told by the names of its places. */
  if (!episode->named && episode->n_places > 1 && self->scene.still
      && !bm_scene_is_overview (&self->scene))
    return bm_map_get_anchor (self, episode)->beyond;
  /* A figure has the chosen event as its own title. */
  if (episode->selected && self->in_figure
      && (self->scene.view != BM_VIEW_MOMENT || episode->shape == BM_SHAPE_PLACES))
    return bm_map_get_anchor (self, episode)->beyond;
  return self->scene.view != BM_VIEW_SPREAD;
}

static void
add_titles (const Plan *plan, gboolean selected)
{
  for (guint i = 0; i < plan->renderer->episodes->len; i++)
    {
      const BmEpisode *episode = bm_renderer_get_episode (plan->renderer, i);

      if (episode->selected == selected && has_title (plan->renderer, episode))
        add_title (plan, episode);
    }
}

/* While the map plays, an event's leading places are named for as long as it lasts. */
static void
add_event_names (const Plan *plan)
{
  BmRenderer *self = plan->renderer;

  for (guint i = 0; i < self->episodes->len; i++)
    {
      const BmEpisode *episode = bm_renderer_get_episode (self, i);

      for (guint j = 0; j < MIN (episode->n_places, BM_MAX_MEASURED_PLACES) && episode->on_map
                        && episode->shape != BM_SHAPE_NONE;
           j++)
        if (bm_map_is_in_view (self, episode->places[j]))
          add (plan,
               name_place (self, episode->places[j], (BmSteps){ episode->first, episode->last },
                           self->palette->ink),
               BM_REACH_BESIDE);
    }
}

/* A shaded area that reaches into the view from outside is named on the part that shows. */
static void
add_cut_names (const Plan *plan)
{
  BmRenderer *self = plan->renderer;
  guint n_left = MAX (count_room (self, AREA_PER_LANDMARK), 1);

  for (guint i = 0; i < self->digest.n_places && self->map.ground != NULL && n_left > 0; i++)
    {
      guint place = self->digest.by_total[i];
      BmMapLabel label;

      if (self->map.looks[place].lit <= 0 || bm_map_is_in_view (self, place)
          || bm_scene_is_overview (&self->scene))
        continue;
      label = name_place (self, place, plan->always, self->palette->ink);
      label.radius = 0;
      if (bm_ground_find_middle (self->map.ground, (int) place, self->map.extents[place],
                                 &label.target))
        n_left -= add (plan, label, BM_REACH_BESIDE);
    }
}

/* Lit places by their counts, then the other dots. Returns whether all that were tried had room. */
static gboolean
add_lit_names (const Plan *plan)
{
  BmRenderer *self = plan->renderer;
  guint n_left =
      MAX (count_room (self, self->map.n_panels > 1 ? 1.3 * AREA_PER_NAME : AREA_PER_NAME), 3);
  gboolean all = TRUE;

  /* A summary's titles take most of its room. */
  if (bm_scene_is_overview (&self->scene))
    n_left -= MIN (self->map.labels->len, n_left / 2);
  n_left = MIN (n_left, MAX_NAMES);
  add_cut_names (plan);

  for (int lit = 1; lit >= 0; lit--)
    {
      for (guint i = 0; i < self->map.dots->len && n_left > 0; i++)
        {
          guint place = g_array_index (self->map.dots, BmDot, i).place;
          const BmLook *look = &self->map.looks[place];
          gboolean placed;
          BmMapLabel label =
              name_place (self, place, plan->always,
                          lit || self->n_results != 1 ? self->palette->ink : self->palette->muted);

          if ((look->lit > 0) != lit
              || (look->dimmed > 0
                  && (self->digest.has_areas || !bm_scene_is_overview (&self->scene)))
              || is_named (self, &label) || (!lit && has_no_name (self, place)))
            continue;
          placed = add (plan, label, lit || self->n_results != 1 ? BM_REACH_NEAR : BM_REACH_BESIDE);
          all &= placed || !lit;
          /* A panel has so few names that one without room gives way to the next. */
          n_left -= placed || self->map.n_panels == 1;
        }
      /* A clique's places are lit also in steps without a mention. */
      for (guint place = 0; lit && place < self->digest.n_places && n_left > 0; place++)
        if (self->map.looks[place].lit > 0 && self->map.looks[place].counts[0] == 0
            && self->n_results == 1 && bm_map_is_in_view (self, place))
          {
            all &= add (plan, name_place (self, place, plan->always, self->palette->ink),
                        BM_REACH_BESIDE);
            n_left--;
          }
      if (!all || self->map.n_panels > 1)
        break;
      n_left = MIN (n_left, MAX_NAMES / 2);
    }
  return all;
}

static void
add_arrivals (const Plan *plan)
{
  BmRenderer *self = plan->renderer;
  const BmArrivals *arrivals = &self->digest.arrivals;
  guint n = MIN (arrivals->n_places, CLAMP (count_room (self, 1.3 * AREA_PER_NAME), 4, MAX_NAMES));

  for (guint i = 0; i < n; i++)
    {
      guint place = arrivals->order[i];
      gboolean first = arrivals->n_classes > 1 && i < arrivals->starts[1];
      BmMapLabel label = name_place (self, place, plan->always, self->palette->ink);
      g_autofree char *date = bm_format_moment (arrivals->firsts[place]), *words = NULL;

      if (first)
        {
          /* Translators: under the name of the place that had an event's first article; %s is its
           * date. */
          words = g_strdup_printf (_ ("First, on %s"), date);
          label.detail = g_string_chunk_insert (self->map.strings, words);
          label.font.bold = TRUE;
          label.font.size = TITLE_SIZE * self->unit;
          label.radius += 4 * self->unit;
        }
      if (bm_map_is_in_view (self, place))
        add (plan, label, first ? BM_REACH_FAR : BM_REACH_NEAR);
    }
}

/* The first of the labels in @label's way: the step at which it starts, and the one after it. */
static void
find_obstacle (const BmRenderer *self, const BmMapLabel *label, guint *start, guint *end)
{
  *start = *end = label->last + 1;
  for (guint i = 0; i < self->map.labels->len; i++)
    {
      const BmMapLabel *other = &g_array_index (self->map.labels, BmMapLabel, i);

      if (bm_labels_conflict (self, label, other) && MAX (other->first, label->first) < *start)
        {
          *start = MAX (other->first, label->first);
          *end = other->last + 1;
        }
    }
}

/* A name that is always there, except while something more important needs its spot. */
static void
add_landmark (const Plan *plan, guint place)
{
  BmRenderer *self = plan->renderer;
  BmMapLabel label = name_place (self, place, (BmSteps){ 0, 0 }, self->palette->muted);

  label.last = plan->always.last;
  if (plan->moved || find_annotation (self, &label) != NULL)
    add (plan, label, BM_REACH_BESIDE);
  else if (bm_label_find_spot (self, &label, BM_REACH_BESIDE) != G_MAXUINT)
    while (label.first <= label.last)
      {
        BmMapLabel run = label;
        guint start;

        find_obstacle (self, &run, &start, &label.first);
        run.last = start - 1;
        if (start - run.first >= MIN (MIN_LANDMARK_STEPS, plan->always.last + 1))
          g_array_append_val (self->map.labels, run);
      }
}

/* The best covered places that are far from one another, and from what is named already. */
static void
add_landmarks (const Plan *plan)
{
  BmRenderer *self = plan->renderer;
  /* A few towns on bare land can only be told by their names. */
  gboolean all = !self->digest.has_areas
                 && self->digest.n_places <= MIN (count_room (self, AREA_PER_NAME), MAX_NAMES);
  guint wanted = all ? MAX_NAMES : count_room (self, AREA_PER_LANDMARK) + 2, n = 0;
  g_autofree BmPoint *named = g_new (BmPoint, wanted);

  for (guint i = 0; i < self->digest.n_places && n < wanted
                    && (!self->scene.still || self->map.labels->len < wanted + 1);
       i++)
    {
      guint place = self->digest.by_total[i];
      BmBox near = bm_box_around (self->map.positions[place], 60 * self->unit);
      gboolean apart = bm_map_is_in_view (self, place) && !has_no_name (self, place);

      for (guint j = 0; j < n && apart && !all; j++)
        apart = !bm_box_contains (near, named[j]);
      if (apart)
        {
          named[n++] = self->map.positions[place];
          add_landmark (plan, place);
        }
    }
}

/* An inset's name stands along its foot. */
static void
add_inset_names (const Plan *plan)
{
  BmRenderer *self = plan->renderer;

  for (guint i = 0; i < self->map.n_insets; i++)
    {
      const BmInset *inset = &self->map.insets[i];
      BmMapLabel label = name_place (self, inset->place, plan->always, self->palette->muted);
      BmPoint foot = { bm_box_get_center (inset->box).x, inset->box.y1 - 8 * self->unit };

      label.font = (BmFont){ .size = BM_SMALLEST_TYPE * self->unit,
                             .max_width = 1.5 * (inset->box.x1 - inset->box.x0) };
      if (find_annotation (self, &label) != NULL)
        add (plan, label, BM_REACH_BESIDE);
      else if (!plan->moved)
        {
          bm_label_move (self, &label,
                         (BmPoint){ (foot.x - label.target.x) / self->unit,
                                    (foot.y - label.target.y) / self->unit });
          label.radius = bm_box_get_span (inset->box);
          g_array_append_val (self->map.labels, label);
        }
    }
}

static void
add_all (const Plan *plan)
{
  BmRenderer *self = plan->renderer;
  gboolean room = self->map.n_panels == 1;

  add_notes (plan);
  add_inset_names (plan);
  if (self->scene.view == BM_VIEW_SPREAD)
    {
      add_arrivals (plan);
      return;
    }
  if (self->scene.place >= 0 && bm_map_is_in_view (self, (guint) self->scene.place))
    {
      BmMapLabel label =
          name_place (self, (guint) self->scene.place, plan->always, self->palette->ink);

      label.font.bold = TRUE;
      label.radius += 5 * self->unit;
      add (plan, label, BM_REACH_NEAR);
    }
  add_titles (plan, TRUE);
  add_titles (plan, FALSE);
  if (!self->scene.still)
    add_event_names (plan);
  else
    room &= add_lit_names (plan);
  if (room)
    add_landmarks (plan);
}

void
bm_labels_plan (BmRenderer *self)
{
  Plan plan = { self, TRUE, { 0, self->scene.cube->n_steps - 1 } };

  g_array_set_size (self->map.labels, 0);
  g_string_chunk_clear (self->map.strings);
  self->map.ground = bm_ground_new (self);
  if (self->scene.annotations != NULL)
    add_all (&plan);
  plan.moved = FALSE;
  add_all (&plan);
  g_clear_pointer (&self->map.ground, bm_ground_free);
}
