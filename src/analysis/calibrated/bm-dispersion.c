/* Estimates how much more than Poisson counts a table's counts scatter. */

#include "analysis/calibrated/bm-dispersion.h"

#include "analysis/calibrated/bm-settle.h"

/* Left in, a spike would pass for the usual scatter, and so explain itself away. The strongest
 * burst is left out, and the next few if they score far beyond chance. */
#define MAX_LEFT_OUT 10
#define FAR_BEYOND 3
/* A prior that the counts are Poisson, with the weight of this many mentions. */
#define PRIOR_VARIANCE 10.0
/* Poisson counts give estimates up to about this. */
#define LEAST_DISPERSION 1.1

static guint
count_left_out (const BmModel *model, const BmEvent *events, guint n_events)
{
  double chance = bm_settle_guess_chance_score (model->settings.method, model->total);
  guint n = MIN (n_events, 1);

  while (n < MIN (n_events, MAX_LEFT_OUT) && events[n].score > FAR_BEYOND * chance)
    n++;
  return n;
}

/* The estimate comes from how each two neighbouring steps share a place's mentions. So a level that
 * drifts, or that the baseline misjudges, does not count as scatter. */
double
bm_dispersion_estimate (const BmCube *cube,
                        const BmCells *mentions,
                        const BmEvent *events,
                        guint n_events,
                        const BmSettings *settings)
{
  gsize n = cube->n_places;
  g_autoptr (BmModel) model = NULL;
  double squares = PRIOR_VARIANCE, variance = PRIOR_VARIANCE;

  if (bm_corpus_get_catalog (cube->corpus)->kind == BM_CORPUS_DOCUMENTS)
    return 1;
  model = bm_model_new (cube, settings);
  bm_model_add_cells (model, mentions);
  bm_model_fit (model);
  for (guint b = 0, n_left_out = count_left_out (model, events, n_events); b < n_left_out; b++)
    for (guint t = events[b].first / model->stride; t <= events[b].last / model->stride; t++)
      for (guint i = 0; i < bm_event_count_columns (&events[b]); i++)
        model->expected[t * n + events[b].bursty[i]] = 0;

  for (gsize now = n, before = 0; now < n * model->cube->n_steps; now++, before++)
    if (model->expected[before] > 0 && model->expected[now] > 0)
      {
        double both = (double) model->counts[before] + model->counts[now];
        double share =
            model->expected[now] / ((double) model->expected[before] + model->expected[now]);
        double excess = model->counts[now] - share * both;

        squares += excess * excess;
        variance += both * share * (1 - share);
      }
  return squares < LEAST_DISPERSION * variance ? 1 : squares / variance;
}
