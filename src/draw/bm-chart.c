/* The time chart: counts by step, events as bars, and the playhead. */

#include "config.h"

#include "base/bm-format.h"
#include "draw/bm-renderer-private.h"

#include <glib/gi18n-lib.h>

#define TEXT_SIZE 10.5
#define KEY_HEIGHT 19
#define AXIS_HEIGHT 23
#define LEFT_MARGIN 40
#define RIGHT_MARGIN 14
#define MAX_LANES 4
#define MIN_BAR_WIDTH 6
#define MAX_WEAK_BARS 12

typedef struct
{
  BmRenderer *renderer;
  double width, height;
} Chart;

static double
find_largest (const double *values, guint from, guint to)
{
  double largest = 0;

  for (guint i = from; i < to; i++)
    largest = MAX (largest, values[i]);
  return largest;
}

static gboolean
is_comparing (const BmRenderer *self)
{
  return self->n_results > 1;
}

/* Puts each episode in the first lane that has room, the best first. Returns the lanes used. A
 * bar's y is its lane for now. */
static guint
pack_bars (BmRenderer *self, guint n_lanes)
{
  GArray *bars = self->chart.bars;
  guint n_used = 1, n_weak = 0;

  g_array_set_size (bars, 0);
  for (guint pass = 0; pass < 2; pass++)
    for (guint i = 0; i < self->episodes->len; i++)
      {
        const BmEpisode *episode = bm_renderer_get_episode (self, i);
        double from = bm_chart_locate (self, episode->first - 0.5),
               to = bm_chart_locate (self, episode->last + 0.5);
        double extra = MAX (MIN_BAR_WIDTH * self->unit - (to - from), 0) / 2;
        BmBar bar = { { from - extra, 0, to + extra, 0 }, episode };
        guint taken = 0, lane = is_comparing (self) ? episode->result : 0;

        if (episode->weak != (pass == 1)
            || (episode->weak && !episode->selected && n_weak++ >= MAX_WEAK_BARS))
          continue;
        for (guint j = 0; j < bars->len; j++)
          {
            const BmBox *other = &g_array_index (bars, BmBar, j).box;

            if (other->x0 < bar.box.x1 - 0.01 && bar.box.x0 < other->x1 - 0.01)
              taken |= 1u << (guint) other->y0;
          }
        while (!is_comparing (self) && lane + 1 < n_lanes && (taken & 1u << lane) != 0)
          lane++;
        if ((taken & 1u << lane) != 0 && !episode->selected)
          continue;
        bar.box.y0 = lane;
        n_used = MAX (n_used, lane + 1);
        g_array_append_val (bars, bar);
      }
  return n_used;
}

static void
arrange (BmRenderer *self, double width, double height)
{
  BmChartState *chart = &self->chart;
  double unit = self->unit, lane_height = (is_comparing (self) ? 7 : 9) * unit;
  double top = height >= 80 * unit ? KEY_HEIGHT * unit : 4 * unit;
  guint n_lanes;

  chart->axis = height - AXIS_HEIGHT * unit;
  chart->plot = (BmBox){ LEFT_MARGIN * unit, top,
                         MAX (width - RIGHT_MARGIN * unit, LEFT_MARGIN * unit + 1), 0 };
  n_lanes = pack_bars (
      self, (guint) CLAMP ((self->n_results > 0 ? 0.42 : 0.6) * (chart->axis - top) / lane_height,
                           1, MAX_LANES));
  chart->plot.y1 = MAX (chart->axis - n_lanes * lane_height - 6 * unit, top + 1);
  for (guint i = 0; i < chart->bars->len; i++)
    {
      BmBox *box = &g_array_index (chart->bars, BmBar, i).box;

      box->y0 = chart->plot.y1 + 2 * unit + box->y0 * lane_height;
      box->y1 = box->y0 + lane_height;
    }
}

/* Where steps are too narrow to see, several share a column, which shows the largest. */
static guint
get_steps_per_column (const BmRenderer *self)
{
  return (guint) ceil (1.5 * self->unit / (bm_chart_locate (self, 1) - bm_chart_locate (self, 0)));
}

