/* The map's legend, its scale bar, and its note on what it cannot show. */

#include "config.h"

#include "base/bm-format.h"
#include "draw/bm-renderer-private.h"

#include <glib/gi18n-lib.h>

#define ROW_HEIGHT 20
#define MAX_SAMPLE_RADIUS 9
#define GAP 5
#define ENTRY_GAP 16
#define SWATCH_HEIGHT 14
#define MIN_WIDTH_FOR_DETAILS 800
/* Fewer articles than this share are not worth a note that they lie outside the view. */
#define MIN_SHARE_OUTSIDE 0.02

/* A view that is narrower than this, in the plane's units, has a scale bar. */
#define SCALE_BAR_BELOW 8
#define MAX_SCALE_BAR 90
#define KM_PER_UNIT 111.2

/* Writes entries from left to right. Without a painter, it only moves. */
typedef struct
{
  BmRenderer *renderer;
  BmPainter *painter;
  double x, y;       /* @y is the middle of the row */
  gboolean has_room; /* for details */
} Pen;

typedef struct
{
  void (*write) (Pen *pen, guint index);
  guint index;
} Entry;

double
bm_round_down_nicely (double value)
{
  double power = pow (10, floor (log10 (value) + 1e-9));

  return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
}

static void
write_text (Pen *pen, const char *words, gboolean bold)
{
  BmRenderer *self = pen->renderer;
  BmText *text = bm_typesetter_set (self->type, words,
                                    (BmFont){ .size = BM_SMALLEST_TYPE * self->unit,
                                              .bold = bold,
                                              .max_width = 280 * self->unit });

  if (pen->painter != NULL)
    bm_text_draw (text, pen->painter, pen->x, pen->y - text->height / 2,
                  bold ? self->palette->ink : self->palette->muted, 1);
  pen->x += text->width + GAP * self->unit;
}

/* Makes room for a swatch, and returns its box. */
static BmBox
take (Pen *pen, double width, double height)
{
  BmBox box = { pen->x, pen->y - height / 2, pen->x + width, pen->y + height / 2 };

  pen->x += width + GAP * pen->renderer->unit;
  return box;
}

/* No dot is smaller than the least radius, so that one stands for any count up to some. */
static gboolean
has_least_dot (const BmRenderer *self, double count)
{
  return bm_dots_get_radius (self, count) < 1.25 * bm_dots_get_radius (self, 1);
}

static void
write_sample (Pen *pen, double count)
{
  BmRenderer *self = pen->renderer;
  g_autofree char *number = bm_format_number (count, 0);
  double radius = bm_dots_get_radius (self, count);
  g_autofree char *words =
      g_strconcat (count > 1 && has_least_dot (self, count) ? "≤" : "", number, NULL);

  bm_painter_draw_disc (pen->painter, bm_box_get_center (take (pen, 2 * radius, 0)), radius,
                        self->n_results == 0 ? (BmPaint){ self->palette->mentions, 0.55 }
                                             : (BmPaint){ self->palette->quiet, 0.4 },
                        (BmPaint){ self->palette->muted, 0.8 }, 0.7 * self->unit);
  pen->x -= 2 * self->unit;
  write_text (pen, words, FALSE);
}

/* The samples depend on the map's size, so they get the room of the widest that there could be. */
static void
write_sizes (Pen *pen, guint index)
{
  BmRenderer *self = pen->renderer;
  BmUnit unit = bm_scene_get_unit (&self->scene);
  double most = 1, end;
  g_autofree char *widest = NULL;

  for (guint i = 0; i < self->digest.n_series; i++)
    most = MAX (most, self->scene.view == BM_VIEW_MOMENT ? self->digest.largest
                                                         : self->digest.series[i]->total);
  widest = bm_format_number (bm_round_down_nicely (most), 0);
  write_text (pen,
              bm_scene_is_overview (&self->scene) && bm_scene_count_queries (&self->scene) == 0
                      && self->n_results > 0
                  ? bm_unit_choose (unit, _ ("All articles"), _ ("All records"), _ ("All mentions"))
                  : bm_unit_get_label (unit),
              TRUE);
  end = pen->x + 1.7 * bm_renderer_set_text (self, widest, BM_SMALLEST_TYPE)->width
        + (3 * MAX_SAMPLE_RADIUS + 3 * GAP) * self->unit;
  if (pen->painter != NULL)
    {
      double fits = MAX_SAMPLE_RADIUS * self->unit
                    / (self->map.max_radius * bm_measure_size (1, self->digest.largest));
      double large =
          bm_round_down_nicely (MAX (MIN (fits * fits, MIN (self->digest.largest, most)), 1));

      if (!has_least_dot (self, large))
        write_sample (pen, bm_round_down_nicely (MAX (large / 4, 1)));
      write_sample (pen, large);
    }
  pen->x = end;
}

