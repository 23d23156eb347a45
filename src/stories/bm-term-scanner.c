/* Proposes the bursts of one word: its runs, alone and in sets, that are evidence enough. */

#include "stories/bm-term-scanner-private.h"

#include "stories/bm-runs-private.h"

#include <math.h>

/* Two mentions are a coincidence. */
#define MIN_MENTIONS 3
/* A slight swell of a common word says nothing, and would take most of the memory. */
#define MIN_EVIDENCE_A_TEXT 0.15
/* Pseudo-observations that pull a share from few counts towards the usual. */
#define SHARE_PRIOR 5.0
/* The rise in a word's share of its places' documents, and the log-likelihood ratio of that rise,
 * from which more than the volume has changed. */
#define MIN_TOPICAL_RISE 1.5
#define MIN_TOPICAL_SCORE 3.0

typedef struct
{
  BmWordScan word;
  BmScanFunc func;
  gpointer data;
} Scan;

static double
get_total (const BmTallies *tallies, guint place)
{
  BmTally tally = bm_tallies_get_place (tallies, place);

  return bm_tally_total (&tally);
}

/* The mentions that a place's volume in @run would bring at its usual share. */
static double
expect_from_volume (const Scan *scan, BmRun run)
{
  const BmExposure *exposure = scan->word.exposure;
  BmTally tally = bm_tallies_get_place (scan->word.counts, run.place);
  double observed = bm_tally_sum (&tally, run.first, run.last);
  double volume = observed > 0 ? bm_exposure_sum (exposure, run.place, run.first, run.last) : 0;

  return volume * (bm_tally_total (&tally) - observed + SHARE_PRIOR * scan->word.rate)
         / (exposure->cube->place_volume[run.place] - volume + SHARE_PRIOR);
}

static gboolean
is_topical (const Scan *scan, const BmRun *runs, guint n_runs, double observed)
{
  double expected = 0;

  if (!scan->word.exposure->volume)
    return TRUE;
  if (runs[0].place == BM_EVERYWHERE)
    for (guint s = 0; s < scan->word.counts->n_places; s++)
      expected += expect_from_volume (
          scan, (BmRun){ scan->word.counts->places[s], runs[0].first, runs[0].last });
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
  BmRun covered = scan->word.exposure->covered[run.place];
  guint first = MAX (run.first, covered.first), last = MIN (run.last, covered.last);
  double total = get_total (scan->word.counts, run.place);

  if (first > last || total == 0)
    return 0;
  return total * bm_exposure_get_share (scan->word.exposure, first, last)
         / bm_exposure_get_share (scan->word.exposure, covered.first, covered.last);
}

/* All that a source says would seem to burst, if the time before or after it counted as quiet. */
static void
allow_for_coverage (const Scan *scan, const BmRun *runs, guint n_runs, BmStrength *strength)
{
  gboolean everywhere = runs[0].place == BM_EVERYWHERE;
  double expected = 0, total = 0, before;

  for (guint i = 0; i < (everywhere ? scan->word.counts->n_places : n_runs); i++)
    {
      BmRun run = everywhere ? (BmRun){ scan->word.counts->places[i], runs[0].first, runs[0].last }
                             : runs[i];

      expected += expect_while_covered (scan, run);
      total += get_total (scan->word.counts, run.place);
    }
  if (expected <= strength->expected * (1 + 1e-6))
    return;
  before = bm_runs_weigh (strength->observed, strength->expected, total);
  strength->score *= before > 0 && expected < total
                         ? bm_runs_weigh (strength->observed, expected, total) / before
                         : 0;
  strength->expected = expected;
}

static gboolean
is_evident (const Scan *scan, BmStrength *strength)
{
  /* The word had this many chances to begin a burst, and the more to end it the longer it is. */
  strength->evidence = strength->score - log (scan->word.counts->total / strength->observed)
                       - log (strength->last - strength->first + 1);
  return strength->observed >= MIN_MENTIONS && strength->evidence >= BM_MIN_EVIDENCE
         && (!scan->word.exposure->has_texts
             || strength->evidence >= MIN_EVIDENCE_A_TEXT * strength->observed);
}

static void
report (const Scan *scan, const BmScoredRun *whole, const BmRun *runs, guint n_runs)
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
runs_agree (const BmExposure *exposure, BmRun a, BmRun b)
{
  guint shorter = MIN (a.last - a.first, b.last - b.first) + 1;

  return bm_runs_touch (a, b)
         && (!exposure->has_texts
             || MAX (a.last, b.last) - MIN (a.first, b.first)
                    < MIN (2 * shorter + 2, exposure->max_steps));
}

/* Joins the runs of other places that agree with @leader's. */
static void
report_set (Scan *scan, guint leader, guint n_places)
{
  BmScoredRun *found = (BmScoredRun *) scan->word.found->data;
  BmScoredRun whole = found[leader];
  g_autoptr (GArray) runs = g_array_new (FALSE, FALSE, sizeof (BmRun));

  /* Each pays for having been chosen among the places, or among the texts of that time. */
  double texts =
      scan->word.exposure->has_texts
          ? scan->word.counts->total
                * bm_exposure_get_share (scan->word.exposure, whole.run.first, whole.run.last)
          : 0;
  double price = 1 + log (fmax (n_places, texts));

  g_array_append_val (runs, whole.run);
  for (guint i = leader + 1; i < scan->word.found->len && found[i].score > price; i++)
    if (!found[i].in_set && runs_agree (scan->word.exposure, found[leader].run, found[i].run))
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
  if (!scan->word.exposure->has_texts || whole.score > 2 * found[leader].score)
    report (scan, &whole, (BmRun *) runs->data, runs->len);
}

static void
report_each (const Scan *scan)
{
  for (guint i = 0; i < scan->word.found->len; i++)
    {
      const BmScoredRun *candidate = &g_array_index (scan->word.found, BmScoredRun, i);

      report (scan, candidate, &candidate->run, 1);
    }
}

static Scan
make_scan (const BmExposure *exposure,
           const BmTallies *counts,
           GArray *found,
           BmScanFunc func,
           gpointer data)
{
  return (Scan){ { exposure, counts, counts->total / exposure->cube->total_volume, found },
                 func,
                 data };
}

void
bm_find_term_bursts (const BmExposure *exposure,
                     const BmTallies *counts,
                     BmScanFunc func,
                     gpointer data)
{
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (BmScoredRun));
  Scan scan = make_scan (exposure, counts, found, func, data);

  for (guint i = 0; i < counts->n_places; i++)
    {
      BmTally tally = bm_tallies_get (counts, i);

      if (bm_tally_total (&tally) >= 2)
        bm_runs_find (&scan.word, counts->places[i]);
    }
  if (exposure->has_texts)
    report_each (&scan);
  g_array_sort (found, bm_scored_run_compare);
  for (guint i = 0; i < found->len; i++)
    if (!g_array_index (found, BmScoredRun, i).in_set)
      report_set (&scan, i, counts->n_places);

  if (counts->n_places > 1)
    {
      g_array_set_size (found, 0);
      bm_runs_find (&scan.word, BM_EVERYWHERE);
      report_each (&scan);
    }
}

void
bm_find_volume_bursts (const BmExposure *exposure,
                       const BmTallies *counts,
                       BmScanFunc func,
                       gpointer data)
{
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (BmScoredRun));
  Scan scan = make_scan (exposure, counts, found, func, data);

  if (counts->n_places > 0)
    bm_runs_find (&scan.word, BM_EVERYWHERE);
  report_each (&scan);
}