static void
draw_columns (BmRenderer *self,
              BmPainter *painter,
              const double *values,
              double top,
              BmColor color,
              gboolean apart)
{
  const BmBox *plot = &self->chart.plot;
  guint n_steps = self->scene.cube->n_steps, stride = get_steps_per_column (self);

  for (guint step = 0; step < n_steps; step += stride)
    {
      guint end = MIN (step + stride, n_steps);
      double value = find_largest (values, step, end);
      BmBox box = { bm_chart_locate (self, step - 0.5),
                    plot->y1 - MAX (value / top * (plot->y1 - plot->y0), self->unit),
                    bm_chart_locate (self, end - 0.5), plot->y1 };

      if (apart && box.x1 - box.x0 >= 4 * self->unit)
        box.x1 -= self->unit;
      /* Shapes that only touch would show seams between them. */
      if (value > 0 && painter->vector)
        cairo_rectangle (painter->cr, box.x0, box.y0, box.x1 - box.x0, box.y1 - box.y0);
      else if (value > 0)
        bm_painter_fill_box (painter, box, color, 1);
    }
  bm_painter_fill (painter, color, 1);
}

static void
draw_curve (BmRenderer *self,
            BmPainter *painter,
            const double *values,
            double top,
            BmColor color,
            double width)
{
  const BmBox *plot = &self->chart.plot;
  guint n_steps = self->scene.cube->n_steps, stride = get_steps_per_column (self);

  for (guint step = 0; step < n_steps; step += stride)
    {
      guint end = MIN (step + stride, n_steps);
      double y = plot->y1 - MIN (find_largest (values, step, end) / top, 1) * (plot->y1 - plot->y0);

      if (step == 0)
        cairo_move_to (painter->cr, plot->x0, y);
      cairo_line_to (painter->cr, bm_chart_locate (self, (step + end - 1) / 2.0), y);
      if (end == n_steps)
        cairo_line_to (painter->cr, plot->x1, y);
    }
  bm_painter_stroke (painter, color, 1, width * self->unit);
}

static void
draw_hatching (BmRenderer *self, BmPainter *painter, BmBox box)
{
  double height = box.y1 - box.y0, gap = 4 * self->unit;

  bm_painter_fill_box (painter, box, self->palette->paper, 0.45);
  cairo_save (painter->cr);
  cairo_rectangle (painter->cr, box.x0, box.y0, box.x1 - box.x0, height);
  cairo_clip (painter->cr);
  for (int i = 0; i * gap < box.x1 - box.x0 + height; i++)
    {
      cairo_move_to (painter->cr, box.x0 + i * gap, box.y0);
      cairo_rel_line_to (painter->cr, -height, height);
    }
  bm_painter_stroke (painter, self->palette->quiet, 0.8, 0.8 * self->unit);
  cairo_restore (painter->cr);
}

static void
draw_scale (BmRenderer *self, BmPainter *painter, double top)
{
  const BmBox *plot = &self->chart.plot;
  double value = bm_round_down_nicely (top), y = plot->y1 - value / top * (plot->y1 - plot->y0);
  g_autofree char *number = bm_format_number (value, 0);
  BmText *text = bm_renderer_set_text (self, number, TEXT_SIZE);

  bm_painter_fill_box (painter, (BmBox){ plot->x0, y, plot->x1, y + 0.6 * self->unit },
                       self->palette->rule, 0.8);
  bm_text_draw (text, painter, MAX (plot->x0 - 5 * self->unit - text->width, 0),
                y - text->height / 2, self->palette->muted, 1);
}

static void
draw_plot (BmRenderer *self, BmPainter *painter)
{
  const BmCube *cube = self->scene.cube;
  const BmBox *plot = &self->chart.plot;
  double most_documents = MAX (find_largest (cube->step_volume, 0, cube->n_steps), 1);
  double top = self->n_results > 0 ? 1 : most_documents;
  const double *expected = self->n_results == 1 ? bm_events_get_step_expected (
                               self->scene.results[0], bm_scene_get_chosen (&self->scene, 0))
                                                : NULL;

  for (guint i = 0; i < self->n_results; i++)
    top = MAX (top, find_largest (self->digest.series[i]->step_sums, 0, cube->n_steps));
  if (self->n_results == 1)
    top = MAX (top, find_largest (expected, 0, cube->n_steps));

  if (cube->volume != NULL)
    draw_columns (self, painter, cube->step_volume, most_documents,
                  self->n_results > 0 ? self->palette->volume : self->palette->rule, FALSE);
  if (cube->volume != NULL || self->n_results > 0)
    draw_scale (self, painter, top);
  if (self->n_results == 1)
    {
      draw_columns (self, painter, self->digest.series[0]->step_sums, top, self->palette->mentions,
                    TRUE);
      draw_curve (self, painter, expected, top, self->palette->ink, 1);
    }
  for (guint i = self->n_results; is_comparing (self) && i-- > 0;)
    draw_curve (self, painter, self->digest.series[i]->step_sums, top, self->palette->hues[i], 1.6);
  if (cube->last_step_unfinished)
    draw_hatching (
        self, painter,
        (BmBox){ MIN (bm_chart_locate (self, cube->n_steps - 1.5), plot->x1 - 4 * self->unit),
                 plot->y0, plot->x1, plot->y1 });
}

