#pragma once

#include "analysis/bm-cube.h"

/* The top scores of random replicates: what chance alone can do with a query's mentions. */
typedef struct _BmChance BmChance;

/* Unless the settings give their number, it draws replicates until it is plain whether @score is
 * chance. Seeded, and the same on any number of threads. */
BmChance *bm_chance_new (const BmCube *cube,
                         const BmCells *mentions,
                         double dispersion,
                         const BmSettings *settings,
                         double score,
                         BmJob *job,
                         GError **error);
void bm_chance_free (BmChance *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmChance, bm_chance_free)

/* How often chance scores at least @score anywhere, at any time. */
double bm_chance_get_p_value (const BmChance *self, double score);
guint bm_chance_count_replicates (const BmChance *self);
