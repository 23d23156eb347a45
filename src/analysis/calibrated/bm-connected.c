/* Cuts a regional burst down to one connected part. */

#include "analysis/calibrated/bm-connected.h"

#include "analysis/bm-event.h"

/* The weight with which a part must burst to name the place of mostly unplaced documents. Chance
 * gives some place less than this in any period. */
#define MIN_WEIGHT_TO_PLACE 4

/* Moves the members that @keep marks to the front, and drops the other bursty ones. */
static BmPartChoice
keep_marked (BmMember *members, guint n_bursty, guint n_members, const gboolean *keep)
{
  BmPartChoice choice = { 0 };

  for (guint i = 0; i < n_members; i++)
    if (i >= n_bursty || keep[i])
      {
        choice.n_bursty += i < n_bursty;
        members[choice.n_members++] = members[i];
      }
    else
      choice.left_others |= !members[i].is_held;
  return choice;
}

/* Lists the members that are on the map. One with a single mention, far from the strongest, is left
 * out, so that it cannot join two parts. */
static guint
list_placed (
    const BmCube *cube, const BmMember *members, guint n_bursty, guint *indices, guint *places)
{
  guint n = 0;

  for (guint i = 0; i < n_bursty; i++)
    if (members[i].place != cube->unplaced
        && (n == 0 || members[i].count > 1
            || bm_regions_within_reach (cube->regions, places[0], members[i].place)))
      {
        indices[n] = i;
        places[n++] = members[i].place;
      }
  return n;
}

BmPartChoice
bm_keep_connected (const BmCube *cube, BmMember *members, guint n_bursty, guint n_members, int seed)
{
  g_autofree guint *scratch = g_new (guint, 3 * (gsize) n_bursty + 1);
  guint *indices = scratch, *places = scratch + n_bursty, *part_of = places + n_bursty;
  guint n = list_placed (cube, members, n_bursty, indices, places);
  g_autofree double *weights = g_new0 (double, n + 1);
  g_autofree gboolean *is_held = g_new0 (gboolean, n + 1), *keep = g_new0 (gboolean, n_bursty + 1);
  double unplaced_weight = 0;
  guint best = n;

  bm_regions_split (cube->regions, places, n, part_of);
  for (guint k = 0; k < n; k++)
    {
      weights[part_of[k]] += members[indices[k]].weight;
      is_held[part_of[k]] |= members[indices[k]].is_held;
    }
  for (guint k = 0; k < n; k++)
    if (!is_held[part_of[k]] && weights[part_of[k]] > weights[best])
      best = part_of[k];
  for (guint k = 0; k < n; k++)
    if ((int) places[k] == seed)
      best = part_of[k];

  for (guint i = 0; i < n_bursty; i++)
    {
      keep[i] = members[i].place == cube->unplaced && !members[i].is_held;
      unplaced_weight += keep[i] ? members[i].weight : 0;
    }
  if (weights[best] < MIN (unplaced_weight, MIN_WEIGHT_TO_PLACE))
    best = n;
  for (guint k = 0; k < n; k++)
    keep[indices[k]] = part_of[k] == best
                       && (members[indices[k]].count > 1
                           || bm_regions_within_reach (cube->regions, places[best], places[k]));

  return keep_marked (members, n_bursty, n_members, keep);
}
