/* Where a label fits, and how it is drawn. */

#include "draw/bm-labels-private.h"

#include "draw/bm-ground-private.h"

#define DETAIL_SIZE 11
/* The share of a dot's radius that a name leaves uncovered. */
#define DOT_CORE 0.8
#define MAX_AVOIDED_DOTS 80
#define MAX_AVOIDED_AREAS 64
/* A label that is farther than this from its target gets a leader line. */
#define LEADER_FROM 6
/* A name without a leader line keeps this far from other places' dots, or it would be theirs. */
#define CLEARANCE 5

/* A title goes to the end of its longest leader line rather than cover a lit area. */
#define COST_OF_HIDING 4
/* Type that lies half on a shaded area is harder to read than on it or off it. */
#define COST_OF_STRADDLING 0.8
#define COST_OF_GRAZING 2
/* On the sea a name cannot be taken for that of another country. */
#define COST_OF_LAND 0.5
/* With this share on its own area, a name takes its colours from that. */
#define INSIDE_SHARE 0.96
/* A name with more than this on other shaded areas would mislead. */
#define MAX_SHARE_ON_OTHERS 0.4

/* In order of preference. Those past the first eight are for the titles of a still map. */
#define N_MAIN_DIRECTIONS 8
static const BmPoint directions[] = {
  { 1, 0 },        { -1, 0 },      { 0, -1 },        { 0, 1 },
  { 0.71, -0.71 }, { 0.71, 0.71 }, { -0.71, -0.71 }, { -0.71, 0.71 },
  { 0.92, -0.38 }, { 0.92, 0.38 }, { -0.92, -0.38 }, { -0.92, 0.38 },
  { 0.38, -0.92 }, { 0.38, 0.92 }, { -0.38, -0.92 }, { -0.38, 0.92 },
};
static const double distances[] = { 0, 14, 30, 50, 75, 105, 140 };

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