/* A weak burst's bar is hollow. */
static void
draw_bar (BmRenderer *self,
          BmPainter *painter,
          BmBox box,
          BmColor color,
          gboolean weak,
          gboolean selected)
{
  bm_painter_add_rounded_box (painter, bm_box_grow (box, (weak ? -1.4 : -0.9) * self->unit),
                              2 * self->unit);
  if (weak)
    bm_painter_stroke (painter, color, 0.7, self->unit);
  else
    bm_painter_fill (painter, color, 1);
  if (selected)
    {
      bm_painter_add_rounded_box (painter, bm_box_grow (box, 0.4 * self->unit), 3 * self->unit);
      bm_painter_stroke (painter, self->palette->ink, 1, 1.3 * self->unit);
    }
}

/* Writes an entry of the key if there is room, and returns whether there was. */
static gboolean
add_entry (BmRenderer *self, BmPainter *painter, const char *words, double *x, BmBox *swatch)
{
  double unit = self->unit, middle = 0.5 * KEY_HEIGHT * unit;
  BmText *text = bm_typesetter_set (self->type, words,
                                    (BmFont){ .size = TEXT_SIZE * unit, .max_width = 200 * unit });

  if (*x + 16 * unit + text->width > self->chart.plot.x1)
    return FALSE;
  *swatch = (BmBox){ *x, middle - 4 * unit, *x + 12 * unit, middle + 4 * unit };
  bm_text_draw (text, painter, *x + 16 * unit, middle - text->height / 2, self->palette->muted, 1);
  *x += 30 * unit + text->width;
  return TRUE;
}

static BmBox
flatten (BmBox box, double height)
{
  double middle = (box.y0 + box.y1) / 2;

  return (BmBox){ box.x0, middle - height / 2, box.x1, middle + height / 2 };
}

static void
draw_key (BmRenderer *self, BmPainter *painter)
{
  const BmPalette *palette = self->palette;
  BmColor bar_color = is_comparing (self) ? palette->quiet : palette->hues[0];
  gboolean any_strong = FALSE, any_weak = FALSE;
  double x = self->chart.plot.x0;
  BmBox swatch;

  for (guint i = 0; i < self->chart.bars->len; i++)
    *(g_array_index (self->chart.bars, BmBar, i).episode->weak ? &any_weak : &any_strong) = TRUE;

  for (guint i = 0; i < self->n_results && is_comparing (self); i++)
    if (add_entry (self, painter, self->scene.results[i]->query->text, &x, &swatch))
      bm_painter_fill_box (painter, flatten (swatch, 2 * self->unit), palette->hues[i], 1);
  if (self->n_results == 1 && add_entry (self, painter, bm_legend_get_unit (self), &x, &swatch))
    bm_painter_fill_box (painter, swatch, palette->mentions, 1);
  if (self->n_results == 1 && add_entry (self, painter, _ ("Expected"), &x, &swatch))
    bm_painter_fill_box (painter, flatten (swatch, self->unit), palette->ink, 1);
  if (self->scene.cube->last_step_unfinished
      && add_entry (self, painter, _ ("Not yet complete"), &x, &swatch))
    draw_hatching (self, painter, swatch);
  if (any_strong
      && add_entry (self, painter,
                    bm_scene_count_queries (&self->scene) > 0 ? _ ("Burst") : _ ("Story"), &x,
                    &swatch))
    draw_bar (self, painter, swatch, bar_color, FALSE, FALSE);
  if (any_weak && add_entry (self, painter, _ ("May be chance"), &x, &swatch))
    draw_bar (self, painter, swatch, bar_color, TRUE, FALSE);
  if (self->scene.cube->volume != NULL
      && add_entry (self, painter,
                    self->n_results > 0 ? _ ("All documents (own scale)") : _ ("All documents"), &x,
                    &swatch))
    bm_painter_fill_box (painter, swatch, self->n_results > 0 ? palette->volume : palette->rule, 1);
}

