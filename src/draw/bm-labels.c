/* Where a label fits, and how it is drawn. */

#include "draw/bm-labels-private.h"

#define DETAIL_SIZE 11
/* The share of a dot's radius that a name leaves uncovered. */
#define DOT_CORE 0.8
#define MAX_AVOIDED_DOTS 80
#define MAX_AVOIDED_AREAS 64
/* A label that is farther than this from its target gets a leader line. */
#define LEADER_FROM 9

/* A title goes to the end of its longest leader line rather than cover a lit area. */
#define COST_OF_HIDING 4

/* In order of preference. */
static const BmPoint directions[] = {
  { 1, 0 },        { -1, 0 },      { 0, -1 },        { 0, 1 },
  { 0.71, -0.71 }, { 0.71, 0.71 }, { -0.71, -0.71 }, { -0.71, 0.71 },
};
static const double distances[] = { 0, 14, 30, 50, 75, 105 };

char *
bm_label_dup_id (const BmRenderer *self, const BmMapLabel *label)
{
  if (label->note != NULL)
    return g_strdup (label->note->id);
  if (label->episode != NULL && label->title == label->episode->title)
    return g_strconcat ("event:", label->episode->event->key, NULL);
  return g_strconcat ("place:", self->scene.cube->places->places[label->place].name, NULL);
}

static PangoAlignment
get_alignment (const BmMapLabel *label)
{
  return label->align == 0 || label->note != NULL ? PANGO_ALIGN_LEFT
         : label->align == 1                      ? PANGO_ALIGN_RIGHT
                                                  : PANGO_ALIGN_CENTER;
}

static BmText *
set_title (BmRenderer *self, const BmMapLabel *label)
{
  BmFont font = label->font;

  font.alignment = get_alignment (label);
  font.whole_words = label->note == NULL;
  return bm_typesetter_set (self->type, label->title, font);
}

static BmText *
set_detail (BmRenderer *self, const BmMapLabel *label)
{
  return bm_typesetter_set (self->type, label->detail,
                            (BmFont){ .size = DETAIL_SIZE * self->unit,
                                      .max_width = 1.2 * label->font.max_width,
                                      .max_lines = 2,
                                      .ours = TRUE,
                                      .alignment = get_alignment (label) });
}

/* Lines of type carry more leading than a label needs. */
static double
get_line_advance (const BmRenderer *self, const BmText *text)
{
  return text->height - 2 * self->unit;
}

static BmPoint
measure (BmRenderer *self, const BmMapLabel *label)
{
  const BmText *title = set_title (self, label), *detail;

  if (label->detail == NULL)
    return (BmPoint){ title->width, title->height };
  detail = set_detail (self, label);
  return (BmPoint){ MAX (title->width, detail->width),
                    get_line_advance (self, title) + detail->height };
}

static void
put (const BmRenderer *self, BmMapLabel *label, BmPoint center, BmPoint size)
{
  BmBox frame = bm_box_grow (bm_map_get_box (self), -3 * self->unit);
  double x = MAX (MIN (center.x - size.x / 2, frame.x1 - size.x), frame.x0),
         y = MAX (MIN (center.y - size.y / 2, frame.y1 - size.y), frame.y0);

  label->box = (BmBox){ x, y, x + size.x, y + size.y };
  label->align = label->target.x <= x + 0.2 * size.x   ? 0
                 : label->target.x >= x + 0.8 * size.x ? 1
                                                       : 0.5;
}

void
bm_label_move (BmRenderer *self, BmMapLabel *label, BmPoint offset)
{
  put (
      self, label,
      (BmPoint){ label->target.x + offset.x * self->unit, label->target.y + offset.y * self->unit },
      measure (self, label));
}

static BmPoint
find_nearest (BmBox box, BmPoint point)
{
  return (BmPoint){ CLAMP (point.x, box.x0, box.x1), CLAMP (point.y, box.y0, box.y1) };
}

static gboolean
find_leader (const BmRenderer *self, const BmMapLabel *label, BmPoint ends[2])
{
  BmPoint near = find_nearest (bm_box_grow (label->box, self->unit), label->target);
  double dx = near.x - label->target.x, dy = near.y - label->target.y,
         length = sqrt (dx * dx + dy * dy);

  if (length - label->radius < LEADER_FROM * self->unit)
    return FALSE;
  ends[0] = (BmPoint){ label->target.x + dx * label->radius / length,
                       label->target.y + dy * label->radius / length };
  ends[1] = near;
  return TRUE;
}

static double
find_side (const BmPoint line[2], double x, double y)
{
  return (line[1].x - line[0].x) * (y - line[0].y) - (line[1].y - line[0].y) * (x - line[0].x);
}

