/* Chooses the places of a pattern that really burst. */

#include "analysis/calibrated/bm-members.h"

#include "mine/bm-pattern.h"

#include <math.h>
#include <stdlib.h>

/* How many true places it is worth losing to keep one chance place out. */
#define CHANCE_PENALTY 2.0

BmOdds
bm_members_count_odds (const double *expected, guint n)
{
  BmOdds odds = { 0 };

  for (guint i = 0; i < n; i++)
    if (expected[i] > 0)
      {
        GDoubleIEEE754 value = { expected[i] };
        int octave =
            CLAMP (G_IEEE754_DOUBLE_BIAS - (int) value.mpn.biased_exponent, 0, BM_N_OCTAVES - 1);

        odds.n[octave]++;
        odds.sum[octave] += expected[i];
      }
  return odds;
}

/* How many of all places would have a tail probability of @chance or less, by chance alone. A place
 * counts for at most its expected mentions, since without one it cannot stand out. */
static double
expect_by_chance (const BmOdds *odds, double chance)
{
  double sum = 0;

  for (guint i = 0; i < BM_N_OCTAVES; i++)
    sum += MIN (chance * odds->n[i], odds->sum[i]);
  return sum;
}

/* A close upper bound on the Poisson tail, for a count above its expectation. */
static double
poisson_tail (double count, double expected)
{
  int sign;

  if (expected <= 0)
    return 0;
  return exp (count * log (expected) - expected - lgamma_r (count + 1, &sign))
         / (1 - expected / (count + 1));
}

static int
compare_weights (const void *a, const void *b)
{
  const BmMember *x = a, *y = b;

  if (x->weight != y->weight)
    return x->weight > y->weight ? -1 : 1;
  return x->place < y->place ? -1 : 1;
}

void
bm_members_rank (BmMember *members, guint n)
{
  qsort (members, n, sizeof *members, compare_weights);
}

static int
compare_chances (const void *a, const void *b)
{
  const BmMember *x = a, *y = b;

  if (x->chance != y->chance)
    return x->chance < y->chance ? -1 : 1;
  return compare_weights (a, b);
}

static guint
drop_weak (BmMember *members, guint n_positive, const BmOdds *odds, gboolean keep_bulk)
{
  double best = -INFINITY, weight = 0, kept_weight = 0;
  guint n_kept = 0;

  for (guint i = 0; i < n_positive; i++)
    members[i].chance = poisson_tail (members[i].count, members[i].expected);
  qsort (members, n_positive, sizeof *members, compare_chances);

  for (guint i = 0; i < n_positive; i++)
    {
      double merit = i + 1 - CHANCE_PENALTY * expect_by_chance (odds, members[i].chance);

      weight += members[i].weight;
      if (merit > best)
        {
          best = merit;
          n_kept = i + 1;
          kept_weight = weight;
        }
    }
  return keep_bulk && kept_weight < weight / 2 ? n_positive : n_kept;
}

guint
bm_members_select (BmMember *members, guint n, const BmOdds *odds, gboolean keep_bulk)
{
  guint n_kept = 0;

  for (guint i = 0; i < n; i++)
    if (members[i].weight > BM_EPSILON)
      {
        BmMember positive = members[i];

        members[i] = members[n_kept];
        members[n_kept++] = positive;
      }
  if (n_kept > 1)
    n_kept = drop_weak (members, n_kept, odds, keep_bulk);
  bm_members_rank (members, n_kept);
  return n_kept;
}