static void
draw_backdrop (BmPainter *painter, gconstpointer data)
{
  const Chart *chart = data;
  BmRenderer *self = chart->renderer;

  bm_painter_fill_box (painter, (BmBox){ 0, 0, chart->width + 1, chart->height + 1 },
                       self->palette->paper, 1);
  if (self->scene.cube == NULL)
    return;

  arrange (self, chart->width, chart->height);
  draw_plot (self, painter);
  for (guint i = 0; i < self->chart.bars->len; i++)
    {
      const BmBar *bar = &g_array_index (self->chart.bars, BmBar, i);

      draw_bar (self, painter, bar->box, self->palette->hues[bar->episode->hue], bar->episode->weak,
                bar->episode->selected);
    }
  bm_axis_draw (self, painter, chart->width);
  if (self->chart.plot.y0 >= KEY_HEIGHT * self->unit)
    draw_key (self, painter);
}

void
bm_chart_draw (BmRenderer *self, const BmScene *scene, cairo_t *cr, double width, double height)
{
  Chart chart = { self, width, height };
  BmPainter painter;

  if (width < 1 || height < 1)
    return;

  bm_renderer_update (self, scene);
  self->chart.offset = (BmPoint){ 0, 0 };
  painter = bm_renderer_begin (self, cr, width, height);
  bm_painter_enter (&painter, BM_DRAW_CHART);
  /* Drawing on paper arranges the chart anew, and the kept picture would no longer match. */
  self->chart.backdrop.valid &= !painter.vector;
  bm_backdrop_paint (&self->chart.backdrop, &painter, width, height, draw_backdrop, &chart);
  if (self->scene.cube != NULL)
    {
      double x = bm_chart_locate (self, self->scene.time);
      BmPoint ends[] = { { x, self->chart.plot.y0 }, { x, self->chart.axis } };

      bm_painter_enter (&painter, BM_DRAW_PLAYHEAD);
      bm_painter_draw_line (&painter, ends, 2, (BmPaint){ self->palette->ink, 0.85 },
                            1.3 * self->unit);
      bm_painter_draw_disc (&painter, ends[1], 7 * self->unit, (BmPaint){ self->palette->ink, 1 },
                            (BmPaint){ self->palette->paper, 1 }, 1.5 * self->unit);
    }
  bm_painter_end (&painter);
}

BmPick
bm_chart_pick (BmRenderer *self, double x, double y)
{
  BmPoint point = { x - self->chart.offset.x, y - self->chart.offset.y };

  /* A near miss counts, if nothing is hit squarely. */
  for (int slack = 0; slack <= 2; slack += 2)
    for (guint i = self->chart.bars->len; i-- > 0;)
      if (bm_box_contains (
              bm_box_grow (g_array_index (self->chart.bars, BmBar, i).box, slack * self->unit),
              point))
        return bm_episode_to_pick (g_array_index (self->chart.bars, BmBar, i).episode);
  return bm_episode_to_pick (NULL);
}

double
bm_chart_get_time (BmRenderer *self, double x)
{
  const BmBox *plot = &self->chart.plot;
  double time;

  if (self->scene.cube == NULL || plot->x1 <= plot->x0)
    return 0;
  time = (x - self->chart.offset.x - plot->x0) / (plot->x1 - plot->x0) * self->scene.cube->n_steps
         - 0.5;
  return CLAMP (time, 0, self->scene.cube->n_steps - 1);
}

double
bm_chart_get_x (BmRenderer *self, double time)
{
  return self->scene.cube != NULL ? self->chart.offset.x + bm_chart_locate (self, time) : 0;
}

gboolean
bm_chart_pick_overview (BmRenderer *self, double x, double y, double *time)
{
  *time = bm_chart_get_time (self, x);
  return FALSE;
}
