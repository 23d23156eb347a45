/* The time chart: counts by step over the focus period, an overview, and the playhead. */

#include "config.h"

#include "analysis/bm-describe.h"
#include "base/bm-format.h"
#include "draw/bm-renderer-private.h"

#include <glib/gi18n-lib.h>

#define KEY_HEIGHT 18
#define NAME_HEIGHT 14
#define AXIS_HEIGHT 21
#define LEFT_MARGIN 40
#define RIGHT_MARGIN 14
/* A lower chart has no names or overview, and a still lower one no key. */
#define MIN_FULL_HEIGHT 76
#define MIN_KEYED_HEIGHT 60
#define OVERVIEW_SHARE 0.3
/* A figure of one event charts at least so many steps on either side of it. */
#define MIN_CONTEXT 6

/* Its arrays are by step, over the whole timeline. */
typedef struct
{
  BmRenderer *renderer;
  double width, height;
  gboolean full;
  const guint *places; /* that count; NULL for all */
  guint n_places;
  double *volume; /* that shares are of; NULL for counts */
  double *values[BM_MAX_QUERIES], *expected;
  guint n_series;
  double top; /* the value at the top of the plot */
} Chart;

static double
find_largest (const double *values, BmSteps steps)
{
  double largest = 0;

  for (guint i = steps.first; i <= steps.last; i++)
    largest = MAX (largest, values[i]);
  return largest;
}

static double
to_value (const Chart *chart, double count, guint step)
{
  return chart->volume == NULL     ? count
         : chart->volume[step] > 0 ? 100 * count / chart->volume[step]
                                   : 0;
}

static double *
count_by_step (const Chart *chart, const BmCells *cells)
{
  double *values = g_new0 (double, cells->n_steps);

  for (guint step = 0; step < cells->n_steps; step++)
    {
      for (guint i = 0; chart->places != NULL && i < chart->n_places; i++)
        values[step] += bm_cells_get (cells, chart->places[i], step);
      values[step] =
          to_value (chart, chart->places != NULL ? values[step] : cells->step_sums[step], step);
    }
  return values;
}

static double *
expect_by_step (const Chart *chart)
{
  const BmScene *scene = &chart->renderer->scene;
  const double *all =
      bm_events_get_step_expected (scene->results[0], bm_scene_get_chosen (scene, 0));
  double *values = g_new0 (double, scene->cube->n_steps);
  g_autofree double *row = g_new (double, scene->cube->n_places);

  for (guint step = chart->renderer->chart.range.first; step <= chart->renderer->chart.range.last;
       step++)
    {
      if (chart->places != NULL)
        bm_events_fill_expected (scene->results[0], bm_scene_get_chosen (scene, 0), step, row);
      for (guint i = 0; chart->places != NULL && i < chart->n_places; i++)
        values[step] += chart->places[i] < scene->cube->n_places ? row[chart->places[i]] : 0;
      values[step] = to_value (chart, chart->places != NULL ? values[step] : all[step], step);
    }
  return values;
}

/* Among the stories, and without results, the columns are all documents. */
static gboolean
shows_volume (const BmScene *scene)
{
  return bm_scene_count_queries (scene) == 0 && scene->event == BM_NONE;
}

static void
count (Chart *chart)
{
  BmRenderer *self = chart->renderer;
  const BmScene *scene = &self->scene;
  const BmCells *volume = scene->cube->volume;

  if (scene->places != NULL && scene->places->len > 0)
    {
      chart->places = (const guint *) scene->places->data;
      chart->n_places = scene->places->len;
    }
  else if (self->n_results == 0 && scene->place >= 0)
    {
      chart->places = (const guint *) &scene->place;
      chart->n_places = 1;
    }
  if (scene->share && volume != NULL && !shows_volume (scene))
    chart->volume = count_by_step (chart, volume);
  for (; chart->n_series < self->digest.n_series; chart->n_series++)
    {
      chart->values[chart->n_series] = count_by_step (
          chart,
          shows_volume (scene) && volume != NULL ? volume : self->digest.series[chart->n_series]);
      chart->top =
          MAX (chart->top, find_largest (chart->values[chart->n_series], self->chart.range));
    }
  if (self->n_results == 1 && !shows_volume (scene))
    {
      chart->expected = expect_by_step (chart);
      chart->top = MAX (chart->top, find_largest (chart->expected, self->chart.range));
    }
  if (chart->top <= 0 || (chart->volume == NULL && chart->top < 1))
    chart->top = 1;
}

