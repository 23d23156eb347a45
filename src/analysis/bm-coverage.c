/* Finds the gaps, absent places and archive dumps of a corpus. */

#include "analysis/bm-coverage.h"

#include <math.h>
#include <stdlib.h>

/* Of the usual volume. Holidays stay well above it, and a broken crawler below. */
#define GAP_SHARE 0.05
/* Nights and weekends are no gaps. */
#define MIN_GAP_HOURS 18
#define MIN_GAP_DAYS 4
/* Steps on each side that show what is usual: a quarter, by week. */
#define NEIGHBOURS 12
/* With BM_MIN_EXCUSED_SHARE: the steps in which the place must have documents. */
#define MIN_EXCUSED_STEPS 6
/* Great news multiplies a place's daily volume too, but also on the days around it. */
#define DUMP_OVER_USUAL 8
#define DUMP_OVER_NEIGHBOURS 5
#define DUMP_NEIGHBOUR_DAYS 2

static double
mean_volume (const BmCube *cube, gint64 first, gint64 last)
{
  double sum = 0;

  first = MAX (first, 0);
  last = MIN (last, (gint64) cube->n_steps - 1);
  for (gint64 t = first; t <= last; t++)
    sum += cube->step_volume[t];
  return first <= last ? sum / (last - first + 1) : 0;
}

static void
find_gaps (const BmCube *cube, gboolean *gaps)
{
  BmStep step = cube->timeline.step;
  guint min_length = step == BM_STEP_HOUR ? MIN_GAP_HOURS : step == BM_STEP_DAY ? MIN_GAP_DAYS : 1;

  for (guint first = 1; first < cube->n_steps; first++)
    {
      double before = mean_volume (cube, (gint64) first - NEIGHBOURS, first - 1), usual;
      guint end = first;

      while (end < cube->n_steps && cube->step_volume[end] < GAP_SHARE * before)
        end++;
      usual = MIN (before, mean_volume (cube, end, end + NEIGHBOURS - 1));
      if (end - first >= min_length && usual * (end - first) >= BM_MIN_SOURCE_DOCUMENTS)
        for (guint t = first; t < end; t++)
          gaps[t] = TRUE;
      first = MAX (first, end);
    }
}

/* The steps in which one place has documents, and a count of the steps in which any has. */
typedef struct
{
  const BmCube *cube;
  const guint *open_before;
  guint place;
  const guint *steps;
  guint n;
} Presence;

static guint
count_open (const Presence *presence, guint first, guint end)
{
  return presence->open_before[end] - presence->open_before[first];
}

/* How often it is present between two of its steps, never quite always. */
static double
presence_rate (const Presence *presence, guint from, guint to)
{
  return (to - from + 1.0)
         / (count_open (presence, presence->steps[from], presence->steps[to] + 1) + 1);
}

static void
test_absence (const Presence *presence, guint first, guint end, double rate, GArray *absences)
{
  guint span = presence->steps[presence->n - 1] - presence->steps[0] + 1;
  BmAbsence absence = { presence->place, first, end - 1,
                        span >= BM_MIN_EXCUSED_SHARE * presence->cube->n_steps
                            && presence->n >= MIN_EXCUSED_STEPS };

  if (first < end && pow (1 - rate, count_open (presence, first, end)) < BM_ABSENCE_CHANCE)
    g_array_append_val (absences, absence);
}

static void
find_absences_of (const Presence *presence, GArray *absences)
{
  const guint *steps = presence->steps;
  guint last = presence->n - 1;
  double overall = presence_rate (presence, 0, last);

  test_absence (presence, 0, steps[0],
                MIN (overall, presence_rate (presence, 0, MIN (NEIGHBOURS, last))), absences);
  for (guint i = NEIGHBOURS / 2; i + 1 + NEIGHBOURS / 2 <= last; i++)
    if (steps[i + 1] > steps[i] + 1)
      test_absence (presence, steps[i] + 1, steps[i + 1],
                    MIN (presence_rate (presence, i - MIN (i, NEIGHBOURS), i),
                         presence_rate (presence, i + 1, MIN (i + 1 + NEIGHBOURS, last))),
                    absences);
  test_absence (presence, steps[last] + 1, presence->cube->n_steps,
                MIN (overall, presence_rate (presence, last - MIN (NEIGHBOURS, last), last)),
                absences);
}

