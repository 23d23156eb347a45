/* The events on the time chart: a bar under each, and names over the peaks that have room. */

#include "draw/bm-renderer-private.h"

#define LANE_HEIGHT 7
#define MIN_BAR_WIDTH 6
#define MAX_WEAK_BARS 12
/* Of the chart's width for each name. */
#define WIDTH_PER_NAME 130
#define MAX_NAME_WIDTH 190

/* Puts each episode in the first lane that has room, the best first. Returns the lanes used. A
 * bar's y is its lane for now. */
static guint
pack (BmRenderer *self, guint n_lanes)
{
  GArray *bars = self->chart.bars;
  BmSteps range = self->chart.range;
  gboolean comparing = self->n_results > 1;
  guint n_used = 0, n_weak = 0;

  g_array_set_size (bars, 0);
  for (guint pass = 0; pass < 2; pass++)
    for (guint i = 0; i < self->episodes->len; i++)
      {
        const BmEpisode *episode = bm_renderer_get_episode (self, i);
        double from = bm_chart_locate (self, MAX (episode->first, range.first) - 0.5),
               to = bm_chart_locate (self, MIN (episode->last, range.last) + 0.5);
        double extra = MAX (MIN_BAR_WIDTH * self->unit - (to - from), 0) / 2;
        BmBar bar = { .box = { from - extra, 0, to + extra, 0 }, .episode = episode };
        guint taken = 0, lane = comparing ? episode->result : 0;

        /* In the window a bar can be chosen. In a picture it would only be one more mark. */
        if (episode->weak != (pass == 1) || to <= from || (self->in_figure && !episode->on_map)
            || (episode->weak && !episode->selected && n_weak++ >= MAX_WEAK_BARS))
          continue;
        for (guint j = 0; j < bars->len; j++)
          {
            const BmBox *other = &g_array_index (bars, BmBar, j).box;

            if (other->x0 < bar.box.x1 - 0.01 && bar.box.x0 < other->x1 - 0.01)
              taken |= 1u << (guint) other->y0;
          }
        while (!comparing && lane + 1 < n_lanes && (taken & 1u << lane) != 0)
          lane++;
        /* What a summary's map names is on its chart, even if it must share a lane. */
        if ((taken & 1u << lane) != 0 && !episode->selected
            && !(episode->on_map && bm_scene_is_overview (&self->scene)))
          continue;
        bar.box.y0 = lane;
        n_used = MAX (n_used, lane + 1);
        g_array_append_val (bars, bar);
      }
  return n_used;
}

double
bm_bars_pack (BmRenderer *self, double room)
{
  double lane = LANE_HEIGHT * self->unit;
  guint n_lanes = pack (self, (guint) CLAMP (room / lane, 1, BM_MAX_QUERIES));
  double top = self->chart.axis - self->unit - n_lanes * lane;

  for (guint i = 0; i < self->chart.bars->len; i++)
    {
      BmBox *box = &g_array_index (self->chart.bars, BmBar, i).box;

      box->y0 = top + box->y0 * lane;
      box->y1 = box->y0 + lane;
    }
  return n_lanes > 0 ? top - self->unit : self->chart.axis;
}

void
bm_bars_draw_one (BmRenderer *self, BmPainter *painter, BmBox box, BmColor color, gboolean weak)
{
  bm_painter_add_rounded_box (painter, bm_box_grow (box, (weak ? -1.4 : -0.9) * self->unit),
                              2 * self->unit);
  if (weak)
    bm_painter_stroke (painter, color, 0.7, self->unit);
  else
    bm_painter_fill (painter, color, 1);
}

static BmText *
set_name (BmRenderer *self, const BmBar *bar)
{
  return bm_typesetter_set (self->type, bar->episode->title,
                            (BmFont){ .size = BM_SMALLEST_TYPE * self->unit,
                                      .bold = TRUE,
                                      .max_width = strchr (bar->episode->title, ' ') != NULL
                                                       ? MAX_NAME_WIDTH * self->unit
                                                       : 0 });
}

