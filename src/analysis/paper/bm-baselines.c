/* The paper's baselines, one step at a time. */

#include "analysis/paper/bm-baselines.h"

/* Each place's frequencies over some steps. */
typedef struct
{
  double *sums;
  guint n_steps;
} Tally;

struct _BmBaselines
{
  guint n_places, step;
  BmTimeline timeline;
  BmBaseline baseline;
  Tally earlier; /* all steps, or the recent ones */

  guint recent_steps;
  GQueue recent; /* of BmCell arrays, the oldest first */

  guint month;
  Tally this_month, seasons[12];
};

guint
bm_baselines_get_month (const BmTimeline *timeline, guint step)
{
  int year, month, day;

  bm_day_to_civil (bm_timeline_start (timeline, step).day, &year, &month, &day);
  return 12 * year + month - 1;
}

BmBaselines *
bm_baselines_new (guint n_places, const BmTimeline *timeline, const BmSettings *settings)
{
  BmBaselines *self = g_new0 (BmBaselines, 1);

  self->n_places = n_places;
  self->timeline = *timeline;
  self->baseline = settings->baseline;
  self->recent_steps = MAX (settings->recent_steps, 1);
  self->earlier.sums = g_new0 (double, n_places + 1);
  if (self->baseline == BM_BASELINE_SEASONAL)
    {
      self->this_month.sums = g_new0 (double, n_places + 1);
      for (guint month = 0; month < 12; month++)
        self->seasons[month].sums = g_new0 (double, n_places + 1);
    }
  return self;
}

void
bm_baselines_free (BmBaselines *self)
{
  g_queue_clear_full (&self->recent, (GDestroyNotify) g_array_unref);
  for (guint month = 0; month < 12; month++)
    g_free (self->seasons[month].sums);
  g_free (self->this_month.sums);
  g_free (self->earlier.sums);
  g_free (self);
}

/* @sign is 1 to add a step, and -1 to take it away. */
static void
tally_step (Tally *tally, const BmCell *cells, gsize n_cells, int sign)
{
  for (gsize i = 0; i < n_cells; i++)
    tally->sums[cells[i].place] += sign * (double) cells[i].value;
  tally->n_steps += sign;
}

/* The steps that the next one is compared with. */
static const Tally *
choose_tally (BmBaselines *self)
{
  guint month;

  if (self->baseline != BM_BASELINE_SEASONAL)
    return &self->earlier;

  month = bm_baselines_get_month (&self->timeline, self->step);
  if (month != self->month)
    {
      Tally *season = &self->seasons[self->month % 12];

      for (guint place = 0; place < self->n_places; place++)
        {
          season->sums[place] += self->this_month.sums[place];
          self->this_month.sums[place] = 0;
        }
      season->n_steps += self->this_month.n_steps;
      self->this_month.n_steps = 0;
      self->month = month;
    }
  return self->seasons[month % 12].n_steps > 0 ? &self->seasons[month % 12] : &self->earlier;
}

static void
slide_window (BmBaselines *self, const BmCell *cells, gsize n_cells)
{
  GArray *step = g_array_sized_new (FALSE, FALSE, sizeof (BmCell), n_cells);

  g_queue_push_tail (&self->recent, g_array_append_vals (step, cells, n_cells));
  if (self->recent.length > self->recent_steps)
    {
      g_autoptr (GArray) oldest = g_queue_pop_head (&self->recent);

      tally_step (&self->earlier, (const BmCell *) oldest->data, oldest->len, -1);
    }
}

void
bm_baselines_try (BmBaselines *self, const BmCell *cells, gsize n_cells, double *weights)
{
  const Tally *tally = choose_tally (self);
  double share = self->step > 0 ? 1.0 / tally->n_steps : 0;

  for (guint place = 0; place < self->n_places; place++)
    weights[place] = -tally->sums[place] * share;
  for (gsize i = 0; i < n_cells && self->step > 0; i++)
    weights[cells[i].place] += cells[i].value;
}

void
bm_baselines_advance (BmBaselines *self, const BmCell *cells, gsize n_cells, double *weights)
{
  bm_baselines_try (self, cells, n_cells, weights);
  tally_step (&self->earlier, cells, n_cells, 1);
  if (self->baseline == BM_BASELINE_RECENT)
    slide_window (self, cells, n_cells);
  else if (self->baseline == BM_BASELINE_SEASONAL)
    tally_step (&self->this_month, cells, n_cells, 1);
  self->step++;
}