static void
find_absences (const BmCube *cube, GArray *absences)
{
  const BmCells *volume = cube->volume;
  gsize n_cells = volume->starts[cube->n_steps];
  g_autofree guint *open_before = g_new0 (guint, cube->n_steps + 1);
  g_autofree gsize *ends = g_new0 (gsize, cube->n_places + 1);
  g_autofree guint *steps = g_new0 (guint, n_cells + 1);

  for (gsize i = 0; i < n_cells; i++)
    ends[volume->cells[i].place + 1]++;
  for (guint s = 0; s < cube->n_places; s++)
    ends[s + 1] += ends[s];
  for (guint t = 0; t < cube->n_steps; t++)
    {
      open_before[t + 1] = open_before[t] + (cube->step_volume[t] > 0);
      for (gsize i = volume->starts[t]; i < volume->starts[t + 1]; i++)
        steps[ends[volume->cells[i].place]++] = t;
    }

  for (guint s = 0; s < cube->n_places; s++)
    {
      gsize start = s > 0 ? ends[s - 1] : 0;

      if (cube->place_volume[s] >= BM_MIN_SOURCE_DOCUMENTS)
        find_absences_of (&(Presence){ cube, open_before, s, steps + start, ends[s] - start },
                          absences);
    }
}

typedef struct
{
  guint place;
  gint32 day;
  guint step, volume;
} Filing;

static int
compare_filings (gconstpointer a, gconstpointer b)
{
  const Filing *x = a, *y = b;

  if (x->place != y->place)
    return x->place < y->place ? -1 : 1;
  if (x->day != y->day)
    return x->day < y->day ? -1 : 1;
  return (x->step > y->step) - (x->step < y->step);
}

/* The suspects' documents, counted by place, day and step. */
static GArray *
list_filings (const BmCube *cube, const gboolean *suspect_places)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (cube->corpus);
  GArray *filings = g_array_new (FALSE, FALSE, sizeof (Filing));
  guint n = 0;

  for (guint d = 0; d < catalog->n_documents; d++)
    if (suspect_places[cube->place_of[d]])
      {
        Filing filing = { cube->place_of[d], catalog->moments[d].day, cube->step_of[d], 1 };

        g_array_append_val (filings, filing);
      }
  g_array_sort (filings, compare_filings);
  for (guint i = 0; i < filings->len; i++)
    if (n > 0
        && compare_filings (&g_array_index (filings, Filing, n - 1),
                            &g_array_index (filings, Filing, i))
               == 0)
      g_array_index (filings, Filing, n - 1).volume++;
    else
      g_array_index (filings, Filing, n++) = g_array_index (filings, Filing, i);
  return g_array_set_size (filings, n);
}

/* News takes several days; an archive is dumped on one. */
static gboolean
is_dump (const Filing *filings, guint n, guint i, double place_volume)
{
  double usual = n > 1 ? (place_volume - filings[i].volume) / (n - 1) : 0, around = 0;

  if (filings[i].volume < BM_MIN_SOURCE_DOCUMENTS || filings[i].volume < DUMP_OVER_USUAL * usual)
    return FALSE;
  for (guint k = i + 1; k < n && filings[k].day <= filings[i].day + DUMP_NEIGHBOUR_DAYS; k++)
    around += MAX (filings[k].volume - usual, 0);
  for (guint k = i; k > 0 && filings[k - 1].day >= filings[i].day - DUMP_NEIGHBOUR_DAYS; k--)
    around += MAX (filings[k - 1].volume - usual, 0);
  return filings[i].volume >= DUMP_OVER_NEIGHBOURS * around;
}