static BmSteps
choose_range (const BmRenderer *self)
{
  const BmScene *scene = &self->scene;
  BmSteps shown = bm_scene_get_shown (scene);
  guint context = MAX ((shown.last - shown.first) / 4, MIN_CONTEXT);

  if (!self->in_figure || scene->view == BM_VIEW_MOMENT
      || (scene->event == BM_NONE && scene->view != BM_VIEW_SPREAD) || scene->has_period)
    return bm_scene_get_period (scene);
  return (BmSteps){ shown.first - MIN (context, shown.first),
                    MIN (shown.last + context, scene->cube->n_steps - 1) };
}

static void
arrange (Chart *chart)
{
  BmRenderer *self = chart->renderer;
  BmChartState *state = &self->chart;
  double unit = self->unit, top = 7 * unit, left = LEFT_MARGIN * unit,
         right = MAX (chart->width - RIGHT_MARGIN * unit, left + 1);

  chart->full = chart->height >= MIN_FULL_HEIGHT * unit;
  state->range = choose_range (self);
  state->axis = chart->height - AXIS_HEIGHT * unit;
  if (chart->height >= MIN_KEYED_HEIGHT * unit)
    top = (KEY_HEIGHT + (chart->full && self->episodes->len > 0 ? NAME_HEIGHT : 4)) * unit;
  state->plot = (BmBox){ left, top, right, 0 };
  state->plot.y1 =
      MAX (bm_bars_pack (self, (chart->full ? 0.36 : 0.3) * (state->axis - top)), top + 1);
  state->overview = (BmBox){ 0 };
  if (chart->full && state->range.last - state->range.first + 1 < self->scene.cube->n_steps)
    state->overview = (BmBox){ right - OVERVIEW_SHARE * (right - left), 3 * unit, right,
                               (KEY_HEIGHT - 3) * unit };
}

/* @steps fill the width of @box. Where they are too narrow to see, several share a column, which
 * shows the largest. */
static void
draw_columns (const BmRenderer *self,
              BmPainter *painter,
              const double *values,
              BmSteps steps,
              BmBox box,
              double top,
              BmColor color)
{
  double width = (box.x1 - box.x0) / (steps.last - steps.first + 1);
  guint stride = (guint) ceil (1.5 * self->unit / width);

  for (guint step = steps.first; step <= steps.last; step += stride)
    {
      guint last = MIN (step + stride - 1, steps.last);
      double value = find_largest (values, (BmSteps){ step, last });
      BmBox column = { box.x0 + (step - steps.first) * width,
                       box.y1 - MAX (MIN (value / top, 1) * (box.y1 - box.y0), self->unit),
                       box.x0 + (last + 1 - steps.first) * width
                           - (width >= 4 * self->unit ? self->unit : 0),
                       box.y1 };

      /* Shapes that only touch would show seams between them. */
      if (value > 0 && painter->vector)
        cairo_rectangle (painter->cr, column.x0, column.y0, column.x1 - column.x0,
                         column.y1 - column.y0);
      else if (value > 0)
        bm_painter_fill_box (painter, column, color, 1);
    }
  bm_painter_fill (painter, color, 1);
}

static double
get_y (const Chart *chart, double value)
{
  const BmBox *plot = &chart->renderer->chart.plot;

  return plot->y1 - MIN (value / chart->top, 1) * (plot->y1 - plot->y0);
}

