#pragma once

#include "stories/bm-tally-private.h"

typedef struct
{
  guint place; /* or BM_EVERYWHERE */
  guint first, last;
} BmRun;

/* A burst of one word: in one place, in a set of places, or everywhere. */
typedef struct
{
  guint32 first, last;
  double observed, expected;
  double score;    /* a log-likelihood ratio, scaled down by the word's overdispersion */
  double evidence; /* minus the logarithm of the chance that the word has such a burst anywhere */
  /* It takes a greater share of its places' documents than usual: they did not merely file more. */
  guint32 topical;
  /* It is the outbreak of something that goes on: measured against the time before it alone. */
  guint32 lasting;
} BmStrength;

static inline double
bm_strength_count_steps (const BmStrength *self)
{
  return self->last - self->first + 1;
}

/* The steps that it has in common with a period: 0 if they are next to each other, and negative if
 * they are apart. */
static inline double
bm_strength_overlap (const BmStrength *self, gint64 first, gint64 last)
{
  return (double) (MIN (self->last, last) - MAX (self->first, first) + 1);
}

/* Whether @burst is about as long as a burst may be, so that there may be more to it. */
gboolean bm_strength_may_be_cut (const BmStrength *burst, const BmCube *cube);

/* The steps that so many days make. */
guint bm_count_steps_in_days (const BmCube *cube, double n_days);
/* Of the cube's volume, in these steps. For many questions, a BmExposure is quicker. */
double bm_measure_share_of_volume (const BmCube *cube, guint first, guint last);

/* A cube's volume, arranged for scanning. Immutable. */
typedef struct
{
  const BmCube *cube;
  gboolean has_texts;
  BmTallies *volume; /* NULL where every cell counts as 1 */
  double *elapsed;   /* the share of the volume that lies before each step */
  guint max_steps, outbreak_steps;
  BmRun *covered; /* by place: all steps, unless it is a source that starts late or ends early */
} BmExposure;

BmExposure *bm_exposure_new (const BmCube *cube);
void bm_exposure_free (BmExposure *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmExposure, bm_exposure_free)

/* The share of the cube's volume that lies in these steps, which may reach outside it. */
static inline double
bm_exposure_get_share (const BmExposure *self, gint64 first, gint64 last)
{
  return self->elapsed[MIN (last + 1, self->cube->n_steps)] - self->elapsed[MAX (first, 0)];
}

/* The volume of a place, or of BM_EVERYWHERE, in these steps. */
double bm_exposure_sum (const BmExposure *self, guint place, gint64 first, gint64 last);