static gboolean
leader_crosses (const BmRenderer *self, const BmMapLabel *label, BmBox box)
{
  BmPoint ends[2];
  int n_left;

  if (!bm_box_overlaps (bm_box_include (label->box, label->target), box)
      || !find_leader (self, label, ends)
      || !bm_box_overlaps (bm_box_grow (bm_box_include (bm_box_around (ends[0], 0), ends[1]), 0.1),
                           box))
    return FALSE;
  n_left = (find_side (ends, box.x0, box.y0) > 0) + (find_side (ends, box.x1, box.y0) > 0)
           + (find_side (ends, box.x0, box.y1) > 0) + (find_side (ends, box.x1, box.y1) > 0);
  return n_left % 4 != 0;
}

static gboolean
leaders_cross (const BmRenderer *self, const BmMapLabel *a, const BmMapLabel *b)
{
  BmPoint p[2], q[2];

  return bm_box_overlaps (bm_box_include (a->box, a->target), bm_box_include (b->box, b->target))
         && find_leader (self, a, p) && find_leader (self, b, q)
         && find_side (p, q[0].x, q[0].y) * find_side (p, q[1].x, q[1].y) <= 0
         && find_side (q, p[0].x, p[0].y) * find_side (q, p[1].x, p[1].y) <= 0;
}

gboolean
bm_labels_conflict (const BmRenderer *self, const BmMapLabel *label, const BmMapLabel *other)
{
  BmBox room = { label->box.x0 - 4 * self->unit, label->box.y0, label->box.x1 + 4 * self->unit,
                 label->box.y1 };

  return label->first <= other->last && other->first <= label->last
         && (bm_box_overlaps (room, other->box)
             || (label->place != BM_NONE && label->place == other->place && label->episode == NULL)
             || leader_crosses (self, label, other->box) || leader_crosses (self, other, label->box)
             || leaders_cross (self, label, other));
}

static gboolean
is_free (const BmRenderer *self, const BmMapLabel *label)
{
  BmBox box = label->box, frame = bm_map_get_box (self);
  BmPoint near = find_nearest (box, label->target);

  for (guint i = 0; i < self->map.n_insets; i++)
    if (bm_box_overlaps (box, self->map.insets[i].box)
        && (label->episode != NULL || !bm_box_contains (self->map.insets[i].box, label->target)))
      return FALSE;
  /* Sliding into view must not bring it onto its own dot. */
  return box.x1 <= frame.x1 && box.y1 <= frame.y1
         && hypot (near.x - label->target.x, near.y - label->target.y) >= DOT_CORE * label->radius
         && !bm_box_overlaps (box, self->map.legend) && !bm_box_overlaps (box, self->map.footnote)
         && !bm_box_overlaps (box, self->map.scale_bar)
         && !bm_box_overlaps (box, bm_map_get_buttons (self));
}

/* A name that lies on another place's dot would be read as that dot's. Grey dots matter less. */
static double
count_covered_dots (const BmRenderer *self, const BmMapLabel *label)
{
  BmBox box = label->box;
  double n = 0;

  box.y0 += 2 * self->unit;
  box.y1 -= 2 * self->unit;
  for (guint i = 0; self->scene.still && i < MIN (self->map.dots->len, MAX_AVOIDED_DOTS); i++)
    {
      const BmDot *dot = &g_array_index (self->map.dots, BmDot, i);
      BmPoint near = find_nearest (box, dot->center);
      double dx = dot->center.x - near.x, dy = dot->center.y - near.y;

      if ((int) dot->place != label->place
          && dx * dx + dy * dy < DOT_CORE * DOT_CORE * dot->radius * dot->radius)
        n += self->map.looks[dot->place].lit > 0 || self->n_results != 1 ? 1 : 0.25;
    }
  return n;
}

/* A name on another place's shaded area may be read as that area's. */
static double
rate_ground (const BmRenderer *self, const BmMapLabel *label)
{
  BmPoint center = bm_box_get_center (label->box), ends[2];

  if (!self->scene.still || !self->digest.has_areas || label->episode != NULL
      || label->place == BM_NONE)
    return 0;
  for (guint place = 0; place < self->digest.n_places; place++)
    if (bm_box_contains (self->map.extents[place], center)
        && bm_map_pane_area_holds (&self->map.pane, place, center))
      return (int) place == label->place      ? 0
             : self->map.looks[place].lit > 0 ? (find_leader (self, label, ends) ? 0.5 : 1.2)
                                              : 0.3;
  return 0.1;
}

/* In how many of its steps a label would meet another. */
static guint
count_clashes (const BmRenderer *self, const BmMapLabel *label)
{
  guint n_steps = 0;

  for (guint i = 0; i < self->map.labels->len; i++)
    {
      const BmMapLabel *other = &g_array_index (self->map.labels, BmMapLabel, i);

      if (bm_labels_conflict (self, label, other))
        n_steps += MIN (label->last, other->last) - MAX (label->first, other->first) + 1;
    }
  return n_steps;
}

