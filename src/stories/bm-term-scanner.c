/* Proposes the bursts of one word, in time linear in its counts. */

#include "stories/bm-term-scanner-private.h"

#include "analysis/bm-coverage.h"
#include "stories/bm-jumps-private.h"

#include <math.h>

/* Two mentions are a coincidence. */
#define MIN_MENTIONS 3
/* A slight swell of a common word says nothing, and would take most of the memory. */
#define MIN_EVIDENCE_A_TEXT 0.15
/* A run in one place that is too weak to stand alone may still join a set. */
#define MIN_RUN_SCORE 5.0
/* Runs over 280 days are background, not events. One near that length was probably cut short. */
#define MAX_DAYS 280
#define NEARLY_MAX_DAYS (0.85 * MAX_DAYS)
/* The steps before and after a run that it has to rise above: two months, by week. */
#define FLANK_STEPS 8
/* What follows counts for less than what went before: great events leave a long aftermath. */
#define AFTERMATH 0.6
/* Long runs are tried at ends about 8% apart, which keeps the scan near linear. */
#define END_SPACING 12
/* Pseudo-observations that pull a share from few counts towards the usual. */
#define SHARE_PRIOR 5.0
/* An outbreak is the first eight weeks of a word that was rare for at least as long before, and
 * that stays this many times commoner for longer than a burst may last. */
#define OUTBREAK_DAYS 56
#define OUTBREAK_RISE 8
#define MIN_OUTBREAK_MENTIONS 8
/* A table's counts have heavier tails than their variance tells, and no texts to check them by. */
#define COUNTS_CAUTION 2.0
/* A place that is covered for less may be heard of only because it has news. That is likelier if it
 * both comes and goes. */
#define MIN_SOURCE_DAYS 28
#define MIN_PASSING_SOURCE_DAYS 84
/* The rise in a word's share of its places' documents, and the log-likelihood ratio of that rise,
 * from which more than the volume has changed. */
#define MIN_TOPICAL_RISE 1.5
#define MIN_TOPICAL_SCORE 3.0

struct _BmTermScanner
{
  const BmCube *cube;
  gboolean has_texts;
  BmTallies *volume; /* NULL where every cell counts as 1 */
  double *elapsed;   /* the share of the volume that lies before each step */
  guint max_steps, outbreak_steps;
  BmRun *covered; /* by place: all steps, unless it is a source that starts late or ends early */
};

typedef struct
{
  BmRun run;
  double observed, expected, score;
  gboolean in_set, lasting;
} Candidate;

/* One word's scan. */
typedef struct
{
  const BmTermScanner *scanner;
  const BmTallies *counts;
  double rate; /* mentions for each unit of volume */

  GArray *found; /* Candidate */
  BmScanFunc func;
  gpointer data;
} Scan;

guint
bm_scan_count_steps (const BmCube *cube, double n_days)
{
  static const double days[] = {
    [BM_STEP_HOUR] = 1 / 24.0, [BM_STEP_DAY] = 1, [BM_STEP_WEEK] = 7, [BM_STEP_MONTH] = 30
  };

  return n_days / days[cube->timeline.step];
}

gboolean
bm_scan_may_have_cut (const BmCube *cube, const BmStrength *burst)
{
  return burst->last - burst->first + 1 >= bm_scan_count_steps (cube, NEARLY_MAX_DAYS);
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
          < bm_scan_count_steps (cube, passes ? MIN_PASSING_SOURCE_DAYS : MIN_SOURCE_DAYS))
        *run = (BmRun){ run->place, 0, cube->n_steps - 1 };
    }
  return covered;
}

BmTermScanner *
bm_term_scanner_new (const BmCube *cube)
{
  BmTermScanner *self = g_new0 (BmTermScanner, 1);

  self->cube = cube;
  self->has_texts = bm_corpus_get_catalog (cube->corpus)->kind == BM_CORPUS_DOCUMENTS;
  self->volume = cube->volume ? bm_tallies_new_for_cells (cube->volume) : NULL;
  self->elapsed = g_new0 (double, cube->n_steps + 1);
  for (guint t = 0; t < cube->n_steps; t++)
    self->elapsed[t + 1] = self->elapsed[t] + cube->step_volume[t] / cube->total_volume;
  self->max_steps = MIN ((cube->n_steps + 1) / 2, bm_scan_count_steps (cube, MAX_DAYS));
  self->outbreak_steps = MAX (bm_scan_count_steps (cube, OUTBREAK_DAYS), 2);
  self->covered = find_covered_steps (cube);
  return self;
}