/* One of a row of touching swatches, with its words on it. */
static void
write_class (Pen *pen, const char *words, BmColor color)
{
  BmRenderer *self = pen->renderer;
  BmText *text = bm_renderer_set_text (self, words, BM_SMALLEST_TYPE);
  BmBox box =
      take (pen, MAX (text->width + 8 * self->unit, 26 * self->unit), SWATCH_HEIGHT * self->unit);

  pen->x = box.x1;
  if (pen->painter == NULL)
    return;
  bm_painter_fill_box (pen->painter, box, color, 1);
  bm_text_draw (text, pen->painter, (box.x0 + box.x1 - text->width) / 2, pen->y - text->height / 2,
                bm_color_for_text_on (color), 1);
}

static void
write_excess (Pen *pen, guint index)
{
  /* Translators: the heading of the map's colour scale, which reads "2× 5× 10×". */
  write_text (pen, _ ("Times the usual"), TRUE);
  for (guint level = 1; level <= BM_N_EXCESS_LEVELS; level++)
    {
      g_autofree char *number = bm_format_number (bm_level_get_ratio (level), 1),
                      *words = g_strconcat (number, "×", NULL);

      write_class (pen, words, bm_map_get_level_color (pen->renderer, level));
    }
  pen->x += GAP * pen->renderer->unit;
}

static void
write_arrivals_heading (Pen *pen, guint index)
{
  /* Translators: followed by a scale of dates. */
  write_text (pen,
              bm_unit_choose (bm_unit_of_corpus (pen->renderer->scene.cube->corpus),
                              _ ("First article, from"), _ ("First record, from"),
                              _ ("First mention, from")),
              TRUE);
  pen->x -= (ENTRY_GAP - GAP) * pen->renderer->unit;
}

static void
write_arrivals (Pen *pen, guint index)
{
  const BmArrivals *arrivals = &pen->renderer->digest.arrivals;
  gint32 n_days = arrivals->firsts[arrivals->order[arrivals->n_places - 1]].day
                  - arrivals->firsts[arrivals->order[0]].day;
  const char *skeleton = pen->renderer->scene.cube->timeline.step == BM_STEP_HOUR ? "EHm"
                         : n_days > 300                                           ? "yyMd"
                                                                                  : "MMMd";

  for (guint class = 0; class < arrivals->n_classes; class ++)
    {
      g_autofree char *date =
          bm_format_date (arrivals->firsts[arrivals->order[arrivals->starts[class]]], skeleton);

      write_class (pen, date, bm_map_get_arrival_color (pen->renderer, class));
    }
  pen->x += GAP * pen->renderer->unit;
}

static void
write_query (Pen *pen, guint query)
{
  BmRenderer *self = pen->renderer;
  BmBox box = take (pen, 11 * self->unit, 0);

  if (pen->painter != NULL)
    bm_painter_draw_disc (pen->painter, bm_box_get_center (box), 5.5 * self->unit,
                          (BmPaint){ self->palette->hues[query], 1 }, (BmPaint){ .alpha = 0 }, 0);
  write_text (pen, self->scene.results[query]->query->text, TRUE);
}

static void
write_outline (Pen *pen, guint hue)
{
  BmRenderer *self = pen->renderer;
  BmBox box = take (pen, 15 * self->unit, 10 * self->unit);

  if (pen->painter != NULL)
    {
      bm_painter_add_rounded_box (pen->painter, box, 3 * self->unit);
      bm_painter_stroke (pen->painter,
                         hue < BM_N_HUES ? self->palette->hues[hue] : self->palette->muted, 1,
                         1.2 * self->unit);
    }
  write_text (pen, _ ("Burst"), FALSE);
}

