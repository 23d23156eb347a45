#pragma once

#include <glib.h>

/* An event in the news is a few loud steps with a long, thin aftermath, all of it above a quiet
 * baseline. This finds those steps: the run that most surely stands several times above the rest
 * of the @n steps. FALSE if they are about level, as in a war or a pandemic. @expected is the
 * baseline of all the steps together, or 0 if there is none yet. */
gboolean bm_peak_interval_find (const double *counts,
                                const double *exposure,
                                guint n,
                                double expected,
                                guint *first,
                                guint *last);

/* A long story opens louder than it goes on. This finds the last of those opening steps. FALSE if
 * it does not. */
gboolean bm_outbreak_find (const double *counts, const double *exposure, guint n, guint *last);

/* Finds the step from which a story that began quietly is clearly louder. FALSE if there is none.
 */
gboolean bm_step_up_find (const double *counts, const double *exposure, guint n, guint *step);

/* The log-likelihood ratio of one rate inside a run and another outside it, against a single rate.
 */
double bm_two_rates (double count, double exposure, double all_count, double all_exposure);