void
bm_term_scanner_free (BmTermScanner *self)
{
  g_clear_pointer (&self->volume, bm_tallies_free);
  g_free (self->elapsed);
  g_free (self->covered);
  g_free (self);
}

double
bm_term_scanner_get_share (const BmTermScanner *self, gint64 first, gint64 last)
{
  return self->elapsed[MIN (last + 1, self->cube->n_steps)] - self->elapsed[MAX (first, 0)];
}

static inline double
share_of_time (const BmTermScanner *self, gint64 first, gint64 last)
{
  return bm_term_scanner_get_share (self, first, last);
}

static BmTally
get_tally (const BmTallies *tallies, guint place)
{
  return place == BM_EVERYWHERE ? tallies->all
                                : bm_tallies_get (tallies, bm_tallies_find (tallies, place));
}

static double
get_total (const BmTallies *tallies, guint place)
{
  BmTally tally = get_tally (tallies, place);

  return bm_tally_total (&tally);
}

static double
sum_volume (const BmTermScanner *self, guint place, gint64 first, gint64 last)
{
  BmTally tally;

  if (!self->volume)
    return share_of_time (self, first, last) * self->cube->n_steps;
  tally = get_tally (self->volume, place);
  return bm_tally_sum (&tally, first, last);
}

/* The Poisson weights c ln q - e (q - 1), summed at the q that fits best, given the series' total.
 * The first mention is free, since a run is only looked for where there is one. */
static double
weigh (double observed, double expected, double total)
{
  double inside = observed - 1, outside = total - observed, share = expected / total;

  if (inside <= share * (total - 1))
    return 0;
  return inside * log (inside / (share * (total - 1)))
         + (outside > 1e-6 ? outside * log (outside / ((1 - share) * (total - 1))) : 0);
}

/* The mentions that the whole timeline would have at the rate of some of its steps. */
static double
project (const BmTermScanner *self, const BmTally *tally, gint64 first, gint64 last)
{
  double count = bm_tally_sum (tally, first, last), share = share_of_time (self, first, last);

  /* A rate from few mentions is taken at its lower end. */
  return share > 0 ? (count - sqrt (count)) / share : 0;
}

/* The greatest of what the place says at @level, what any documents would say, and what it says
 * before or after. The last keeps a lasting change, such as a new source, from bursting. */
static double
expect (const Scan *scan, const BmTally *tally, BmRun run, double level)
{
  const BmTermScanner *self = scan->scanner;
  gint64 first = run.first, last = run.last, length = last - first + 1;
  double expected;

  level = fmax (level, AFTERMATH * project (self, tally, last + 1, last + FLANK_STEPS));
  if (length > FLANK_STEPS)
    {
      level = fmax (level, project (self, tally, first - length, first - 1));
      level = fmax (level, AFTERMATH * project (self, tally, last + 1, last + length));
    }
  expected = level * share_of_time (self, first, last);
  if (run.place != BM_EVERYWHERE)
    expected = fmax (expected, scan->rate * sum_volume (self, run.place, first, last));
  return expected;
}

/* Whether a run may score above @score, judged without a logarithm where that is enough. */
static gboolean
may_beat (double observed, double expected, double total, double score)
{
  double excess = observed - 1 - expected * (total - 1) / total;

  /* Pearson's statistic bounds the score. */
  return excess > 0
         && excess * excess * total * total > score * expected * (total - 1) * (total - expected)
         && weigh (observed, expected, total) > score;
}

