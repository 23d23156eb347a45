/* Which shaded area lies under each part of the map, for placing labels. */

#pragma once

#include "draw/bm-renderer-private.h"

struct _BmGround
{
  double cell; /* its side */
  int n_columns, n_rows;
  int *places; /* by cell: the lit place there, or BM_NONE */
};

/* The shares of a box that lie on a place's own shaded area, and on those of others. */
typedef struct
{
  double own, others;
} BmCover;

/* Of the map as it is shaded now. (nullable), while it plays and if it has no areas. */
BmGround *bm_ground_new (const BmRenderer *renderer);
void bm_ground_free (BmGround *self);
/* The middle of what shows of a place's area in @box. FALSE if that is too little to name. */
gboolean bm_ground_find_middle (const BmGround *self, int place, BmBox box, BmPoint *middle);
/* @self: (nullable) */
BmCover bm_ground_measure (const BmGround *self, BmBox box, int place);