/* Just over the columns that it spans, from the event's peak to the right, left or both sides. */
static gboolean
place_name (BmRenderer *self, BmBar *bar)
{
  static const double shifts[] = { 0.5, 0.02, 0.98 };
  const BmChartState *chart = &self->chart;
  const BmText *text = set_name (self, bar);
  double peak =
      bm_chart_locate (self, CLAMP (bar->episode->peak, chart->range.first, chart->range.last));

  for (guint i = 0; i < G_N_ELEMENTS (shifts); i++)
    {
      double x = MAX (MIN (peak - shifts[i] * text->width, chart->plot.x1 - text->width),
                      chart->plot.x0),
             y = chart->plot.y1 - 4 * self->unit;
      gboolean clear = x + text->width <= chart->plot.x1;
      BmBox box;

      for (guint step = chart->range.first; step <= chart->range.last; step++)
        if (bm_chart_locate (self, step + 0.5) >= x
            && bm_chart_locate (self, step - 0.5) <= x + text->width)
          y = MIN (y, chart->tops[step - chart->range.first]);
      box = (BmBox){ x, y - text->height, x + text->width, y };
      for (const BmBar *other = (const BmBar *) chart->bars->data;
           other < (const BmBar *) chart->bars->data + chart->bars->len; other++)
        clear &= other->name.x1 == 0 || box.x1 + 8 * self->unit < other->name.x0
                 || other->name.x1 + 8 * self->unit < box.x0;
      if (clear)
        {
          bar->name = box;
          return TRUE;
        }
    }
  return FALSE;
}

void
bm_bars_place_names (BmRenderer *self)
{
  guint n_left =
      (guint) ((self->chart.plot.x1 - self->chart.plot.x0) / (WIDTH_PER_NAME * self->unit));

  for (int selected = 1; selected >= 0; selected--)
    for (guint i = 0; i < self->chart.bars->len && n_left > 0; i++)
      {
        BmBar *bar = &g_array_index (self->chart.bars, BmBar, i);

        /* A figure of one event has its name as the title. */
        if (bar->episode->selected == selected && bar->episode->on_map
            && (bar->episode->named || self->scene.view == BM_VIEW_SUMMARY)
            && !(self->in_figure && selected && self->chart.bars->len == 1))
          n_left -= place_name (self, bar);
      }
}

/* In a figure of panels, or of one event, only a name on the chart explains another's colour. */
gboolean
bm_bars_colors (const BmRenderer *self, const BmEpisode *episode)
{
  gboolean unexplained = self->scene.view == BM_VIEW_PANELS ? episode->shape != BM_SHAPE_PLACES
                                                            : self->scene.event != BM_NONE;

  if (!self->in_figure || !unexplained || episode->selected)
    return episode->on_map;
  for (guint i = 0; i < self->chart.bars->len; i++)
    if (g_array_index (self->chart.bars, BmBar, i).episode == episode)
      return g_array_index (self->chart.bars, BmBar, i).name.x1 > 0;
  return FALSE;
}

static int
compare_widths (gconstpointer a, gconstpointer b)
{
  BmBox x = ((const BmBar *) a)->box, y = ((const BmBar *) b)->box;

  return (x.x1 - x.x0 < y.x1 - y.x0) - (x.x1 - x.x0 > y.x1 - y.x0);
}

void
bm_bars_draw (BmRenderer *self, BmPainter *painter)
{
  /* Where two share a lane, the shorter lies on top. */
  g_array_sort (self->chart.bars, compare_widths);
  for (guint i = 0; i < self->chart.bars->len; i++)
    {
      const BmBar *bar = &g_array_index (self->chart.bars, BmBar, i);
      BmColor color = self->palette->hues[bar->episode->hue];

      if (!self->in_figure || bm_bars_colors (self, bar->episode))
        bm_bars_draw_one (self, painter, bar->box, color, bar->episode->weak);
      if (bar->episode->selected && !self->in_figure)
        {
          bm_painter_add_rounded_box (painter, bm_box_grow (bar->box, 0.4 * self->unit),
                                      3 * self->unit);
          bm_painter_stroke (painter, self->palette->ink, 1, 1.2 * self->unit);
        }
      if (bar->name.x1 > 0)
        bm_text_draw_with_halo (set_name (self, bar), painter, bar->name.x0, bar->name.y0,
                                bm_palette_for_text (self->palette, color), self->palette->paper,
                                1);
    }
}

BmPick
bm_chart_pick (BmRenderer *self, double x, double y)
{
  BmPoint point = { x - self->chart.offset.x, y - self->chart.offset.y };

  /* A near miss counts, if nothing is hit squarely. */
  for (int slack = 0; slack <= 2; slack += 2)
    for (guint i = self->chart.bars->len; i-- > 0;)
      {
        const BmBar *bar = &g_array_index (self->chart.bars, BmBar, i);

        if (bm_box_contains (bm_box_grow (bar->box, slack * self->unit), point)
            || (bar->name.x1 > 0 && bm_box_contains (bar->name, point)))
          return bm_episode_to_pick (bar->episode);
      }
  return bm_episode_to_pick (NULL);
}
