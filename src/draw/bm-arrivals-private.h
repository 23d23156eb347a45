/* When each place of a spread had its first article. */

#pragma once

#include "draw/bm-palette.h"
#include "draw/bm-scene.h"

typedef struct
{
  guint *order; /* places, the earliest first */
  guint n_places;
  BmMoment *firsts;                    /* by place */
  guint starts[BM_N_EXCESS_STOPS + 1]; /* of each colour's places in @order */
  guint n_classes;
  guint first_document; /* of the first place; G_MAXUINT if there is none */
} BmArrivals;

/* @scene is resolved, and a spread. */
void bm_arrivals_init (BmArrivals *self, const BmScene *scene);
void bm_arrivals_clear (BmArrivals *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BmArrivals, bm_arrivals_clear)
