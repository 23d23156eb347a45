/* The chart's axis of dates, and the time at a point of it. */

#include "config.h"

#include "base/bm-format.h"
#include "draw/bm-renderer-private.h"

#define MIN_SPACING 62
#define SECONDS_PER_HOUR 3600
#define DAYS_PER_MONTH 30.44

/* The distance between ticks. */
typedef struct
{
  BmStep unit;
  int count;
} Interval;

static const Interval intervals[] = {
  { BM_STEP_HOUR, 1 },      { BM_STEP_HOUR, 2 },     { BM_STEP_HOUR, 3 },
  { BM_STEP_HOUR, 6 },      { BM_STEP_HOUR, 12 },    { BM_STEP_DAY, 1 },
  { BM_STEP_DAY, 2 },       { BM_STEP_WEEK, 1 },     { BM_STEP_WEEK, 2 },
  { BM_STEP_MONTH, 1 },     { BM_STEP_MONTH, 2 },    { BM_STEP_MONTH, 3 },
  { BM_STEP_MONTH, 6 },     { BM_STEP_MONTH, 12 },   { BM_STEP_MONTH, 24 },
  { BM_STEP_MONTH, 60 },    { BM_STEP_MONTH, 120 },  { BM_STEP_MONTH, 240 },
  { BM_STEP_MONTH, 600 },   { BM_STEP_MONTH, 1200 }, { BM_STEP_MONTH, 6000 },
  { BM_STEP_MONTH, 24000 },
};

static double
get_days (BmStep unit)
{
  return unit == BM_STEP_HOUR   ? 1.0 / 24
         : unit == BM_STEP_DAY  ? 1
         : unit == BM_STEP_WEEK ? 7
                                : DAYS_PER_MONTH;
}

double
bm_chart_locate (const BmRenderer *self, double time)
{
  const BmBox *plot = &self->chart.plot;

  return plot->x0
         + (time - self->chart.range.first + 0.5)
               / (self->chart.range.last - self->chart.range.first + 1) * (plot->x1 - plot->x0);
}

static Interval
choose_interval (const BmRenderer *self)
{
  BmStep step = self->scene.cube->timeline.step;
  double day_width = (bm_chart_locate (self, 1) - bm_chart_locate (self, 0)) / get_days (step);

  for (guint i = 0; i < G_N_ELEMENTS (intervals); i++)
    if (intervals[i].unit >= step
        && intervals[i].count * get_days (intervals[i].unit) * day_width
               >= MIN_SPACING * self->unit)
      return intervals[i];
  return intervals[G_N_ELEMENTS (intervals) - 1];
}

/* The first moment of a step that is on a round date, if there is one, and how far into the step it
 * lies. */
static gboolean
find_tick (const BmTimeline *timeline, guint step, Interval interval, BmMoment *tick, double *share)
{
  BmMoment start = bm_timeline_start (timeline, step);
  int hour = MAX (start.second, 0) / SECONDS_PER_HOUR,
      n_days = timeline->step == BM_STEP_WEEK ? 7 : 1;

  *tick = start;
  *share = 0;
  if (interval.unit == BM_STEP_HOUR)
    return hour % interval.count == 0;
  if (hour != 0)
    return FALSE;
  if (interval.unit == BM_STEP_DAY)
    return start.day % interval.count == 0;
  /* Day 4 was a Monday. */
  if (interval.unit == BM_STEP_WEEK)
    return (start.day - 4) % (7 * interval.count) == 0;

  for (int i = 0; i < n_days; i++)
    {
      int year, month, day;

      bm_day_to_civil (start.day + i, &year, &month, &day);
      if (day == 1 && (year * 12 + month - 1) % interval.count == 0)
        {
          tick->day += i;
          *share = (double) i / n_days;
          return TRUE;
        }
    }
  return FALSE;
}

/* The year, or with hours the day, is named at the start and where it changes. */
static char *
name_tick (BmMoment tick, Interval interval, const BmMoment *previous)
{
  int year, previous_year = 0, month, day;

  if (interval.unit == BM_STEP_HOUR)
    return bm_format_date (tick, previous == NULL            ? "MMMdHm"
                                 : previous->day != tick.day ? "MMMd"
                                                             : "Hm");

  bm_day_to_civil (tick.day, &year, &month, &day);
  if (previous != NULL)
    bm_day_to_civil (previous->day, &previous_year, &month, &day);
  if (interval.unit != BM_STEP_MONTH)
    return bm_format_date (tick, year != previous_year ? "yMMMd" : "MMMd");
  return bm_format_date (tick, interval.count >= 12 ? "y" : year != previous_year ? "yMMM" : "MMM");
}

void
bm_axis_draw (BmRenderer *self, BmPainter *painter, double width)
{
  const BmTimeline *timeline = &self->scene.cube->timeline;
  Interval interval = choose_interval (self);
  /* A tick stands where its period starts, but a step's own name goes under its middle. */
  double shift = interval.unit == timeline->step && interval.count < 12 ? 0 : -0.5;
  double y = self->chart.axis, free_from = -INFINITY;
  BmMoment previous = { 0 };

  bm_painter_fill_box (painter,
                       (BmBox){ self->chart.plot.x0, y, self->chart.plot.x1, y + self->unit },
                       self->palette->rule, 1);
  for (guint step = self->chart.range.first; step <= self->chart.range.last; step++)
    {
      g_autofree char *name = NULL;
      double share, x, left;
      BmMoment tick;
      BmText *text;

      if (!find_tick (timeline, step, interval, &tick, &share))
        continue;
      x = bm_chart_locate (self, step + share + shift);
      bm_painter_fill_box (painter,
                           (BmBox){ x - self->unit / 2, y, x + self->unit / 2, y + 5 * self->unit },
                           self->palette->quiet, 1);

      name = name_tick (tick, interval, isinf (free_from) ? NULL : &previous);
      text = bm_renderer_set_text (self, name, BM_SMALLEST_TYPE);
      left = MAX (MIN (x - text->width / 2, width - text->width - 2 * self->unit), 2 * self->unit);
      if (left < free_from)
        continue;
      bm_text_draw (text, painter, left, y + 6 * self->unit, self->palette->muted, 1);
      free_from = left + text->width + 8 * self->unit;
      previous = tick;
    }
}

static double
find_time (const BmRenderer *self, BmBox box, BmSteps steps, double x)
{
  double share = box.x1 > box.x0 ? (x - self->chart.offset.x - box.x0) / (box.x1 - box.x0) : 0;

  return CLAMP (steps.first + share * (steps.last - steps.first + 1) - 0.5, steps.first,
                steps.last);
}

double
bm_chart_get_time (BmRenderer *self, double x)
{
  return self->scene.cube != NULL ? find_time (self, self->chart.plot, self->chart.range, x) : 0;
}

double
bm_chart_get_x (BmRenderer *self, double time)
{
  return self->chart.offset.x + bm_chart_locate (self, time);
}

gboolean
bm_chart_pick_overview (BmRenderer *self, double x, double y, double *time)
{
  BmBox box = self->chart.overview;
  gboolean there = self->scene.cube != NULL && box.x1 > 0;

  *time = there ? find_time (self, box, (BmSteps){ 0, self->scene.cube->n_steps - 1 }, x) : 0;
  return there
         && bm_box_contains (bm_box_grow (box, 3 * self->unit),
                             (BmPoint){ x - self->chart.offset.x, y - self->chart.offset.y });
}