/* The leading places of the events that are there at the same time as a title. */
static guint
list_avoided (const BmRenderer *self, const BmMapLabel *label, BmBox *boxes)
{
  BmSteps steps = self->scene.still ? self->map.shown : (BmSteps){ label->first, label->last };
  guint n = 0;

  for (guint i = 0; i < self->episodes->len; i++)
    {
      const BmEpisode *episode = bm_renderer_get_episode (self, i);

      for (guint j = 0; j < MIN (episode->n_places, BM_MAX_MEASURED_PLACES) && n < MAX_AVOIDED_AREAS
                        && bm_episode_is_showing (episode, steps);
           j++)
        boxes[n++] =
            bm_box_unite (self->map.extents[episode->places[j]],
                          bm_box_around (self->map.positions[episode->places[j]], 12 * self->unit));
    }
  return n;
}

guint
bm_label_find_spot (BmRenderer *self, BmMapLabel *label, BmLabelReach reach)
{
  guint n_distances = reach == BM_REACH_FAR ? G_N_ELEMENTS (distances) : reach + 1;
  BmBox avoided[MAX_AVOIDED_AREAS];
  guint n_avoided = reach == BM_REACH_FAR ? list_avoided (self, label, avoided) : 0,
        fewest = G_MAXUINT;
  BmPoint size = measure (self, label);
  BmMapLabel trial = *label;
  double best = INFINITY;

  /* An area without a dot has its name in the middle. */
  if (label->episode == NULL && label->place != BM_NONE && self->scene.still
      && label->radius <= BM_EMPTY_RADIUS * self->unit
      && bm_dots_has_area (self, (guint) label->place))
    {
      trial.radius = 0;
      put (self, &trial, label->target, size);
      if (is_free (self, &trial) && count_covered_dots (self, &trial) == 0
          && count_clashes (self, &trial) == 0)
        {
          *label = trial;
          return 0;
        }
      trial = *label;
    }

  for (guint i = 0; i < n_distances * G_N_ELEMENTS (directions); i++)
    {
      BmPoint way = directions[i % G_N_ELEMENTS (directions)];
      double distance = distances[i / G_N_ELEMENTS (directions)],
             out = label->radius + (distance + 2.5 * fabs (way.x)) * self->unit;
      double cost = distance / 45 + 0.02 * (double) (i % G_N_ELEMENTS (directions)), n_covered;
      guint n_clashes;

      if (fewest == 0 && cost >= best)
        continue;
      put (self, &trial,
           (BmPoint){ label->target.x + way.x * out + round (way.x) * size.x / 2,
                      label->target.y + way.y * out + round (way.y) * size.y / 2 },
           size);
      if (!is_free (self, &trial)
          || ((n_covered = count_covered_dots (self, &trial)) >= 1 && reach != BM_REACH_FAR)
          || (n_clashes = count_clashes (self, &trial)) > fewest)
        continue;
      cost += 1.2 * n_covered + rate_ground (self, &trial);
      for (guint j = 0; j < n_avoided; j++)
        cost += COST_OF_HIDING * bm_box_get_area (bm_box_intersect (trial.box, avoided[j]))
                / MIN (size.x * size.y, bm_box_get_area (avoided[j]));
      if (n_clashes < fewest || cost < best)
        {
          *label = trial;
          fewest = n_clashes;
          best = cost;
        }
    }
  return fewest;
}

double
bm_label_get_alpha (const BmMapLabel *self, double time)
{
  /* One is gone halfway to the next step, where another may start to take its spot. */
  return bm_fade (self->first, self->last, time, 0.5);
}

static void
draw_label (BmRenderer *self, BmPainter *painter, const BmMapLabel *label, double alpha)
{
  const BmPalette *palette = self->palette;
  double width = label->box.x1 - label->box.x0;
  BmText *title = set_title (self, label);
  BmPoint ends[2];

  if (find_leader (self, label, ends))
    bm_painter_draw_line (painter, ends, 2, (BmPaint){ label->color, 0.85 * alpha },
                          0.8 * self->unit);
  if (label->detail != NULL)
    {
      BmText *detail = set_detail (self, label);

      bm_text_draw_with_halo (
          detail, painter, label->box.x0 + (width - detail->width) * label->align,
          label->box.y0 + get_line_advance (self, title), palette->ink, palette->sea, alpha);
    }
  bm_text_draw_with_halo (title, painter, label->box.x0 + (width - title->width) * label->align,
                          label->box.y0, label->color, palette->sea, alpha);
}

void
bm_labels_draw (BmRenderer *self, BmPainter *painter)
{
  for (guint i = 0; i < self->map.labels->len; i++)
    {
      const BmMapLabel *label = &g_array_index (self->map.labels, BmMapLabel, i);
      double alpha = bm_label_get_alpha (label, self->scene.time);

      if (alpha > 0 && label->note == NULL)
        draw_label (self, painter, label, alpha);
    }
}

void
bm_notes_draw (BmRenderer *self, BmPainter *painter)
{
  for (guint i = 0; i < self->map.labels->len; i++)
    {
      const BmMapLabel *label = &g_array_index (self->map.labels, BmMapLabel, i);

      if (label->note == NULL)
        continue;
      bm_painter_draw_disc (painter, label->target, label->radius, (BmPaint){ label->color, 1 },
                            (BmPaint){ self->palette->paper, 1 }, 0.7 * self->unit);
      draw_label (self, painter, label, 1);
    }
}
