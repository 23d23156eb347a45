/* Which shaded area lies under each part of the map, for placing labels. */

#pragma once

#include "draw/bm-renderer-private.h"

#define BM_GROUND_UNLIT (-2)

struct _BmGround
{
  double cell; /* its side */
  int n_columns, n_rows;
  int *places; /* by cell: the lit place there, BM_GROUND_UNLIT on another area, or BM_NONE */
};

/* The shares of a box that lie on a place's own shaded area, on those of others, and on the rest.
 */
typedef struct
{
  double own, others, unlit;
} BmCover;

/* Of the map as it is shaded now. (nullable), while it plays and if it has no areas. */
BmGround *bm_ground_new (const BmRenderer *renderer);
void bm_ground_free (BmGround *self);
/* The middle of what shows of a place's area in @box. FALSE if that is too little to name. */
gboolean bm_ground_find_middle (const BmGround *self, int place, BmBox box, BmPoint *middle);
/* @self: (nullable) */
BmCover bm_ground_measure (const BmGround *self, BmBox box, int place);
