#pragma once

#include "mine/bm-cells.h"

/* The steps in which something is counted, with running sums. */
typedef struct
{
  const guint32 *steps;
  const double *sums; /* n + 1: sums[i] is what came before steps[i], from any origin */
  guint n;
} BmTally;

/* A BmCells turned into a tally for each place, and one for all of them. */
typedef struct
{
  guint n_places;
  gsize *starts;
  guint32 *steps;
  double *sums;
} BmTallies;

BmTallies *bm_tallies_new (const BmCells *cells);
void bm_tallies_free (BmTallies *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmTallies, bm_tallies_free)

/* Any @place past the last gives the tally of all. */
BmTally bm_tallies_get (const BmTallies *self, guint place);

/* The steps may lie outside the timeline. */
double bm_tally_sum (const BmTally *self, gint64 first, gint64 last);

static inline double
bm_tally_total (const BmTally *self)
{
  return self->sums[self->n] - self->sums[0];
}