static void
find_dumps (const BmCube *cube, GArray *dumps)
{
  const BmCells *volume = cube->volume;
  g_autofree gboolean *suspect_places = g_new0 (gboolean, cube->n_places + 1);
  g_autoptr (GArray) filings = NULL;
  gint32 n_days = bm_timeline_end (&cube->timeline, cube->timeline.n_steps - 1).day
                  - bm_timeline_start (&cube->timeline, 0).day + 1;

  /* A place files at least this much on a usual day, which rules most of them out unsorted. */
  for (gsize i = 0; i < volume->starts[cube->n_steps]; i++)
    {
      BmCell cell = volume->cells[i];
      double least_usual =
          (cube->place_volume[cell.place] - cell.value) / MAX (n_days, cube->n_steps);

      suspect_places[cell.place] |=
          cell.value >= BM_MIN_SOURCE_DOCUMENTS && cell.value >= DUMP_OVER_USUAL * least_usual;
    }

  filings = list_filings (cube, suspect_places);
  for (guint start = 0, end = 0; start < filings->len; start = end)
    {
      const Filing *own = &g_array_index (filings, Filing, start);

      while (end < filings->len && g_array_index (filings, Filing, end).place == own->place)
        end++;
      for (guint i = 0; i < end - start; i++)
        if (is_dump (own, end - start, i, cube->place_volume[own->place]))
          g_array_append_val (dumps, ((BmDump){ own->place, own[i].step, own[i].volume }));
    }
}

static void
measure_busyness (const BmCube *cube, BmCoverage *self)
{
  g_autofree double *volumes =
      g_memdup2 (cube->place_volume, (cube->n_places + 1) * sizeof (double));
  g_autofree guint *n_absent = g_new0 (guint, cube->n_places + 1);
  g_autofree double *missing = g_new0 (double, cube->n_steps + 1);
  double usual = 0;

  for (guint i = 0; i < self->dumps->len; i++)
    {
      const BmDump *dump = &g_array_index (self->dumps, BmDump, i);

      self->busyness[dump->step] -= dump->volume;
      volumes[dump->place] -= dump->volume;
    }
  for (guint i = 0; i < self->absences->len; i++)
    {
      const BmAbsence *absence = &g_array_index (self->absences, BmAbsence, i);

      n_absent[absence->place] += absence->last - absence->first + 1;
    }
  for (guint s = 0; s < cube->n_places; s++)
    usual += volumes[s] / (cube->n_steps - n_absent[s]);
  for (guint i = 0; i < self->absences->len; i++)
    {
      const BmAbsence *absence = &g_array_index (self->absences, BmAbsence, i);

      for (guint t = absence->first; t <= absence->last; t++)
        missing[t] += volumes[absence->place] / (cube->n_steps - n_absent[absence->place]);
    }
  for (guint t = 0; t < cube->n_steps; t++)
    if (missing[t] > 0 && missing[t] < usual)
      self->busyness[t] *= usual / (usual - missing[t]);
}

BmCoverage *
bm_coverage_new (const BmCube *cube)
{
  BmCoverage *self = g_new (BmCoverage, 1);

  self->gaps = g_new0 (gboolean, cube->n_steps + 1);
  self->absences = g_array_new (FALSE, FALSE, sizeof (BmAbsence));
  self->dumps = g_array_new (FALSE, FALSE, sizeof (BmDump));
  self->busyness = g_memdup2 (cube->step_volume, (cube->n_steps + 1) * sizeof (double));
  if (cube->volume && cube->n_steps > 1)
    {
      find_gaps (cube, self->gaps);
      find_absences (cube, self->absences);
      if (bm_corpus_get_catalog (cube->corpus)->kind == BM_CORPUS_DOCUMENTS)
        find_dumps (cube, self->dumps);
      measure_busyness (cube, self);
    }
  return self;
}

void
bm_coverage_free (BmCoverage *self)
{
  g_free (self->gaps);
  g_free (self->busyness);
  g_array_unref (self->absences);
  g_array_unref (self->dumps);
  g_free (self);
}