/* "Places, dates" breaks at its comma, and not within the dates. */
static BmText *
set_detail (BmRenderer *self, const BmMapLabel *label)
{
  BmFont font = { .size = DETAIL_SIZE * self->unit,
                  .ours = TRUE,
                  .alignment = get_alignment (label) };
  const char *comma = g_strrstr (label->detail, ", ");
  gboolean fits =
      bm_typesetter_set (self->type, label->detail, font)->width <= 1.1 * label->font.max_width;
  double width = 1.2 * label->font.max_width;

  if (!fits && comma != NULL)
    {
      g_autofree char *head = g_strndup (label->detail, comma - label->detail + 1);

      width = MIN (width, MAX (bm_typesetter_set (self->type, head, font)->width,
                               bm_typesetter_set (self->type, comma + 2, font)->width)
                              + self->unit);
    }
  font.max_width = width;
  font.max_lines = 3;
  return bm_typesetter_set (self->type, label->detail, font);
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
  /* Print may be trimmed at the sides. */
  double side = self->in_figure && self->map.n_panels == 1 ? 4 * self->unit : 0;
  double x = MAX (MIN (center.x - size.x / 2, frame.x1 - side - size.x), frame.x0 + side),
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
  BmBox room = { label->box.x0 - 7 * self->unit, label->box.y0, label->box.x1 + 7 * self->unit,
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

static gboolean
leader_meets_dot (const BmRenderer *self, const BmMapLabel *label, const BmDot *dot)
{
  return hypot (dot->center.x - label->target.x, dot->center.y - label->target.y)
             > label->radius + dot->radius / 2
         && leader_crosses (self, label, bm_box_around (dot->center, DOT_CORE * dot->radius));
}

/* A name that lies on another place's dot would be read as that dot's, and so would a label whose
 * leader line runs through one, or a title that is nearer to another event's than to its own. Among
 * shaded areas, grey dots matter less. */
static double
count_covered_dots (const BmRenderer *self, const BmMapLabel *label)
{
  gboolean title = label->episode != NULL, astray = FALSE;
  BmPoint start = find_nearest (label->box, label->target);
  double own_distance = hypot (start.x - label->target.x, start.y - label->target.y);
  double n = 0,
         grey = self->digest.has_areas ? 0.25
                : title                ? 2
                                       : 0.75,
         core = title ? 1 : DOT_CORE;
  BmBox box = label->box;
  BmPoint ends[2];
  double clearance = title || find_leader (self, label, ends) ? 0 : CLEARANCE * self->unit;

  box.y0 += title ? 0 : 2 * self->unit;
  box.y1 -= title ? 0 : 2 * self->unit;
  for (guint i = 0; self->scene.still && i < MIN (self->map.dots->len, MAX_AVOIDED_DOTS); i++)
    {
      const BmDot *dot = &g_array_index (self->map.dots, BmDot, i);
      BmPoint near = find_nearest (box, dot->center);
      double dx = dot->center.x - near.x, dy = dot->center.y - near.y;
      gboolean lit = self->map.looks[dot->place].lit > 0 || self->n_results != 1;

      if ((int) dot->place == label->place)
        continue;
      if (dx * dx + dy * dy < core * core * dot->radius * dot->radius)
        n += MAX (grey, lit ? 1 : 2 * dot->radius / self->map.max_radius);
      else if (((lit || !self->digest.has_areas) && hypot (dx, dy) < dot->radius + clearance)
               || (lit && leader_meets_dot (self, label, dot)))
        n += 1;
      else if (title && lit && hypot (dx, dy) < own_distance
               && !bm_episode_has_place (label->episode, (int) dot->place))
        astray = TRUE;
    }
  return n + astray;
}

static BmCover
measure_cover (const BmRenderer *self, const BmMapLabel *label)
{
  BmBox box = label->box;

  /* A title keeps clear even of its own area. */
  if (label->episode != NULL)
    return bm_ground_measure (self->map.ground, bm_box_grow (box, 3 * self->unit), BM_NONE);
  box.y0 += 2 * self->unit;
  box.y1 -= 2 * self->unit;
  return bm_ground_measure (self->map.ground, box, label->place);
}

/* A name on another place's shaded area may be read as that area's. Infinite if it would be. */
static double
rate_ground (const BmRenderer *self, const BmMapLabel *label)
{
  BmCover cover = measure_cover (self, label);
  double cost = COST_OF_HIDING * cover.others;
  gboolean lit =
      label->episode != NULL || (label->place != BM_NONE && self->map.looks[label->place].lit > 0);

  cost += COST_OF_LAND * lit * cover.unlit;

  /* A title that only grazes an area still loses a letter or two. */
  if (self->map.ground == NULL || label->episode != NULL || label->place == BM_NONE)
    return cost + COST_OF_GRAZING * MIN (30 * cover.others, 1);
  if (cover.own >= INSIDE_SHARE)
    return cost;
  /* The name of an empty place would pass for that of a shaded area beside it. */
  if (!lit
      && bm_ground_measure (self->map.ground, bm_box_grow (label->box, CLEARANCE * self->unit),
                            label->place)
                 .others
             > 0)
    return INFINITY;
  if (label->font.bold)
    return cost + COST_OF_HIDING * sqrt (cover.own);
  if (cover.others > MAX_SHARE_ON_OTHERS && cover.others > cover.own)
    return INFINITY;
  /* A lit place's name should at least touch its area. */
  return cost + 0.1 + COST_OF_STRADDLING * MIN (cover.own, 1 - cover.own)
         + 0.2 * (cover.own == 0 && self->map.looks[label->place].lit > 0);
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
  guint n_directions =
      reach == BM_REACH_FAR && self->scene.still ? G_N_ELEMENTS (directions) : N_MAIN_DIRECTIONS;
  BmBox avoided[MAX_AVOIDED_AREAS];
  /* A still map has the areas themselves to go by. */
  guint n_avoided = reach == BM_REACH_FAR && self->map.ground == NULL
                        ? list_avoided (self, label, avoided)
                        : 0,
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
          && count_clashes (self, &trial) == 0 && isfinite (rate_ground (self, &trial)))
        {
          *label = trial;
          label->inside = measure_cover (self, label).own >= INSIDE_SHARE;
          return 0;
        }
      trial = *label;
    }

  for (guint i = 0; i < n_distances * n_directions; i++)
    {
      BmPoint way = directions[i % n_directions];
      double distance = distances[i / n_directions],
             out = label->radius + (distance + 2.5 * fabs (way.x)) * self->unit;
      double cost = distance / 45 + 0.02 * (double) (i % n_directions), n_covered;
      guint n_clashes;

      if ((fewest == 0 && cost >= best) || (distance == 0 && i >= N_MAIN_DIRECTIONS))
        continue;
      /* At a corner, the leading would part a name from its dot. */
      put (
          self, &trial,
          (BmPoint){ label->target.x + way.x * out + round (way.x) * size.x / 2,
                     label->target.y + way.y * out
                         + round (way.y) * (size.y / 2 - 2.5 * fabs (round (way.x)) * self->unit) },
          size);
      if (!is_free (self, &trial)
          || ((n_covered = count_covered_dots (self, &trial)) >= 1 && reach != BM_REACH_FAR)
          || (n_clashes = count_clashes (self, &trial)) > fewest)
        continue;
      cost += 1.2 * n_covered + rate_ground (self, &trial);
      for (guint j = 0; j < n_avoided; j++)
        cost += COST_OF_HIDING * bm_box_get_area (bm_box_intersect (trial.box, avoided[j]))
                / MIN (size.x * size.y, bm_box_get_area (avoided[j]));
      if (isfinite (cost) && (n_clashes < fewest || cost < best))
        {
          *label = trial;
          fewest = n_clashes;
          best = cost;
        }
    }
  label->inside = measure_cover (self, label).own >= INSIDE_SHARE;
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
  BmColor color = label->color, ink = palette->ink, halo = palette->sea;
  BmPoint ends[2];

  /* A pale halo on a strong colour would blur the letters. */
  if (label->inside)
    {
      const BmLook *look = &self->map.looks[label->place];

      halo = bm_color_mix (palette->land, look->color, look->lit);
      color = ink = bm_color_for_text_on (halo);
    }
  if (find_leader (self, label, ends))
    bm_painter_draw_line (painter, ends, 2, (BmPaint){ color, 0.85 * alpha }, 0.8 * self->unit);
  if (label->detail != NULL)
    {
      BmText *detail = set_detail (self, label);

      bm_text_draw_with_halo (detail, painter,
                              label->box.x0 + (width - detail->width) * label->align,
                              label->box.y0 + get_line_advance (self, title), ink, halo, alpha);
    }
  bm_text_draw_with_halo (title, painter, label->box.x0 + (width - title->width) * label->align,
                          label->box.y0, color, halo, alpha);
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
