/* Where a label fits, and how it is drawn. */

#include "draw/bm-labels-private.h"

#define DETAIL_SIZE 11.5
/* The share of a dot's radius that a name leaves uncovered. */
#define DOT_CORE 0.8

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
                                      .ours = TRUE });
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
  BmBox frame = bm_box_grow (bm_viewport_get_box (&self->map.view), -4 * self->unit);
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
  BmBox frame = bm_viewport_get_box (&self->map.view);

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

/* Whether @label would crowd the small event that @other is the title of. */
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
  return bm_box_get_span (anchor) < BM_ROOMY_WINDOW * self->unit
         && bm_box_overlaps (bm_box_grow (anchor, 8 * self->unit), label->box);
}

gboolean
bm_labels_conflict (const BmRenderer *self, const BmLabel *label, const BmLabel *other)
{
  return clashes (self, label, other) || intrudes (self, label, other);
}

/* A name that lies on another place's dot would be read as that dot's. */
static gboolean
covers_dot (const BmLabel *label, const GArray *dots)
{
  BmBox box = label->box;
  double leading = 0.15 * (box.y1 - box.y0);

  for (guint i = 0; dots != NULL && i < dots->len; i++)
    {
      const BmDot *dot = &g_array_index (dots, BmDot, i);
      double dx = dot->center.x - CLAMP (dot->center.x, box.x0, box.x1),
             dy = dot->center.y - CLAMP (dot->center.y, box.y0 + leading, box.y1 - leading);

      if ((int) dot->place != label->place
          && dx * dx + dy * dy < DOT_CORE * DOT_CORE * dot->radius * dot->radius)
        return TRUE;
    }
  return FALSE;
}

/* In how many of its steps a label would meet another. */
static guint
count_clashes (const BmRenderer *self, const BmLabel *label)
{
  guint n_steps = 0;

  for (guint i = 0; i < self->map.labels->len; i++)
    {
      const BmLabel *other = &g_array_index (self->map.labels, BmLabel, i);

      if (bm_labels_conflict (self, label, other))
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
        n_hidden += 15;
      for (guint j = 0; j < MIN (episode->n_places, BM_MAX_NAMES_IN_CLIQUE); j++)
        n_hidden += (int) episode->places[j] != label->place
                            && bm_box_contains (room, self->map.positions[episode->places[j]])
                        ? 3
                        : 0;
    }
  return n_hidden;
}

guint
bm_label_find_spot (
    BmRenderer *self, BmLabel *label, BmBox anchor, BmPlacement placement, const GArray *dots)
{
  const Spot *spots = placement == BM_PLACEMENT_ABOVE ? above : beside;
  guint n_spots = placement == BM_PLACEMENT_SQUARELY_BESIDE ? N_SPOTS / 2 : N_SPOTS;
  BmPoint size = measure (self, label);
  guint fewest = G_MAXUINT, least_hidden = G_MAXUINT;
  BmLabel trial = *label;

  for (guint i = 0; i < n_spots && (fewest > 0 || least_hidden > 0); i++)
    {
      guint n_clashes, n_hidden;

      trial.box = put (self, anchor, size, spots[i], spots == beside);
      trial.align = 1 - spots[i].x;
      if (!is_in_view (self, trial.box) || covers_dot (&trial, dots)
          || (n_clashes = count_clashes (self, &trial)) > fewest)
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