/* The colours of the first few events, which their labels explain. */
static void
write_sets (Pen *pen, guint index)
{
  BmRenderer *self = pen->renderer;
  gboolean stories = bm_scene_count_queries (&self->scene) == 0;

  for (guint i = 0, n = 0; i < self->episodes->len && n < 3; i++)
    if (self->scene.event != BM_NONE ? bm_renderer_get_episode (self, i)->selected
                                     : bm_renderer_get_episode (self, i)->on_map
                                           && !bm_renderer_get_episode (self, i)->listed)
      {
        BmBox box = take (pen, 8 * self->unit, 11 * self->unit);

        if (pen->painter != NULL)
          bm_painter_fill_box (pen->painter, box,
                               bm_map_get_tint (self, bm_renderer_get_episode (self, i)->hue), 1);
        pen->x = box.x1;
        n++;
      }
  pen->x += GAP * self->unit;
  if (bm_scene_is_overview (&self->scene))
    write_text (pen, stories ? _ ("Where a story stood out") : _ ("Where a burst stood out"),
                FALSE);
  else
    write_text (pen, stories ? _ ("Places of one story") : _ ("Bursting together"), FALSE);
}

static void
write_listed_heading (Pen *pen, guint index)
{
  /* Translators: followed by the names of stories that have no one place on the map. */
  write_text (pen, _ ("Widespread:"), FALSE);
  pen->x -= (ENTRY_GAP - GAP) * pen->renderer->unit;
}

static void
write_listed (Pen *pen, guint index)
{
  BmRenderer *self = pen->renderer;
  const BmEpisode *episode = bm_renderer_get_episode (self, index);
  BmBox box = take (pen, 8 * self->unit, 8 * self->unit);

  if (pen->painter != NULL)
    bm_bars_draw_one (self, pen->painter, bm_box_grow (box, self->unit),
                      self->palette->hues[episode->hue], FALSE);
  write_text (pen, episode->title, TRUE);
  if (pen->has_room)
    write_text (pen, episode->detail, FALSE);
}

static guint
add_listed (const BmRenderer *self, Entry *entries)
{
  guint n = 0;

  for (guint i = 0; i < self->episodes->len; i++)
    if (bm_renderer_get_episode (self, i)->listed)
      entries[1 + n++] = (Entry){ write_listed, i };
  entries[0] = (Entry){ write_listed_heading, 0 };
  return n > 0 ? n + 1 : 0;
}

static guint
list_entries (const BmRenderer *self, Entry *entries)
{
  const BmEpisode *first = NULL;
  guint n = 0;

  for (guint i = self->episodes->len; i-- > 0;)
    if (bm_renderer_get_episode (self, i)->on_map
        && bm_renderer_get_episode (self, i)->shape != BM_SHAPE_NONE)
      first = bm_renderer_get_episode (self, i);

  for (guint i = 0; i < self->n_results && self->n_results > 1; i++)
    entries[n++] = (Entry){ write_query, i };
  if (self->digest.arrivals.n_places > 0)
    {
      entries[n++] = (Entry){ write_arrivals_heading, 0 };
      entries[n++] = (Entry){ write_arrivals, 0 };
    }
  else if (bm_map_shows_excess (self))
    entries[n++] = (Entry){ write_excess, 0 };
  else if (first != NULL && self->n_results == 1)
    entries[n++] = (Entry){ write_sets, 0 };
  if (self->digest.n_series > 0)
    entries[n++] = (Entry){ write_sizes, 0 };
  if (first != NULL && first->shape == BM_SHAPE_WINDOW
      && (self->scene.view == BM_VIEW_MOMENT
          || (self->scene.view == BM_VIEW_SUMMARY && first->selected)))
    entries[n++] =
        (Entry){ write_outline, self->scene.view == BM_VIEW_MOMENT ? BM_N_HUES : first->hue };
  return n;
}

static BmPoint
write_legend (
    BmRenderer *self, BmLegendParts parts, BmPainter *painter, BmPoint corner, double max_width)
{
  Entry entries[BM_MAX_QUERIES + BM_MAX_LISTED + 5];
  guint n_entries =
      self->digest.n_places > 0 && (parts & BM_LEGEND_KEY) ? list_entries (self, entries) : 0;
  double row = ROW_HEIGHT * self->unit;
  /* The window has the details in its list. */
  gboolean has_room = self->in_figure && max_width > MIN_WIDTH_FOR_DETAILS * self->unit;
  Pen pen = { self, painter, corner.x, corner.y + row / 2, has_room };
  BmPoint size = { 0, 0 };

  if (parts & BM_LEGEND_LIST)
    n_entries += add_listed (self, entries + n_entries);
  for (guint i = 0; i < n_entries; i++)
    {
      Pen trial = { self, NULL, pen.x, pen.y, has_room };

      entries[i].write (&trial, entries[i].index);
      if ((trial.x - GAP * self->unit > corner.x + max_width
           || entries[i].write == write_listed_heading)
          && pen.x > corner.x)
        {
          pen.x = corner.x;
          pen.y += row;
        }
      entries[i].write (&pen, entries[i].index);
      size = (BmPoint){ MAX (size.x, pen.x - GAP * self->unit - corner.x),
                        pen.y + row / 2 - corner.y };
      pen.x += (ENTRY_GAP - GAP) * self->unit;
    }
  return size;
}

