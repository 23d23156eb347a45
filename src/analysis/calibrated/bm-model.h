#pragma once

#include "analysis/bm-cube.h"
#include "analysis/calibrated/bm-rise.h"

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