/* The best run that begins with the tally's entry @start. */
static Candidate
extend (const Scan *scan, const BmTally *tally, guint place, guint start)
{
  const BmTermScanner *self = scan->scanner;
  double total = bm_tally_total (tally), level = total;
  Candidate best = { .score = MIN_RUN_SCORE };
  gboolean looked_back = FALSE;

  for (guint end = start; end < tally->n; end += 1 + (end - start) / END_SPACING)
    {
      BmRun run = { place, tally->steps[start], tally->steps[end] };
      double observed = tally->sums[end + 1] - tally->sums[start];
      double share = self->elapsed[run.last + 1] - self->elapsed[run.first];
      double expected, score;

      /* No maximal segment of the weights for q = 2 runs past this. */
      if (run.last - run.first >= self->max_steps || observed * G_LN2 <= share * level
          || share <= 0)
        break;
      if (!may_beat (observed, share * level, total, best.score))
        continue;
      if (!looked_back)
        level = fmax (
            level, project (self, tally, (gint64) run.first - FLANK_STEPS, (gint64) run.first - 1));
      looked_back = TRUE;
      expected = expect (scan, tally, run, level);
      score = weigh (observed, expected, total);
      if (score > best.score)
        best = (Candidate){ run, observed, expected, score, FALSE, FALSE };
    }
  return best;
}

static int
compare_candidates (gconstpointer a, gconstpointer b)
{
  const Candidate *one = a, *other = b;

  return (one->score < other->score) - (one->score > other->score);
}

static gboolean
runs_touch (BmRun a, BmRun b)
{
  return a.first <= b.last + 1 && b.first <= a.last + 1;
}

/* The outbreak that begins with the tally's entry @start, or one without a score. */
static Candidate
measure_outbreak (const Scan *scan, const BmTally *tally, guint place, guint start)
{
  const BmTermScanner *self = scan->scanner;
  gint64 first = tally->steps[start], last = first + self->outbreak_steps - 1;
  gint64 from =
      MAX (first - self->max_steps, place == BM_EVERYWHERE ? 0 : self->covered[place].first);
  gint64 end = first + self->max_steps, middle = (last + end) / 2;
  double before, quiet, level, observed, share;

  if (first - from < self->outbreak_steps || end >= self->cube->n_steps || last >= middle)
    return (Candidate){ 0 };
  before = tally->sums[start] - tally->sums[bm_tally_locate (tally, from)];
  if (bm_tally_total (tally) < OUTBREAK_RISE * (before + 1)
      || (quiet = share_of_time (self, from, first - 1)) <= 0)
    return (Candidate){ 0 };
  level = OUTBREAK_RISE * (before + 1) / quiet;
  observed = bm_tally_sum (tally, first, last);
  share = share_of_time (self, first, last);
  if (observed < MAX (MIN_OUTBREAK_MENTIONS, level * share)
      || bm_tally_sum (tally, middle, end) < level * share_of_time (self, middle, end))
    return (Candidate){ 0 };
  return (Candidate){ { place, first, last },
                      observed,
                      (observed + before) * share / (share + quiet),
                      weigh (observed, (observed + before) * share / (share + quiet),
                             observed + before),
                      FALSE,
                      TRUE };
}

/* A story that runs for years never stands out from what follows it. This appends its outbreak,
 * unless one of the runs from @base on has it. */
static void
find_outbreak (Scan *scan, const BmTally *tally, guint place, guint base)
{
  Candidate best = { .score = MIN_RUN_SCORE };

  for (guint start = 0;
       start < tally->n && tally->sums[tally->n] - tally->sums[start] >= 2 * MIN_OUTBREAK_MENTIONS;
       start++)
    {
      Candidate candidate = measure_outbreak (scan, tally, place, start);

      if (candidate.score > best.score)
        best = candidate;
    }
  for (guint i = base; best.lasting && i < scan->found->len; i++)
    {
      const Candidate *other = &g_array_index (scan->found, Candidate, i);

      if (runs_touch (other->run, best.run) && 2 * other->score >= best.score)
        return;
    }
  if (best.lasting)
    g_array_append_val (scan->found, best);
}

