#pragma once

#include "analysis/bm-cube.h"

/* Added to a baseline that was fitted on part of the time, so that it is never 0. */
#define BM_PRIOR_MENTIONS 0.5

/* A q-fold rise. Its Poisson log-likelihood ratio, gain × count − cost × expected, adds up over
 * places and steps, so the paper's miners run on it unchanged. */
typedef struct
{
  double gain; /* ln q */
  double cost; /* q − 1 */
} BmRise;

#define BM_N_RISES 3
extern const BmRise bm_rises[BM_N_RISES];

static inline double
bm_rise_weigh (BmRise rise, double count, double expected)
{
  return rise.gain * count - rise.cost * expected;
}

/* The weight at the rise that fits best, or 0. */
double bm_rises_score (double count, double expected);

/* A query's mentions and what was expected of them, in every cell: rows of places, step by step. */
typedef struct
{
  const BmCube *cube; /* the coarse one, if there is one */
  guint stride;
  BmSettings settings;
  float *counts, *expected;
  double *place_counts, *step_counts, total;
  /* A step without weight has no counts and no expectation here. */
  gboolean *weightless;
} BmModel;

BmModel *bm_model_new (const BmCube *fine, const BmSettings *settings);
void bm_model_free (BmModel *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmModel, bm_model_free)

void bm_model_clear (BmModel *self);
void bm_model_add_cells (BmModel *self, const BmCells *mentions);

static inline void
bm_model_add (BmModel *self, guint place, guint step, double count)
{
  self->counts[(gsize) step * self->cube->n_places + place] += count;
  self->place_counts[place] += count;
  self->step_counts[step] += count;
  self->total += count;
}

/* Sets the expectation by the settings' baseline. */
void bm_model_fit (BmModel *self);
/* For showing it: a step with nothing to compare it with is taken to be as expected. */
void bm_model_expect_weightless (BmModel *self, const BmCells *observed);
/* Sets it as if nothing had burst: from the whole corpus, no step left out. */
void bm_model_fit_null (BmModel *self);
