#pragma once

#include <glib.h>

/* Tells the quiet steps of a series from its bursts, so that a long burst does not lift its own
 * baseline. */
typedef struct
{
  guint n_steps;
  gboolean *loud;         /* the result, by step */
  double count, exposure; /* of the quiet steps */

  double *values;
  GArray *segments;
} BmQuiet;

void bm_quiet_init (BmQuiet *self, guint n_steps);
void bm_quiet_clear (BmQuiet *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BmQuiet, bm_quiet_clear)

/* A run of steps is loud if its log-likelihood ratio against the quiet rate reaches @threshold.
 * Steps without exposure must have no count. At least @min_exposure stays quiet. Returns whether
 * any step is loud. */
gboolean bm_quiet_find (BmQuiet *self,
                        const double *counts,
                        const double *exposure,
                        double threshold,
                        double min_exposure);

/* Whether this many mentions are enough for a long burst. */
gboolean bm_quiet_may_find (const BmQuiet *self, double count);
