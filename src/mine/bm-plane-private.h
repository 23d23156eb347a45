#pragma once

#include "mine/bm-stlocal.h"

enum
{
  BM_X,
  BM_Y,
  BM_N_AXES
};

/* A closed rectangle, as a half-open range of ranks on each axis. Places that share a coordinate
 * have neighbouring ranks, and a rectangle never parts them. */
typedef struct
{
  guint32 low[BM_N_AXES], high[BM_N_AXES];
} BmRect;

/* Grows into any rectangle that it is joined with. */
#define BM_RECT_EMPTY ((BmRect){ { G_MAXUINT32, G_MAXUINT32 }, { 0, 0 } })

typedef struct
{
  guint32 *rank_of;    /* by place */
  guint32 *place_at;   /* by rank */
  guint32 *across;     /* by rank: that place's rank on the other axis */
  double *coordinates; /* by rank */
} BmAxis;

struct _BmPlane
{
  guint n_places;
  BmAxis axes[BM_N_AXES];
  BmRect *rect_of; /* by place: the least rectangle that holds it */
};

static inline gboolean
bm_rect_spans (const BmRect *self, guint axis, guint32 rank)
{
  return rank - self->low[axis] < self->high[axis] - self->low[axis];
}

static inline guint
bm_rect_get_length (const BmRect *self, guint axis)
{
  return self->high[axis] - self->low[axis];
}

/* The axis along which a walk through the rectangle meets the fewest places. */
static inline guint
bm_rect_get_narrow_axis (const BmRect *self)
{
  return bm_rect_get_length (self, BM_Y) < bm_rect_get_length (self, BM_X);
}

static inline void
bm_rect_join (BmRect *self, const BmRect *other)
{
  for (guint axis = 0; axis < BM_N_AXES; axis++)
    {
      self->low[axis] = MIN (self->low[axis], other->low[axis]);
      self->high[axis] = MAX (self->high[axis], other->high[axis]);
    }
}

static inline gboolean
bm_rect_covers (const BmRect *self, const BmRect *other)
{
  return (self->low[BM_X] <= other->low[BM_X]) & (self->high[BM_X] >= other->high[BM_X])
         & (self->low[BM_Y] <= other->low[BM_Y]) & (self->high[BM_Y] >= other->high[BM_Y]);
}

static inline gboolean
bm_rect_meets (const BmRect *self, const BmRect *other)
{
  return (self->low[BM_X] < other->high[BM_X]) & (other->low[BM_X] < self->high[BM_X])
         & (self->low[BM_Y] < other->high[BM_Y]) & (other->low[BM_Y] < self->high[BM_Y]);
}

/* Writes the places inside @rect, in no useful order, and returns how many there are. @places
 * needs room for one more than the plane has. */
static inline guint
bm_plane_list (const BmPlane *self, const BmRect *rect, guint32 *places)
{
  guint axis = bm_rect_get_narrow_axis (rect), n = 0;
  const BmAxis *along = &self->axes[axis];
  guint32 low = rect->low[!axis], length = bm_rect_get_length (rect, !axis);

  for (guint32 rank = rect->low[axis], end = rect->high[axis]; rank < end; rank++)
    {
      places[n] = along->place_at[rank];
      n += along->across[rank] - low < length;
    }
  return n;
}
