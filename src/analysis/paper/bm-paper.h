#pragma once

#include "analysis/bm-cube.h"

/* The paper's weights, on a term's frequencies. Immutable. */
typedef struct _BmPaper BmPaper;

BmPaper *bm_paper_new (BmCube *cube, BmCells *frequencies, const BmSettings *settings);
void bm_paper_free (BmPaper *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmPaper, bm_paper_free)

/* The baseline that the settings' method subtracts in one step, as n_places values. */
void bm_paper_fill_expected (const BmPaper *self, guint step, double *row);
/* That baseline, summed over the places, as n_steps values. */
void bm_paper_fill_step_expected (const BmPaper *self, double *by_step);
/* That baseline, summed for one place over steps. */
double bm_paper_sum_expected (const BmPaper *self, guint place, guint first, guint last);

/* The patterns of the settings' method (STLocal for the ensemble): a BmPattern array, best first.
 * (transfer full) (nullable) */
GArray *bm_paper_mine (const BmPaper *self, gboolean *exact, BmJob *job, GError **error);
/* A pattern's bursty places, strongest first: a guint array, never empty. (transfer full) */
GArray *bm_paper_rank_places (const BmPaper *self, const BmPattern *pattern);
