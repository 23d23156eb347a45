#pragma once

#include "analysis/bm-settings.h"
#include "mine/bm-cells.h"

/* The paper's baselines, online: the sums that they need of the earlier steps, and no more. With
 * bm_stlocal_push(), it takes STLocal a step further without any earlier document. */
typedef struct _BmBaselines BmBaselines;

/* Only the step and the origin of @timeline matter, so steps may go on past its end. */
BmBaselines *
bm_baselines_new (guint n_places, const BmTimeline *timeline, const BmSettings *settings);
void bm_baselines_free (BmBaselines *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmBaselines, bm_baselines_free)

/* Takes the next step's frequencies, with no place twice, and writes its n_places weights. */
void bm_baselines_advance (BmBaselines *self, const BmCell *cells, gsize n_cells, double *weights);
/* The same weights, without going on to the next step. */
void bm_baselines_try (BmBaselines *self, const BmCell *cells, gsize n_cells, double *weights);

/* The month in which a step starts, counted from January of the year 0. */
guint bm_baselines_get_month (const BmTimeline *timeline, guint step);
