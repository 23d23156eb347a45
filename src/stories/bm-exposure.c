/* How much a corpus filed, where and when: what a word's counts are held against. */

#include "stories/bm-exposure-private.h"

#include "analysis/bm-coverage.h"

/* Runs over 280 days are background, not events. One near that length was probably cut short. */
#define MAX_DAYS 280
#define NEARLY_MAX_DAYS (0.85 * MAX_DAYS)
/* An outbreak is the first eight weeks of something that goes on. */
#define OUTBREAK_DAYS 56
/* A place that is covered for less may be heard of only because it has news. That is likelier if it
 * both comes and goes. */
#define MIN_SOURCE_DAYS 28
#define MIN_PASSING_SOURCE_DAYS 84

guint
bm_count_steps_in_days (const BmCube *cube, double n_days)
{
  static const double days[] = {
    [BM_STEP_HOUR] = 1 / 24.0, [BM_STEP_DAY] = 1, [BM_STEP_WEEK] = 7, [BM_STEP_MONTH] = 30
  };

  return n_days / days[cube->timeline.step];
}

gboolean
bm_strength_may_be_cut (const BmStrength *burst, const BmCube *cube)
{
  return burst->last - burst->first + 1 >= bm_count_steps_in_days (cube, NEARLY_MAX_DAYS);
}

double
bm_measure_share_of_volume (const BmCube *cube, guint first, guint last)
{
  double share = 0;

  for (guint t = first; t <= last; t++)
    share += cube->step_volume[t] / cube->total_volume;
  return share;
}

static BmRun *
find_covered_steps (const BmCube *cube)
{
  GArray *absences = cube->coverage->absences;
  BmRun *covered = g_new (BmRun, cube->n_places);

  for (guint s = 0; s < cube->n_places; s++)
    covered[s] = (BmRun){ s, 0, cube->n_steps - 1 };
  for (guint i = 0; i < absences->len; i++)
    {
      const BmAbsence *absence = &g_array_index (absences, BmAbsence, i);

      if (absence->first == 0)
        covered[absence->place].first = absence->last + 1;
      else if (absence->last + 1 == cube->n_steps)
        covered[absence->place].last = absence->first - 1;
    }
  for (BmRun *run = covered; run < covered + cube->n_places; run++)
    {
      gboolean passes = run->first > 0 && run->last + 1 < cube->n_steps;

      if (run->last - run->first + 1
          < bm_count_steps_in_days (cube, passes ? MIN_PASSING_SOURCE_DAYS : MIN_SOURCE_DAYS))
        *run = (BmRun){ run->place, 0, cube->n_steps - 1 };
    }
  return covered;
}

BmExposure *
bm_exposure_new (const BmCube *cube)
{
  BmExposure *self = g_new0 (BmExposure, 1);

  self->cube = cube;
  self->has_texts = bm_corpus_get_catalog (cube->corpus)->kind == BM_CORPUS_DOCUMENTS;
  self->volume = cube->volume ? bm_tallies_new_for_cells (cube->volume) : NULL;
  self->elapsed = g_new0 (double, cube->n_steps + 1);
  for (guint t = 0; t < cube->n_steps; t++)
    self->elapsed[t + 1] = self->elapsed[t] + cube->step_volume[t] / cube->total_volume;
  self->max_steps = MIN ((cube->n_steps + 1) / 2, bm_count_steps_in_days (cube, MAX_DAYS));
  self->outbreak_steps = MAX (bm_count_steps_in_days (cube, OUTBREAK_DAYS), 2);
  self->covered = find_covered_steps (cube);
  return self;
}

void
bm_exposure_free (BmExposure *self)
{
  g_clear_pointer (&self->volume, bm_tallies_free);
  g_free (self->elapsed);
  g_free (self->covered);
  g_free (self);
}

double
bm_exposure_sum (const BmExposure *self, guint place, gint64 first, gint64 last)
{
  BmTally tally;

  if (!self->volume)
    return bm_exposure_get_share (self, first, last) * self->cube->n_steps;
  tally = bm_tallies_get_place (self->volume, place);
  return bm_tally_sum (&tally, first, last);
}
