#pragma once

#include <glib.h>

/* STComb's temporal half, online. It keeps for each place the heaviest interval that ends at the
 * present step, which a new step changes in constant time. A clique has one interval of each of its
 * places, so those that end late enough bound the score of every clique that does. */
typedef struct _BmOnlineComb BmOnlineComb;

BmOnlineComb *bm_online_comb_new (guint n_places);
void bm_online_comb_free (BmOnlineComb *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmOnlineComb, bm_online_comb_free)

/* Takes the next step's weights by place. Unless it @is_whole, the next call replaces it. */
void bm_online_comb_push (BmOnlineComb *self, const double *weights, gboolean is_whole);
/* No clique of intervals that lasts until step @first or later scores more. Intervals that weigh
 * less than 1 are left out, as they are in mining. */
double bm_online_comb_get_bound (const BmOnlineComb *self, guint first);
