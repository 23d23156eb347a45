/* What a count weighs against the one that was expected. */

#pragma once

#include <glib.h>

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