/* Appends the best runs of one place, or of everywhere, that do not touch each other. */
static void
find_runs (Scan *scan, guint place)
{
  BmTally tally = get_tally (scan->counts, place);
  GArray *found = scan->found;
  guint base = found->len, n_kept = 0;
  g_autoptr (BmJumps) jumps = NULL;
  Candidate *runs;

  for (guint start = 0; start < tally.n; start++)
    {
      Candidate candidate = extend (scan, &tally, place, start);

      if (candidate.observed > 0)
        g_array_append_val (found, candidate);
    }
  if (scan->scanner->has_texts)
    find_outbreak (scan, &tally, place, base);
  if (found->len == base)
    return;

  runs = &g_array_index (found, Candidate, base);
  g_qsort_with_data (runs, found->len - base, sizeof *runs,
                     (GCompareDataFunc) (GCallback) compare_candidates, NULL);
  jumps = bm_jumps_new (&tally, scan->scanner->cube);
  for (guint i = 0; i < found->len - base; i++)
    {
      guint k = 0;

      while (k < n_kept && !runs_touch (runs[k].run, runs[i].run))
        k++;
      if (k < n_kept)
        continue;
      runs[n_kept] = runs[i];
      runs[n_kept].score /= bm_jumps_get_dispersion (jumps, runs[i].run.first, runs[i].run.last)
                            * (scan->scanner->has_texts ? 1 : COUNTS_CAUTION);
      n_kept++;
    }
  g_array_set_size (found, base + n_kept);
}

/* The mentions that a place's volume in @run would bring at its usual share. */
static double
expect_from_volume (const Scan *scan, BmRun run)
{
  const BmTermScanner *self = scan->scanner;
  BmTally tally = get_tally (scan->counts, run.place);
  double observed = bm_tally_sum (&tally, run.first, run.last);
  double volume = observed > 0 ? sum_volume (self, run.place, run.first, run.last) : 0;

  return volume * (bm_tally_total (&tally) - observed + SHARE_PRIOR * scan->rate)
         / (self->cube->place_volume[run.place] - volume + SHARE_PRIOR);
}

static gboolean
is_topical (const Scan *scan, const BmRun *runs, guint n_runs, double observed)
{
  double expected = 0;

  if (!scan->scanner->volume)
    return TRUE;
  if (runs[0].place == BM_EVERYWHERE)
    for (guint s = 0; s < scan->counts->n_places; s++)
      expected += expect_from_volume (
          scan, (BmRun){ scan->counts->places[s], runs[0].first, runs[0].last });
  else
    for (guint i = 0; i < n_runs; i++)
      expected += expect_from_volume (scan, runs[i]);
  return observed >= MIN_TOPICAL_RISE * expected
         && observed * log (observed / expected) - observed + expected >= MIN_TOPICAL_SCORE;
}

/* The mentions that a place would have in @run, if they were even over the time that it is covered.
 */
static double
expect_while_covered (const Scan *scan, BmRun run)
{
  BmRun covered = scan->scanner->covered[run.place];
  guint first = MAX (run.first, covered.first), last = MIN (run.last, covered.last);
  double total = get_total (scan->counts, run.place);

  if (first > last || total == 0)
    return 0;
  return total * share_of_time (scan->scanner, first, last)
         / share_of_time (scan->scanner, covered.first, covered.last);
}

/* All that a source says would seem to burst, if the time before or after it counted as quiet. */
static void
allow_for_coverage (const Scan *scan, const BmRun *runs, guint n_runs, BmStrength *strength)
{
  gboolean everywhere = runs[0].place == BM_EVERYWHERE;
  double expected = 0, total = 0, before;

  for (guint i = 0; i < (everywhere ? scan->counts->n_places : n_runs); i++)
    {
      BmRun run =
          everywhere ? (BmRun){ scan->counts->places[i], runs[0].first, runs[0].last } : runs[i];

      expected += expect_while_covered (scan, run);
      total += get_total (scan->counts, run.place);
    }
  if (expected <= strength->expected * (1 + 1e-6))
    return;
  before = weigh (strength->observed, strength->expected, total);
  strength->score *=
      before > 0 && expected < total ? weigh (strength->observed, expected, total) / before : 0;
  strength->expected = expected;
}

static gboolean
is_evident (const Scan *scan, BmStrength *strength)
{
  /* The word had this many chances to begin a burst, and the more to end it the longer it is. */
  strength->evidence = strength->score - log (scan->counts->total / strength->observed)
                       - log (strength->last - strength->first + 1);
  return strength->observed >= MIN_MENTIONS && strength->evidence >= BM_MIN_EVIDENCE
         && (!scan->scanner->has_texts
             || strength->evidence >= MIN_EVIDENCE_A_TEXT * strength->observed);
}

