#pragma once

#include "analysis/bm-cube.h"

#define BM_EVERYWHERE G_MAXUINT

typedef struct
{
  guint32 place, step;
  float value;
  guint32 document;
} BmTallyEntry;

/* The steps in which something is counted, with running sums. */
typedef struct
{
  const guint32 *steps;
  const double *sums; /* n + 1: sums[i] is what came before steps[i], from any origin */
  guint n;
} BmTally;

/* A tally for each place that has counts, and one for all of them. Unlike a BmCells, it costs
 * nothing for the places and steps without any. */
typedef struct
{
  guint n_places;
  guint32 *places; /* ascending */
  BmTally all;
  double total;

  gsize *starts;
  guint32 *steps;
  double *sums;
} BmTallies;

/* Sorts @entries by step, keeping their order within one. Those of value 0 count for nothing. */
BmTallies *bm_tallies_new (BmTallyEntry *entries, gsize n_entries);
BmTallies *bm_tallies_new_for_cells (const BmCells *cells);
/* Each document counts 1. */
BmTallies *bm_tallies_new_for_documents (const BmCube *cube, const guint32 *documents, gsize n);
void bm_tallies_free (BmTallies *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmTallies, bm_tallies_free)

/* The tally of places[@index]. */
BmTally bm_tallies_get (const BmTallies *self, guint index);
/* The index of @place, or n_places if it has no counts. That index has an empty tally. */
guint bm_tallies_find (const BmTallies *self, guint place);
/* The tally of @place, or of BM_EVERYWHERE. */
BmTally bm_tallies_get_place (const BmTallies *self, guint place);

/* The number of entries before @step. Steps may lie outside the timeline. */
guint bm_tally_locate (const BmTally *self, gint64 step);
double bm_tally_sum (const BmTally *self, gint64 first, gint64 last);

static inline double
bm_tally_total (const BmTally *self)
{
  return self->sums[self->n] - self->sums[0];
}
