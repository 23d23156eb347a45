/* Measures how well planted patterns are found. */

#include "config.h"

#include "analysis/paper/bm-evaluate.h"

#include "analysis/bm-events.h"
#include "base/bm-parallel.h"

#include <glib/gi18n-lib.h>

#define N_TUNING_PATTERNS 40

typedef struct
{
  BmEvaluation score;
  GError *error;
} Outcome;

typedef struct
{
  BmCube *cube;
  const BmTruth *truths;
  guint n_truths;
  const BmSettings *settings;
  const char *stage;
  BmJob *job;
  Outcome *outcomes;
} Trial;

GArray *
bm_truth_array_new (void)
{
  GArray *truths = g_array_new (FALSE, FALSE, sizeof (BmTruth));

  g_array_set_clear_func (truths, (GDestroyNotify) bm_truth_clear);
  return truths;
}

GArray *
bm_truth_array_new_from_generator (const BmGenerator *generator)
{
  GArray *truths = bm_truth_array_new ();

  for (guint i = 0; i < bm_generator_get_n_patterns (generator); i++)
    {
      BmTruth truth = bm_generator_make_truth (generator, i);

      g_array_append_val (truths, truth);
    }
  return truths;
}

static double
measure_overlap (const BmCube *cube, const BmTruth *truth, const BmEvent *burst)
{
  g_autofree guint8 *is_true = g_new0 (guint8, cube->n_places);
  guint n_true = 0, n_shared = 0;

  for (guint i = 0; i < truth->sites->len; i++)
    {
      guint place = cube->places->place_of_site[g_array_index (truth->sites, guint, i)];

      n_true += !is_true[place];
      is_true[place] = TRUE;
    }
  for (guint i = 0; i < burst->n_bursty; i++)
    n_shared += is_true[burst->bursty[i]];
  return (double) n_shared / (n_true + burst->n_bursty - n_shared);
}

static double
measure_error (const BmCube *cube, gint32 day, guint step)
{
  return (double) llabs (bm_timeline_locate (&cube->timeline, (BmMoment){ day, BM_NO_TIME, 0 })
                         - step);
}

static void
score_pattern (guint index, guint worker, gpointer data)
{
  const Trial *trial = data;
  const BmTruth *truth = &trial->truths[index];
  BmEvaluation *score = &trial->outcomes[index].score;
  g_autoptr (BmEvents) bursts = NULL;

  bm_job_report (trial->job, trial->stage, (double) index / trial->n_truths);
  bursts = bm_events_mine (trial->cube, truth->term, trial->settings, trial->job,
                           &trial->outcomes[index].error);
  if (!bursts)
    return;
  score->exact = bursts->exact;
  if (bursts->n_events == 0)
    {
      score->n_missed = 1;
      score->start_error = score->end_error = trial->cube->n_steps;
      return;
    }
  score->jaccard = measure_overlap (trial->cube, truth, &bursts->events[0]);
  score->start_error = measure_error (trial->cube, truth->first_day, bursts->events[0].first);
  score->end_error = measure_error (trial->cube, truth->last_day, bursts->events[0].last);
}

static gboolean
run_trial (Trial trial, BmEvaluation *result, GError **error)
{
  guint n = trial.n_truths;
  g_autofree Outcome *outcomes = trial.outcomes = g_new0 (Outcome, n + 1);
  gboolean done;

  bm_parallel_for (trial.job, n, score_pattern, &trial);
  done = bm_job_check (trial.job, error);

  *result = (BmEvaluation){ .n_patterns = n, .exact = TRUE };
  for (guint i = 0; i < n; i++)
    {
      if (done && outcomes[i].error)
        {
          g_propagate_error (error, g_steal_pointer (&outcomes[i].error));
          done = FALSE;
        }
      g_clear_error (&outcomes[i].error);
      result->n_missed += outcomes[i].score.n_missed;
      result->jaccard += outcomes[i].score.jaccard;
      result->start_error += outcomes[i].score.start_error;
      result->end_error += outcomes[i].score.end_error;
      result->exact &= outcomes[i].score.exact;
    }
  result->jaccard /= MAX (n, 1);
  result->start_error /= MAX (n, 1);
  result->end_error /= MAX (n, 1);
  return done;
}

gboolean
bm_evaluate (BmCube *cube,
             const GArray *truths,
             const BmSettings *settings,
             BmEvaluation *result,
             BmJob *job,
             GError **error)
{
  Trial trial = { cube,     (const BmTruth *) truths->data,     truths->len,
                  settings, _ ("Looking for the known bursts"), job,
                  NULL };

  return run_trial (trial, result, error);
}

gboolean
bm_evaluate_tune_base (BmCube *cube,
                       const GArray *truths,
                       gboolean tune_gap,
                       gboolean tune_jaccard,
                       BmSettings *settings,
                       BmJob *job,
                       GError **error)
{
  static const guint gaps[] = { 1, 2, 3, 5, 8, 13 };
  static const double thresholds[] = { 0.1, 0.3, 0.5, 0.7, 0.9 };
  BmSettings tried = *settings;
  Trial trial = { cube,   (const BmTruth *) truths->data, MIN (truths->len, N_TUNING_PATTERNS),
                  &tried, _ ("Tuning the base method"),   job,
                  NULL };
  double best = -1;

  for (guint i = 0; i < (tune_gap ? G_N_ELEMENTS (gaps) : 1); i++)
    for (guint k = 0; k < (tune_jaccard ? G_N_ELEMENTS (thresholds) : 1); k++)
      {
        BmEvaluation result;

        tried.gap = tune_gap ? gaps[i] : tried.gap;
        tried.jaccard = tune_jaccard ? thresholds[k] : tried.jaccard;
        if (!run_trial (trial, &result, error))
          return FALSE;
        if (result.jaccard > best)
          {
            best = result.jaccard;
            *settings = tried;
          }
      }
  return TRUE;
}