static void
draw_curve (
    const Chart *chart, BmPainter *painter, const double *values, BmColor color, double width)
{
  BmRenderer *self = chart->renderer;
  BmSteps range = self->chart.range;
  guint stride =
      (guint) ceil (1.5 * self->unit / (bm_chart_locate (self, 1) - bm_chart_locate (self, 0)));

  for (guint step = range.first; step <= range.last; step += stride)
    {
      guint last = MIN (step + stride - 1, range.last);
      double y = get_y (chart, find_largest (values, (BmSteps){ step, last }));

      if (step == range.first)
        cairo_move_to (painter->cr, self->chart.plot.x0, y);
      cairo_line_to (painter->cr, bm_chart_locate (self, (step + last) / 2.0), y);
      if (last == range.last)
        cairo_line_to (painter->cr, self->chart.plot.x1, y);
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
draw_scale (const Chart *chart, BmPainter *painter)
{
  BmRenderer *self = chart->renderer;
  const BmBox *plot = &self->chart.plot;
  double value = bm_round_down_nicely (chart->top), y = get_y (chart, value);
  g_autofree char *number = bm_format_number (value, 3);
  /* Translators: a percentage. */
  g_autofree char *share = g_strdup_printf (_ ("%s%%"), number);
  BmText *text =
      bm_renderer_set_text (self, chart->volume != NULL ? share : number, BM_SMALLEST_TYPE);

  bm_painter_fill_box (painter, (BmBox){ plot->x0, y, plot->x1, y + 0.6 * self->unit },
                       self->palette->rule, 0.8);
  bm_text_draw (text, painter, MAX (plot->x0 - 5 * self->unit - text->width, 0),
                y - text->height / 2, self->palette->muted, 1);
}

static void
add_event (const Chart *chart, const BmEpisode *episode, double *values)
{
  const BmEvents *events = chart->renderer->scene.results[episode->result];

  for (guint step = episode->first; step <= episode->last; step++)
    {
      double own = 0;

      for (guint i = 0; chart->places != NULL && i < chart->n_places; i++)
        own +=
            bm_events_count (events, episode->index, (int) chart->places[i], step, step).observed;
      if (chart->places == NULL)
        own = bm_events_count (events, episode->index, BM_ANY, step, step).observed;
      values[step] = MIN (values[step] + to_value (chart, own, step), chart->values[0][step]);
    }
}

/* Each event's own part of a column has its colour. They are stacked, the best at the foot. */
static void
draw_events (const Chart *chart, BmPainter *painter)
{
  BmRenderer *self = chart->renderer;
  guint n_steps = self->scene.cube->n_steps;
  g_autoptr (GPtrArray) tops = g_ptr_array_new_with_free_func (g_free);
  g_autofree double *sums = g_new0 (double, n_steps);

  for (guint i = 0; i < self->episodes->len; i++)
    {
      const BmEpisode *episode = bm_renderer_get_episode (self, i);
      double *values = bm_bars_colors (self, episode) ? g_new0 (double, n_steps) : NULL;

      if (values != NULL)
        {
          add_event (chart, episode, sums);
          memcpy (values + episode->first, sums + episode->first,
                  (episode->last - episode->first + 1) * sizeof *values);
        }
      g_ptr_array_add (tops, values);
    }
  for (guint i = tops->len; i-- > 0;)
    if (tops->pdata[i] != NULL)
      draw_columns (self, painter, tops->pdata[i], self->chart.range, self->chart.plot, chart->top,
                    self->palette->hues[bm_renderer_get_episode (self, i)->hue]);
}

static gboolean
spreads_query (const BmScene *scene)
{
  return scene->view == BM_VIEW_SPREAD && scene->event == BM_NONE;
}

/* The spread of a query has no event to colour, and colours its period. */
static void
draw_spread (const Chart *chart, BmPainter *painter)
{
  BmRenderer *self = chart->renderer;
  BmSteps shown = bm_scene_get_shown (&self->scene);
  g_autofree double *values = g_new0 (double, self->scene.cube->n_steps);

  for (guint step = shown.first; step <= shown.last; step++)
    values[step] = chart->values[0][step];
  draw_columns (self, painter, values, self->chart.range, self->chart.plot, chart->top,
                self->palette->mentions);
}

static void
draw_plot (const Chart *chart, BmPainter *painter)
{
  BmRenderer *self = chart->renderer;
  BmChartState *state = &self->chart;
  const BmCube *cube = self->scene.cube;

  state->tops = g_renew (double, state->tops, state->range.last - state->range.first + 1);
  for (guint step = state->range.first; step <= state->range.last; step++)
    {
      double most = 0;

      for (guint i = 0; i < chart->n_series; i++)
        most = MAX (most, chart->values[i][step]);
      state->tops[step - state->range.first] = get_y (chart, most);
    }

  if (chart->full)
    bm_bars_place_names (self);
  if (chart->n_series > 0)
    draw_scale (chart, painter);
  if (chart->n_series == 1)
    draw_columns (self, painter, chart->values[0], state->range, state->plot, chart->top,
                  self->palette->volume);
  if (chart->n_series == 1 && spreads_query (&self->scene))
    draw_spread (chart, painter);
  if (chart->n_series == 1)
    draw_events (chart, painter);
  if (chart->expected != NULL)
    draw_curve (chart, painter, chart->expected, self->palette->ink, 0.8);
  for (guint i = chart->n_series; chart->n_series > 1 && i-- > 0;)
    draw_curve (chart, painter, chart->values[i], self->palette->hues[i], 1.6);
  if (cube->last_step_unfinished && state->range.last + 1 == cube->n_steps)
    draw_hatching (
        self, painter,
        (BmBox){ MIN (bm_chart_locate (self, cube->n_steps - 1.5), state->plot.x1 - 4 * self->unit),
                 state->plot.y0, state->plot.x1, state->plot.y1 });
}

/* The whole timeline, with the part that the chart shows marked. Returns where its words start. */
static double
draw_overview (const Chart *chart, BmPainter *painter)
{
  BmRenderer *self = chart->renderer;
  const BmCube *cube = self->scene.cube;
  BmBox box = self->chart.overview, part = bm_box_grow (box, self->unit);
  BmSteps all = { 0, cube->n_steps - 1 };
  g_autofree char *from = bm_format_date (bm_timeline_end (&cube->timeline, 0), "y"),
                  *to = bm_format_date (bm_timeline_start (&cube->timeline, all.last), "y");
  g_autofree char *years = g_strjoin ("–", from, g_str_equal (from, to) ? NULL : to, NULL);
  BmText *text = bm_renderer_set_text (self, years, BM_SMALLEST_TYPE);
  double step_width = (box.x1 - box.x0) / cube->n_steps, x = box.x0 - text->width - 5 * self->unit;

  bm_painter_fill_box (painter, box, self->palette->rule, 0.25);
  for (guint i = 0; i < chart->n_series; i++)
    draw_columns (self, painter, chart->values[i], all, box,
                  MAX (find_largest (chart->values[i], all), 1e-9), self->palette->volume);
  part.x0 = box.x0 + self->chart.range.first * step_width - self->unit;
  part.x1 = box.x0 + (self->chart.range.last + 1) * step_width + self->unit;
  bm_painter_add_rounded_box (painter, part, self->unit);
  bm_painter_stroke (painter, self->palette->ink, 0.9, self->unit);
  bm_text_draw (text, painter, x, (box.y0 + box.y1 - text->height) / 2, self->palette->muted, 1);
  return x - 8 * self->unit;
}

/* Writes an entry of the key if there is room, and returns whether there was. @room is the rest of
 * the row. */
static gboolean
add_entry (BmRenderer *self, BmPainter *painter, const char *words, BmBox *room, BmBox *swatch)
{
  double unit = self->unit, middle = 0.5 * KEY_HEIGHT * unit;
  BmText *text = bm_typesetter_set (
      self->type, words,
      (BmFont){ .size = BM_SMALLEST_TYPE * unit, .max_width = 300 * unit, .ours = TRUE });

  if (room->x0 + 15 * unit + text->width > room->x1)
    return FALSE;
  *swatch = (BmBox){ room->x0, middle - 4 * unit, room->x0 + 11 * unit, middle + 4 * unit };
  bm_text_draw (text, painter, room->x0 + 15 * unit, middle - text->height / 2,
                self->palette->muted, 1);
  room->x0 += 28 * unit + text->width;
  return TRUE;
}

static BmBox
flatten (BmBox box, double height)
{
  double middle = (box.y0 + box.y1) / 2;

  return (BmBox){ box.x0, middle - height / 2, box.x1, middle + height / 2 };
}

static char *
name_measure (const Chart *chart)
{
  const BmScene *scene = &chart->renderer->scene;
  /* Translators: this and the next three say what the chart counts; %s is "Articles". */
  const char *steps[] = { [BM_STEP_HOUR] = _ ("%s an hour"),
                          [BM_STEP_DAY] = _ ("%s a day"),
                          [BM_STEP_WEEK] = _ ("%s a week"),
                          [BM_STEP_MONTH] = _ ("%s a month") };
  g_autoptr (GString) words = g_string_new (
      chart->volume != NULL
          ? bm_unit_choose (bm_unit_of_corpus (scene->cube->corpus), _ ("Share of all articles"),
                            _ ("Share of all records"), _ ("Share of the total"))
          : steps[scene->cube->timeline.step]);

  g_string_replace (words, "%s", bm_unit_get_label (bm_scene_get_unit (scene)), 1);
  if (chart->places != NULL)
    {
      g_autofree char *places = bm_describe_places (scene->cube, chart->places, chart->n_places, 1);

      g_string_append_printf (words, " · %s", places);
    }
  return g_strdup (words->str);
}

static void
draw_key (const Chart *chart, BmPainter *painter, double right)
{
  BmRenderer *self = chart->renderer;
  const BmPalette *palette = self->palette;
  g_autofree char *measure = name_measure (chart);
  BmBox room = { self->chart.plot.x0, 0, right, 0 }, swatch;
  gboolean any_weak = FALSE;

  for (guint i = 0; i < self->chart.bars->len; i++)
    any_weak |= g_array_index (self->chart.bars, BmBar, i).episode->weak;

  for (guint i = 0; i < self->n_results && self->n_results > 1; i++)
    if (add_entry (self, painter, self->scene.results[i]->query->text, &room, &swatch))
      bm_painter_fill_box (painter, flatten (swatch, 2 * self->unit), palette->hues[i], 1);
  if (chart->n_series == 1 && add_entry (self, painter, measure, &room, &swatch))
    bm_painter_fill_box (painter, swatch,
                         bm_scene_count_queries (&self->scene) == 0 && self->scene.event != BM_NONE
                             ? bm_scene_get_event_color (&self->scene, 0, (guint) self->scene.event)
                         : spreads_query (&self->scene) ? palette->mentions
                                                        : palette->volume,
                         1);
  if (chart->expected != NULL && add_entry (self, painter, _ ("Expected"), &room, &swatch))
    bm_painter_fill_box (painter, flatten (swatch, self->unit), palette->ink, 1);
  if (self->scene.cube->last_step_unfinished
      && self->chart.range.last + 1 == self->scene.cube->n_steps
      && add_entry (self, painter, _ ("Not yet complete"), &room, &swatch))
    draw_hatching (self, painter, swatch);
  if (any_weak && add_entry (self, painter, _ ("May be chance"), &room, &swatch))
    bm_bars_draw_one (self, painter, swatch, palette->quiet, TRUE);
}

static void
draw_backdrop (BmPainter *painter, gconstpointer data)
{
  Chart chart = *(const Chart *) data;
  BmRenderer *self = chart.renderer;

  bm_painter_fill_box (painter, (BmBox){ 0, 0, chart.width + 1, chart.height + 1 },
                       self->palette->paper, 1);
  if (self->scene.cube == NULL)
    return;

  arrange (&chart);
  count (&chart);
  draw_plot (&chart, painter);
  bm_axis_draw (self, painter, chart.width);
  bm_bars_draw (self, painter);
  if (chart.height >= MIN_KEYED_HEIGHT * self->unit)
    draw_key (&chart, painter,
              self->chart.overview.x1 > 0 ? draw_overview (&chart, painter) : self->chart.plot.x1);

  for (guint i = 0; i < chart.n_series; i++)
    g_free (chart.values[i]);
  g_free (chart.expected);
  g_free (chart.volume);
}

/* Its line stops short of the column, which would be hidden by it. */
static void
draw_playhead (BmRenderer *self, BmPainter *painter)
{
  const BmChartState *state = &self->chart;
  guint step = bm_scene_get_step (&self->scene);
  double x = bm_chart_locate (self, self->scene.time);
  BmPoint foot[] = { { x, state->plot.y1 }, { x, state->axis } },
          head[] = { { x, state->plot.y0 }, { x, 0 } };

  if (self->scene.view != BM_VIEW_MOMENT || step < state->range.first || step > state->range.last)
    return;
  head[1].y = state->tops[step - state->range.first] - 3 * self->unit;
  if (head[1].y > head[0].y)
    bm_painter_draw_line (painter, head, 2, (BmPaint){ self->palette->ink, 0.5 }, self->unit);
  bm_painter_draw_line (painter, foot, 2, (BmPaint){ self->palette->ink, 1 }, 1.3 * self->unit);
  bm_painter_draw_disc (
      painter, (BmPoint){ x, state->axis + self->unit }, (self->in_figure ? 4.5 : 6.5) * self->unit,
      (BmPaint){ self->palette->ink, 1 }, (BmPaint){ self->palette->paper, 1 }, 1.2 * self->unit);
}

void
bm_chart_paint (BmRenderer *self, BmPainter *painter, double width, double height)
{
  Chart chart = { .renderer = self, .width = width, .height = height };
  BmBackdrop *backdrop = &self->chart.backdrop;
  gboolean wanted = bm_painter_enter (painter, BM_DRAW_CHART);

  /* Drawing on paper arranges the chart anew, and the kept picture would no longer match. */
  backdrop->valid &= !painter->vector;
  if (wanted || bm_painter_enter (painter, BM_DRAW_PLAYHEAD))
    {
      bm_painter_enter (painter, BM_DRAW_CHART);
      bm_backdrop_paint (backdrop, painter, width, height, draw_backdrop, &chart);
    }
  if (self->scene.cube != NULL && bm_painter_enter (painter, BM_DRAW_PLAYHEAD))
    draw_playhead (self, painter);
}

void
bm_chart_draw (BmRenderer *self, const BmScene *scene, cairo_t *cr, double width, double height)
{
  BmPainter painter;

  if (width < 1 || height < 1)
    return;

  bm_renderer_update (self, scene, FALSE);
  self->chart.offset = (BmPoint){ 0, 0 };
  painter = bm_renderer_begin (self, cr, width, height);
  bm_chart_paint (self, &painter, width, height);
  bm_painter_end (&painter);
}
