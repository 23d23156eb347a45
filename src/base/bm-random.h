/* Seeded random streams, the same on every machine. */

#pragma once

#include <glib.h>

/* SplitMix64. Unlike GRand it costs nothing to seed, so each replicate or term gets a stream of its
 * own and results do not depend on the number of threads. */
typedef struct
{
  guint64 state;
} BmRandom;

static inline guint64
bm_random_next (BmRandom *self)
{
  guint64 z = (self->state += 0x9e3779b97f4a7c15u);

  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9u;
  z = (z ^ (z >> 27)) * 0x94d049bb133111ebu;
  return z ^ (z >> 31);
}

static inline BmRandom
bm_random_stream (guint64 seed, guint64 stream)
{
  BmRandom self = { seed };

  self.state = bm_random_next (&self) ^ stream;
  self.state = bm_random_next (&self);
  return self;
}

/* From 0, included, to 1, excluded. */
static inline double
bm_random_uniform (BmRandom *self)
{
  return (double) (bm_random_next (self) >> 11) * 0x1p-53;
}

static inline guint32
bm_random_below (BmRandom *self, guint32 bound)
{
  return (guint32) (((bm_random_next (self) >> 32) * bound) >> 32);
}
