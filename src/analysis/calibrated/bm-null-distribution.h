#pragma once

#include "analysis/bm-cube.h"

/* The top scores of random replicates: what chance alone can do with a query's mentions. */
typedef struct _BmNullDistribution BmNullDistribution;

/* Unless the settings give their number, it draws replicates until it is plain whether @score is
 * chance. Seeded, and the same on any number of threads. */
BmNullDistribution *bm_null_distribution_new (const BmCube *cube,
                                              const BmCells *mentions,
                                              double dispersion,
                                              const BmSettings *settings,
                                              double score,
                                              BmJob *job,
                                              GError **error);
void bm_null_distribution_free (BmNullDistribution *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmNullDistribution, bm_null_distribution_free)

/* How often chance scores at least @score anywhere, at any time. */
double bm_null_distribution_get_p_value (const BmNullDistribution *self, double score);
guint bm_null_distribution_count_replicates (const BmNullDistribution *self);