static void
report (const Scan *scan, const Candidate *whole, const BmRun *runs, guint n_runs)
{
  BmStrength strength = {
    whole->run.first, whole->run.last, whole->observed, whole->expected, whole->score, 0, FALSE,
    whole->lasting
  };

  if (!is_evident (scan, &strength))
    return;
  if (!whole->lasting || runs[0].place == BM_EVERYWHERE)
    allow_for_coverage (scan, runs, n_runs, &strength);
  if (!is_evident (scan, &strength))
    return;
  strength.topical = whole->lasting || is_topical (scan, runs, n_runs, whole->observed);
  scan->func (&strength, runs, n_runs, scan->data);
}

/* Among texts, words are ambiguous, and runs have to agree more closely to be one burst. */
static gboolean
runs_agree (const BmTermScanner *self, BmRun a, BmRun b)
{
  guint shorter = MIN (a.last - a.first, b.last - b.first) + 1;

  return runs_touch (a, b)
         && (!self->has_texts
             || MAX (a.last, b.last) - MIN (a.first, b.first)
                    < MIN (2 * shorter + 2, self->max_steps));
}

/* Joins the runs of other places that agree with @leader's. */
static void
report_set (Scan *scan, guint leader, guint n_places)
{
  Candidate *found = (Candidate *) scan->found->data;
  Candidate whole = found[leader];
  g_autoptr (GArray) runs = g_array_new (FALSE, FALSE, sizeof (BmRun));

  /* Each pays for having been chosen among the places, or among the texts of that time. */
  double texts =
      scan->scanner->has_texts
          ? scan->counts->total * share_of_time (scan->scanner, whole.run.first, whole.run.last)
          : 0;
  double price = 1 + log (fmax (n_places, texts));

  g_array_append_val (runs, whole.run);
  for (guint i = leader + 1; i < scan->found->len && found[i].score > price; i++)
    if (!found[i].in_set && runs_agree (scan->scanner, found[leader].run, found[i].run))
      {
        found[i].in_set = TRUE;
        g_array_append_val (runs, found[i].run);
        whole.run.first = MIN (whole.run.first, found[i].run.first);
        whole.run.last = MAX (whole.run.last, found[i].run.last);
        whole.observed += found[i].observed;
        whole.expected += found[i].expected;
        whole.score += found[i].score - price;
      }
  /* A strong run that others merely coincide with is best left alone, where texts can tell. */
  if (!scan->scanner->has_texts || whole.score > 2 * found[leader].score)
    report (scan, &whole, (BmRun *) runs->data, runs->len);
}

static void
report_each (const Scan *scan)
{
  for (guint i = 0; i < scan->found->len; i++)
    {
      const Candidate *candidate = &g_array_index (scan->found, Candidate, i);

      report (scan, candidate, &candidate->run, 1);
    }
}

void
bm_term_scanner_scan (const BmTermScanner *self,
                      const BmTallies *counts,
                      BmScanFunc func,
                      gpointer data)
{
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (Candidate));
  Scan scan = { self, counts, counts->total / self->cube->total_volume, found, func, data };

  for (guint i = 0; i < counts->n_places; i++)
    {
      BmTally tally = bm_tallies_get (counts, i);

      if (bm_tally_total (&tally) >= 2)
        find_runs (&scan, counts->places[i]);
    }
  if (self->has_texts)
    report_each (&scan);
  g_array_sort (found, compare_candidates);
  for (guint i = 0; i < found->len; i++)
    if (!g_array_index (found, Candidate, i).in_set)
      report_set (&scan, i, counts->n_places);

  if (counts->n_places > 1)
    {
      g_array_set_size (found, 0);
      find_runs (&scan, BM_EVERYWHERE);
      report_each (&scan);
    }
}

void
bm_term_scanner_scan_volume (const BmTermScanner *self,
                             const BmTallies *counts,
                             BmScanFunc func,
                             gpointer data)
{
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (Candidate));
  Scan scan = { self, counts, counts->total / self->cube->total_volume, found, func, data };

  if (counts->n_places > 0)
    find_runs (&scan, BM_EVERYWHERE);
  report_each (&scan);
}