BmPoint
bm_legend_measure (BmRenderer *self, BmLegendParts parts, double max_width)
{
  return write_legend (self, parts, NULL, (BmPoint){ 0, 0 }, max_width);
}

void
bm_legend_draw (
    BmRenderer *self, BmLegendParts parts, BmPainter *painter, BmPoint corner, double max_width)
{
  write_legend (self, parts, painter, corner, max_width);
}

BmBox
bm_scale_bar_place (const BmRenderer *self)
{
  const BmViewport *view = &self->map.pane.view;
  double km = view->scale / KM_PER_UNIT, right = view->width - 12 * self->unit;
  double top = self->in_figure ? view->height - 26 * self->unit : 8 * self->unit;

  /* Only MDS has one scale in all directions. */
  if (self->scene.cube->settings.projection != BM_PROJECTION_MDS || self->map.n_panels > 1
      || view->width / view->scale > SCALE_BAR_BELOW)
    return (BmBox){ 0 };
  return (BmBox){ right - km * bm_round_down_nicely (MAX_SCALE_BAR * self->unit / km), top, right,
                  top + 18 * self->unit };
}

void
bm_scale_bar_draw (BmRenderer *self, BmPainter *painter)
{
  BmBox box = self->map.scale_bar;
  BmPoint line[] = { { box.x0, box.y1 - 3 * self->unit },
                     { box.x0, box.y1 },
                     { box.x1, box.y1 },
                     { box.x1, box.y1 - 3 * self->unit } };
  g_autofree char *number = NULL, *words = NULL;
  BmText *text;

  if (box.x1 == 0)
    return;
  number = bm_format_number ((box.x1 - box.x0) / self->map.pane.view.scale * KM_PER_UNIT, 3);
  words = g_strdup_printf (_ ("%s km"), number);
  text = bm_renderer_set_text (self, words, BM_SMALLEST_TYPE);
  bm_painter_draw_line (painter, line, G_N_ELEMENTS (line), (BmPaint){ self->palette->muted, 1 },
                        0.8 * self->unit);
  bm_text_draw (text, painter, (box.x0 + box.x1 - text->width) / 2, box.y0, self->palette->muted,
                1);
}

char *
bm_legend_dup_footnote (const BmRenderer *self)
{
  const BmCube *cube = self->scene.cube;
  BmSteps shown = bm_scene_get_shown (&self->scene);
  g_autofree double *row = g_new (double, cube->n_places);
  BmUnit unit = bm_scene_get_unit (&self->scene);
  g_autofree char *first = NULL, *second = NULL;
  double unplaced = 0, outside = 0, total = 0;

  for (guint i = 0; i < self->digest.n_series; i++)
    {
      bm_sum_places (self->digest.series[i], shown, row);
      for (guint place = 0; place < cube->n_places; place++)
        {
          total += row[place];
          if (place >= self->digest.n_places)
            unplaced += row[place];
          else if (!bm_map_is_in_view (self, place))
            outside += row[place];
        }
    }
  /* In the window the user has chosen the view, and can look further. */
  if (!self->in_figure || !self->scene.still || outside <= MIN_SHARE_OUTSIDE * total)
    outside = 0;
  if (unplaced == 0 && outside == 0)
    return NULL;

  first = bm_unit_format (unit, unplaced > 0 ? unplaced : outside);
  if (outside == 0)
    /* Translators: in this and the next two, the first %s is "12 articles". */
    return g_strdup_printf (_ ("Not shown: %s without a place"), first);
  if (unplaced == 0)
    return g_strdup_printf (_ ("Not shown: %s off the map"), first);
  second = bm_format_number (outside, 0);
  return g_strdup_printf (_ ("Not shown: %s without a place, %s off the map"), first, second);
}
